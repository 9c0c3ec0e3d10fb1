// Switch points that depend on the solution. The states that one solution shows are frozen, the points between them
// become unknowns, and that problem is solved. This is repeated until a solution shows the states that it was found with.
import { Stopped } from "../../symbolic/errors";
import { ZERO } from "../../symbolic/expression/build";
import { some } from "../../symbolic/expression/walk";
import { measure } from "../../symbolic/problem/measure";
import type { Problem } from "../../symbolic/problem/problem";
import { isSeamless, switchOf } from "../../symbolic/problem/switches";
import { supportedBits } from "../adapt/assessment";
import type { Level } from "../adapt/level";
import { RESOLVED_BITS } from "../adapt/tuning";
import type { Clock } from "../clock";
import { analyse, type Model } from "../model/model";
import { type Partition, partition } from "../model/partition";
import { switchingFormulas } from "../model/stretches";
import { attempt, SolveFailure } from "../newton/failure";
import * as R from "../real/real";
import { type Search, searchAllBases } from "./boundary";
import { firstSolution } from "./first-solution";
import { refine } from "./refinement";
import { firstMesh, fromGuessesQuickly } from "./search";
import { observed, type Sketch, sketchOf, sketchOfGuess, solveFromSketch } from "./sketch";
import { segmentShares } from "./unit-box";

/** Measured: the rounds that may pass without more switch points being found, and all rounds together. */
const ROUNDS = { idle: 12, most: 400 };
/** The states are checked to this many digits at least. */
const LEAST_CHECKED_DIGITS = 12;

const CHATTER =
  "The switch points do not settle: each approximation contradicts the branches that it was found with. That happens where a " +
  "switch chatters, as the solution is driven back to it from both sides. Smooth the switch, as with tanh, or give a `guess`.";

const plainModel = (problem: Problem, digits: number): Model => analyse(problem, digits, [undefined]);

/** `parted` is the problem, parted at the switch points that are known beforehand. */
export function searchWithSwitches(problem: Problem, parted: Problem, digits: number, clock: Clock): Search {
  const pointwise = plainModel(parted, digits);
  const isContinuous = !some(
    switchingFormulas(problem),
    (node) => node.kind === "call" && measure(switchOf(node)?.argument ?? ZERO).hasField && !isSeamless(node),
  );
  clock.announce({ phase: "first solution" });
  // Newton's method copes with a kink in the equation, but hardly with a jump.
  const first = isContinuous
    ? firstSolution(pointwise, firstMesh(pointwise), clock.checkpoint, (phase) => clock.announce({ phase }))
    : problem.guess.size === 0 && fromGuessesQuickly(pointwise, clock.checkpoint);
  const sketch =
    typeof first !== "object" || first instanceof SolveFailure ? sketchOfGuess(pointwise, clock) : sketchOf(first);

  clock.announce({ phase: "finding the switch points" });
  // A solution that passes a jump by δ is on the wrong side for a length √δ, so it is checked to twice the digits.
  const checkedDigits = Math.max(LEAST_CHECKED_DIGITS, isContinuous ? digits : 2 * digits);
  const found = iterate(problem, sketch, checkedDigits, clock);
  if (typeof found !== "string" || !isContinuous || problem.equations.some(({ weak }) => weak)) return found;
  return typeof first === "string" ? first : searchAllBases(pointwise, digits, clock);
}

function iterate(problem: Problem, start: Sketch, digits: number, clock: Clock): Search {
  const partitionBy = (own: Sketch): Partition => partition(problem, digits, observed(problem, own));
  const visits = new Map<string, number>();
  let [sketch, parted] = [start, partitionBy(start)];
  for (let round = 0, idle = 0, mostSegments = 0; round < ROUNDS.most && idle < ROUNDS.idle; round++, idle++) {
    const { fixed, moving, pattern } = parted;
    const solved = (own: Problem): Level | SolveFailure =>
      attempt(() => solveFromSketch(plainModel(own, digits), sketch, clock));
    const moved = moving && solved(moving);
    const isMoved = moved !== undefined && !(moved instanceof SolveFailure) && isOrdered(moved);
    const level = isMoved ? moved : solved(fixed);
    if (level instanceof SolveFailure)
      return `With the switches set as the last approximation had them, ${level.message}. This does not prove that there is no solution: a \`guess\` may help.`;
    if (level.model.segments.length > mostSegments) [mostSegments, idle] = [level.model.segments.length, 0];
    parted = partitionBy((sketch = sketchOf(level)));
    visits.set(pattern, (visits.get(pattern) ?? 0) + 1);
    // Where a pattern comes round again, the rough solution may be too rough to show its own switches.
    if ((parted.pattern !== pattern && visits.get(pattern) !== 2) || (moving && !isMoved)) continue;

    const refined = refine(level, digits, clock);
    const { assessment, cause } = refined;
    if (supportedBits(assessment) >= RESOLVED_BITS) {
      if (!isOrdered(assessment.level)) break;
      sketch = sketchOf(
        assessment.level,
        Math.min(supportedBits(assessment), assessment.toleranceBits + RESOLVED_BITS),
      );
      parted = partitionBy(sketch);
    }
    if (parted.pattern === pattern) return refined;
    if (cause instanceof Stopped) throw cause;
  }
  return CHATTER;
}

function isOrdered(level: Level): boolean {
  return segmentShares(level, level.goalBits).every((share, k, all) => k === 0 || R.compare(all[k - 1]!, share) < 0);
}
