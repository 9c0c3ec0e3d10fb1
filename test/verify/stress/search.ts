// A seeded claim with two parameters in a coupled range, and its verdict held against float64 at special values.
import { verify } from "../../../src/verify/verify";
import { InputError } from "../../../symbolic/errors";
import { Random } from "../../stress/random";
import { IDENTITIES, type Identity } from "./identities";
import { isMet } from "./reference";

/** A linear function of a and b. */
type Linear = [text: string, value: (a: number, b: number) => number];

export interface Generated {
  readonly identity: Identity;
  readonly file: { families: object; for: string; claim: string };
  readonly indices: readonly number[];
  readonly P: Linear;
  readonly Q: Linear;
  readonly conditions: readonly string[];
}

const LAST_INDEX = 3;
/** Every zero, pole and end of a range that the claims can have is a multiple of 1/4. These are exact in float64. */
const VALUES = Array.from({ length: 29 }, (_, i) => (i - 14) / 4);
const TOLERANCE = 1e-7;

export function generate(seed: number): Generated {
  const random = new Random(seed);
  const identity = random.pick(...IDENTITIES);
  const half = (): number => random.integer(-4, 4) / 2;
  const linear = (own: "a" | "b"): Linear => {
    const [c, scale, other] = [random.pick(0, 0, half()), random.pick(1, 1, 1, 2, -1), random.pick(0, 0, 0, 1, -1)];
    const [s, t] = own === "a" ? [scale, other] : [other, scale];
    const terms = [s && `${s}*a`, t && `${t}*b`, c && `${2 * c}/2`].filter(Boolean);
    return [`(${terms.join(" + ").replaceAll("+ -", "- ").replace(/\b1\*/g, "")})`, (a, b) => s * a + t * b + c];
  };
  const [P, Q] = [linear("a"), linear("b")];
  const above = (): string => random.pick(">", ">=");
  const below = (): string => random.pick("<", "<=");
  const near = (): number => random.pick(-1, -0.5, 0, 0, 0.5, 1, half());
  const conditions = random.pick(
    () => [`${P[0]} ${above()} ${near()}`, `${Q[0]} ${above()} ${near()}`],
    () => [
      `${P[0]} ${above()} ${near()}`,
      `${Q[0]} ${above()} ${near()}`,
      `${P[0]} ${below()} ${random.pick(1, 1.5, 3)}`,
    ],
    () => [`a ${above()} b`, `b ${above()} ${near()}`],
    () => [`a + b ${above()} ${near()}`, `b ${below()} ${half()}`],
    () => [`${P[0]} ${above()} ${Q[0]}`, `${Q[0]} ${above()} ${near()}`, `a != ${near()}`],
    () => [`a ${above()} ${near()}`, `a ${below()} b`, `b ${below()} ${random.integer(1, 3)}`],
    () => [`a = ${half()}`, `b ${above()} a`],
    () => [`b ${above()} ${near()}`],
    () => [],
  )();
  const first = random.integer(0, 2);
  const isIndexed = random.chance(0.7) && /\bn\b/.test(identity.left[0]);
  const written = (text: string): string =>
    text
      .replaceAll("P", P[0])
      .replaceAll("Q", Q[0])
      .replace(/\bn\b/g, isIndexed ? "n" : `${first}`);
  const file = {
    families: Object.fromEntries(Object.entries(identity.families ?? {}).map(([name, text]) => [name, written(text)])),
    for: [...(isIndexed ? [`n >= ${first}`] : []), ...conditions].join(", "),
    claim: written(`${identity.left[0]} ${identity.comparison ?? "="} ${identity.right[0]}`),
  };
  const indices = isIndexed ? Array.from({ length: LAST_INDEX + 1 - first }, (_, i) => first + i) : [first];
  return { identity, file, indices, P, Q, conditions };
}

export interface Judged {
  readonly verdict: string;
  /** The points at which float64 could tell, and a verdict that holds was compared. */
  readonly compared: number;
  /** Where that verdict is wrong. */
  readonly wrong?: string;
}

export function judge(generated: Generated): Judged {
  const { for: range, ...rest } = generated.file;
  try {
    const judged = verify({ ...rest, ...(range && { for: range }) }, { upTo: LAST_INDEX }).claims[0]!;
    if (judged.verdict === "undecided") return { verdict: judged.verdict, compared: 0 };
    if (judged.verdict === "false" || judged.verdict === "undefined") {
      // The claim may fail between the special values alone, so a refutation that they do not confirm is only counted.
      const { compared, wrong } = compare(generated, []);
      return { verdict: wrong ? judged.verdict : `${judged.verdict}, unconfirmed`, compared };
    }
    // A proof speaks of later indices than were checked.
    const further = judged.verdict === "proved" && generated.indices.length > 1 ? [LAST_INDEX + 2] : [];
    const indices = [...generated.indices, ...further];
    return { verdict: judged.verdict, ...compare({ ...generated, indices }, judged.provided ?? []) };
  } catch (error) {
    if (error instanceof InputError) return { verdict: "refused", compared: 0 };
    throw error;
  }
}

/** At each point of the range that meets what is provided, both sides must have a value, and agree. */
export function compare(
  { identity, indices, P, Q, conditions }: Generated,
  provided: readonly string[],
): Omit<Judged, "verdict"> {
  let compared = 0;
  const seen = new Set<string>();
  for (const a of VALUES) {
    for (const b of VALUES) {
      if (!conditions.every((condition) => isMet(condition, { a, b }))) continue;
      const [p, q] = [P[1](a, b), /Q/.test(identity.left[0] + identity.right[0]) ? Q[1](a, b) : 0];
      for (const n of indices) {
        if (!provided.every((condition) => isMet(condition, { a, b, n, x: 1 }))) continue;
        if (seen.size === seen.add(`${n} ${p} ${q}`).size) continue;
        const [left, right] = [identity.left[1](n, p, q), identity.right[1](n, p, q)];
        if (Number.isNaN(left) && Number.isFinite(right)) continue;
        compared++;
        const gap = left === "diverges" ? NaN : left - right;
        const holds = identity.comparison
          ? gap > 0 || (gap === 0 && identity.comparison === ">=")
          : Number.isFinite(gap) && Math.abs(gap) <= TOLERANCE * (1 + Math.abs(right));
        if (!holds) return { compared, wrong: `at n = ${n}, a = ${a}, b = ${b} the sides are ${left} and ${right}` };
      }
    }
  }
  return { compared };
}
