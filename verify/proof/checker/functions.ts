// The built-in functions that a proof can hold.
import { enclosure } from "../../../symbolic/exact/enclosure";
import { floorOf } from "../../../symbolic/exact/value";
import type { Expression } from "../../../symbolic/expression/tree";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { asInteger, integer, plus, small, substituteOne } from "../terms/affine";
import { arccosineOf } from "../terms/atoms";
import { derivative } from "../terms/calculus";
import { orElse, Refusal, refuse } from "../terms/context";
import { circular, exponential, generalPower, hyperbolic, squareRoot } from "../terms/elementary";
import { type Form, multiply, ofRational, summation } from "../terms/form";
import { fractionalDerivative } from "../terms/fractional";
import { limitAt, limitAtInfinity } from "../terms/limit";
import { type Region, Undecided } from "../terms/region";
import { isAtLeastZero, signsOf } from "../terms/signs";
import { gather } from "../terms/simplify";
import {
  asRational,
  binomial,
  gamma,
  hypergeometric,
  inverse,
  linearProduct,
  pochhammer,
  power,
  product,
} from "../terms/special";
import { endOf, integralOf } from "./integrals";
import { bound, factsIn, type Scope, varying } from "./scope";
import { holds, rationalOf, translate, variableOf } from "./translate";

type Translation = (args: readonly Expression[], scope: Scope, region: Region) => Form;

export interface BuiltIn {
  readonly arity: readonly [least: number, most: number];
  readonly form: Translation;
}

/** The scope inside a sum or a product, and the ends of its range. */
function ranged(
  [variable, from, to]: readonly Expression[],
  scope: Scope,
  region: Region,
): { from: RationalFunction; to: RationalFunction; at: (k: RationalFunction) => Scope } {
  if (variable?.kind !== "name") throw new Refusal("a sum in it has no variable");
  return {
    from: region.whole(rationalOf(from!, scope, region)),
    to: region.whole(rationalOf(to!, scope, region)),
    at: (k: RationalFunction): Scope => bound(scope, variable.name, ofRational(k)),
  };
}

const sumOf: Translation = (args, scope, region) => {
  const { from, to, at } = ranged(args, scope, region);
  return summation(from, to, region, (k, inner) => translate(args[3]!, at(k), inner));
};

const productOf: Translation = (args, scope, region) => {
  const { from, to, at } = ranged(args, scope, region);
  const count = plus(to.subtract(from), 1);
  if (!region.decide(plus(count, -1))) return ofRational(integer(1));
  const known = asInteger(count);
  if (known !== undefined) {
    region.context.spend(known ** 2);
    const factors = Array.from({ length: known }, (_, i) => translate(args[3]!, at(plus(from, i)), region));
    return product(factors, region);
  }
  const inner = region.inside(from, to);
  const variable = inner.variables.at(-1)!;
  try {
    const factor = rationalOf(args[3]!, at(RationalFunction.symbol(variable)), inner);
    return factor.isZero() ? ofRational(factor) : linearProduct(factor, variable, from, count, region);
  } catch (error) {
    if (!(error instanceof Undecided && error.isAbout(variable))) throw error;
    throw new Refusal("the factors of a product in it change their form inside its range");
  }
};

const derivativeOf: Translation = (args, scope, region) => {
  const [f, x, q] = args;
  const order = q ? region.whole(rationalOf(q, scope, region)) : integer(1);
  if (!region.decide(order)) throw negativeOrder();
  const variable = variableOf(x!, scope, region);
  return orElse(
    () => derivative(translate(f!, varying(scope, variable), region), variable, order, region),
    (refusal) => scope.library.taylor(args, RationalFunction.symbol(variable), scope, region) ?? refuse(refusal),
  );
};

const limitOf: Translation = ([f, x, point], scope, region) => {
  const variable = variableOf(x!, scope, region);
  const inner = varying(scope, variable);
  const form = gather(translate(f!, inner, region), region);
  const end = endOf(point!, scope, region);
  if (end === 1) return limitAtInfinity(form, variable, factsIn(inner), region);
  const value = end === -1 ? undefined : asRational(end, region);
  if (!value || value.dependsOn(variable)) throw new Refusal("no method here applies to a limit at this point");
  return limitAt(form, variable, value, factsIn(inner), region);
};

const hypergeometricOf: Translation = ([upper, lower, z], scope, region) => {
  const listed = (e: Expression): RationalFunction[] =>
    (e.kind === "list" ? e.items : [e]).map((item) => rationalOf(item, scope, region));
  return hypergeometric(listed(upper!), listed(lower!), ofRational(rationalOf(z!, scope, region)), region);
};

/** ⌈z⌉, where the range must keep the part of z that is free of indices between neighbouring integers. */
function ceilingOf(z: RationalFunction, scope: Scope, region: Region): RationalFunction {
  if (region.isLinear(z)) return region.floor(z.negate()).negate();
  const rest = region.variables.reduce((f, index) => substituteOne(f, index, RationalFunction.ZERO), z);
  const { upper } = enclosure(rest, factsIn(scope));
  const top = upper && integer(small(-floorOf(upper.value.neg())));
  if (!top || signsOf(plus(rest.subtract(top), 1), factsIn(scope), region).join() !== "1") {
    throw new Refusal("an order or a ceiling in it does not lie between two neighbouring integers");
  }
  return region.whole(z.subtract(rest)).add(top);
}

/** From 0. An order that varies is that at the outer point. */
function fractional(kind: "caputo" | "derivative" | "integral"): BuiltIn {
  const form: Translation = ([f, t, sigma], scope, region) => {
    const variable = variableOf(t!, scope, region);
    const operand = translate(f!, varying(scope, variable), region);
    const order = rationalOf(sigma!, scope, region);
    if (kind !== "caputo") {
      if (kind === "integral" && !isAtLeastZero(order, factsIn(scope), region)) throw negativeOrder();
      return fractionalDerivative(operand, variable, kind === "integral" ? order.negate() : order, integer(0), region);
    }
    const steps = ceilingOf(order, scope, region);
    if (!region.decide(plus(steps, order.equals(steps) ? 0 : -1))) throw negativeOrder();
    return order.equals(steps)
      ? derivative(operand, variable, order, region)
      : fractionalDerivative(operand, variable, order, steps, region);
  };
  return { arity: [3, 3], form };
}

function negativeOrder(): Refusal {
  return new Refusal("the order of a derivative or an integral in it may be negative");
}

/** Of the arguments, the one that is at least as far as the others to this side. */
function extreme(side: 1 | -1, candidates: (args: RationalFunction[]) => RationalFunction[], most: number): BuiltIn {
  const form: Translation = (args, scope, region) =>
    ofRational(
      candidates(args.map((arg) => rationalOf(arg, scope, region))).reduce((a, b) =>
        isAtLeastZero(a.subtract(b).scale(side), factsIn(scope), region) ? a : b,
      ),
    );
  return { arity: [1, most], form };
}

/** A function of one form. */
function unary(f: (z: Form, region: Region) => Form): BuiltIn {
  return { arity: [1, 1], form: ([z], scope, region) => f(translate(z!, scope, region), region) };
}

function quotient(above: Form, below: Form, region: Region): Form {
  return multiply(above, inverse(below, region), region);
}

/** A function of rational functions. */
function of(
  least: number,
  most: number,
  f: (region: Region, ...args: RationalFunction[]) => Form | RationalFunction,
): BuiltIn {
  const form: Translation = (args, scope, region) => {
    const value = f(region, ...args.map((arg) => rationalOf(arg, scope, region)));
    return value instanceof RationalFunction ? ofRational(value) : value;
  };
  return { arity: [least, most], form };
}

/** (2k)!! = 2^k k!, and (2k − 1)!! = 2^k (1/2)_k. */
function doubleFactorial(region: Region, n: RationalFunction): Form {
  const k = region.floor(plus(region.whole(n), 1).divide(integer(2)));
  const start = k.scale(2).equals(n) ? integer(1) : integer(2).inverse();
  return multiply(pochhammer(start, k, region), power(ofRational(integer(2)), k, region), region);
}

function modulo(region: Region, a: RationalFunction, m: RationalFunction): RationalFunction {
  if (m.isZero() || m.constantValue() === undefined) throw new Refusal("the modulus of a mod in it is no number");
  return a.subtract(m.multiply(region.floor(a.divide(m))));
}

export const FUNCTIONS: ReadonlyMap<string, BuiltIn> = new Map<string, BuiltIn>([
  ["sum", { arity: [4, 4], form: sumOf }],
  ["product", { arity: [4, 4], form: productOf }],
  ["diff", { arity: [2, 3], form: derivativeOf }],
  ["integral", { arity: [4, 4], form: integralOf }],
  ["hypergeometric", { arity: [3, 3], form: hypergeometricOf }],
  ["if", { arity: [3, 3], form: ([test, a, b], s, region) => translate(holds(test!, s, region) ? a! : b!, s, region) }],
  ["limit", { arity: [3, 3], form: limitOf }],
  ["caputo", fractional("caputo")],
  ["riemann_liouville", fractional("derivative")],
  ["fractional_integral", fractional("integral")],
  [
    "pow",
    {
      arity: [2, 2],
      form: ([a, b], s, region) => generalPower(translate(a!, s, region), rationalOf(b!, s, region), region),
    },
  ],
  ["sqrt", unary(squareRoot)],
  ["exp", unary(exponential)],
  ["cosh", unary((z, region) => hyperbolic(z, 1, region))],
  ["sinh", unary((z, region) => hyperbolic(z, -1, region))],
  ["cos", unary((z, region) => circular(z, 1, region))],
  ["sin", unary((z, region) => circular(z, -1, region))],
  ["tan", unary((z, region) => quotient(circular(z, -1, region), circular(z, 1, region), region))],
  ["cot", unary((z, region) => quotient(circular(z, 1, region), circular(z, -1, region), region))],
  ["acos", of(1, 1, (region, z) => arccosineOf(z, region.context))],
  ["gamma", of(1, 1, (region, z) => gamma(z, 1, region))],
  ["factorial", of(1, 1, (region, z) => gamma(plus(z, 1), 1, region))],
  ["doublefactorial", of(1, 1, doubleFactorial)],
  ["pochhammer", of(2, 2, (region, z, count) => pochhammer(z, count, region))],
  ["binomial", of(2, 2, (region, n, k) => binomial(n, k, region))],
  ["floor", of(1, 1, (region, z) => region.floor(z))],
  ["ceil", { arity: [1, 1], form: ([z], s, region) => ofRational(ceilingOf(rationalOf(z!, s, region), s, region)) }],
  ["mod", of(2, 2, modulo)],
  ["abs", extreme(1, ([z]) => [z!, z!.negate()], 1)],
  ["min", extreme(-1, (all) => all, Infinity)],
  ["max", extreme(1, (all) => all, Infinity)],
]);
