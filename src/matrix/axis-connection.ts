// One axis of a solution's series, rewritten in another family.
import { type Checkpoint, InputError } from "../../symbolic/errors";
import * as build from "../../symbolic/expression/build";
import { parseExpression } from "../../symbolic/expression/parse";
import { printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { substitute } from "../../symbolic/expression/walk";
import { builtInFamily } from "../../symbolic/families/built-in";
import { type Family, type Interval, X } from "../../symbolic/families/family";
import { Operators } from "../../symbolic/operators/matrices";
import { type Row, unitRow } from "../../symbolic/operators/rows";
import { toExpression, toFactoredExpression, toRationalFunction } from "../../symbolic/polynomial/expression";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { toDecimalString, withoutTrailingZeros } from "../../numeric/real/decimal";
import type { Real } from "../../numeric/real/real";
import type { SeriesAxis } from "../../numeric/series/series";
import type { Axis } from "../../symbolic/problem/problem";
import { checkCount } from "../arguments";
import { MATRIX_LIMITS } from "./limits";

const { ZERO, ONE } = RationalFunction;

export interface AxisConnection {
  /** The new basis, as formulas in the axis's variable. */
  readonly functions: readonly string[];
  /** Row i expands the series' own function i in the new basis. */
  readonly forward: readonly Row[];
  /** Row j expands the new function j in the series' own, which are at most 1 in size. */
  readonly backward: readonly Row[];
}

/** The family is moved to `interval`, or else to the range of the variable that the series is a polynomial in. */
export function axisConnection(
  axis: Axis,
  { size, powers }: SeriesAxis,
  family: Family,
  interval: Interval | undefined,
  digits: number,
  checkpoint: Checkpoint,
): AxisConnection {
  checkCount(size, `For coefficients, the number of terms in ${axis.name}`, 0, MATRIX_LIMITS.matrixSize);
  const position = build.name(axis.name);
  if (powers === undefined) {
    const ends = interval || family.factor ? rationalEnds(axis) : undefined;
    if (ends !== undefined) return polynomialConnection(position, ends, size, family, interval, checkpoint);
    const centred = affine(position, [axis.start, axis.end], true);
    return polynomialConnection(centred, [ONE.negate(), ONE], size, family, undefined, checkpoint);
  }
  const tau = affine(position, [axis.start, axis.end], false);
  const exponent = (value: Real): Expression => parseExpression(withoutTrailingZeros(toDecimalString(value, digits)));
  const { taylorTerms } = powers;
  const root = build.power(tau, exponent(powers.beta));
  const weight = build.power(tau, exponent(powers.rho));
  const rest = polynomialConnection(root, [ZERO, ONE], size - taylorTerms, family, interval, checkpoint, weight);
  const extended = (rows: readonly Row[]): Row[] => [
    ...Array.from({ length: taylorTerms }, (_, k) => unitRow(k)),
    ...rows.map((row) => [...new Array<RationalFunction>(taylorTerms).fill(ZERO), ...row]),
  ];
  return {
    functions: [...powersOf(tau, taylorTerms).map((e) => printExpression(e)), ...rest.functions],
    forward: extended(rest.forward),
    backward: extended(rest.backward),
  };
}

/** For weight · T_i, where `variable` runs between `ends`. Low powers complete a family with a common factor to a basis. */
function polynomialConnection(
  variable: Expression,
  ends: Interval,
  size: number,
  family: Family,
  interval: Interval | undefined,
  checkpoint: Checkpoint,
  weight = build.ONE,
): AxisConnection {
  const [start, end] = interval ?? ends;
  const chebyshev = new Operators(builtInFamily("chebyshev-t").onInterval(...ends), checkpoint);
  const target = new Operators(family.onInterval(start, end), checkpoint);
  const { factor } = target.family;
  const low = Math.min(size, factor?.degree(X) ?? 0);
  const x = RationalFunction.symbol(X);

  const at = (e: Expression): Expression => substitute(e, new Map([[X, variable]]));
  const argument = at(toExpression(x.scale(2).subtract(start).subtract(end).divide(end.subtract(start))));
  const members = Array.from({ length: size - low }, (_, j) => {
    const member = build.call(family.definition.name, build.number(j + target.basis.shift), argument);
    return build.multiply(at(toFactoredExpression(factor ?? ONE)), member);
  });
  const functions = [...powersOf(variable, low), ...members].map((e) => printExpression(build.multiply(weight, e)));
  if (size === 0) return { functions, forward: [], backward: [] };

  const forward =
    factor === undefined
      ? chebyshev.connection(size, target).rows
      : Array.from({ length: size }, (_, i) => {
          const { row, remainder } = target.expand(chebyshev.basis.polynomial(i));
          const rest = remainder.coefficients(X);
          return [...Array.from({ length: low }, (_, k) => rest[k] ?? ZERO), ...row];
        });
  const backward = [
    ...Array.from({ length: low }, (_, k) => chebyshev.basis.expand(x.power(k))),
    ...(size > low ? target.connection(size - low, chebyshev).rows : []),
  ];
  return { functions, forward, backward };
}

function powersOf(base: Expression, count: number): Expression[] {
  return Array.from({ length: count }, (_, k) => build.power(base, build.number(k)));
}

/** The position, mapped from between the ends to [0, 1], or to [-1, 1] if `centred`. */
function affine(position: Expression, [start, end]: readonly [Expression, Expression], centred: boolean): Expression {
  const unit = build.divide(build.subtract(position, start), build.subtract(end, start));
  const mapped = centred ? build.subtract(build.multiply(build.number(2), unit), build.ONE) : unit;
  const simplified = toRationalFunction(mapped);
  return simplified ? toExpression(simplified) : mapped;
}

function rationalEnds({ name, start, end }: Axis): Interval {
  const [a, b] = [start, end].map(build.rationalValue);
  if (a && b) return [RationalFunction.constant(a), RationalFunction.constant(b)];
  const reason = `The ends of ${name} are not rational, so there is no exact matrix to a family on another interval or with a common factor.`;
  throw new InputError("bad-option", reason, "Leave out --interval, and take a family such as legendre.");
}
