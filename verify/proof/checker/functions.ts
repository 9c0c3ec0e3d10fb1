// The built-in functions that a proof can hold.
import { isInfinity } from "../../../symbolic/exact/scope";
import type { Expression } from "../../../symbolic/expression/tree";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { asInteger, integer, plus } from "../terms/affine";
import { arccosineOf } from "../terms/atoms";
import { derivative, valueAt } from "../terms/calculus";
import { Refusal } from "../terms/context";
import { circular, exponential, generalPower, hyperbolic, squareRoot } from "../terms/elementary";
import { type Form, multiply, ofRational, subtract, summation } from "../terms/form";
import { caputo } from "../terms/fractional";
import { type Region, Undecided } from "../terms/region";
import { gather } from "../terms/simplify";
import { binomial, gamma, hypergeometric, inverse, linearProduct, pochhammer, product } from "../terms/special";
import type { Scope } from "./scope";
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
    at: (k: RationalFunction): Scope => ({ ...scope, values: new Map(scope.values).set(variable.name, ofRational(k)) }),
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

const derivativeOf: Translation = ([f, x, q], scope, region) => {
  const order = q ? region.whole(rationalOf(q, scope, region)) : integer(1);
  if (!region.decide(order)) throw new Refusal("the order of a derivative in it may be negative");
  return derivative(translate(f!, scope, region), variableOf(x!, scope, region), order, region);
};

const integralOf: Translation = ([f, x, a, b], scope, region) => {
  const variable = variableOf(x!, scope, region);
  const primitive = derivative(gather(translate(f!, scope, region), region), variable, integer(-1), region);
  const [from, to] = [a!, b!].map((end) => rationalOf(end, scope, region));
  if ([from!, to!].some((end) => end.symbols().some(isInfinity))) {
    throw new Refusal("no method here applies to an integral over an endless range");
  }
  return subtract(valueAt(primitive, variable, to!, region), valueAt(primitive, variable, from!, region));
};

const hypergeometricOf: Translation = ([upper, lower, z], scope, region) => {
  const listed = (e: Expression): RationalFunction[] =>
    (e.kind === "list" ? e.items : [e]).map((item) => rationalOf(item, scope, region));
  return hypergeometric(listed(upper!), listed(lower!), ofRational(rationalOf(z!, scope, region)), region);
};

/** ⌈z⌉, where z may hold one parameter whose ceiling is known. */
function ceilingOf(z: RationalFunction, scope: Scope, region: Region): RationalFunction {
  for (const [name, ceiling] of scope.ceilings ?? []) {
    const rest = z.subtract(RationalFunction.symbol(name));
    if (region.isLinear(rest)) return plus(region.whole(rest), ceiling);
  }
  return region.floor(z.negate()).negate();
}

const caputoOf: Translation = ([f, t, sigma], scope, region) => {
  const [form, variable] = [translate(f!, scope, region), variableOf(t!, scope, region)];
  const order = rationalOf(sigma!, scope, region);
  const steps = ceilingOf(order, scope, region);
  if (order.dependsOn(variable) || !region.decide(plus(steps, order.equals(steps) ? 0 : -1))) {
    throw new Refusal("the order of a derivative in it may be negative");
  }
  return order.equals(steps) ? derivative(form, variable, order, region) : caputo(form, variable, order, steps, region);
};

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
  ["caputo", { arity: [3, 3], form: caputoOf }],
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
  ["pochhammer", of(2, 2, (region, z, count) => pochhammer(z, count, region))],
  ["binomial", of(2, 2, (region, n, k) => binomial(n, k, region))],
  ["floor", of(1, 1, (region, z) => region.floor(z))],
  ["ceil", { arity: [1, 1], form: ([z], s, region) => ofRational(ceilingOf(rationalOf(z!, s, region), s, region)) }],
  ["mod", of(2, 2, modulo)],
  ["abs", of(1, 1, (region, z) => (region.decide(z) ? z : z.negate()))],
  ["min", of(1, Infinity, (region, ...all) => all.reduce((a, b) => (region.decide(b.subtract(a)) ? a : b)))],
  ["max", of(1, Infinity, (region, ...all) => all.reduce((a, b) => (region.decide(a.subtract(b)) ? a : b)))],
]);
