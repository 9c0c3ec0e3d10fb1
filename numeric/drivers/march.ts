// An initial value problem solved roughly, step by step. The steps are only a guess, and a mesh, for the solve
// over the whole interval, which alone is judged.
import type { Checkpoint } from "../../symbolic/errors";
import { add, multiply, number, subtract } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import { PROBLEM_LIMITS } from "../../symbolic/problem/limits";
import type { Problem, Relation } from "../../symbolic/problem/problem";
import { type Guess, meetConditions } from "../assemble/start";
import { evaluateConstant } from "../evaluate/sample";
import type { Series } from "../series/series";
import { analyse, type Model } from "../model/model";
import { attempt, SolveFailure } from "../newton/failure";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { evaluateApproximant, type Approximant } from "../series/approximant";
import { type Mesh, type Piece, plainMesh } from "../space/mesh";
import { shareOf } from "../space/span";
import { unknownCount } from "../adapt/decay";
import { type Level, mostSensitivity, roughSettings, solveLevel, startFrom, tailBits } from "../adapt/level";
import { ROUGH, TELLING_BITS } from "../adapt/tuning";
import { probe } from "../adapt/probe";
import { resolveGuess, writtenGuess } from "./search";

const GUESS_ACCURACIES = [24, 56, 104, 200];
/** As a share of the interval. */
const SHORTEST_STEP = 2 ** -32;
const MOST_STEPS = PROBLEM_LIMITS.pieces;

interface Marched {
  readonly guess: Guess;
  /** A piece for each step. */
  readonly steps: Mesh;
}

/** The share of the interval past which no step succeeds, and the size of the solution there. */
export interface Stuck {
  readonly share: number;
  readonly log2Size: number;
}

/**
 * The solution with each step right to `stepBits`. Steps end where segments do. Their joins are taken as plain
 * continuity.
 */
function march(model: Model, stepBits: number, checkpoint: Checkpoint): Marched | Stuck {
  const mesh = plainMesh(1, [2 * Math.round(stepBits / 4)]);
  const bits = stepBits + 64;
  const settings = { ...roughSettings(checkpoint, 12), goalBits: stepBits + 10 };
  const axis = model.problem.axes[0]!;
  const ends = model.segments.map((segment) => R.toNumber(shareOf(axis, segment.axis.end, 53)));
  const pointAt = (tau: number): Expression =>
    add(axis.start, multiply(literal(R.fromNumber(tau)), subtract(axis.end, axis.start)));
  const steps: Series[][] = model.orders.map(() => []);
  const unparted = { ...model.problem, segments: undefined };
  let problem: Problem = unparted;
  let log2Size = -Infinity;
  const pieces: Piece[] = [];
  for (let share = 0, length = 1 / 4; share < 1;) {
    if (length < SHORTEST_STEP || steps[0]!.length === MOST_STEPS) return { share, log2Size };
    const segment = ends.findIndex((end) => end > share);
    const [first, last] = [ends[segment - 1] ?? 0, ends[segment]!];
    const next = share + 1.2 * length >= last ? last : share + length;
    const step = analyse({ ...problem, axes: [{ ...problem.axes[0]!, end: pointAt(next) }] }, 0, model.powers);
    const level = attempt(() => {
      const { series } = resolveGuess(step, writtenGuess(step), mesh, { wantedBits: 0, mostUnknowns: 0 });
      return solveLevel(step, mesh, (discrete) => meetConditions(discrete, startFrom(series)(discrete)), settings);
    });
    if (level instanceof SolveFailure || tailBits(level) < stepBits) {
      length /= 2;
      continue;
    }
    const [start, end] = [share, next].map((tau) => evaluateConstant(pointAt(tau), bits)) as [Real, Real];
    level.series.forEach(([own], u) => steps[u]!.push({ ...own!, axes: [{ ...own!.axes[0]!, start, end }] }));
    problem = restarted(
      model,
      unparted,
      pointAt(next),
      steps.map((own) => own.slice(-1)),
      bits,
    );
    const to = R.add(R.fromNumber(segment), R.fromNumber((next - first) / (last - first)), R.EXACT);
    pieces.push({ ...mesh[0]!, from: pieces.at(-1)?.to ?? R.ZERO, to });
    log2Size = Math.max(...level.sizes);
    length = Math.max(next === last ? length : 0, (next - share) * (tailBits(level) >= stepBits + 8 ? 1.6 : 1.1));
    share = next;
  }
  return { guess: (u, [grid]) => evaluateApproximant(steps[u]!, [grid!.points(bits)], [], bits), steps: pieces };
}

/**
 * The solution over the whole interval, from a marched guess. Errors of the early values may grow, so the march is
 * repeated with more bits until the series resolves them as well.
 */
export function fromMarch(model: Model, mesh: Mesh, checkpoint: Checkpoint): Level | Stuck | string {
  let best: Level | string | undefined;
  for (const wantedBits of GUESS_ACCURACIES) {
    const marched = march(model, wantedBits + 8, checkpoint);
    if (!("guess" in marched)) return best ?? marched;
    const mostCount = Math.max(ROUGH.alone.mostWhole, 5 * wantedBits);
    const fitted = (own: Mesh): ReturnType<typeof resolveGuess> =>
      resolveGuess(model, marched.guess, own, { wantedBits, mostUnknowns: unknownCount(model, [mostCount]) });
    const whole = fitted(mesh);
    const guess = whole.isResolved ? whole : fitted(marched.steps);
    const settings = { ...roughSettings(checkpoint, 20), goalBits: wantedBits + 16, conditionBits: wantedBits - 24 };
    const level = attempt(() => solveLevel(model, guess.mesh, startFrom(guess.series), settings));
    if (level instanceof SolveFailure) best ??= `the solve over the whole interval failed (${level.message})`;
    else if (resolvesGrowth(level)) return level;
    else best = level;
  }
  return best!;
}

/** Whether the truncation error stays small when it has grown over the interval. If not, the root may be spurious. */
export function resolvesGrowth(level: Level): boolean {
  const { series, amplification } = probe(level, undefined);
  return series !== undefined && amplification + TELLING_BITS < tailBits(level) + mostSensitivity(level);
}

function literal(value: Real): Expression {
  return number(R.toFraction(value));
}

/** The problem from `start` on, with the values that the last step ends on. */
function restarted(
  { orders }: Model,
  problem: Problem,
  start: Expression,
  step: readonly Approximant[],
  bits: number,
): Problem {
  const last = (u: number, order: number): Expression =>
    literal(R.round(evaluateApproximant(step[u]!, [[step[u]![0]!.axes[0]!.end]], [order], bits)[0]!, bits));
  const conditions = problem.unknowns.flatMap((unknown, u) =>
    Array.from({ length: orders[u]![0]! }, (_, order): Relation => {
      return {
        left: { kind: "field", unknown, orders: [number(order)], at: [start] },
        right: last(u, order),
        text: "",
      };
    }),
  );
  const guess = new Map(problem.unknowns.map((unknown, u) => [unknown, last(u, 0)]));
  return { ...problem, axes: [{ ...problem.axes[0]!, start }], conditions, guess };
}
