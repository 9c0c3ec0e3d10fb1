// The series whose coefficients are given out: one for the whole domain where that can hold the digits, else one a piece.
import type { SolvedUnknown } from "../../numeric/drivers/outcome";
import { CosineTransform } from "../../numeric/linear/cosine";
import { toDecimalString, withoutTrailingZeros } from "../../numeric/real/decimal";
import * as R from "../../numeric/real/real";
import type { Real } from "../../numeric/real/real";
import { changeOf, interpolated, log2Largest } from "../../numeric/series/approximant";
import type { Series } from "../../numeric/series/series";
import { envelope, resized } from "../../numeric/series/measure";
import { product } from "../../numeric/series/tensor";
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

/** By the number of axes: the sizes that one series is tried at. */
const FIRST_SIZE = [64, 32, 16];
const MOST_SIZE = [4 * MATRIX_LIMITS.matrixSize - 1, 512, 64];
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
  const pointAt = (axis: Axis, tau: Real): Expression =>
    R.compare(tau, R.ONE) === 0
      ? axis.end
      : add(axis.start, multiply(shortShare(tau, bits), subtract(axis.end, axis.start)));
  return pieces.map((series) => ({
    series,
    axes: axes.map((axis, a) => ({
      ...axis,
      start: pointAt(axis, series.axes[a]!.start),
      end: pointAt(axis, series.axes[a]!.end),
    })),
  }));
}

function asOneSeries(
  pieces: readonly Series[],
  allowed: number,
  bits: number,
  checkpoint: Checkpoint,
): Series | undefined {
  const whole = pieces[0]!.axes.map((axis) => ({ ...axis, start: R.ZERO, end: R.ONE }));
  const most = MOST_SIZE[whole.length - 1]!;
  for (let sizes = whole.map(() => FIRST_SIZE[whole.length - 1]!); sizes.every((size) => size <= most);) {
    checkpoint();
    const fitted = interpolated(
      pieces,
      whole,
      sizes.map((size) => new CosineTransform(size, bits + 32)),
      bits,
    );
    const kept = sizes.map((_, a) =>
      Math.max(1, envelope(fitted, a).findLastIndex((size) => size > allowed - Math.log2(product(sizes))) + 1),
    );
    const isShort = kept.map((size, a) => size > (7 / 8) * sizes[a]!);
    if (!isShort.includes(true)) {
      if (kept.some((size) => size > MATRIX_LIMITS.matrixSize)) return undefined;
      const series = {
        axes: whole.map((axis, a) => ({ ...axis, size: kept[a]! })),
        coefficients: resized(fitted, kept),
      };
      // The nodes may have missed a thin layer altogether.
      if (log2Largest(changeOf(pieces, [series], bits)) < allowed) return series;
    }
    sizes = sizes.map((size, a) => (isShort[a] || !isShort.includes(true) ? 2 * size : size));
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
