// A term as a formula: sign, powers, polynomial factors, then factorials, over the same again.
import * as build from "../../symbolic/expression/build";
import { expressionKey } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { factorPowers, quotientOf, toExpression } from "../../symbolic/polynomial/expression";
import { factoriseQuotient } from "../../symbolic/polynomial/factor";
import { primesOf } from "../../symbolic/polynomial/integers";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { type Fraction, rational } from "../../symbolic/rational";
import { type Factor, type IndexNames, type Piecewise, substituteInTerm, type Term } from "./term";

const { ZERO, ONE, constant, symbol } = RationalFunction;

/** `subtracted` names the symbols that should not lead a sum, so that it reads b − a. */
export function writePiecewise(terms: Piecewise, names: IndexNames, subtracted: readonly string[]): Expression {
  const stride = terms.length;
  const written = terms.map((term, residue) =>
    writeTerm(term, symbol(names.n).subtract(constant(residue)).divide(constant(stride)), names, subtracted),
  );
  return written.reduceRight((others, branch, residue) => {
    if (expressionKey(branch) === expressionKey(others)) return others;
    const remainder = build.call("mod", build.name(names.n), build.number(stride));
    return build.call("if", equation(remainder, build.number(residue)), branch, others);
  });
}

export function equation(left: Expression, right: Expression): Expression {
  return { kind: "compare", operators: ["="], operands: [left, right] };
}

/** A linear form in the indices, as (n − 1)/2 and not n/2 − 1/2. */
export function writeLinear(f: RationalFunction): Expression {
  const isSplit = f.symbols().every((name) => f.derivative(name).integerValue() === undefined);
  return isSplit
    ? build.divide(toExpression(RationalFunction.of(f.numerator)), toExpression(RationalFunction.of(f.denominator)))
    : toExpression(f);
}

function writeTerm(
  term: Term,
  quotient: RationalFunction,
  names: IndexNames,
  subtracted: readonly string[],
): Expression {
  if (term.rational.isZero()) return build.ZERO;
  const placed = substituteInTerm(term, new Map([[names.n, quotient]]));
  const powers = new Map<string, { base: Expression; exponent: RationalFunction }>();
  const raise = (base: Expression, exponent: RationalFunction): void => {
    const key = expressionKey(base);
    powers.set(key, { base, exponent: exponent.add(powers.get(key)?.exponent ?? ZERO) });
  };
  const split = (f: RationalFunction, times: RationalFunction): Fraction => {
    const { content, factors } = factoriseQuotient(f);
    const { sign, powers: parts } = factorPowers(factors, subtracted);
    for (const { base, exponent } of parts) raise(base, times.scale(exponent));
    return content.mul(sign);
  };

  const geometric = [
    { value: term.perRow, index: quotient },
    { value: term.perStep, index: symbol(names.k) },
  ].map(({ value, index }) => ({ number: split(value, index), index }));
  const signs = RationalFunction.sum(geometric.filter(({ number }) => number.s < 0n).map(({ index }) => index));
  const numbers = numberPowers(geometric, split(placed.rational, ONE));
  for (const factor of placed.factors) raise(writeFactor(factor), constant(factor.sign));

  const [above, below] = [[build.power(build.number(-1), writeLinear(signs))], [] as Expression[]];
  for (const { base, exponent } of [...numbers.powers, ...powers.values()]) {
    const slopes = [exponent.derivative(names.n), exponent.derivative(names.k), exponent];
    const isBelow = slopes.find((slope) => !slope.isZero())?.constantValue()!.s === -1n;
    (isBelow ? below : above).push(build.power(base, writeLinear(isBelow ? exponent.negate() : exponent)));
  }
  return quotientOf(numbers.coefficient, above, below);
}

/** coefficient · Π |number|^index, with each prime in one power, which takes in what it can of the coefficient. */
function numberPowers(
  geometric: readonly { number: Fraction; index: RationalFunction }[],
  given: Fraction,
): { coefficient: Fraction; powers: { base: Expression; exponent: RationalFunction }[] } {
  const exponents = new Map<bigint, RationalFunction>();
  for (const { number, index } of geometric) {
    const parts = [
      ...primesOf(number.n).map((p) => [p, index] as const),
      ...primesOf(number.d).map((p) => [p, index.negate()] as const),
    ];
    for (const [prime, exponent] of parts) exponents.set(prime, exponent.add(exponents.get(prime) ?? ZERO));
  }
  const bases = new Map<string, { base: bigint; exponent: RationalFunction }>();
  for (const [prime, exponent] of exponents) {
    bases.set(exponent.key(), { base: prime * (bases.get(exponent.key())?.base ?? 1n), exponent });
  }
  let { n, d } = given;
  const powers = [...bases.values()].map(({ base, exponent }) => {
    let extra = 0;
    for (; n % base === 0n; n /= base) extra++;
    for (; d % base === 0n; d /= base) extra--;
    return { base: build.number(base), exponent: exponent.add(constant(extra)) };
  });
  return { coefficient: rational(given.s * n, d), powers };
}

function writeFactor({ kind, top, count }: Factor): Expression {
  if (kind === "pochhammer" && top.equals(ONE)) return build.call("factorial", writeLinear(count));
  return build.call(kind, writeLinear(top), writeLinear(count));
}
