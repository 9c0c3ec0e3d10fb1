import { InputError, type Place } from "../errors";
import { binary, isZero, name as nameNode, negate, power, ZERO } from "../expression/build";
import { CORE_FUNCTIONS, DERIVED_FUNCTIONS } from "../expression/names";
import type { Expression } from "../expression/tree";
import { sideOf } from "../expression/print";
import { children, dependsOn } from "../expression/walk";
import { derivative, orderTooHigh, valueAt } from "./calculus";
import { checkCount, checkPositive, requireAxes } from "./checks";
import { apply } from "./functions";
import { PROBLEM_LIMITS } from "./limits";
import { measure, withinSize } from "./measure";
import { resolvePiecewise } from "./piecewise";
import type { Scope } from "./scope";
import { unknownFunction, unknownName } from "./unknown-name";
import { withoutLoads } from "./weak";
import { resolveCaputo, resolveDiff, resolveOrders, type Resolver } from "./written-derivatives";

type Node<Kind extends Expression["kind"]> = Expression & { kind: Kind };

/** What messages call diff(f, x) before a bracket, which has no name. */
const A_DERIVATIVE = "This derivative";

/** A parsed formula in the terms of `Problem`: see there for what remains. */
export function resolve(scope: Scope, e: Expression): Expression {
  return withinSize(resolveNode(scope, e), e.place);
}

/** `what` starts a sentence: "An end of the interval". */
export function resolveConstant(
  scope: Scope,
  e: Expression,
  what: string,
  mend = "Use numbers and parameters only.",
): Expression {
  const value = withoutLoads(resolve(scope, e), e.place);
  if (!measure(value).isConstant) throw new InputError("not-constant", `${what} must be a constant.`, mend, e.place);
  return checked(scope, value, e.place);
}

function resolverOf(scope: Scope): Resolver {
  return { scope, value: (e) => resolve(scope, e), constant: (e, what) => resolveConstant(scope, e, what) };
}

function resolveNode(scope: Scope, e: Expression): Expression {
  switch (e.kind) {
    case "number":
      return e;
    case "name":
      return resolveName(scope, e.name, e.place);
    case "negate":
      return negate(resolve(scope, e.operand));
    case "binary": {
      const [left, right] = [resolve(scope, e.left), resolve(scope, e.right)];
      if (e.operator === "/" && isZero(right)) {
        throw new InputError(
          "undefined",
          "This divides by zero.",
          "Check the divisor and the parameters in it.",
          e.right.place,
        );
      }
      if (e.operator === "^") return raised(scope, left, right, e.place);
      const result = binary(e.operator, left, right);
      return e.operator === "/" ? checked(scope, result, e.place) : result;
    }
    case "primes":
      return resolvePrimes(scope, e);
    case "call":
      return resolveCall(scope, e);
    case "apply": {
      if (e.callee.kind === "call" && e.callee.name === "Derivative" && e.callee.args[0]?.kind === "number") {
        return resolveOrders(resolverOf(scope), e.callee, e.args);
      }
      const name = e.callee.kind === "primes" ? e.callee.name : A_DERIVATIVE;
      return evaluated(scope, name, resolve(scope, e.callee), e.args, e.place);
    }
    case "list":
      if (e.items.length === 1) return resolve(scope, e.items[0]!);
      throw new InputError("syntax", "A list cannot stand here.", "Give one value; a decimal has a point.", e.place);
    default:
      throw new InputError("syntax", "An equation or a comparison cannot stand here.", "Give only a value.", e.place);
  }
}

function resolveName(scope: Scope, name: string, place: Place | undefined): Expression {
  const axis = scope.axisIndex(name);
  if (axis !== undefined) return nameNode(scope.variables[axis]!);
  const unknown = scope.unknown(name);
  if (unknown !== undefined) {
    return {
      kind: "field",
      unknown,
      orders: scope.variables.map(() => ZERO),
      at: scope.variables.map(() => undefined),
    };
  }
  const definition = scope.definitions.get(name);
  if (definition) return definition.value;
  if (name === "pi" || name === "e" || name === "E") return { kind: "constant", name: name === "pi" ? "pi" : "e" };
  const { base = "", axes = [] } = scope.subscripted(name) ?? {};
  // k_x is likelier a parameter that was never given than the derivative of a constant k.
  if (scope.roleOf(base) !== "function") throw unknownName(scope, name, place);
  if (axes.length > PROBLEM_LIMITS.derivativeOrder) throw orderTooHigh(place);
  return axes.reduce((value, axis) => derivative(scope, value, axis, 1, place), resolveName(scope, base, place));
}

function resolvePrimes(scope: Scope, { name, count, place }: Node<"primes">): Expression {
  const value = resolveName(scope, name, place);
  const axes = variablesOf(scope, name, value);
  if (axes.length === 1 && scope.axisIndex(name) === undefined && !scope.definitions.get(name)?.isParameter) {
    return derivative(scope, value, axes[0]!, count, place);
  }
  if (axes.length < 2) {
    const mend = "Primes go on unknowns and on definitions that depend on a variable.";
    throw new InputError("bad-argument", `${name} is no function, so it takes no prime.`, mend, place);
  }
  const forms = scope.variables.map((variable) => `${name}_${variable.repeat(Math.min(count, 6))}`).join(" or ");
  throw new InputError("ambiguous", `A prime does not say which variable is meant.`, `Write ${forms}.`, place);
}

function resolveCall(scope: Scope, e: Node<"call">): Expression {
  const { name, args, place } = e;
  const arity = CORE_FUNCTIONS.get(name) ?? (DERIVED_FUNCTIONS.includes(name) ? ([1, 1] as const) : undefined);
  const role = scope.roleOf(name);
  if (role === "function" || (role === "value" && !arity && scope.definitions.get(name)?.isParameter === false)) {
    return evaluated(scope, name, resolveName(scope, name, place), args, place);
  }
  if (arity) {
    checkCount(e, arity[0], arity[1], name === "mittagleffler" ? "alpha, z) or mittagleffler(alpha, beta, z" : "z");
    const values = args.map((arg, i) =>
      i < args.length - 1 ? resolveConstant(scope, arg, `This argument of ${name}`) : resolve(scope, arg),
    );
    if (name === "mittagleffler") checkPositive(scope, values[0]!, "The first argument of mittagleffler", place);
    return checked(scope, apply(name, ...values), place);
  }
  if (role === "value") {
    const mend = `Write ${name}*(...) for a product. Something that varies goes under "define".`;
    throw new InputError("bad-argument", `${name} is no function.`, mend, place);
  }
  if (name === "diff" || name === "D" || name === "Derivative") return resolveDiff(resolverOf(scope), e);
  if (name === "caputo") return resolveCaputo(resolverOf(scope), e);
  const piecewise = resolvePiecewise(resolverOf(scope), e);
  if (piecewise) return piecewise;
  if (name !== "pow") throw unknownFunction(scope, name, place);
  checkCount(e, 2, 2, "base, exponent");
  return raised(scope, resolve(scope, args[0]!), resolve(scope, args[1]!), place);
}

/** An unknown, a definition or a derivative at the given arguments: u(0, t), g(1), y'(x). */
function evaluated(
  scope: Scope,
  name: string,
  value: Expression,
  args: readonly Expression[],
  place: Place | undefined,
): Expression {
  requireAxes(scope, place);
  const definition = scope.definitions.get(scope.owner(name));
  const takesAll = !definition?.variables && args.length === scope.variables.length;
  const own = takesAll ? [...scope.variables.keys()] : variablesOf(scope, name, value);
  if (args.length !== own.length) {
    const usual = own.map((axis) => scope.variables[axis]).join(", ");
    const reason = `${name} takes ${own.length} argument${own.length === 1 ? "" : "s"} (${usual}), not ${args.length}.`;
    const mend = args.length > own.length ? "Remove the extra; a decimal has a point, no comma." : "Give them all.";
    throw new InputError("bad-argument", reason, mend, place);
  }
  const points: (Expression | undefined)[] = [];
  const side = args.map(sideOf).find(Boolean);
  args.forEach((written, i) => {
    const arg = sideOf(written) ? children(written)[0]! : written;
    const [axis, point] = [own[i]!, resolve(scope, arg)];
    if (arg !== written && !measure(point).isConstant)
      throw new InputError(
        "syntax",
        "A value is missing after this sign.",
        "Only a constant point has a side, as in y(1/2+).",
        arg.place,
      );
    if (point.kind === "name" && point.name === scope.variables[axis]) return;
    const isPlainPoint = measure(point).isConstant && !(arg.kind === "binary" && /[+-]/.test(arg.operator));
    if (definition && !definition.variables && args.length === 1 && !isPlainPoint) {
      const mend = `Write ${name}*(...) for the product, or declare its variable: "${name}(${scope.variables[axis]}): ...".`;
      throw new InputError("ambiguous", `${name}(...) may be a product or a value of ${name}.`, mend, place);
    }
    if (name === A_DERIVATIVE && !measure(value).hasField && !measure(point).isConstant) {
      const reason = "The bracket after this derivative may hold a factor or a point.";
      throw new InputError("ambiguous", reason, "Put * before it for a product.", arg.place);
    }
    points[axis] = checked(scope, point, arg.place);
  });
  return points.length === 0 ? value : valueAt(scope, value, points, place, side);
}

/** The axes of which something is a function. */
function variablesOf(scope: Scope, name: string, value: Expression): readonly number[] {
  const all = [...scope.variables.keys()];
  const declared = scope.definitions.get(scope.owner(name))?.variables;
  if (declared || all.length === 1 || measure(value).hasField) return declared ?? all;
  return all.filter((axis) => dependsOn(value, scope.variables[axis]!));
}

function raised(scope: Scope, base: Expression, exponent: Expression, place: Place | undefined): Expression {
  const isExponential = base.kind === "constant" && base.name === "e";
  return checked(scope, isExponential ? apply("exp", exponent) : power(base, exponent), place);
}

function checked(scope: Scope, e: Expression, place: Place | undefined): Expression {
  if (measure(e).isConstant && e.kind !== "number") scope.judge.check(scope.budget.charge(e, place), place);
  return e;
}
