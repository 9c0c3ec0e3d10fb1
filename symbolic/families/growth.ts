import { InputError, type Place } from "../errors";
import { roughBitLength } from "../polynomial/integers";
import type { Nested } from "../polynomial/nested";
import type { RationalFunction } from "../polynomial/rational-function";

/**
 * A rule that multiplies earlier members doubles their size at each step, and the next step would take hours long before
 * memory ran out. Member n may have this degree in a symbol, and integers of this many bits, plus n times `perIndex`.
 */
export const GROWTH_LIMITS = {
  degree: { start: 500, perIndex: 20 },
  bits: { start: 1_000_000, perIndex: 10_000 },
} as const;

/** Throws InputError if member n is too large to go on from. */
export function checkGrowth(member: RationalFunction, n: number, label: string, place: Place | undefined): void {
  const [degree, bits] = [GROWTH_LIMITS.degree, GROWTH_LIMITS.bits].map(({ start, perIndex }) => start + n * perIndex);
  const fits = (a: Nested): boolean =>
    typeof a === "bigint" ? roughBitLength(a) <= bits! : a.degrees.at(-1)! <= degree! && a.coefficients.every(fits);
  if (fits(member.top) && fits(member.bottom)) return;
  const reason = `The members of ${label} grow too fast to go on past member ${n}.`;
  throw new InputError("limit", reason, "Ask for a lower index.", place);
}
