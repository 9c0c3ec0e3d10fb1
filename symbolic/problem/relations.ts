import { InputError } from "../errors";
import { add, subtract } from "../expression/build";
import { expressionKey, integerOrder, printExpression } from "../expression/print";
import type { Expression, Field } from "../expression/tree";
import { fieldsOf, find, replace } from "../expression/walk";
import { caputo, derivative, valueAt } from "./calculus";
import type { Relation } from "./problem";
import { resolve } from "./resolve";
import type { Scope } from "./scope";
import { isWeak, pointwise, withoutLoads } from "./weak";

/** An equation as parsed. SymPy's Eq(a, b) is one too. */
export function resolveEquation(scope: Scope, written: Expression, text: string): Relation {
  const sides = sidesOf(scope, written, "An equation");
  if (sides.length > 2) {
    const mend = 'Give each equation a line of its own that starts with "- ".';
    throw new InputError("syntax", 'This equation has more than one "=".', mend, sides[2]!.place);
  }
  const [left, right] = sides.map((side) => resolve(scope, side)) as [Expression, Expression];
  const weak = subtract(left, right);
  const relation = {
    left: pointwise(left),
    right: pointwise(right),
    text,
    place: written.place!,
    ...(isWeak(weak) && { weak }),
  };
  const held = fieldsIn(scope, relation, "equation").find((field) => field.at.some(Boolean));
  if (!held) return relation;
  const reason = `An equation cannot use a value at a point, such as ${printExpression(held, scope.variables)}.`;
  throw new InputError(
    "bad-equation",
    reason,
    'Values at points go under "conditions"; write * for a product.',
    written.place,
  );
}

/** y(0) = y(1) = 0 is two conditions. */
export function resolveConditions(scope: Scope, written: Expression, text: string): Relation[] {
  const sides = sidesOf(scope, written, "A condition");
  const last = sides.at(-1)!;
  const valueOf = (side: Expression): Expression => withoutLoads(resolve(scope, side), side.place);
  return sides.slice(0, -1).map((side) => {
    const own = sides.length === 2 ? text : `${printExpression(side)} = ${printExpression(last)}`;
    const relation = { left: valueOf(side), right: valueOf(last), text: own, place: side.place! };
    return onOneAxis(scope, relation, [side, last]);
  });
}

function sidesOf(scope: Scope, written: Expression, what: string): readonly Expression[] {
  if (written.kind === "call" && written.name === "Eq" && written.args.length === 2 && !scope.roleOf("Eq")) {
    return written.args;
  }
  if (written.kind === "compare" && written.operators.every((operator) => operator === "=")) return written.operands;
  const mend =
    written.kind === "compare"
      ? 'An interval goes under "domain"; inequalities cannot be imposed.'
      : 'Add the other side, such as "= 0".';
  throw new InputError("syntax", `${what} needs "=" between two sides.`, mend, written.place);
}

function fieldsIn(scope: Scope, { left, right, place }: Relation, what: string): Field[] {
  const fields = fieldsOf({ kind: "list", items: [left, right] });
  if (fields.length > 0) return fields;
  const mend = `It must say something about ${scope.unknowns.slice(0, 10).join(" or ")}; check for a factor that is 0.`;
  throw new InputError(`bad-${what}`, `No unknown occurs in this ${what}.`, mend, place);
}

/** A definition that depends on the held variable is taken at the condition's point. */
function onOneAxis(scope: Scope, relation: Relation, written: readonly Expression[]): Relation {
  const fault = (reason: string, mend: string, place = relation.place): InputError =>
    new InputError("bad-condition", reason, mend, place);
  const shown = (field: Field): string => printExpression(field, scope.variables);
  const fields = fieldsIn(scope, relation, "condition");
  const first = fields[0]!;
  const axis = first.at.findIndex(Boolean);
  for (const field of fields) {
    const held = field.at.filter(Boolean).length;
    const example = shown({ ...field, at: field.at.map((_, i) => (i === 0 ? scope.axes[0]!.start : undefined)) });
    if (held === 0)
      throw fault(`${shown(field)} has no point in this condition.`, `Say where it holds, as in ${example}.`);
    if (held > 1) throw fault(`${shown(field)} fixes more than one variable.`, `Give a whole face, as in ${example}.`);
    if (!field.at[axis])
      throw fault(`${shown(first)} and ${shown(field)} fix different variables.`, "Use one for each condition.");
  }
  const variable = scope.variables[axis]!;
  const isVariable = (e: Expression): boolean => e.kind === "name" && scope.axisIndex(e.name) === axis;
  const stray = find({ kind: "list", items: written.map(withoutDerivatives) }, isVariable);
  const isOnePoint = fields.every((field) => expressionKey(field.at[axis]!) === expressionKey(first.at[axis]!));
  const remains = find(
    { kind: "list", items: [relation.left, relation.right] },
    (e) => e.kind === "name" && e.name === variable,
  );
  if (!remains) return relation;
  if (stray || !isOnePoint) {
    throw fault(
      `${variable} is fixed in ${shown(first)}, but occurs in the condition.`,
      "Write its value instead.",
      stray?.place,
    );
  }
  const [left, right] = [relation.left, relation.right].map((side) =>
    valueAt(
      scope,
      side,
      first.at,
      relation.place,
      fields.every((field) => field.side === first.side) ? first.side : undefined,
    ),
  );
  const atPoint = { ...relation, left: left!, right: right! };
  fieldsIn(scope, atPoint, "condition");
  return atPoint;
}

/** In diff(y, x, 4)(0), x only names the variable. */
function withoutDerivatives(written: Expression): Expression {
  return replace(written, (e) => (e.kind === "apply" ? { kind: "list", items: e.args } : undefined));
}

/** The equation with the source, left(exact) − right(exact), that makes `exact` its solution. */
export function withSource(scope: Scope, equation: Relation, exact: ReadonlyMap<string, Expression>): Relation {
  const { left, right, place } = equation;
  const values = new Map<string, Expression>();
  for (const field of fieldsOf({ kind: "list", items: [left, right] })) {
    let value = exact.get(field.unknown)!;
    field.orders.forEach((order, axis) => (value = derivative(scope, value, axis, integerOrder(order) ?? 0, place)));
    field.orders.forEach((order, axis) => {
      if (integerOrder(order) === undefined) value = caputo(scope, value, axis, order, place);
    });
    values.set(expressionKey(field), pointwise(value));
  }
  const source = replace(subtract(left, right), (e) => (e.kind === "field" ? values.get(expressionKey(e)) : undefined));
  const weak = equation.weak && subtract(equation.weak, source);
  return { ...equation, right: scope.budget.charge(add(right, source), place), ...(weak && { weak }) };
}
