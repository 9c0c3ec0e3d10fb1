// One solve on a fixed mesh.
import type { Checkpoint } from "../../symbolic/errors";
import { Discretisation } from "../assemble/discretisation";
import type { Jacobian } from "../assemble/jacobian";
import { liftToData } from "../assemble/start";
import { highestOrder, type Model } from "../model/model";
import { defined } from "../newton/failure";
import { newton, type NewtonResult, type NewtonSettings } from "../newton/newton";
import type { Real } from "../real/real";
import { type Approximant, log2Largest } from "../series/approximant";
import { foldedToNodes } from "../series/fold";
import { envelope } from "../series/measure";
import { depthOf, log2Width, type Mesh } from "../space/mesh";
import { type Decay, decayOf } from "./decay";
import { HEADROOM_BITS, ROUGH_BITS } from "./tuning";

export interface Level {
  readonly model: Model;
  readonly mesh: Mesh;
  readonly discrete: Discretisation;
  readonly newton: NewtonResult<Jacobian>;
  /** By unknown, in the mesh coordinate. */
  readonly series: readonly Approximant[];
  /** What is given out: the same, but without the ringing of a jump in the data. */
  readonly result: readonly Approximant[];
  /** log2 of each unknown's largest value. */
  readonly sizes: readonly number[];
  /** The same, but raised for an unknown that is small only because its terms cancel. Rounding is relative to these. */
  readonly naturalSizes: readonly number[];
  /** By piece and axis. */
  readonly decay: readonly (readonly Decay[])[];
  /** By piece: the bits by which an error there grows elsewhere, as a wrong slope on a narrow piece does on a wide one. */
  readonly sensitivity: readonly number[];
  /** The piece whose tail leaves the fewest bits. */
  readonly worstPiece: number;
  readonly goalBits: number;
}

export type Start = (discrete: Discretisation) => readonly Real[];

/** An initial value problem is never singular, so its condition number is limited only by time and memory. */
function mostConditionBits({ model, mesh }: Discretisation, goalBits: number): number {
  const isLinearMarch = model.time !== undefined && model.problem.axes.length === 1 && model.linear;
  return (isLinearMarch ? 8000 : 600 + Math.min(goalBits, 400)) + highestOrder(model) * depthOf(mesh);
}

/** Throws SolveFailure. */
export function solveLevel(model: Model, mesh: Mesh, start: Start, settings: NewtonSettings): Level {
  const expectedBits = settings.goalBits + Math.max(16, settings.conditionBits ?? 0) + HEADROOM_BITS;
  return defined(() => {
    const discrete = new Discretisation(model, mesh, expectedBits, settings.checkpoint);
    return levelFrom(discrete, start(discrete), settings);
  });
}

function levelFrom(discrete: Discretisation, x: readonly Real[], settings: NewtonSettings): Level {
  const { goalBits } = settings;
  const { model, mesh, system } = discrete;
  const solved = newton(system, x, { mostConditionBits: mostConditionBits(discrete, goalBits), ...settings });
  const bits = goalBits + system.guardBits + solved.conditionBits + 16;
  const series = discrete.toSeries(system.withOpenPart(system.known(bits), solved.x), bits);
  const result = model.clashing ? series.map(([own]) => [foldedToNodes(own!, mesh[0]!.counts, bits)]) : series;
  const sizes = result.map(log2Largest);
  const naturalSizes = solved.jacobian.naturalSizes(sizes);
  const decay = mesh.map(({ counts }, p) => {
    const own = series.map((pieces) => pieces[p]!);
    return counts.map((_, axis) => decayOf(own, naturalSizes, axis, goalBits));
  });
  const sensitivity = solved.sensitivities?.().map(Math.floor) ?? [0];
  const tails = mesh.map((_, p) => pieceTailBits({ decay, sensitivity }, p));
  const worstPiece = tails.indexOf(Math.min(...tails));
  return {
    worstPiece,
    model,
    mesh,
    discrete,
    newton: solved,
    series,
    result,
    sizes,
    naturalSizes,
    decay,
    sensitivity,
    goalBits,
  };
}

/** The level at doubling precision, up to `mostBits` of the solution, for as long as its tail is lost in rounding. */
export function withTailVisible(level: Level, mostBits: number, checkpoint: Checkpoint): Level {
  const { discrete, newton: first } = level;
  const most = mostBits + mostSensitivity(level);
  while (level.goalBits < most && isTailRounding(level, level.worstPiece)) {
    const { x, conditionBits } = level.newton;
    const goalBits = Math.min(most, (discrete.system.linear ? 4 : 2) * level.goalBits);
    const settings = {
      goalBits,
      startBits: level.goalBits,
      trustPrediction: true,
      conditionBits,
      checkpoint,
      mostSteps: 30,
    };
    level = levelFrom(discrete, x, settings);
  }
  return { ...level, newton: { ...level.newton, firstResidual: first.firstResidual } };
}

/** Starts from functions on another mesh, or from those of a neighbouring problem. */
export function startFrom(functions: readonly Approximant[]): Start {
  return (discrete) => discrete.system.openPart(liftToData(discrete, discrete.fromSeries(functions)));
}

export function isTailRounding({ decay, goalBits }: Level, piece: number): boolean {
  return decay[piece]!.every((axis) => axis.tailBits >= goalBits);
}

/** The bits of the solution that a piece's last coefficients leave untouched, on its worst axis. */
export function pieceTailBits({ decay, sensitivity }: Pick<Level, "decay" | "sensitivity">, piece: number): number {
  return Math.min(...decay[piece]!.map((axis) => axis.tailBits)) - sensitivity[piece]!;
}

/** The same for the worst piece. */
export function tailBits(level: Level): number {
  return pieceTailBits(level, level.worstPiece);
}

/** The same for the solution and its slope, which a nonlinear term may hold. A corner shows in the slope alone. */
export function slopeTailBits(level: Level): number {
  const { model, mesh, series } = level;
  const tails = series.map((pieces, u) => {
    if (model.orders[u]![0]! < 2 || u === model.position) return Infinity;
    const slopes = pieces.map((own, p) => envelope(own, 0).map((size, k) => size + Math.log2(k) - log2Width(mesh[p]!)));
    const largest = Math.max(level.naturalSizes[u]!, ...slopes.map((own) => Math.max(...own)));
    return Math.min(...slopes.map((own) => largest - own.at(-2)!));
  });
  return Math.min(tailBits(level), ...tails);
}

export function mostSensitivity({ sensitivity }: Level): number {
  return Math.max(...sensitivity);
}

/** log2 of each unknown's natural size beside the largest. */
export function sharesOf({ naturalSizes }: Level): number[] {
  return naturalSizes.map((size) => Math.round(size - Math.max(...naturalSizes)));
}

export function worstAxis({ decay }: Level): number {
  return decay[0]!.reduce((worst, own, a) => (own.tailBits < decay[0]![worst]!.tailBits ? a : worst), 0);
}

export function roughSettings(checkpoint: Checkpoint, mostSteps: number): NewtonSettings {
  return { goalBits: ROUGH_BITS, trustPrediction: true, checkpoint, mostSteps };
}
