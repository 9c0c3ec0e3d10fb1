// How small errors pass through a collocation step: one more linear solve for each probe.
import type { Jacobian } from "../assemble/jacobian";
import type { Tensors } from "../assemble/system";
import { unlessUndefined } from "../evaluate/failure";
import type { FormulaValues } from "../evaluate/formula";
import { attempt, SolveFailure } from "../newton/failure";
import type { NewtonResult } from "../newton/newton";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { largestMagnitude } from "../series/tensor";
import type { RadauSpace } from "../space/radau";
import { ChebyshevCurve } from "./chebyshev-curve";
import type { Regime } from "./regime";
import type { Stages } from "./stages";
import { type Carried, type Probes, randomReal } from "./step";

export interface SolvedStep {
  readonly space: RadauSpace;
  readonly regime: Regime;
  readonly stages: Stages;
  readonly solved: NewtonResult<Jacobian>;
  /** The switches' arguments. */
  readonly watched: readonly FormulaValues[];
  /** In log2: each component's size in the linear systems, and each curve's own error. */
  readonly sizes: readonly number[];
  readonly errors: readonly number[];
}

const BITS = 64;

/** Undefined if a linear system is too hard. */
export function carryThrough(step: SolvedStep, probes: Probes, random: () => number): Carried | undefined {
  const { space, stages, solved, sizes, errors } = step;
  const changes = attempt(() => probes.map((probe) => stages.changeWith(probe, sizes, solved) ?? []));
  if (changes instanceof SolveFailure || changes.some(({ length }) => length === 0)) return undefined;
  const atNodes = changes.map((tensors) => [...tensors.map((own) => own.slice(1)), ...changesOfWatches(step, tensors)]);
  const added = probes.map(() => errors.map((error) => randomReal(random, error)));
  const valueOf = (values: readonly Real[], s: number): Real => {
    if (s === 1) return values.at(-1)!;
    const curve = new ChebyshevCurve(space.toSeries(values, BITS));
    return R.fromNumber(curve.rough(s), curve.exponent);
  };
  return {
    errors: sizes.map((_, c) => Math.max(Math.ceil(errors[c]!), ...atNodes.map((own) => largestMagnitude(own[c]!)))),
    at: (s) => atNodes.map((own, p) => own.map((values, c) => R.add(valueOf(values, s), added[p]![c]!, BITS))),
  };
}

function changesOfWatches({ space, regime, stages, watched }: SolvedStep, change: Tensors): Real[][] {
  return regime.watched().map((formula, w) =>
    stages.fieldsOf(formula, change, BITS).reduce<Real[]>(
      (sum, field, k) => {
        const partial = unlessUndefined(() => watched[w]!.partial(k));
        return partial ? sum.map((value, i) => R.add(value, R.multiply(partial[i]!, field[i]!, BITS), BITS)) : sum;
      },
      space.nodes.map(() => R.ZERO),
    ),
  );
}
