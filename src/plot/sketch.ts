// A solution's values, to the accuracy of a picture.
import type { SolvedUnknown } from "../../numeric/drivers/outcome";
import * as R from "../../numeric/real/real";
import type { Real } from "../../numeric/real/real";
import type { Series } from "../../numeric/series/series";
import { largestMagnitude } from "../../numeric/series/tensor";
import type { Interval } from "../solve/interval";
import { largestOf } from "../solve/lists";
import { linearAxis, type PlotAxis } from "./axis";
import { range, unitsFor } from "./units";

/** Enough for a picture, unless the solution is constant to half as many. */
export const SKETCH_BITS = 96;

/** Values on a grid. Variation that is below the error estimate is noise, and is not drawn. */
export function sketch(
  { pieces, scale, errorEstimate }: SolvedUnknown,
  valuesTo: (bits: number) => Real[],
  bits: number,
): Real[] {
  const largest = Math.max(
    R.magnitude(scale),
    largestOf(pieces.map(({ coefficients }) => largestMagnitude(coefficients))),
  );
  const cancelled = R.isZero(scale) ? 0 : largest - R.magnitude(scale);
  const isFlat = (values: Real[]): boolean => spreadOf(values) < R.log2Abs(scale) - SKETCH_BITS / 2;
  let values = valuesTo(Math.min(bits, SKETCH_BITS + cancelled));
  if (isFlat(values)) values = valuesTo(bits);
  const isNoise = isFlat(values) && spreadOf(values) <= R.log2Abs(errorEstimate) + 1;
  return isNoise ? values.map(() => values[0]!) : values;
}

/** A series on one axis, without the last terms, which are too small beside its varying part to be seen. */
export function withoutTail(series: Series): Series {
  const { axes, coefficients } = series;
  // Fractional powers can cancel, so that their sizes say little of the solution's.
  if (axes[0]!.powers) return series;
  const sizes = coefficients.map(R.log2Abs);
  const visible = largestOf(sizes.slice(1)) - SKETCH_BITS / 2;
  const size = sizes.findLastIndex((each) => each >= visible) + 1;
  return { axes: [{ ...axes[0]!, size }], coefficients: coefficients.slice(0, size) };
}

export function variableAxis({ name, start, end }: Interval): PlotAxis {
  const units = unitsFor([start, end]);
  return linearAxis([units.toPlot(start), units.toPlot(end)], units.title(name));
}

/** log2 of the distance from the least value to the greatest. */
export function spreadOf(values: readonly Real[]): number {
  return R.log2Abs(R.subtract(...range(values), 64));
}
