// One pass over a PDE in two space variables without time: rims at the corners, and the rest refined until it is resolved.
import { ONE, ZERO } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import { attempt, SolveFailure } from "../newton/failure";
import * as R from "../real/real";
import { joined } from "../series/tensor";
import type { Line } from "../space/line";
import { Collocation, Formulas } from "./collocation";
import { cornerRims, Obstacle, type Pass, type Plan, type Setting } from "./pass";
import { Draft } from "./patch";
import { interpolant, moved, type Profile, sampled } from "./profile";
import { firstLines, forTolerance, refined } from "./remesh";
import { leastBits } from "./spectra";
import { FLOAT_BITS, GOAL_BITS, PARTIAL_LIMITS } from "./tuning";

const NEWTON = { leastDamping: 2 ** -14, mostSteps: 60 };
const MOST_DEEPENINGS = 2;
const START_BITS = 56;
/** Each pass starts this share of the solution off the last. Where solutions are not isolated, no two passes then agree. */
const NUDGE = 2 ** -12;

/** Throws Obstacle. */
export function solveSteady(setting: Setting, plan: Plan): Pass {
  const { layout, clock, sharp, rough } = setting;
  const { problem } = layout.model;
  const { bits, before } = plan;
  const formulas = new Formulas(layout, 0);
  const rimmed = (more: number): Line[] => cornerRims(setting, plan, firstLines(layout.space, { bits, sharp: sharp.lasting }), more);
  let lines: readonly Line[] = rimmed(0);
  let known = before?.steady;
  if (known) lines = forTolerance(known, bits).map((core, a) => withCoreOf(core, lines[a]!));

  const startOn = (own: readonly Line[]): Float64Array => {
    const profiles = problem.unknowns.map((name, u) => {
      const filled = (data: Expression): Profile => sampled(layout, own, u, data, START_BITS, clock.checkpoint).profile;
      const values = known ? moved(layout, u, known.profiles[u]!, known.lines, own, START_BITS) : rough ? interpolant(layout, own, u, rough[u]!, START_BITS) : filled(problem.guess.get(name) ?? ZERO);
      const [nudge, ones] = [NUDGE * (before?.sizes[u] ?? 0), filled(ONE)];
      return values.map((value, k) => R.toNumber(value) + nudge * R.toNumber(ones[k]!));
    });
    return Float64Array.from(joined(profiles));
  };
  for (let [lastBits, more] = [-Infinity, 0]; ; ) {
    clock.announce({ phase: `refining ${lines.map(({ elements }) => elements.length).join(" × ")} pieces` });
    const grid = new Collocation(formulas, lines, undefined, bits + GOAL_BITS, clock.checkpoint);
    const draft = attempt(() => {
      const own = new Draft(grid, { sizes: problem.unknowns.map(() => 0), start: startOn(lines), plan, ...NEWTON });
      return own.spectra.leastBits() < Math.min(bits, FLOAT_BITS.tail) ? own : own.finish();
    });
    if ((globalThis as any).process.env.DBG > 1) (globalThis as any).console.error(lines.map((l, a) => l.elements.map((e, k) => e.count + "@" + (-Math.log2(R.toNumber(e.to) - R.toNumber(e.from))).toFixed(0) + ":" + (draft instanceof SolveFailure ? "" : draft.spectra.inSpace()[a]![k]!.bits.toFixed(0))).join(" ")).join(" x "), (globalThis as any).GM?.splice(0).join()); //DBG
    if (draft instanceof SolveFailure) throw new Obstacle(draft.kind === "too-large" ? "limit" : "stuck", draft.message);
    const tails = draft.spectra.inSpace();
    known = { bits, lines, tails, profiles: draft.tensors() };
    if (leastBits(tails) >= bits)
      return { bits, patches: [draft.patch(undefined, 0)], steady: known, starts: [], hasRims: true, sizes: draft.sizes, growth: { bits: 0, byPatch: [0] } };
    // Tails that more nodes have not lowered may only echo the corners.
    const isEcho = Math.abs(leastBits(tails) - lastBits) < 2 && lastBits > bits / 2 && more < MOST_DEEPENINGS;
    lastBits = isEcho ? -Infinity : leastBits(tails);
    const cores = lines;
    lines = isEcho ? rimmed(++more).map((line, a) => withCoreOf(cores[a]!, line)) : refined(lines, tails, bits);
    if (draft.float.size > plan.effort || lines.some(({ elements }) => elements.length > PARTIAL_LIMITS.pieces))
      throw new Obstacle("limit", "more pieces than its effort allows");
  }
}

/** The rims of one line around the other pieces of another. */
function withCoreOf(core: Line, rims: Line): Line {
  const elements = [...core.elements.filter(({ isRim }) => !isRim), ...rims.elements.filter(({ isRim }) => isRim)];
  return rims.with(elements.sort((p, q) => R.compare(p.from, q.from)));
}
