// Conditions with one-sided values, which take the place of joins.
import { InputError } from "../errors";
import { integerOrder, printExpression } from "../expression/print";
import type { Expression, Field } from "../expression/tree";
import { fieldsOf } from "../expression/walk";
import type { Join } from "./joins";
import { type Problem, type Relation, residualOf } from "./problem";

/**
 * Puts each jump condition in the place of a join, and gives the conditions that are left. One with a single side is a
 * jump condition only while there are more conditions than the equations' orders take.
 *
 * The conditions are those on one axis. `joins` is by break, unknown and derivative; `breakAt` gives the index of the break at a point, or −1.
 */
export function placeJumpConditions(
  problem: Problem,
  joins: readonly Join[][][],
  breakAt: (point: Expression) => number,
  axis: number,
): Relation[] {
  const { unknowns, conditions } = problem;
  const names = problem.axes.map(({ name }) => name);
  const orderOf = (field: Field): number => integerOrder(field.orders[axis]!)!;
  const placed = new Set<Relation>();
  const stated = new Set<Join>();
  const joinOf = (field: Field): Join | undefined =>
    joins[breakAt(field.at[axis]!)]?.[unknowns.indexOf(field.unknown)]?.[orderOf(field)];
  const sidedIn = (relation: Relation): Field[] => fieldsOf(residualOf(relation)).filter(({ side }) => side);
  const jumpsIn = (relation: Relation): Field[] =>
    sidedIn(relation).filter((field) =>
      sidedIn(relation).some(
        (other) =>
          other.side !== field.side &&
          other.unknown === field.unknown &&
          orderOf(other) === orderOf(field) &&
          breakAt(other.at[axis]!) === breakAt(field.at[axis]!),
      ),
    );
  const place = (relation: Relation): void => {
    const byOrder = (fields: Field[]): Field[] => fields.sort((p, q) => orderOf(q) - orderOf(p));
    const candidates = [...byOrder(jumpsIn(relation)), ...byOrder(sidedIn(relation))];
    const [first] = candidates as [Field];
    const own = joins[breakAt(first.at[axis]!)]!;
    const isFree = (join: Join | undefined): boolean => join !== undefined && !stated.has(join) && join.kind !== "load";
    // Two conditions in the same values, such as y(1/2-) = 0 and y(1/2+) = 1, take the next derivative's place too.
    const next =
      joinOf(first)?.kind === "load" || !joinOf(first) ? undefined : own[unknowns.indexOf(first.unknown)]!.find(isFree);
    const join = candidates.map(joinOf).find(isFree) ?? next;
    if (!join) {
      const reason = `The condition ${relation.text} does not fit: ${printExpression({ ...first, at: names.map(() => undefined) }, names)} is already fixed across that point, by the equation or by other conditions.`;
      throw new InputError(
        "bad-jump",
        reason,
        "State at most one jump for each derivative below the equation's order.",
        relation.place,
      );
    }
    const row = own.find((list) => list.includes(join))!;
    const replacement: Join = { residual: residualOf(relation), kind: "flux" };
    row[row.indexOf(join)] = replacement;
    stated.add(replacement);
    placed.add(relation);
  };
  const isTwoSided = (relation: Relation): boolean => new Set(sidedIn(relation).map(({ side }) => side)).size > 1;
  conditions.filter(isTwoSided).forEach(place);
  for (const relation of conditions.filter((own) => !placed.has(own) && sidedIn(own).length > 0))
    if (conditions.length - placed.size > joins[0]!.flat().length) place(relation);

  for (const relation of conditions) {
    const vague = fieldsOf(residualOf(relation)).find(
      (field) => !field.side && (joinOf(field)?.kind ?? "continuity") !== "continuity",
    );
    if (!vague) continue;
    const [plain, below, above] = [vague, { ...vague, side: -1 as const }, { ...vague, side: 1 as const }].map(
      (field) => printExpression(field, names),
    );
    throw new InputError(
      "bad-jump",
      `${plain} has two values, as there may be a jump at that point.`,
      `Write ${below} or ${above}.`,
      relation.place,
    );
  }
  return conditions.filter((relation) => !placed.has(relation));
}
