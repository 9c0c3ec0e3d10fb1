import { InputError, type Place } from "../errors";
import { add, binary, negate, ZERO } from "../expression/build";
import { derivativeOfCaputo, differentiate } from "../expression/differentiate";
import { integerOrder } from "../expression/print";
import type { Expression } from "../expression/tree";
import { children, dependsOn, replace, some, substitute } from "../expression/walk";
import { apply } from "./functions";
import { PROBLEM_LIMITS } from "./limits";
import { measure } from "./measure";
import type { Scope } from "./scope";
import { frozen, nextSwitch, type States } from "./switches";
import { isCall, pointwise, weakDerivative, withoutLoads } from "./weak";

// Operations on resolved expressions. `place` is where the user asked for one.

export function derivative(scope: Scope, e: Expression, axis: number, count: number, place?: Place): Expression {
  if (count > PROBLEM_LIMITS.derivativeOrder) throw orderTooHigh(place);
  let result = e;
  for (let k = 0; k < count; k++) {
    try {
      const variable = scope.variables[axis]!;
      const plain = scope.budget.charge(differentiate(pointwise(result), variable, axis), place);
      result = weakDerivative(result, variable, axis) ?? plain;
    } catch (error) {
      if (!(error instanceof InputError) || error.place) throw error;
      throw new InputError(error.code, error.reason, error.mend, place);
    }
  }
  return result;
}

export function orderTooHigh(place: Place | undefined): InputError {
  const reason = `The order of this derivative is above the limit of ${PROBLEM_LIMITS.derivativeOrder}.`;
  return new InputError("limit", reason, "Check the order, or write the equation as a system.", place);
}

/**
 * Caputo's derivative, of an order that is no integer, of data or of a combination of fields with coefficients that
 * are constant on this axis. D^a of the m-th derivative is D^(a+m), by the definition.
 */
export function caputo(scope: Scope, operand: Expression, axis: number, order: Expression, place?: Place): Expression {
  const { name: variable, start } = scope.axes[axis]!;
  const isCoefficient = (e: Expression): boolean => !measure(e).hasField && !dependsOn(e, variable);
  const visit = (e: Expression): Expression => {
    scope.budget.charge(e, place);
    if (!measure(e).hasField) return isCoefficient(e) ? ZERO : { kind: "caputo", operand: e, variable, order, start };
    if (e.kind === "field") {
      if (e.at[axis]) return ZERO;
      if (integerOrder(e.orders[axis]!) === undefined) throw derivativeOfCaputo(place ? { ...e, place } : e);
      return { ...e, orders: e.orders.with(axis, add(order, e.orders[axis]!)) };
    }
    if (e.kind === "negate") return negate(visit(e.operand));
    if (e.kind === "binary") {
      const { operator, left, right } = e;
      if (operator === "+" || operator === "-") return binary(operator, visit(left), visit(right));
      if (operator === "*" && isCoefficient(left)) return binary("*", left, visit(right));
      if (operator !== "^" && isCoefficient(right)) return binary(operator, visit(left), right);
    }
    const reason = `Caputo's derivative has no product or chain rule, so it cannot be taken of this expression.`;
    const mend = `Take it of an unknown, or of a sum of unknowns times factors that do not depend on ${variable}.`;
    throw new InputError("unsupported", reason, mend, place);
  };
  return visit(withoutLoads(operand, place));
}

/**
 * The expression with some variables replaced. Its fields are held at those points, which must be constants. With
 * `side`, it is the limit from below or from above. */
export function valueAt(
  scope: Scope,
  e: Expression,
  points: readonly (Expression | undefined)[],
  place: Place | undefined,
  side?: -1 | 1,
): Expression {
  const pointOf = (variable: string): Expression | undefined => points[scope.variables.indexOf(variable)];
  // A load at a moved argument is still a load.
  const isMoved = points.every((point) => !point || !measure(point).isConstant);
  if (isMoved && some(e, (node) => isCall(node, "diff")) && !measure(e).hasField) {
    const reason = "A derivative of piecewise data cannot be taken at another argument.";
    throw new InputError("unsupported", reason, "Put the argument inside the derivative.", place);
  }
  const plain = isMoved ? e : withoutLoads(e, place);
  const result = replace(side ? frozen(plain, statesBeside(scope, plain, points, side)) : plain, (node, inner) => {
    if (node.kind === "name") return pointOf(node.name);
    if (isCall(node, "if")) {
      // The other branch may have no value there.
      const test = inner(children(node.args[0]!)[0]!);
      if (measure(test).isConstant) return inner(node.args[scope.judge.compare(test, ZERO) > 0 ? 1 : 2]!);
    }
    if (node.kind === "call") return apply(node.name, ...node.args.map(inner));
    if (node.kind === "caputo" && pointOf(node.variable)) {
      const reason = `Caputo's derivative of given data cannot be taken at a value of ${node.variable}.`;
      throw new InputError("unsupported", reason, "Write out its value there.", place);
    }
    if (node.kind !== "field") return undefined;
    const at = node.at.map((held, axis) => {
      const point = points[axis];
      if (held || !point) return held;
      if (measure(point).isConstant) return scope.pointOn(axis, point, `This value of ${node.unknown}`, place);
      throw shiftedArgument(scope, node.unknown, axis, place);
    });
    const axis = points.findIndex(Boolean);
    if (!side || node.at[axis]) return { ...node, at };
    const { start, end } = scope.axes[axis]!;
    if (at[axis] === (side > 0 ? end : start)) {
      const reason = `This one-sided value of ${node.unknown} lies outside the domain.`;
      throw new InputError("outside-domain", reason, "Take it from the other side, or at an inner point.", place);
    }
    return at[axis] === start || at[axis] === end ? { ...node, at } : { ...node, at, side };
  });
  scope.budget.charge(result, place);
  // Putting in a point makes new constants, such as 0/0.
  replace(result, (node) => {
    if (!measure(node).isConstant) return undefined;
    scope.judge.check(node, place);
    return node;
  });
  return result;
}

/** The states just beside a point of the data's switches that switch right there. */
function statesBeside(scope: Scope, e: Expression, points: readonly (Expression | undefined)[], side: -1 | 1): States {
  const axis = points.findIndex(Boolean);
  const variable = scope.variables[axis]!;
  const states = new Map<string, number | undefined>();
  for (let own; (own = nextSwitch(e, states, ({ argument }) => !measure(argument).hasField));) {
    const argument = frozen(own.argument, states);
    const [value, slope] = [argument, differentiate(argument, variable)].map((part) =>
      substitute(part, new Map([[variable, points[axis]!]])),
    );
    const level = measure(value!).isConstant ? scope.judge.integer(value!) : undefined;
    const direction =
      level !== undefined && (own.stepped || level === 0n) ? side * scope.judge.compare(slope!, ZERO) : 0;
    states.set(own.key, direction === 0 ? undefined : own.stepped ? Number(level) + Math.min(0, direction) : direction);
  }
  return states;
}

function shiftedArgument(scope: Scope, unknown: string, axis: number, place: Place | undefined): InputError {
  const usual = `${unknown}(${scope.variables.join(", ")})`;
  const reason = `Argument ${axis + 1} of ${usual} must be ${scope.variables[axis]} itself or a constant.`;
  const mend = `Keep the order of the domain, and write ${unknown}*(...) for a product. Delays are not supported.`;
  return new InputError("bad-argument", reason, mend, place);
}
