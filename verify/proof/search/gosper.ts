// Telescoping after R. W. Gosper (1978), "Decision procedure for indefinite hypergeometric summation", and
// D. Zeilberger (1991), "The method of creative telescoping". Where the summand holds members of sequences, the unknown
// polynomial gets one component for each product of their lowest members.
import { factoriseQuotient } from "../../../symbolic/polynomial/factor";
import { overCommonDenominator, RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { asInteger, groupBy, offsetOf, plus } from "../terms/affine";
import type { Context } from "../terms/context";
import { add, type Form, multiply, ofRational, ofTerms, substitute, subtract } from "../terms/form";
import type { Region } from "../terms/region";
import { familyKey, simplify } from "../terms/simplify";
import {
  hypergeometricKey,
  type Member,
  memberKey,
  multiplyTerms,
  reciprocalOf,
  substituteInTerm,
  type Term,
} from "../terms/term";
import { relation, tagged } from "./relation";

const { ONE } = RationalFunction;

const MOST_UNKNOWNS = 64;
const LARGEST_DISPERSION = 12;

/** Equal for terms that a shift of the indices, or a recurrence without derivatives, can mix. */
export function blockKey(term: Term): string {
  const members = term.members.map((member) => `${familyKey(member)} ${asInteger(member.order) ?? ""}`);
  return `${hypergeometricKey(term)} ${members.sort().join()}`;
}

/**
 * Values for the `count` tags in a simplified block, tag 0 being 1, and a G for which the block is G(k + 1) − G(k).
 * The values are free of k.
 */
export function telescope(
  block: readonly Term[],
  count: number,
  k: string,
  region: Region,
): { weights: RationalFunction[]; antidifference: Form } | undefined {
  const candidates = candidatesFor(block, k, region.context).map((term) => ofTerms(term));
  if (candidates.length > MOST_UNKNOWNS) return undefined;
  const next = new Map([[k, plus(RationalFunction.symbol(k), 1)]]);
  const differences = candidates.map((g) => subtract(g, substitute(g, next, region)));
  const { terms } = simplify(add(ofTerms(...block), tagged(differences, count, region)), region);
  const values = relation(terms, count + candidates.length, region.context, k);
  if (values === undefined) return undefined;
  const parts = candidates.map((g, i) => multiply(g, ofRational(values[count + i]!), region));
  return { weights: values.slice(0, count), antidifference: add(...parts) };
}

/** With the summand as p(k) h(k), h(k + 1)/h(k) = a(k)/b(k): the terms b(k − 1) k^d h(k), times members. */
function candidatesFor(block: readonly Term[], k: string, context: Context): Term[] {
  const { tops, bottom } = overCommonDenominator(block.map(({ coefficient }) => coefficient));
  const kernel: Term = { ...block[0]!, coefficient: RationalFunction.over(1n, bottom), members: [] };
  const symbol = RationalFunction.symbol(k);
  const next = substituteInTerm(kernel, new Map([[k, plus(symbol, 1)]]), context);
  const { a, b, polynomial } = gosperForm(multiplyTerms(next, reciprocalOf(kernel), context).coefficient, k, context);
  const before = b.shift(k, -1);
  const products = memberProducts(block, k);
  const known = polynomial.degree(k) + Math.max(...tops.map((top) => RationalFunction.over(top, 1n).degree(k)));
  const degree = degreeBound(a, before, known, k) + (products[0]!.length > 0 ? 1 : 0);
  const coefficient = kernel.coefficient.multiply(before).divide(polynomial);
  return Array.from({ length: degree + 1 }, (_, d) =>
    products.map((members) => ({ ...kernel, coefficient: coefficient.multiply(symbol.power(d)), members })),
  ).flat();
}

/** ratio = a(k)/b(k) · polynomial(k + 1)/polynomial(k), where no factor of a is one of b at a later k. */
function gosperForm(
  ratio: RationalFunction,
  k: string,
  context: Context,
): Record<"a" | "b" | "polynomial", RationalFunction> {
  context.spend(64 * (ratio.degree(k) + ratio.denominator.degree(k)) ** 2);
  const factors = factoriseQuotient(ratio).factors.filter(({ base }) => base.dependsOn(k));
  const side = (sign: number): RationalFunction[] =>
    factors.flatMap(({ base, exponent }) => new Array(Math.max(sign * exponent, 0)).fill(RationalFunction.of(base)));
  const [above, below] = [side(1), side(-1)];
  let [rest, polynomial] = [ratio, ONE];
  for (let steps = 1; steps <= LARGEST_DISPERSION; steps++) {
    for (const factor of [...below]) {
      const at = above.findIndex((other) => other.equals(factor.shift(k, steps)));
      if (at < 0) continue;
      rest = rest.multiply(factor).divide(above.splice(at, 1)[0]!);
      below.splice(below.indexOf(factor), 1);
      for (let i = 0; i < steps; i++) polynomial = context.times(polynomial, factor.shift(k, i));
    }
  }
  return { a: RationalFunction.of(rest.numerator), b: RationalFunction.of(rest.denominator), polynomial };
}

/** Of y in a(k) y(k + 1) − b(k) y(k) = a polynomial of the known degree. */
function degreeBound(a: RationalFunction, b: RationalFunction, known: number, k: string): number {
  const degree = Math.max(a.degree(k), b.degree(k));
  const difference = b.subtract(a);
  if (difference.degree(k) === degree) return known - degree;
  const second = degree > 0 ? difference.coefficients(k)[degree - 1] : undefined;
  const special = second && asInteger(second.divide(a.coefficients(k)[degree]!));
  return Math.max(known - degree + 1, special ?? 0);
}

/** The products of the lowest members of the block's sequences. */
function memberProducts(block: readonly Term[], k: string): Member[][] {
  const all = block.flatMap(({ members }) => members);
  const products = block[0]!.members.reduce<Member[][]>(
    (partial, member) => {
      const relatives = all.filter((other) => familyKey(other) === familyKey(member));
      const offsets = relatives.map(({ index }) => offsetOf(index) - offsetOf(member.index));
      const length = member.index.dependsOn(k) || offsets.some(Boolean) ? member.sequence.coefficients.length || 1 : 1;
      const window = Array.from({ length }, (_, i) => ({
        ...member,
        index: plus(member.index, Math.min(...offsets) + i),
      }));
      return partial.flatMap((product) => window.map((factor) => [...product, factor]));
    },
    [[]],
  );
  return groupBy(products, (product) => product.map(memberKey).sort().join()).map(([product]) => product!);
}
