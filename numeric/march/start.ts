// Where a march starts, and where it goes on after a point load or a stated jump.
import type { Checkpoint } from "../../symbolic/errors";
import { ZERO } from "../../symbolic/expression/build";
import { differentiate } from "../../symbolic/expression/differentiate";
import { expressionKey, printExpression } from "../../symbolic/expression/print";
import type { Expression, Field } from "../../symbolic/expression/tree";
import { fieldsOf, substitute } from "../../symbolic/expression/walk";
import { solvedFor } from "../../symbolic/problem/explicit";
import { residualOf } from "../../symbolic/problem/problem";
import { once } from "../../symbolic/remembered";
import { unlessUndefined } from "../evaluate/failure";
import { Formula } from "../evaluate/formula";
import { evaluateConstant } from "../evaluate/sample";
import { replaceFields, wholeOrder } from "../model/fields";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { largestMagnitude } from "../series/tensor";
import { type Evolution, fieldOf } from "./evolution";
import { fieldAt, solvePoint } from "./point";
import type { Position, Probes } from "./step";

export interface Start {
  readonly position: Position;
  /** Whether values were found for the algebraic unknowns. */
  readonly isConsistent: boolean;
  /** An initial value that the equations fix, and fix otherwise. */
  readonly contradicted?: { readonly unknown: string; readonly value: Real } | undefined;
}

const plain = ({ unknown, orders }: Field): Field => fieldOf(unknown, wholeOrder(orders[0]!)!);

/** Undefined where the conditions were not found to fix the states. A value may be off by 2^−toleranceBits of the largest. */
export function startOf(
  evolution: Evolution,
  bits: number,
  toleranceBits: number,
  checkpoint: Checkpoint,
): Start | undefined {
  const { problem, components, states, highest, variable, legs } = evolution;
  const conditions = problem.conditions.map((relation) => replaceFields(residualOf(relation), plain));
  const values = new Map<string, Real>();
  const valueOf = (field: Field): Real => values.get(expressionKey(field)) ?? guessed(evolution, field);
  const solve = (residuals: readonly Expression[], open: readonly Field[]): boolean => {
    const point = { variable, time: R.ZERO, formulas: residuals.map((own) => new Formula(own)), open, valueOf };
    const found = residuals.length === open.length ? solvePoint(point, bits, checkpoint) : undefined;
    found?.forEach((value, k) => values.set(expressionKey(open[k]!), value));
    return found !== undefined;
  };

  const held = fieldsOf({ kind: "list", items: conditions });
  const exact = held.length === conditions.length ? solvedFor(conditions, held) : undefined;
  if (
    !exact ||
    !unlessUndefined(() => [...exact].map(([key, value]) => values.set(key, evaluateConstant(value, bits))))
  ) {
    values.clear();
    solve(conditions, held);
  }
  const { equations } = legs[0]!;
  const given = highest.map((field) => values.get(expressionKey(field)));
  const areStatesGiven = components.slice(0, states).every((field) => values.has(expressionKey(field)));
  if (!areStatesGiven && !solve([...conditions, ...equations], [...components.slice(0, states), ...highest]))
    return undefined;

  const completed = once(() => !areStatesGiven || solve(equations, highest));
  const isConsistent = states === components.length || completed();
  const position = {
    time: R.ZERO,
    values: components.map(valueOf),
    slopes: once(() => (completed(), components.map((_, c) => (c < states ? valueOf(evolution.rateOf(c)) : R.ZERO)))),
  };
  const noise = largestMagnitude(position.values) - toleranceBits;
  const u = given.findIndex((value, k) => value && R.magnitude(R.subtract(value, valueOf(highest[k]!), 8)) > noise);
  const contradicted =
    u < 0 || !areStatesGiven ? undefined : { unknown: printExpression(highest[u]!), value: valueOf(highest[u]!) };
  return { position, isConsistent, contradicted };
}

/** From the problem's guess, or 0. */
function guessed({ problem, variable }: Evolution, { unknown, orders: [order] }: Field): Real {
  let formula = problem.guess.get(unknown) ?? ZERO;
  for (let k = 0; k < wholeOrder(order!)!; k++) formula = differentiate(formula, variable);
  const there = substitute(formula, new Map([[variable, problem.axes[0]!.start]]));
  return unlessUndefined(() => evaluateConstant(there, 64)) ?? R.ZERO;
}

/** The states that meet the joins, and the probes with them. Undefined where none were found. */
export function afterJoins(
  evolution: Evolution,
  joins: readonly Expression[],
  { position, probes }: { position: Position; probes: Probes },
  bits: number,
  checkpoint: Checkpoint,
): { position: Position; probes: Probes } | undefined {
  const { components, states, variable } = evolution;
  const after = (field: Field): Field => ({ ...plain(field), side: 1 });
  const formulas = joins.map(
    (join) => new Formula(replaceFields(join, (field) => (field.side === 1 ? after(field) : plain(field)))),
  );
  const open = components.slice(0, states).map(after);
  const [values, ...moved] = [components.map(() => R.ZERO), ...probes].map((change) => {
    const before = { ...position, values: position.values.map((value, c) => R.add(value, change[c]!, bits)) };
    const valueOf = (field: Field): Real => fieldAt(evolution, field, before);
    const found = solvePoint({ variable, time: position.time, formulas, open, valueOf }, bits, checkpoint);
    return found && [...found, ...before.values.slice(states)];
  });
  if (!values || moved.includes(undefined)) return undefined;
  return {
    position: { time: position.time, values },
    probes: moved.map((own) => own!.map((value, c) => R.subtract(value, values[c]!, 53))),
  };
}
