import fc from "fast-check";
import { familyOf } from "../../../src/matrix/options";
import { parseExpression } from "../../../symbolic/expression/parse";
import type { Family } from "../../../symbolic/families/family";
import { toRationalFunction } from "../../../symbolic/polynomial/expression";
import type { RationalFunction } from "../../../symbolic/polynomial/rational-function";

export const family = (source: string | object): Family => familyOf(source, "test");
export const value = (text: string): RationalFunction => toRationalFunction(parseExpression(text))!;

const small = fc.integer({ min: -3, max: 3 });
const nonZero = fc.constantFrom("1", "2", "-1", "1/2", "-3/2");
const jacobiParameter = fc.constantFrom("-1/2", "0", "1", "2", "1/3", "-1/3", "-2/3");

/** Built-in bases, and random ones: short and long recurrences, with and without an inhomogeneous term, and sums. */
const anySource = fc.oneof(
  fc.constantFrom("legendre", "chebyshev-w", "hermite", "laguerre(a)", "dickson(alpha)", "dickson(0)", "lucas(a,b)"),
  fc.constantFrom("fibonacci", "fibonacci-coefficient", "bernoulli", "gegenbauer(l)", "monomial", "jacobi(a,-1-a)"),
  fc.tuple(jacobiParameter, jacobiParameter).map(([a, b]) => `jacobi(${a},${b})`),
  fc.tuple(nonZero, small, small, small, small, nonZero).map(([a, b, c, d, e, first]) => ({
    recurrence: `P(n) = ((${a})*x + (${b})/n)*P(n-1) + (${c})*(n+1)*P(n-2) + (${d})*P(n-3) + (${e})*x*n`,
    start: [first, "x - 1", "3*x^2 + 2"],
  })),
  fc
    .tuple(nonZero, small)
    .map(([a, b]) => ({ formula: `P(n) = sum(k, 0, n, (${a})^k*(1 + (${b})*(n-k))*binomial(n+k, k)*x^k)` })),
);

export const anyBasis: fc.Arbitrary<Family> = fc
  .tuple(anySource, fc.constantFrom(undefined, ["0", "1"], ["-1/2", "3"], ["1", "h"]))
  .map(([source, ends]) => (ends ? family(source).onInterval(value(ends[0]), value(ends[1])) : family(source)));
