// From the text of a claim to a regular form. Each case follows the exact evaluator's conventions, or refuses.
import { printExpression } from "../../../symbolic/expression/print";
import type { Expression } from "../../../symbolic/expression/tree";
import { X } from "../../../symbolic/families/family";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import type { Definition } from "../../claims/claim";
import { asInteger, integer, once, plus } from "../terms/affine";
import { derivative, valueAt } from "../terms/calculus";
import { orElse, Refusal, refuse } from "../terms/context";
import { exponential, generalPower, pi } from "../terms/elementary";
import { add, type Form, mapTerms, multiply, negate, ofRational, ofTerms, substitute, subtract } from "../terms/form";
import { asProduct } from "../terms/ratio";
import type { Region } from "../terms/region";
import { isAtLeastZero } from "../terms/signs";
import { asRational, gamma, inverse, power, product } from "../terms/special";
import { UNIT } from "../terms/term";
import { bound, factsIn, type Scope } from "./scope";

type Call = Expression & { kind: "call" };

const DEEPEST_DEFINITION = 24;

const ofNumber = once((e: Expression & { kind: "number" }): Form => ofRational(RationalFunction.constant(e.value)));

/** Throws Undecided where the form is not the same all over the region, and Refusal where there is none. */
export function translate(e: Expression, scope: Scope, region: Region): Form {
  const of = (part: Expression): Form => translate(part, scope, region);
  region.context.spend(1);
  if (e.kind === "number") return ofNumber(e);
  if (e.kind === "name") return named(e.name, scope, region);
  if (e.kind === "negate") return negate(of(e.operand));
  if (e.kind === "call") return called(e, 0, scope, region);
  if (e.kind === "binary") {
    if (e.operator === "+") return add(of(e.left), of(e.right));
    if (e.operator === "-") return subtract(of(e.left), of(e.right));
    if (e.operator === "*") return multiply(of(e.left), of(e.right), region);
    if (e.operator === "/") return multiply(of(e.left), reciprocal(e.right, scope, region), region);
    if (e.left.kind === "name" && isEuler(e.left.name, scope)) return exponential(of(e.right), region);
    return generalPower(of(e.left), rationalOf(e.right, scope, region), region);
  }
  if (e.kind === "apply" && e.callee.kind === "primes" && isOwn(e.callee.name, scope)) {
    return called({ kind: "call", name: e.callee.name, args: e.args }, e.callee.count, scope, region);
  }
  if (e.kind === "apply" && e.callee.kind === "call" && e.callee.name === "diff" && e.args.length === 1) {
    const variable = variableOf(e.callee.args[1]!, scope, region);
    const [callee, point] = [e.callee, rationalOf(e.args[0]!, scope, region)];
    return orElse(
      () => valueAt(of(callee), variable, point, region),
      (refusal) => scope.library.taylor(callee.args, point, scope, region) ?? refuse(refusal),
    );
  }
  throw new Refusal(`no method here applies to ${printExpression(e)}`);
}

export function rationalOf(e: Expression, scope: Scope, region: Region): RationalFunction {
  const value = asRational(translate(e, scope, region), region);
  if (value === undefined) throw new Refusal(`${printExpression(e)} is no rational function of the indices`);
  return value;
}

/** The truth of a condition on the indices, or of one that the range of the parameters settles. */
export function holds(e: Expression, scope: Scope, region: Region): boolean {
  const test = (part: Expression): boolean => holds(part, scope, region);
  if (e.kind === "call" && e.name === "and") return e.args.every(test);
  if (e.kind === "call" && e.name === "or") return e.args.some(test);
  if (e.kind === "call" && e.name === "not") return !e.args.some(test);
  if (e.kind !== "compare") throw new Refusal(`${printExpression(e)} is no condition`);
  const values = e.operands.map((operand) => rationalOf(operand, scope, region));
  return e.operators.every((operator, i) => {
    const difference = values[i]!.subtract(values[i + 1]!);
    const isAtLeast = (): boolean => isAtLeastZero(difference, factsIn(scope), region);
    const isAtMost = (): boolean => isAtLeastZero(difference.negate(), factsIn(scope), region);
    if (operator === ">=" || operator === "<") return isAtLeast() === (operator === ">=");
    if (operator === "<=" || operator === ">") return isAtMost() === (operator === "<=");
    return (isAtLeast() && isAtMost()) === (operator === "=");
  });
}

export function parameter(name: string, region: Region): RationalFunction {
  if (region.context.isIndex(name)) throw new Refusal(`${name} is used both as an index and as a parameter`);
  return RationalFunction.symbol(name);
}

export function isOwn(name: string, { families, definitions }: Scope): boolean {
  return families.has(name) || !!definitions?.has(name);
}

/** A family holds pi or e as a plain symbol. Then so does the claim, and what is proved for any value holds for that. */
function isConstant(name: string, { role, library }: Scope): boolean {
  return role === "claim" && !library.hasParameter(name);
}

function isEuler(name: string, scope: Scope): boolean {
  return name === "e" && isConstant(name, scope) && !scope.values.has(name) && !scope.definitions?.has(name);
}

function valueOf(name: string, scope: Scope, region: Region): Form | undefined {
  const value = scope.values.get(name);
  return value && value.sums.length > 0 ? substitute(value, new Map(), region) : value;
}

function named(name: string, scope: Scope, region: Region): Form {
  const value = valueOf(name, scope, region);
  if (value !== undefined) return value;
  const definition = scope.definitions?.get(name);
  if (definition?.parameters.length === 0) return writtenOut(definition, [], 0, scope, region);
  if (definition !== undefined) throw new Refusal(`${name} is used without its arguments`);
  if (name === "pi" && isConstant(name, scope)) return pi(region);
  if (isEuler(name, scope)) return exponential(ofRational(integer(1)), region);
  return ofRational(parameter(name, region));
}

function called({ name, args }: Call, primes: number, scope: Scope, region: Region): Form {
  const definition = scope.definitions?.get(name);
  const family = scope.families.get(name);
  // A name that is both is a recursive definition, which is a family at the whole indices from 0 on.
  const isMember = (): boolean => {
    const index =
      args.length === 1 && primes === 0 ? asRational(translate(args[0]!, scope, region), region) : undefined;
    return index !== undefined && region.isInteger(index) && region.decide(index);
  };
  if (definition !== undefined && !(family && isMember())) {
    const values = args.map((arg) => translate(arg, scope, region));
    return writtenOut(definition, values, primes, scope, region);
  }
  if (family !== undefined && args.length >= 1 && args.length <= (scope.role === "certificate" ? 3 : 2)) {
    if (scope.role === "claim" && family.parameters.some((p) => scope.definitions?.has(p))) {
      throw new Refusal(`a parameter of ${name} is defined inside the claim`);
    }
    const given = [...(scope.parameters?.here ?? [])].filter(([p]) => family.parameters.includes(p));
    const at = args[1]
      ? translate(args[1], scope, region)
      : (valueOf(X, scope, region) ?? ofRational(parameter(X, region)));
    const order = args[2] ? region.whole(rationalOf(args[2], scope, region)) : integer(primes);
    if (!region.decide(order)) throw new Refusal("the order of a derivative in it may be negative");
    const index = region.whole(rationalOf(args[0]!, scope, region));
    if (scope.role === "claim" && !family.backward && !region.decide(index)) scope.library.readAsZero.add(name);
    return scope.library.member(family, index, at, order, region, new Map(given));
  }
  const builtIn = family ? undefined : scope.library.functions.get(name);
  if (builtIn === undefined) throw new Refusal(`no method here applies to ${name}(…)`);
  if (args.length < builtIn.arity[0] || args.length > builtIn.arity[1]) throw new Refusal(`${name}(…) is malformed`);
  return builtIn.form(args, scope, region);
}

/** A parameter that the body differentiates or integrates by stays a symbol of its own until the body has its form. */
function writtenOut(definition: Definition, args: readonly Form[], primes: number, scope: Scope, region: Region): Form {
  const { parameters, body } = definition;
  const depth = (scope.depth ?? 0) + 1;
  if (depth > DEEPEST_DEFINITION)
    throw new Refusal("a definition in it calls itself, and is no linear recurrence in one index");
  if (args.length !== parameters.length) throw new Refusal("a definition in it is called with other arguments");
  const { variables } = scope.usage!.ofDefinition(definition);
  const late: [symbol: string, value: RationalFunction][] = [];
  const values = parameters.map((name, i) => {
    if (!variables.has(name) && !(primes > 0 && i === parameters.length - 1)) return args[i]!;
    const [symbol, value] = [`${name}#${depth}`, asRational(args[i]!, region)];
    if (value === undefined) throw new Refusal("it takes a derivative or an integral at no rational function");
    late.push([symbol, value]);
    return ofRational(RationalFunction.symbol(symbol));
  });
  const form = translate(body, inside(definition, values, scope), region);
  if (primes > 0 && late.length === 0) throw new Refusal("it differentiates a definition that has no argument");
  const derived = primes > 0 ? derivative(form, late.at(-1)![0], integer(primes), region) : form;
  return late.reduce((result, [symbol, value]) => valueAt(result, symbol, value, region), derived);
}

/** The scope of a definition's body. There the variable of a sum around its use is no parameter of a family. */
export function inside({ parameters }: Definition, args: readonly Form[], scope: Scope): Scope {
  const outermost = scope.parameters?.outermost;
  const start: Scope = {
    ...scope,
    depth: (scope.depth ?? 0) + 1,
    ...(outermost && { parameters: { outermost, here: outermost } }),
  };
  return parameters.reduce((inner, name, i) => bound(inner, name, args[i]!), start);
}

/** Factor by factor, so that 1/Γ is 0 at a pole. */
export function reciprocal(e: Expression, scope: Scope, region: Region): Form {
  if (e.kind === "binary" && e.operator === "*") {
    return multiply(reciprocal(e.left, scope, region), reciprocal(e.right, scope, region), region);
  }
  if (e.kind === "binary" && e.operator === "^") {
    const exponent = asRational(translate(e.right, scope, region), region);
    if (exponent && (asInteger(exponent) ?? 0) > 0) return power(reciprocal(e.left, scope, region), exponent, region);
  }
  const isGamma = e.kind === "call" && (e.name === "gamma" || e.name === "factorial") && e.args.length === 1;
  if (isGamma && !isOwn(e.name, scope)) {
    return gamma(plus(rationalOf(e.args[0]!, scope, region), e.name === "gamma" ? 0 : 1), -1, region);
  }
  const divisor = mapTerms(translate(e, scope, region), region, (term, inner) => {
    const members = term.members.map((member) => asProduct(member, inner) ?? ofTerms({ ...UNIT, members: [member] }));
    return product([ofTerms({ ...term, members: [] }), ...members], inner);
  });
  return inverse(divisor, region);
}

/** The symbol that a derivative or an integral is taken in. */
export function variableOf(e: Expression, scope: Scope, region: Region): string {
  const isPlain = e.kind === "name" && (scope.values.has(e.name) || !scope.definitions?.has(e.name));
  const value = isPlain && e.name !== "e" && e.name !== "pi" ? rationalOf(e, scope, region) : undefined;
  const [symbol] = value?.symbols() ?? [];
  if (symbol === undefined || !value!.equals(parameter(symbol, region)) || region.context.isAtom(symbol)) {
    throw new Refusal("it differentiates or integrates by a name that has a value");
  }
  return symbol;
}
