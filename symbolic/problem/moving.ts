// A break whose place depends on the solution, by a change of variable. The axis keeps a guess of the break, and a further
// unknown X, affine on each segment, is the true distance from the start. Then x = start + X, and d/dx = (1/X′) d/ds.
import { add, divide, number, power, subtract, ZERO } from "../expression/build";
import type { Expression, Field } from "../expression/tree";
import { replace } from "../expression/walk";
import { jumpOf } from "./joins";
import { type Problem, type Relation, residualOf, type Segments } from "./problem";

/** No user can write this name. */
const POSITION = "#position";

/**
 * `movers` has, by inner point, the formula that is 0 there if the point moves. It and the joins hold the variable's name
 * and one-sided values.
 */
export function withMovingBreaks(
  problem: Problem,
  segments: Omit<Segments, "moving">,
  movers: readonly (Expression | undefined)[],
): Problem {
  const { name, start, end } = problem.axes[0]!;
  const position = (order: number, { at, side }: Pick<Field, "at" | "side">): Field => ({
    kind: "field",
    unknown: POSITION,
    orders: [number(order)],
    at,
    ...(side && { side }),
  });
  const changed = (e: Expression, where: Pick<Field, "at" | "side">): Expression =>
    replace(e, (node) => {
      if (node.kind === "name" && node.name === name) return add(start, position(0, where));
      return node.kind === "field" ? divide(node, power(position(1, node), node.orders[0]!)) : undefined;
    });
  const pinned = (point: Expression): Relation => ({
    left: position(0, { at: [point] }),
    right: point === start ? ZERO : subtract(point, start),
    text: "",
  });
  const joins = segments.joins.map((own, k) => {
    const point = segments.points[k + 1]!;
    const where = { at: [point], side: -1 as const };
    const mover = movers[k];
    return [
      ...own.map((join) => changed(join, where)),
      jumpOf(POSITION, 0, { axis: 0, point }),
      mover ? changed(mover, where) : residualOf(pinned(point)),
    ];
  });
  return {
    ...problem,
    unknowns: [...problem.unknowns, POSITION],
    conditions: [
      pinned(start),
      pinned(end),
      ...problem.conditions.map((relation) => ({
        ...relation,
        left: changed(residualOf(relation), { at: [] }),
        right: ZERO,
      })),
    ],
    segments: {
      points: segments.points,
      equations: segments.equations.map((own) => own.map((equation) => changed(equation, { at: [undefined] }))),
      joins,
      moving: movers.flatMap((mover, k) => (mover ? [k + 1] : [])),
    },
  };
}
