// An initial value problem solved roughly, piece by piece. The pieces are only a guess for the solve over the whole
// interval, which alone is judged.
import type { Checkpoint } from "../../symbolic/errors";
import { add, multiply, number, subtract } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import type { Problem, Relation } from "../../symbolic/problem/problem";
import { type Guess, meetConditions } from "../assemble/start";
import { analyse, type Model } from "../model/model";
import { attempt, SolveFailure } from "../newton/failure";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { evaluateSeries } from "../series/evaluate";
import type { Series } from "../series/series";
import { unknownCount } from "../adapt/decay";
import { carried, type Level, roughSettings, solveLevel, tailBits } from "../adapt/level";
import { probe } from "../adapt/probe";
import { resolveGuess, writtenGuess } from "./search";

const GUESS_ACCURACIES = [24, 56, 104, 200];
const MOST_GUESS_UNKNOWNS = 5000;
/** As a share of the interval. */
const SHORTEST_PIECE = 2 ** -32;
const MOST_PIECES = 3000;

interface Piece {
  /** τ at its end. */
  readonly end: number;
  readonly series: readonly Series[];
}

/** The share of the interval past which no step succeeds, and the size of the solution there. */
export interface Stuck {
  readonly share: number;
  readonly log2Size: number;
}

/** The solution with each piece right to `pieceBits`. */
function march(model: Model, pieceBits: number, checkpoint: Checkpoint): Guess | Stuck {
  const count = 2 * Math.round(pieceBits / 4);
  const bits = pieceBits + 64;
  const settings = { ...roughSettings(checkpoint, 12), goalBits: pieceBits + 10 };
  const { start, end } = model.problem.axes[0]!;
  const pointAt = (tau: number): Expression => add(start, multiply(literal(R.fromNumber(tau)), subtract(end, start)));
  const pieces: Piece[] = [];
  let problem = model.problem;
  let log2Size = -Infinity;
  for (let share = 0, length = 1 / 4; share < 1;) {
    if (length < SHORTEST_PIECE || pieces.length === MOST_PIECES) return { share, log2Size };
    const next = share + 1.2 * length >= 1 ? 1 : share + length;
    const piece = analyse({ ...problem, axes: [{ ...problem.axes[0]!, end: pointAt(next) }] }, 0, model.powers);
    const level = attempt(() => {
      const { series } = resolveGuess(piece, writtenGuess(piece), [count], { wantedBits: 0, mostUnknowns: 0 });
      return solveLevel(piece, [count], (system) => meetConditions(system, carried(series)(system)), settings);
    });
    if (level instanceof SolveFailure || tailBits(level) < pieceBits) {
      length /= 2;
      continue;
    }
    pieces.push({ end: next, series: level.series });
    problem = restarted(model, pointAt(next), level.series, bits);
    log2Size = Math.max(...level.sizes);
    length = (next - share) * (tailBits(level) >= pieceBits + 8 ? 1.6 : 1.1);
    share = next;
  }
  return (u, [grid]) =>
    grid!.points(bits).map((point, i) => {
      const tau = R.toNumber(grid!.taus(bits)[i]!);
      return evaluateSeries(pieces.find((piece) => piece.end >= tau)!.series[u]!, [[point]], [0], bits)[0]!;
    });
}

/**
 * The solution over the whole interval, from a marched guess. Errors of the early values may grow, so the march is
 * repeated with more bits until the series resolves them as well.
 */
export function fromMarch(model: Model, counts: readonly number[], checkpoint: Checkpoint): Level | Stuck | string {
  let best: Level | string | undefined;
  for (const wantedBits of GUESS_ACCURACIES) {
    const marched = march(model, wantedBits + 8, checkpoint);
    if (typeof marched !== "function") return best ?? marched;
    const guess = resolveGuess(model, marched, counts, { wantedBits, mostUnknowns: MOST_GUESS_UNKNOWNS });
    const settings = { ...roughSettings(checkpoint, 20), goalBits: wantedBits + 16, conditionBits: wantedBits - 24 };
    const level = attempt(() => solveLevel(model, guess.counts, carried(guess.series), settings));
    if (level instanceof SolveFailure)
      best ??= `one series of degree ${guess.counts[0]} cannot hold it (${level.message})`;
    else if (resolvesGrowth(level)) return level;
    else best = level;
    if (1.5 * unknownCount(model, guess.counts) > MOST_GUESS_UNKNOWNS) break;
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

/** The problem from `start` on, with the values that the last piece ends on. */
function restarted({ problem, orders }: Model, start: Expression, series: readonly Series[], bits: number): Problem {
  const last = (u: number, order: number): Expression =>
    literal(R.round(evaluateSeries(series[u]!, [[series[u]!.axes[0]!.end]], [order], bits)[0]!, bits));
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
