// On each axis an unknown has one coordinate for each condition (a slot) and one for each node. A block is the part
// of its coordinates with a given slot, or the nodes, on each axis. Every block is either known from the data or has
// exactly as many equations as coordinates, so nobody counts rows.
import type { Expression } from "../../symbolic/expression/tree";
import { fieldsOf } from "../../symbolic/expression/walk";
import { type Problem, residualOf } from "../../symbolic/problem/problem";
import { applyFunctional, type Condition } from "./conditions";
import { atShare, INNER_SHARES, valueIfDefined } from "./corners";
import { roughly, withDataGathered } from "./fields";
import { Formula } from "../evaluate/formula";

export interface Block {
  readonly unknown: number;
  /** By axis: a slot, or undefined for the nodes. */
  readonly slots: readonly (number | undefined)[];
}

/** Coordinates that are the values of `data`. */
export interface KnownBlock extends Block {
  readonly data: Expression;
}

/** Coordinates that are found by making a condition's `formula` vanish, or else the unknown's equation. */
export interface OpenBlock extends Block {
  readonly formula?: Formula;
}

/**
 * On one axis every condition is a row. On more, a condition with data is eliminated. Where faces meet, the block
 * belongs to the initial condition if that has a value there: the other choice lets a mismatch ring through the box.
 */
export function makeBlocks(
  problem: Problem,
  conditions: readonly (readonly Condition[][])[],
  time: number | undefined,
): { known: KnownBlock[]; open: OpenBlock[] } {
  const known: KnownBlock[] = [];
  const open: OpenBlock[] = [];
  conditions.forEach((own, unknown) => {
    const patterns = own.reduce<(number | undefined)[][]>(
      (partial, onAxis) => partial.flatMap((slots) => [undefined, ...onAxis.keys()].map((slot) => [...slots, slot])),
      [[]],
    );
    for (const slots of patterns) {
      const meeting = slots.flatMap((slot, axis) => (slot === undefined ? [] : [own[axis]![slot]!]));
      meeting.sort((p, q) => Number(q.axis === time) - Number(p.axis === time));
      const restricted = (owner: Condition, expression: Expression): Expression =>
        meeting.reduce((part, other) => (other === owner ? part : applyFunctional(problem, other, part)), expression);
      const data = meeting.flatMap((owner) => (owner.data && own.length > 1 ? [restricted(owner, owner.data)] : []));
      if (data.length > 0) {
        const defined =
          data.length > 1 && data.find((part) => valueIfDefined(atShare(problem, part, INNER_SHARES[0]!)));
        known.push({ unknown, slots, data: defined || data[0]! });
      } else if (meeting[0]) {
        open.push({
          unknown,
          slots,
          formula: new Formula(withDataGathered(restricted(meeting[0], meeting[0].residual))),
        });
      } else if (unknown < problem.equations.length) open.push({ unknown, slots });
    }
  });
  return { known, open };
}

/** For each unknown that has one, the index of the equation that most nearly governs it. */
export function governingEquations(problem: Problem, time?: number): number[] {
  const residuals = problem.equations.map(residualOf);
  const strength = (residual: Expression, unknown: string): number =>
    fieldsOf(residual)
      .filter((field) => field.unknown === unknown)
      .map((field) => field.orders.reduce((sum, order, axis) => sum + roughly(order) * (axis === time ? 100 : 1), 1))
      .reduce((most, value) => Math.max(most, value), 0);
  const pairs = residuals.flatMap((residual, e) =>
    problem.unknowns.slice(0, residuals.length).map((name, u) => ({ e, u, strength: strength(residual, name) })),
  );
  const paired: number[] = [];
  const used = new Set<number>();
  for (const { e, u } of pairs.sort((p, q) => q.strength - p.strength)) {
    if (used.has(e) || paired[u] !== undefined) continue;
    used.add(e);
    paired[u] = e;
  }
  return paired;
}
