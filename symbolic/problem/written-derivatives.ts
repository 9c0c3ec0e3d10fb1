// The calls that stand for derivatives.
import { InputError } from "../errors";
import { number } from "../expression/build";
import type { Expression } from "../expression/tree";
import { caputo, derivative, orderTooHigh } from "./calculus";
import { type Call, checkCount, checkPositive, requireAxes } from "./checks";
import { PROBLEM_LIMITS } from "./limits";
import type { Scope } from "./scope";

/** How to resolve a call's arguments. */
export interface Resolver {
  readonly scope: Scope;
  readonly value: (written: Expression) => Expression;
  readonly constant: (written: Expression, what: string) => Expression;
}

/** Mathematica's Derivative[2, 0][u], with an order for each variable. */
export function resolveOrders(resolver: Resolver, orders: Call, operands: readonly Expression[]): Expression {
  const { scope, value } = resolver;
  if (orders.args.length !== scope.variables.length || operands.length !== 1) {
    const mend = `Write Derivative[${scope.variables.map(() => 1).join(", ")}][${scope.unknowns[0] ?? "y"}].`;
    throw new InputError(
      "bad-argument",
      "Derivative needs an order for each variable, then a function.",
      mend,
      orders.place,
    );
  }
  return orders.args.reduce(
    (result, order, axis) => derivative(scope, result, axis, wholeOrder(resolver, order), orders.place),
    value(operands[0]!),
  );
}

/** diff(f, x, 2), diff(f, x, t) and D[f, {x, 2}]. With one variable, it may be left out. */
export function resolveDiff({ scope, value, constant }: Resolver, e: Call): Expression {
  checkCount(e, 1, Infinity, "y, x, order");
  const rest = e.args.slice(1).flatMap((arg) => (arg.kind === "list" ? arg.items : [arg]));
  if (scope.variables.length === 1 && (rest[0] === undefined || (rest.length === 1 && rest[0].kind === "number"))) {
    return derivative(scope, value(e.args[0]!), 0, rest[0] ? wholeOrder({ scope, constant }, rest[0]) : 1, e.place);
  }
  let result = value(e.args[0]!);
  do {
    const axis = axisArgument(scope, rest.shift(), e);
    const [next] = rest;
    const isOrder = next && !(next.kind === "name" && scope.axisIndex(next.name) !== undefined);
    result = derivative(scope, result, axis, isOrder ? wholeOrder({ scope, constant }, rest.shift()!) : 1, e.place);
  } while (rest.length > 0);
  return result;
}

function wholeOrder({ scope, constant }: Omit<Resolver, "value">, written: Expression): number {
  const order = scope.judge.integer(constant(written, "The order of a derivative"));
  if (order !== undefined && order >= 0n) return Number(order);
  const mend = "For a fractional derivative, write caputo(y, t, order).";
  throw new InputError("bad-argument", "The order in diff must be a whole number.", mend, written.place);
}

export function resolveCaputo({ scope, value, constant }: Resolver, e: Call): Expression {
  checkCount(e, 3, 3, "y, t, order");
  const [operand, variable, written] = e.args as [Expression, Expression, Expression];
  const axis = axisArgument(scope, variable, e);
  const order = constant(written, "The order of caputo");
  checkPositive(scope, order, "The order of caputo", written.place);
  if (scope.judge.compare(order, number(PROBLEM_LIMITS.derivativeOrder)) > 0) throw orderTooHigh(written.place);
  const whole = scope.judge.integer(order);
  if (whole !== undefined) return derivative(scope, value(operand), axis, Number(whole), e.place);
  requireAxes(scope, e.place);
  return caputo(scope, value(operand), axis, order, e.place);
}

function axisArgument(scope: Scope, arg: Expression | undefined, e: Call): number {
  const axis = arg?.kind === "name" ? scope.axisIndex(arg.name) : undefined;
  if (axis !== undefined) return axis;
  const mend = `Write ${e.name}(function, variable, order), with one of the domain's variables: ${scope.variables.join(", ")}.`;
  throw new InputError("bad-argument", `${e.name} needs a variable here.`, mend, arg?.place ?? e.place);
}
