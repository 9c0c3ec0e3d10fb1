import type { Exact } from "../../../symbolic/exact/value";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { asInteger, gap, integer, substituteOne } from "./affine";
import { type Context, sizeOf, VARIABLE } from "./context";
import type { Form } from "./form";
import type { Region } from "./region";
import type { Member } from "./term";

/** The variable of generating functions. */
export const Z = "#z";

/** closed = Σ weight(n) P(n) Z^n over n ≥ 0, where no weight is 0. */
export interface Generating {
  /** In Z, VARIABLE and the parameters. */
  readonly closed: Exact;
  weight(index: RationalFunction, region: Region): Form;
  /** The c for which the derivative of `closed` in VARIABLE is c Z closed, as for Appell's polynomials. */
  readonly appell?: RationalFunction | undefined;
}

/**
 * Polynomials in VARIABLE with P(n) = Σ coefficients[j − 1] P(n − j) + forcing(n) for every n ≥ start.
 * One that has a generating function has no coefficients, and no recurrence.
 */
export interface Sequence {
  /** Different for different sequences of one proof. */
  readonly id: number;
  /** What a certificate calls it. */
  readonly name: string;
  /** At least the number of coefficients. */
  readonly start: number;
  /** Polynomials in VARIABLE, rational in INDEX, with no pole from `start` on. */
  readonly coefficients: readonly RationalFunction[];
  /** Where they differ: the coefficients for odd n. */
  readonly atOddIndices?: readonly RationalFunction[];
  readonly generating?: Generating;
  readonly forcing?: (index: RationalFunction, region: Region) => Form;
  readonly parameters: readonly string[];
  /** False for a sequence of numbers. */
  readonly hasVariable: boolean;
  /** Where it is known: the degree of P(n) is at most n + this. */
  readonly degreeExcess?: number;
  value(index: number): RationalFunction;
}

/** A member's value, where its index and order are numbers, or where it is plainly zero. */
export function valueOfMember(member: Member, context: Context): RationalFunction | undefined {
  const { sequence, argument } = member;
  const [index, order] = [asInteger(member.index), asInteger(member.order)];
  if ((gap(member.order, member.index) ?? -Infinity) > (sequence.degreeExcess ?? Infinity))
    return RationalFunction.ZERO;
  if (order !== undefined && order < 0 && argument.isZero()) return RationalFunction.ZERO;
  if (index === undefined || order === undefined) return undefined;
  context.spend(index ** 3 / 16 + Math.abs(order));
  let value = sequence.value(index);
  for (let i = 0; i < order; i++) value = value.derivative(VARIABLE);
  for (let i = 0; i > order; i--) value = antiderivative(value, VARIABLE);
  context.spend(sizeOf(value) * sizeOf(argument));
  return substituteOne(value, VARIABLE, argument);
}

export function antiderivative(polynomial: RationalFunction, symbol: string): RationalFunction {
  const raised = polynomial.coefficients(symbol).map((coefficient, i) => coefficient.divide(integer(i + 1)));
  return RationalFunction.fromCoefficients(symbol, [RationalFunction.ZERO, ...raised]);
}
