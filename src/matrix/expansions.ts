// The series whose coefficients are given out: one for the whole axis where that can hold the digits, else one a piece.
import type { SolvedUnknown } from "../../numeric/drivers/outcome";
import { CosineTransform } from "../../numeric/linear/cosine";
import { toDecimalString, withoutTrailingZeros } from "../../numeric/real/decimal";
import * as R from "../../numeric/real/real";
import type { Real } from "../../numeric/real/real";
import { changeOf, interpolated, log2Largest } from "../../numeric/series/approximant";
import type { Series } from "../../numeric/series/series";
import { largestMagnitude } from "../../numeric/series/tensor";
import type { Checkpoint } from "../../symbolic/errors";
import { add, multiply, number, subtract } from "../../symbolic/expression/build";
import { parseExpression } from "../../symbolic/expression/parse";
import type { Expression } from "../../symbolic/expression/tree";
import type { Axis } from "../../symbolic/problem/problem";
import type { SolutionData } from "../solve/data";
import { MATRIX_LIMITS } from "./limits";

export interface Expansion {
  readonly series: Series;
  /** The box that it is on. */
  readonly axes: readonly Axis[];
}

const FIRST_SIZE = 64;
/** One series may differ from the pieces by 2^−this of the error that is allowed. */
const MARGIN_BITS = 4;

/** `allowed` has log2 of the errors that one series may add, the least first. */
export function expansionsOf(
  { axes, outcome: { bits } }: SolutionData,
  { pieces }: SolvedUnknown,
  allowed: readonly number[],
  checkpoint: Checkpoint,
): Expansion[] {
  let whole = pieces.length === 1 ? pieces[0] : undefined;
  for (const error of new Set(allowed)) whole ??= asOneSeries(pieces, error - MARGIN_BITS, bits, checkpoint);
  if (whole) return [{ series: whole, axes }];
  const axis = axes[0]!;
  const pointAt = (tau: Real): Expression =>
    R.compare(tau, R.ONE) === 0
      ? axis.end
      : add(axis.start, multiply(shortShare(tau, bits), subtract(axis.end, axis.start)));
  return pieces.map((series) => ({
    series,
    axes: [{ ...axis, start: pointAt(series.axes[0]!.start), end: pointAt(series.axes[0]!.end) }],
  }));
}

function asOneSeries(
  pieces: readonly Series[],
  allowed: number,
  bits: number,
  checkpoint: Checkpoint,
): Series | undefined {
  const axis = { ...pieces[0]!.axes[0]!, start: R.ZERO, end: R.ONE };
  for (let size = FIRST_SIZE; size < 4 * MATRIX_LIMITS.matrixSize; size *= 2) {
    checkpoint();
    const { coefficients } = interpolated(pieces, axis, new CosineTransform(size, bits + 32), bits);
    const negligible = allowed - Math.log2(size);
    if (largestMagnitude(coefficients.slice(-size / 8)) > negligible) continue;
    const kept = coefficients.slice(0, Math.max(1, coefficients.findLastIndex((c) => R.magnitude(c) > negligible) + 1));
    if (kept.length > MATRIX_LIMITS.matrixSize) return undefined;
    // The nodes may have missed a thin layer altogether.
    const series = { axes: [{ ...axis, size: kept.length }], coefficients: kept };
    if (log2Largest(changeOf(pieces, [series], bits)) < allowed) return series;
  }
  return undefined;
}

/** A simple fraction such as 1/3, where the share is one but for rounding, and otherwise its decimal. */
function shortShare(tau: Real, bits: number): Expression {
  const exact = R.toFraction(tau);
  const simple = exact.simplify(2 ** -50);
  const isSimple =
    simple.d < 2n ** 24n && R.magnitude(R.fromFraction(exact.sub(simple), 8)) < R.magnitude(tau) - bits + 4;
  return isSimple
    ? number(simple)
    : parseExpression(withoutTrailingZeros(toDecimalString(tau, Math.ceil(bits * Math.log10(2)) + 2)));
}
