// What the papers state and the language of claims cannot.
import { lucasRank, type LucasSystem } from "../../numeric/schemes/lucas-rank";
import { subtract } from "../../symbolic/exact/arithmetic";
import type { Bindings } from "../../symbolic/exact/evaluate";
import { constant } from "../../symbolic/exact/value";
import type { Fraction } from "../../symbolic/rational";
import type { TypedCheck } from "../claims/claim";
import { assignmentOf, describeAssignment } from "../claims/assignment";
import { nearRational, roundedValue } from "../claims/numerics";
import { PATTERNS } from "../claims/samples";
import { type Sides, Trial } from "../claims/trial";

/** The degrees M at which each system is defined, and its elimination takes seconds at most. */
const DEGREES = { gltm: [2, 20], glcm: [4, 8] } as const;

/** The system has full rank at each degree M. */
function regular(method: LucasSystem["method"], version: LucasSystem["version"]): TypedCheck {
  const [first, most] = DEGREES[method];
  const evidence = {
    arithmetic: "exact",
    description: "the rank of the system, for K = 1 on the unit box; the left side is the rank, the right the unknowns",
  } as const;
  return (_, upTo = first, clock) => {
    let degree = first;
    for (; degree <= Math.max(first, Math.min(upTo, most)); degree++) {
      const found = clock.attempt(Infinity, () => lucasRank({ method, version, degree }, clock.checkpoint));
      if (!found) break;
      const { rank, size } = found;
      if (rank === size) continue;
      const counterexample = {
        at: { M: `${degree}` },
        left: `${rank}`,
        right: `${size}`,
        difference: `${rank - size}`,
      };
      return { verdict: "false", counterexample, hints: [], evidence };
    }
    if (degree === first) return { verdict: "undecided", reason: clock.stopped!.message };
    const shortfall = clock.stopped?.message ?? (upTo > most && `Ranks are computed up to M = ${most}.`);
    return { verdict: "checked", upTo: degree - 1, cases: degree - first, evidence, ...(shortfall && { shortfall }) };
  };
}

const CUTS = [10, 20, 40] as const;

/**
 * The right side tends to the left as the one index grows. The partial sums are exact, but the limit is read from
 * three of them: the gap must at least halve from each to the next, or else at least double.
 */
const limit: TypedCheck = (claim, _, clock) =>
  clock.attempt(Infinity, () => {
    const trial = new Trial(claim, claim.statements[0]!, clock.checkpoint);
    const [index, second] = trial.statement.range.indices;
    if (!index || second) return { verdict: "undecided", reason: "A limit needs exactly one index." } as const;
    const points = [...trial.sampler.combinations(trial.parameters, new Map(), PATTERNS.plain, 3)];
    const at = (point: Bindings, cut: number): Bindings => new Map(point).set(index.name, constant(cut));
    const gap = ({ left, right }: Sides): Fraction => nearRational(subtract(left, right), 64).abs();
    const evidenceOf = (trend: string): { arithmetic: "numerical"; description: string } => ({
      arithmetic: "numerical",
      description: `for ${claim.instance ?? "the samples"}; the gap at ${index.name} = ${CUTS.join(", ")} ${trend}`,
    });
    for (const point of points) {
      const sides = CUTS.map((cut) => trial.sides(at(point, cut)));
      const [a, b, c] = sides.map(gap) as [Fraction, Fraction, Fraction];
      if (b.mul(2).lte(a) && c.mul(2).lte(b)) continue;
      const where = assignmentOf(at(point, CUTS[2]));
      if (b.lt(a.mul(2)) || c.lt(b.mul(2))) {
        return { verdict: "undecided", reason: `There is no clear trend at ${describeAssignment(where)}.` } as const;
      }
      const { left, right } = sides[2]!;
      const [shownLeft, shownRight, difference] = [left, right, subtract(left, right)].map((v) => roundedValue(v));
      const counterexample = { at: where, left: shownLeft!, right: shownRight!, difference: difference! };
      return { verdict: "false", counterexample, hints: [], evidence: evidenceOf("grows") } as const;
    }
    const sampled = [...claim.samples].map(
      ([name, values]) => `${name} = ${values.map((v) => v.toFraction()).join(", ")}`,
    );
    const evidence = evidenceOf(`shrinks; sampled at ${sampled.join("; ")}`);
    return { verdict: "checked", upTo: CUTS[2], cases: points.length, evidence } as const;
  }) ?? { verdict: "undecided", reason: clock.stopped!.message };

/** `statements` is how many comparisons the claim must have. */
export const TYPED_CHECKS: ReadonlyMap<string, { check: TypedCheck; statements: number }> = new Map([
  ["limit", { check: limit, statements: 1 }],
  ["gltm-printed", { check: regular("gltm", "printed"), statements: 0 }],
  ["gltm-repaired", { check: regular("gltm", "repaired"), statements: 0 }],
  ["glcm-printed", { check: regular("glcm", "printed"), statements: 0 }],
  ["glcm-repaired", { check: regular("glcm", "repaired"), statements: 0 }],
]);
