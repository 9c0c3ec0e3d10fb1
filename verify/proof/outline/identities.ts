// The identities of rational functions to which a recurrence comes down.
import { printExpression } from "../../../symbolic/expression/print";
import { sumOf, toFactoredExpression } from "../../../symbolic/polynomial/expression";
import type { Goal } from "../checker/goal";
import { formal } from "../search/generic";
import { tag, tagged } from "../search/relation";
import { termsIn } from "../search/sums";
import { identity } from "../terms/affine";
import { Exhausted, Refusal, sizeOf } from "../terms/context";
import { type Region, Undecided } from "../terms/region";
import { simplify } from "../terms/simplify";

const MOST_IDENTITIES = 3;
const LONGEST_IDENTITY = 400;
const LARGEST_COEFFICIENT = 400;
const WORK = 50_000;

/** For parts that add up to 0 on the region. Long identities are left out, and those that hold no index. */
export function identitiesOf(parts: readonly Goal["at"][], region: Region): string[] {
  if (parts.length < 2) return [];
  region.context.work = WORK;
  try {
    const forms = parts.map((at) => at(identity(region.variables), region));
    const { terms, sums } = simplify(tagged(forms, 0, formal(region)), formal(region));
    const identities = (sums.length > 0 ? termsIn({ terms: [], sums }) : terms)
      .filter(({ coefficient }) => sizeOf(coefficient) <= LARGEST_COEFFICIENT)
      .map(({ coefficient }) => parts.map((_, i) => coefficient.derivative(tag(i))).filter((f) => !f.isZero()))
      .map((shares) => shares.map((share) => share.divide(shares[0]!)))
      .filter((shares) => shares.some((share) => region.context.hasIndex(share)))
      .filter((shares) => shares.reduce((a, b) => a.add(b)).isZero())
      .map((shares) => `${printExpression(sumOf(shares.map((share) => toFactoredExpression(share))))} = 0`)
      .filter((text) => text.length <= LONGEST_IDENTITY && !text.includes("sqrt"));
    return [...new Set(identities)].slice(0, MOST_IDENTITIES);
  } catch (error) {
    if (error instanceof Exhausted || error instanceof Refusal || error instanceof Undecided) return [];
    throw error;
  }
}
