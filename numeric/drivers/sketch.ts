// A solution on the unit box, from which a problem with other segments can start.
import type { Problem } from "../../symbolic/problem/problem";
import { type Level, startFrom, tailBits } from "../adapt/level";
import { evaluateOn } from "../adapt/off-grid";
import { RESOLVED_BITS, ROUGH_BITS, TELLING_BITS } from "../adapt/tuning";
import { GUESS_BITS } from "../assemble/start";
import type { Clock } from "../clock";
import { Formula } from "../evaluate/formula";
import type { Model } from "../model/model";
import type { Observed } from "../model/stretches";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { type Approximant, evaluateApproximant } from "../series/approximant";
import { cutAt, segmentOf } from "../space/mesh";
import { shareOf, Span } from "../space/span";
import { firstMesh, guessMeetingConditions, resolveGuess, solveResolved } from "./search";
import { onUnitBox } from "./unit-box";

export interface Sketch {
  readonly functions: readonly Approximant[];
  readonly accuracyBits: number;
  /** The cuts of its mesh, which the next one keeps. */
  readonly cuts: readonly Real[];
}

export function sketchOf(level: Level, accuracyBits = Math.min(tailBits(level), ROUGH_BITS) - TELLING_BITS): Sketch {
  const { functions } = onUnitBox(level, Math.max(accuracyBits, 0) + GUESS_BITS);
  const cuts = level.mesh.flatMap(({ from }, p) => (R.isInteger(from) ? [] : [functions[0]![p]!.axes[0]!.start]));
  return { functions, accuracyBits: Math.ceil(Math.max(RESOLVED_BITS, accuracyBits)), cuts };
}

/** As shares of the axis, from 0 to 1. */
function segmentEnds({ problem, segments }: Model, bits: number): Real[] {
  return [R.ZERO, ...segments.map(({ axis }) => shareOf(problem.axes[0]!, axis.end, bits))];
}

export function sketchOfGuess(model: Model, { checkpoint }: Clock): Sketch {
  const ends = segmentEnds(model, GUESS_BITS);
  const functions = guessMeetingConditions(model, checkpoint).map((pieces) =>
    pieces.map((series, p) => ({ ...series, axes: [{ ...series.axes[0]!, start: ends[p]!, end: ends[p + 1]! }] })),
  );
  return { functions, accuracyBits: RESOLVED_BITS, cuts: [] };
}

/** For finding its switches. */
export function observed({ axes, unknowns }: Problem, { functions, accuracyBits }: Sketch): Observed {
  const spans = [new Span(axes[0]!, accuracyBits + GUESS_BITS)];
  const on = { spans, piecesOf: (name: string) => functions[unknowns.indexOf(name)]!, origin: 0, checkpoint: () => {} };
  const points = functions[0]!.flatMap(({ axes: [axis] }) => {
    const { start, end, size } = axis!;
    return Array.from({ length: 2 * size }, (_, i) =>
      R.add(
        start,
        R.multiply(R.subtract(end, start, 53), R.fromNumber(Math.sin((Math.PI * (i + 0.5)) / (4 * size)) ** 2), 53),
        R.EXACT,
      ),
    );
  });
  return {
    points,
    accuracyBits,
    values(expression) {
      const formula = new Formula(expression);
      return (taus, bits) => evaluateOn(on, formula, [taus], bits).residual();
    },
  };
}

/** Throws SolveFailure. */
export function solveFromSketch(model: Model, { functions, cuts }: Sketch, { checkpoint }: Clock): Level {
  const whole = new Span(model.problem.axes[0]!, GUESS_BITS);
  const bits = GUESS_BITS + Math.max(0, ...cuts.map(({ length }) => length));
  const ends = segmentEnds(model, bits);
  const widths = ends.slice(1).map((end, k) => R.subtract(end, ends[k]!, bits));
  const mesh = firstMesh(model).flatMap((piece, k) => {
    const shares = cuts.map((cut) => R.divide(R.subtract(cut, ends[k]!, bits), widths[k]!, bits));
    return cutAt(
      piece,
      shares.map((share) => R.add(piece.from, share, R.EXACT)),
      () => piece.counts[0]!,
    );
  });
  const limits = { wantedBits: RESOLVED_BITS, mostUnknowns: 128 * functions.length };
  const start = resolveGuess(
    model,
    (u, [grid]) => {
      const { start: from, end: to } = grid!.seriesAxis(u, 0);
      const k = segmentOf({ from });
      const shares = grid!
        .taus(bits)
        .map((tau) =>
          R.add(R.subtract(from, R.fromNumber(k), R.EXACT), R.multiply(R.subtract(to, from, bits), tau, bits), bits),
        );
      const taus = shares.map((share) => R.add(ends[k]!, R.multiply(widths[k]!, share, bits), bits));
      return u === model.position
        ? taus.map((tau) => R.multiply(tau, whole.length(bits), bits))
        : evaluateApproximant(functions[u]!, [taus], [], bits);
    },
    mesh,
    limits,
  );
  return solveResolved(model, start.mesh, startFrom(start.series), checkpoint, 20, { evenIfLinear: true });
}
