import { factorise } from "../../../symbolic/polynomial/factor";
import type { Polynomial } from "../../../symbolic/polynomial/polynomial";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { termCount } from "../../../symbolic/polynomial/symbols";
import { offsetOf, plus } from "./affine";
import { Context, Refusal } from "./context";
import { type Region, Undecided } from "./region";

const COEFFICIENTS_TRIED = 6;

/** How far above the indices' lower bounds the roots of a nonlinear factor may lie. */
const LARGEST_ROOT = 12;

/**
 * Makes sure that at no point of the region is f the zero function of x and the parameters. For that it is enough that
 * the coefficient of one monomial in them, a polynomial in the indices, has no zero in the region.
 */
export function requireNonzero(f: RationalFunction, region: Region): void {
  const { context } = region;
  if (typeof f.top === "bigint" && f.top !== 0n) return;
  const norm = context.norm(withoutLooseAtoms(f, context));
  const coefficients = norm
    .symbols()
    .filter((symbol) => !context.isIndex(symbol))
    .reduce((parts, symbol) => parts.flatMap((part) => part.coefficients(symbol)), [norm])
    .filter((part) => !part.isZero())
    .sort((a, b) => termCount(a.top) - termCount(b.top));
  if (coefficients.some((part) => part.constantValue() !== undefined)) return;
  let open: Undecided | undefined;
  for (const coefficient of coefficients.slice(0, COEFFICIENTS_TRIED)) {
    context.spend(4 * termCount(coefficient.top));
    try {
      const isLinear = region.isLinear(RationalFunction.of(coefficient));
      const factors = isLinear ? [coefficient.primitivePart()] : factorise(coefficient).factors.map(({ base }) => base);
      if (factors.every((factor) => hasNoZero(factor, region))) return;
    } catch (error) {
      if (!(error instanceof Undecided)) throw error;
      open ??= error;
    }
  }
  throw open ?? new Refusal("a denominator in it may vanish at some index");
}

/** The numerator of f, less a power of each loose atom. */
function withoutLooseAtoms(f: RationalFunction, context: Context): RationalFunction {
  const loose = context.atomsIn(f).filter((name) => context.atomNamed(name).isLoose);
  return loose.reduce((rest, name) => {
    const [only, second] = rest.coefficients(name).filter((c) => !c.isZero());
    if (second) throw new Refusal("it divides by a sum of powers that may cancel");
    return only!;
  }, RationalFunction.of(f.numerator));
}

/** For a polynomial in the indices with coprime integer coefficients. */
function hasNoZero(factor: Polynomial, region: Region): boolean {
  const f = RationalFunction.of(factor);
  if (!region.isLinear(f)) return keepsItsSign(factor, region);
  const slopesShareFactor = plus(f, -offsetOf(f)).numerator.content().n > 1n;
  return slopesShareFactor || region.decide(plus(f, -1)) || region.decide(plus(f.negate(), -1));
}

/** With each index written as a lower bound plus t ≥ 0, the constant term and all other coefficients have one sign. */
function keepsItsSign(factor: Polynomial, region: Region): boolean {
  const indices = factor.symbols();
  const bounds = indices.map((index) => region.lowest(RationalFunction.symbol(index)));
  if (bounds.includes(undefined)) return false;
  for (let extra = 0; extra <= LARGEST_ROOT; extra++) {
    const terms = indices.reduce((shifted, index, i) => shifted.shift(index, bounds[i]! + extra), factor).terms();
    region.context.spend(terms.length);
    if (!terms.some(({ powers }) => powers.length === 0)) continue;
    if (!terms.every(({ coefficient }) => coefficient.s === terms[0]!.coefficient.s)) continue;
    return indices.every((index, i) => region.decide(plus(RationalFunction.symbol(index), -bounds[i]! - extra)));
  }
  return false;
}
