// An initial value problem solved roughly, piece by piece. The pieces are only a guess for the solve over the whole
// interval, which alone is judged.
import type { Checkpoint } from "../../symbolic/errors";
import { add, multiply, number, subtract } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import type { Problem, Relation } from "../../symbolic/problem/problem";
import { type Guess, GUESS_BITS, meetConditions } from "../discretisation/start";
import { analyse, type Model } from "../model/model";
import { attempt, SolveFailure } from "../newton/failure";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { evaluateSeries } from "../series/evaluate";
import type { Series } from "../series/series";
import { carried, roughSettings, solveLevel, tailBits } from "./level";
import { resolveGuess, writtenGuess } from "./search";

const PIECE_COUNT = 16;
const PIECE_BITS = 30;
/** As a share of the interval. */
const SHORTEST_PIECE = 2 ** -32;
const MOST_PIECES = 3000;

interface Piece {
  /** τ at its end. */
  readonly end: number;
  readonly series: readonly Series[];
}

/** The marched solution, or the share of the interval past which no step succeeds and the size of the solution there. */
export function march(model: Model, checkpoint: Checkpoint): Guess | { share: number; log2Size: number } {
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
      const { series } = resolveGuess(piece, writtenGuess(piece), [PIECE_COUNT], { wantedBits: 0, mostUnknowns: 0 });
      return solveLevel(
        piece,
        [PIECE_COUNT],
        (system) => meetConditions(system, carried(series)(system)),
        roughSettings(checkpoint, 12),
      );
    });
    if (level instanceof SolveFailure || tailBits(level) < PIECE_BITS) {
      length /= 2;
      continue;
    }
    pieces.push({ end: next, series: level.series });
    problem = restarted(model, pointAt(next), level.series);
    log2Size = Math.max(...level.sizes);
    length = (next - share) * (tailBits(level) >= PIECE_BITS + 8 ? 1.6 : 1.1);
    share = next;
  }
  return (u, [grid]) =>
    grid!.points(GUESS_BITS).map((point, i) => {
      const tau = R.toNumber(grid!.taus(GUESS_BITS)[i]!);
      return evaluateSeries(pieces.find((piece) => piece.end >= tau)!.series[u]!, [[point]], [0], GUESS_BITS)[0]!;
    });
}

function literal(value: Real): Expression {
  return number(R.toFraction(R.round(value, 64)));
}

/** The problem from `start` on, with the values that the last piece ends on. */
function restarted({ problem, orders }: Model, start: Expression, series: readonly Series[]): Problem {
  const last = (u: number, order: number): Expression =>
    literal(evaluateSeries(series[u]!, [[series[u]!.axes[0]!.end]], [order], GUESS_BITS)[0]!);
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
