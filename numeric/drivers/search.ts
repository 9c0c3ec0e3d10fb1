// A first, rough solution: Newton from several guesses, on a mesh that is refined until the solution is resolved.
import type { Checkpoint } from "../../symbolic/errors";
import { ZERO } from "../../symbolic/expression/build";
import { decayOf, mostGrowth, suitableCount, unknownCount } from "../adapt/decay";
import {
  type Level,
  mostSensitivity,
  roughSettings,
  slopeTailBits,
  solveLevel,
  type Start,
  startFrom,
  tailBits,
} from "../adapt/level";
import { crossesPole } from "../adapt/hidden";
import { cutMesh, raisedMesh } from "../adapt/remesh";
import { AIM_PAST_BITS, FIRST_COUNT, LEAST_STEP_TAIL_BITS, RESOLVED_BITS, ROUGH, ROUGH_BITS } from "../adapt/tuning";
import { Discretisation } from "../assemble/discretisation";
import { fitGuess, type Guess, GUESS_BITS, meetConditions } from "../assemble/start";
import { sampleOnGrid } from "../evaluate/sample";
import { isDivisible, type Model } from "../model/model";
import { attempt, SolveFailure } from "../newton/failure";
import * as R from "../real/real";
import { type Approximant, log2Largest } from "../series/approximant";
import type { Series } from "../series/series";
import { gridsOf } from "../space/grid";
import { largestCounts, type Mesh, plainMesh } from "../space/mesh";

/** Measured: past these a rough solution is taken as it is. The list is by the number of axes. */
const MOST_ROUGH_UNKNOWNS = [512, 2400, 6000];
const MOST_ROUGH_POWERS = 100;
const MOST_ROUGH_PIECES = 200;
const MOST_ROUGH_MESHES = 24;

export function firstMesh(model: Model): Mesh {
  const { axes } = model.problem;
  return plainMesh(
    model.segments.length,
    axes.map((_, a) => suitableCount(model, a, FIRST_COUNT[axes.length - 1]!)),
  );
}

export function scaledMesh(model: Model, mesh: Mesh, factor: number): Mesh {
  return mesh.map((piece) => ({
    ...piece,
    counts: piece.counts.map((count, a) => suitableCount(model, a, factor * count)),
  }));
}

/** The problem's own guess, and 0 where it has none, each raised by `offset`. */
export function writtenGuess({ problem }: Model, offset = 0): Guess {
  return (u, grids) => {
    const axes = grids.map((grid) => ({ name: grid.name, points: grid.points(GUESS_BITS) }));
    const values = sampleOnGrid(problem.guess.get(problem.unknowns[u]!) ?? ZERO, axes, GUESS_BITS);
    return offset === 0 ? values : values.map((value) => R.add(value, R.fromNumber(offset), GUESS_BITS));
  };
}

/** The guess as series, at the least counts from the mesh's up that resolve it. */
export function resolveGuess(
  model: Model,
  guess: Guess,
  mesh: Mesh,
  { wantedBits, mostUnknowns }: { wantedBits: number; mostUnknowns: number },
): { series: Approximant[]; mesh: Mesh; isResolved: boolean } {
  for (;;) {
    const grids = gridsOf(model, mesh, Math.max(GUESS_BITS, wantedBits + 48));
    const series = model.problem.unknowns.map((_, u) => grids.map((own) => fitGuess(own, guess, u)));
    const sizes = series.map(log2Largest);
    const finer = mesh.map((piece, p) => {
      const { counts } = piece;
      // The fit leaves the last coefficients 0, so they are left out of the judgement.
      const fitted = series.map((own) => (counts.length > 1 ? own[p]! : truncated(own[p]!, counts[0]!)));
      const isResolved = (a: number): boolean => decayOf(fitted, sizes, a, wantedBits + 16).tailBits >= wantedBits;
      return {
        ...piece,
        counts: counts.map((count, a) =>
          model.powers[a] || isResolved(a) ? count : suitableCount(model, a, 1.5 * count),
        ),
      };
    });
    const isSame = finer.every(({ counts }, p) => counts.join() === mesh[p]!.counts.join());
    if (isSame || unknownCount(model, largestCounts(finer)) > mostUnknowns) return { series, mesh, isResolved: isSame };
    mesh = finer;
  }
}

function truncated({ axes, coefficients }: Series, size: number): Series {
  return {
    axes: [{ ...axes[0]!, size: Math.min(size, coefficients.length) }],
    coefficients: coefficients.slice(0, size),
  };
}

/**
 * Solves, and refines until the solution is resolved: a root of a coarse system alone may be spurious. `before` is the
 * last level of a continuation.
 */
export function solveResolved(
  model: Model,
  mesh: Mesh,
  start: Start,
  checkpoint: Checkpoint,
  mostSteps: number,
  { before, evenIfLinear = false }: { before?: Level; evenIfLinear?: boolean } = {},
): Level {
  const isOnPath = before !== undefined && isDivisible(model);
  const { leastBits, mostWhole } = isOnPath ? ROUGH.onPath : ROUGH.alone;
  const solveAfter = (coarse: Level | undefined, own: Mesh, from: Start): Level => {
    const inPieces = coarse &&
      coarse.mesh.length > 1 && {
        goalBits: ROUGH_BITS + mostSensitivity(coarse),
        conditionBits: coarse.newton.conditionBits,
      };
    return solveLevel(model, own, from, { ...roughSettings(checkpoint, mostSteps), ...inPieces });
  };
  let level = solveAfter(before, mesh, start);
  if ((model.linear && !evenIfLinear) || model.conflicts.length > 0) return level;
  for (let tried = 0; ; tried++) {
    const bits = isOnPath ? slopeTailBits(level) : tailBits(level);
    if (isOnPath && tried === 0 && bits < LEAST_STEP_TAIL_BITS)
      throw new SolveFailure("diverged", "the step was too long for the mesh");
    const finer =
      bits < leastBits && tried < MOST_ROUGH_MESHES && finerMesh(level, tailBits(level) + leastBits - bits, mostWhole);
    if ((isOnPath || !finer) && isDivisible(model) && crossesPole(level))
      throw new SolveFailure("diverged", "the approximation crosses a pole of the equation");
    if (!finer) return level;
    level = solveAfter(level, finer, startFrom(level.series));
  }
}

/** Undefined past the limits of a rough solution. */
function finerMesh(level: Level, neededBits: number, mostWhole: number): Mesh | undefined {
  const { model, mesh, decay } = level;
  const aim = { wantedBits: neededBits + AIM_PAST_BITS, mostWhole };
  const inPieces = isDivisible(model) && (cutMesh(level, aim) ?? (mesh.length > 1 && raisedMesh(level, aim, false)));
  if (inPieces) return inPieces.length <= MOST_ROUGH_PIECES ? inPieces : undefined;
  const axes = model.problem.axes.length;
  const counts = mesh[0]!.counts.map((count, a) =>
    decay[0]![a]!.tailBits < neededBits ? suitableCount(model, a, count * mostGrowth(axes)) : count,
  );
  const most = MOST_ROUGH_UNKNOWNS[axes - 1]! * (axes > 1 ? 1 : level.series.length);
  const fits =
    unknownCount(model, counts) <= most && counts.every((count, a) => !model.powers[a] || count <= MOST_ROUGH_POWERS);
  return fits ? plainMesh(1, counts) : undefined;
}

/** Newton from the guess as written, from the guess made to meet the conditions, and from constants. */
export function fromGuesses(
  model: Model,
  leastMesh: Mesh,
  checkpoint: Checkpoint,
  finish: typeof solveResolved = solveResolved,
  mostPlans = Infinity,
): Level | SolveFailure {
  const given = model.problem.guess.size > 0 && !model.linear;
  const plans: { offset: number; meeting: boolean }[] = [{ offset: 0, meeting: true }];
  // Meeting the conditions can undo a guess, such as a constant, that was meant to pick one of several solutions.
  if (given) plans.splice(model.time === undefined ? 0 : 1, 0, { offset: 0, meeting: false });
  if (!model.linear) plans.push({ offset: 1, meeting: false }, { offset: -1, meeting: false });

  let first: SolveFailure | undefined;
  for (const { offset, meeting } of plans.slice(0, mostPlans)) {
    const result = attempt(() => {
      // A linear problem needs no guess, and one that is hard to resolve would only slow it.
      const guess = writtenGuess(model.linear ? withoutGuess(model) : model, offset);
      const limits = { wantedBits: RESOLVED_BITS, mostUnknowns: MOST_ROUGH_UNKNOWNS[model.problem.axes.length - 1]! };
      const { series, mesh } = resolveGuess(model, guess, leastMesh, limits);
      const start: Start = (discrete) => {
        if (!meeting) return discrete.system.openPart(discrete.fromSeries(series));
        const x = startFrom(series)(discrete);
        return model.linear ? x : meetConditions(discrete, x);
      };
      return finish(model, mesh, start, checkpoint, 50);
    });
    if (!(result instanceof SolveFailure)) return result;
    first ??= result;
  }
  return first!;
}

/** For an ODE: the guess, changed as little as its conditions allow. */
export function guessMeetingConditions(model: Model, checkpoint: Checkpoint): Approximant[] {
  const { series, mesh } = resolveGuess(model, writtenGuess(model), firstMesh(model), {
    wantedBits: RESOLVED_BITS,
    mostUnknowns: MOST_ROUGH_UNKNOWNS[0]!,
  });
  const discrete = new Discretisation(model, mesh, GUESS_BITS, checkpoint);
  const x = meetConditions(discrete, startFrom(series)(discrete));
  return discrete.toSeries(discrete.system.withOpenPart(discrete.system.zeros(), x), GUESS_BITS);
}

/** As `fromGuesses`, on the first mesh alone, however unresolved the solution is. */
export function fromGuessesQuickly(model: Model, checkpoint: Checkpoint): Level | SolveFailure {
  return fromGuesses(model, firstMesh(model), checkpoint, (_, mesh, start) =>
    solveLevel(model, mesh, start, roughSettings(checkpoint, 20)),
  );
}

function withoutGuess(model: Model): Model {
  return { ...model, problem: { ...model.problem, guess: new Map() } };
}
