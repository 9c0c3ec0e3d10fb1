import { InputError, type Place } from "../errors";
import { add, binary, negate, ZERO } from "../expression/build";
import { derivativeOfCaputo, differentiate } from "../expression/differentiate";
import { integerOrder } from "../expression/print";
import type { Expression } from "../expression/tree";
import { dependsOn, replace } from "../expression/walk";
import { apply } from "./functions";
import { PROBLEM_LIMITS } from "./limits";
import { measure } from "./measure";
import type { Scope } from "./scope";

// Operations on resolved expressions. `place` is where the user asked for one.

export function derivative(scope: Scope, e: Expression, axis: number, count: number, place?: Place): Expression {
  if (count > PROBLEM_LIMITS.derivativeOrder) throw orderTooHigh(place);
  let result = e;
  for (let k = 0; k < count; k++) {
    try {
      result = scope.budget.charge(differentiate(result, scope.variables[axis]!, axis), place);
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
  return visit(operand);
}

/** The expression with some variables replaced. Its fields are held at those points, which must be constants. */
export function valueAt(
  scope: Scope,
  e: Expression,
  points: readonly (Expression | undefined)[],
  place: Place | undefined,
): Expression {
  const pointOf = (variable: string): Expression | undefined => points[scope.variables.indexOf(variable)];
  const result = replace(e, (node, inner) => {
    if (node.kind === "name") return pointOf(node.name);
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
    return { ...node, at };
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

function shiftedArgument(scope: Scope, unknown: string, axis: number, place: Place | undefined): InputError {
  const usual = `${unknown}(${scope.variables.join(", ")})`;
  const reason = `Argument ${axis + 1} of ${usual} must be ${scope.variables[axis]} itself or a constant.`;
  const mend = `Keep the order of the domain, and write ${unknown}*(...) for a product. Delays are not supported.`;
  return new InputError("bad-argument", reason, mend, place);
}
