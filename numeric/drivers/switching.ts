// Switch points that depend on the solution. The states that one solution shows are frozen, the points between them
// become unknowns, and that problem is solved. This is repeated until a solution shows the states that it was found with.
import { Stopped } from "../../symbolic/errors";
import { some } from "../../symbolic/expression/walk";
import { ZERO } from "../../symbolic/expression/build";
import { measure } from "../../symbolic/problem/measure";
import type { Problem } from "../../symbolic/problem/problem";
import { isSeamless, switchOf } from "../../symbolic/problem/switches";
import { supportedBits } from "../adapt/assessment";
import { type Level, startFrom, tailBits } from "../adapt/level";
import { evaluateOn } from "../adapt/off-grid";
import { RESOLVED_BITS, ROUGH_BITS } from "../adapt/tuning";
import { GUESS_BITS } from "../assemble/start";
import type { Clock } from "../clock";
import { Formula } from "../evaluate/formula";
import { analyse, type Model } from "../model/model";
import { partition } from "../model/partition";
import { type Observed, switchingFormulas } from "../model/stretches";
import { attempt, SolveFailure } from "../newton/failure";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { type Approximant, evaluateApproximant } from "../series/approximant";
import { cutAt, segmentOf } from "../space/mesh";
import { shareOf, Span } from "../space/span";
import { type Search, searchAllBases } from "./boundary";
import { firstSolution } from "./first-solution";
import { refine } from "./refinement";
import { firstMesh, fromGuessesQuickly, guessMeetingConditions, resolveGuess, solveResolved } from "./search";
import { onUnitBox, segmentShares } from "./unit-box";

/** A solution to start from, on the unit box. */
interface Estimate {
  readonly functions: readonly Approximant[];
  readonly accuracyBits: number;
  /** The cuts of its mesh, which the next one keeps. */
  readonly cuts: readonly Real[];
}

/** Measured: the rounds that may pass without more switch points being found, and all rounds together. */
const ROUNDS = { idle: 12, most: 400 };
const PLAIN = [undefined];

export function searchWithSwitches(problem: Problem, digits: number, clock: Clock): Search {
  const { checkpoint } = clock;
  const pointwise = analyse(partition(problem, digits).fixed, digits, PLAIN);
  // Newton's method copes with a kink in the equation, but not with a jump.
  const isContinuous = !some(
    switchingFormulas(problem),
    (node) => node.kind === "call" && measure(switchOf(node)?.argument ?? ZERO).hasField && !isSeamless(node),
  );
  clock.announce({ phase: "first solution" });
  const first = isContinuous
    ? firstSolution(pointwise, firstMesh(pointwise), checkpoint, (phase) => clock.announce({ phase }))
    : problem.guess.size === 0 && fromGuessesQuickly(pointwise, checkpoint);
  let estimate =
    typeof first !== "object" || first instanceof SolveFailure ? fromGuess(pointwise, clock) : estimateOf(first);
  // The steps of a march crowd about the kinks, which the breaks are about to take over.
  if (pointwise.time !== undefined) estimate = { ...estimate, cuts: [] };

  clock.announce({ phase: "finding the switch points" });
  const partitionBy = (own: Estimate): ReturnType<typeof partition> =>
    partition(problem, digits, observed(problem, own));
  let parted = partitionBy(estimate);
  let failure: SolveFailure | undefined;
  const visits = new Map<string, number>();
  for (let round = 0, idle = 0, mostSegments = 0; round < ROUNDS.most && idle < ROUNDS.idle; round++, idle++) {
    const from = estimate;
    const moved = parted.moving && attempt(() => solveFrom(analyse(parted.moving!, digits, PLAIN), from, clock));
    const isMoved = moved !== undefined && !(moved instanceof SolveFailure) && isOrdered(moved);
    const level = isMoved ? moved : attempt(() => solveFrom(analyse(parted.fixed, digits, PLAIN), from, clock));
    if (level instanceof SolveFailure) {
      failure = level;
      break;
    }
    if (level.model.segments.length > mostSegments) [mostSegments, idle] = [level.model.segments.length, 0];
    const { pattern } = parted;
    parted = partitionBy((estimate = estimateOf(level)));
    visits.set(pattern, (visits.get(pattern) ?? 0) + 1);
    // Where a pattern comes round again, the rough solution may be too rough to show its own switches.
    if ((parted.pattern !== pattern && visits.get(pattern) !== 2) || (moved && !isMoved)) continue;

    const refined = refine(level, digits, clock);
    const { assessment, cause } = refined;
    if (cause instanceof Stopped && assessment.errors.length === 0) throw cause;
    if (supportedBits(assessment) < RESOLVED_BITS) {
      if (parted.pattern === pattern) return refined;
      continue;
    }
    if (!isOrdered(assessment.level)) break;
    estimate = estimateOf(
      assessment.level,
      Math.min(supportedBits(assessment), assessment.toleranceBits + RESOLVED_BITS),
    );
    parted = partitionBy(estimate);
    if (parted.pattern === pattern) return refined;
    if (cause instanceof Stopped) throw cause;
  }
  if (isContinuous && !problem.equations.some(({ weak }) => weak))
    return typeof first === "string" ? first : searchAllBases(pointwise, digits, clock);
  if (failure)
    return `With the switches set as the last approximation had them, ${failure.message}. This does not prove that there is no solution: a \`guess\` may help.`;
  return (
    "The switch points do not settle: each approximation contradicts the branches that it was found with. That happens where a " +
    "switch chatters, as the solution is driven back to it from both sides. Smooth the switch, as with tanh, or give a `guess`."
  );
}

function estimateOf(level: Level, accuracyBits = Math.min(tailBits(level), ROUGH_BITS) - 4): Estimate {
  const { functions } = onUnitBox(level, Math.max(accuracyBits, 0) + GUESS_BITS);
  const cuts = level.mesh.flatMap(({ from }, p) => (R.isInteger(from) ? [] : [functions[0]![p]!.axes[0]!.start]));
  return { functions, accuracyBits: Math.ceil(Math.max(RESOLVED_BITS, accuracyBits)), cuts };
}

function fromGuess(model: Model, { checkpoint }: Clock): Estimate {
  const axis = model.problem.axes[0]!;
  const ends = [R.ZERO, ...model.segments.map((segment) => shareOf(axis, segment.axis.end, GUESS_BITS))];
  const functions = guessMeetingConditions(model, checkpoint).map((pieces) =>
    pieces.map((series, p) => ({ ...series, axes: [{ ...series.axes[0]!, start: ends[p]!, end: ends[p + 1]! }] })),
  );
  return { functions, accuracyBits: RESOLVED_BITS, cuts: [] };
}

function observed({ axes, unknowns }: Problem, { functions, accuracyBits }: Estimate): Observed {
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
function solveFrom(model: Model, { functions, cuts }: Estimate, { checkpoint }: Clock): Level {
  const axis = model.problem.axes[0]!;
  const whole = new Span(axis, GUESS_BITS);
  const bits = GUESS_BITS + Math.max(0, ...cuts.map(({ length }) => length));
  const ends = [R.ZERO, ...model.segments.map((segment) => shareOf(axis, segment.axis.end, bits))];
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

function isOrdered(level: Level): boolean {
  return segmentShares(level, level.goalBits).every((share, k, all) => k === 0 || R.compare(all[k - 1]!, share) < 0);
}
