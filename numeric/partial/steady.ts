// One pass over a PDE in two space variables without time: rims at the corners, and the rest refined until it is resolved.
import { subtract, ZERO } from "../../symbolic/expression/build";
import { roughly } from "../model/fields";
import { attempt, SolveFailure } from "../newton/failure";
import * as R from "../real/real";
import { joined, largestAbsolute, toFloats } from "../series/tensor";
import type { Line } from "../space/line";
import { Collocation, Formulas, type GridImage } from "./collocation";
import { cornerRims, Obstacle, type Pass, type Plan, type Setting } from "./pass";
import { Draft } from "./patch";
import { interpolant, moved, sampled } from "./profile";
import { firstLines, forTolerance, refined } from "./remesh";
import { leastBits } from "./spectra";
import { GOAL_BITS, PARTIAL_LIMITS } from "./tuning";

const NEWTON = { leastDamping: 2 ** -14, mostSteps: 60 };
const MOST_DEEPENINGS = 2;
const START_BITS = 56;
/** A solution counts as not isolated where a load moves it this much more than the size of the equation's terms would say. */
const SINGULAR_BITS = 26;

/** Throws Obstacle. */
export function solveSteady(setting: Setting, plan: Plan): Pass {
  const { layout, clock, sharp, rough } = setting;
  const { problem } = layout.model;
  const { bits, before } = plan;
  const formulas = new Formulas(layout, 0);
  const plain = firstLines(layout.space, { bits, sharp: sharp.lasting });
  const rimmed = (more: number): Line[] => cornerRims(setting, plan, plain, more);
  let lines: readonly Line[] = rimmed(0);
  let known = before?.steady;
  if (known) lines = forTolerance(known, bits).map((core, a) => withCoreOf(core, lines[a]!));

  const startOn = (own: readonly Line[]): Float64Array => {
    const profiles = problem.unknowns.map((name, u) => {
      if (known) return moved(layout, u, known.profiles[u]!, known.lines, own, START_BITS);
      if (rough) return interpolant(layout, own, u, rough[u]!, START_BITS);
      return sampled(layout, own, u, problem.guess.get(name) ?? ZERO, START_BITS, clock.checkpoint).profile;
    });
    return toFloats(joined(profiles));
  };
  for (let [lastBits, more] = [-Infinity, 0]; ;) {
    clock.announce({ phase: `refining ${lines.map(({ elements }) => elements.length).join(" × ")} pieces` });
    const grid = new Collocation(formulas, lines, undefined, bits + GOAL_BITS, clock.checkpoint);
    const draft = attempt(() => {
      const own = new Draft(grid, { sizes: problem.unknowns.map(() => 0), start: startOn(lines), plan, ...NEWTON });
      return own.isShort() ? own : own.finish();
    });
    if (draft instanceof SolveFailure)
      throw new Obstacle(draft.kind === "too-large" ? "limit" : "stuck", draft.message);
    const tails = draft.spectra.inSpace();
    known = { bits, lines, tails, profiles: draft.tensors() };
    if (leastBits(tails) >= bits && !(amplificationBits(draft) < SINGULAR_BITS))
      throw new Obstacle("singular", "a small load moves its solution far");
    if (leastBits(tails) >= bits)
      return {
        bits,
        patches: [draft.patch(undefined, 0)],
        steady: known,
        starts: [],
        hasRims: true,
        sizes: draft.sizes,
        growth: { bits: 0, byPatch: [0] },
      };
    // Tails that more nodes have not lowered may only echo the corners.
    const isEcho = Math.abs(leastBits(tails) - lastBits) < 2 && lastBits > bits / 2 && more < MOST_DEEPENINGS;
    lastBits = isEcho ? -Infinity : leastBits(tails);
    const cores = lines;
    lines = isEcho ? rimmed(++more).map((line, a) => withCoreOf(cores[a]!, line)) : refined(lines, tails, bits);
    if (draft.float.size > plan.effort) throw new Obstacle("effort", "");
    if (lines.some(({ elements }) => elements.length > PARTIAL_LIMITS.pieces))
      throw new Obstacle("limit", `more than ${PARTIAL_LIMITS.pieces} pieces on an axis`);
  }
}

/** By how much a smooth load on every equation moves the solution, beside what the largest terms of the equations would say. */
function amplificationBits({ grid, newton, float, sizes }: Draft): number {
  const { model, space } = grid.layout;
  const lengths = space.map(({ index }) =>
    roughly(subtract(model.problem.axes[index]!.end, model.problem.axes[index]!.start)),
  );
  const scales = sizes.map((size) => size || Math.max(...sizes) || 1);
  const [across, along] = grid.lines.map(({ elements, bases }) =>
    elements.flatMap(({ from, to }, e) =>
      bases[e]!.nodes(0).map((tau) => R.toNumber(from) + R.toNumber(tau) * R.toNumber(R.subtract(to, from, 53))),
    ),
  ) as [number[], number[]];
  const load = new Float64Array(float.size);
  newton.linearised.forEach(({ offset, count, terms }, r) => {
    if (grid.blocks[r]!.edges.some(Boolean)) return;
    for (const { image, coefficients } of terms) {
      const unit = (image as GridImage).spaceOrders.reduce(
        (own, order, a) => own / lengths[a]! ** order,
        scales[image.tensor]!,
      );
      // The median, as one may grow without bound toward a side.
      const size = unit * coefficients.map(Math.abs).sort()[count >> 1]!;
      for (let i = 0; i < count; i++)
        load[offset + i]! +=
          size / (1 + 0.7 * across[Math.floor(i / along.length)]! + 0.4 * along[i % along.length]! + r);
    }
  });
  const response = attempt(() => newton.roughSolution(load));
  if (response instanceof SolveFailure) return Infinity;
  return Math.max(...float.withOpenPart(response).map((own, u) => Math.log2(largestAbsolute(own) / scales[u]!)));
}

/** The rims of one line around the other pieces of another. */
function withCoreOf(core: Line, rims: Line): Line {
  const elements = [...core.elements.filter(({ isRim }) => !isRim), ...rims.elements.filter(({ isRim }) => isRim)];
  return rims.with(elements.sort((p, q) => R.compare(p.from, q.from)));
}
