import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { asInteger, gap, integer, substituteOne } from "./affine";
import { type Context, sizeOf, VARIABLE } from "./context";
import type { Form } from "./form";
import type { Region } from "./region";
import type { Member } from "./term";

/** Polynomials in VARIABLE with P(n) = Σ coefficients[j − 1] P(n − j) + forcing(n) for every n ≥ start. */
export interface Sequence {
  /** Different for different sequences of one proof. */
  readonly id: number;
  /** What a certificate calls it. */
  readonly name: string;
  /** At least the number of coefficients. */
  readonly start: number;
  /** Polynomials in VARIABLE, rational in INDEX, with no pole from `start` on. */
  readonly coefficients: readonly RationalFunction[];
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
  for (let i = 0; i > order; i--) value = antiderivative(value);
  context.spend(sizeOf(value) * sizeOf(argument));
  return substituteOne(value, VARIABLE, argument);
}

function antiderivative(polynomial: RationalFunction): RationalFunction {
  const raised = polynomial.coefficients(VARIABLE).map((coefficient, i) => coefficient.divide(integer(i + 1)));
  return RationalFunction.fromCoefficients(VARIABLE, [RationalFunction.ZERO, ...raised]);
}
