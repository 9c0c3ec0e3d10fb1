// An initial value problem solved roughly, step by step. The steps are only a guess for the solve over the whole
// interval, which alone is judged.
import type { Checkpoint } from "../../symbolic/errors";
import { add, multiply, number, subtract } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import type { Problem, Relation } from "../../symbolic/problem/problem";
import { type Guess, meetConditions } from "../assemble/start";
import { evaluateConstant } from "../evaluate/sample";
import type { Series } from "../series/series";
import { analyse, type Model } from "../model/model";
import { attempt, SolveFailure } from "../newton/failure";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { evaluateApproximant, type Approximant } from "../series/approximant";
import { largestCounts, type Mesh, plainMesh } from "../space/mesh";
import { shareOf } from "../space/span";
import { unknownCount } from "../adapt/decay";
import { type Level, roughSettings, solveLevel, startFrom, tailBits } from "../adapt/level";
import { probe } from "../adapt/probe";
import { resolveGuess, writtenGuess } from "./search";

const GUESS_ACCURACIES = [24, 56, 104, 200];
const MOST_GUESS_UNKNOWNS = 5000;
/** As a share of the interval. */
const SHORTEST_STEP = 2 ** -32;
const MOST_STEPS = 3000;

/** The share of the interval past which no step succeeds, and the size of the solution there. */
export interface Stuck {
  readonly share: number;
  readonly log2Size: number;
}

/** The solution with each step right to `stepBits`. Steps end where segments do. Their joins are taken as plain continuity. */
function march(model: Model, stepBits: number, checkpoint: Checkpoint): Guess | Stuck {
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
  for (let share = 0, length = 1 / 4; share < 1;) {
    if (length < SHORTEST_STEP || steps[0]!.length === MOST_STEPS) return { share, log2Size };
    const last = ends.find((end) => end > share)!;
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
    log2Size = Math.max(...level.sizes);
    length = Math.max(next === last ? length : 0, (next - share) * (tailBits(level) >= stepBits + 8 ? 1.6 : 1.1));
    share = next;
  }
  return (u, [grid]) => evaluateApproximant(steps[u]!, [grid!.points(bits)], [], bits);
}

/**
 * The solution over the whole interval, from a marched guess. Errors of the early values may grow, so the march is
 * repeated with more bits until the series resolves them as well.
 */
export function fromMarch(model: Model, mesh: Mesh, checkpoint: Checkpoint): Level | Stuck | string {
  let best: Level | string | undefined;
  for (const wantedBits of GUESS_ACCURACIES) {
    const marched = march(model, wantedBits + 8, checkpoint);
    if (typeof marched !== "function") return best ?? marched;
    const guess = resolveGuess(model, marched, mesh, { wantedBits, mostUnknowns: MOST_GUESS_UNKNOWNS });
    const settings = { ...roughSettings(checkpoint, 20), goalBits: wantedBits + 16, conditionBits: wantedBits - 24 };
    const level = attempt(() => solveLevel(model, guess.mesh, startFrom(guess.series), settings));
    if (level instanceof SolveFailure)
      best ??= `one series of degree ${largestCounts(guess.mesh)[0]} cannot hold it (${level.message})`;
    else if (resolvesGrowth(level)) return level;
    else best = level;
    if (1.5 * unknownCount(model, largestCounts(guess.mesh)) > MOST_GUESS_UNKNOWNS) break;
  }
  return best!;
}

/** Whether the truncation error stays small when it has grown over the interval. If not, the root may be spurious. */
export function resolvesGrowth(level: Level): boolean {
  const { series, amplification } = probe(level, undefined);
  return series !== undefined && amplification + 4 < tailBits(level);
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
