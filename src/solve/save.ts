// The saved format, which docs/library.md describes. Every version must stay readable for good.
import { toDecimalString, withoutTrailingZeros } from "../../numeric/real/decimal";
import type { Real } from "../../numeric/real/real";
import type { Extent, Series, SeriesAxis } from "../../numeric/series/series";
import { product } from "../../numeric/series/tensor";
import { InputError } from "../../symbolic/errors";
import { printExpression } from "../../symbolic/expression/print";
import { LIMITS } from "../limits";
import { VERSION } from "../version.generated";
import type { SolutionData } from "./data";

export const SAVED_FORMAT = "opmat-solution";
/** Version 2 has pieces. A solution without them is written in version 1, which every release reads. */
export const SAVED_VERSION = 2;

/** Scales and estimates are kept far past their printed digits, so that they print the same after loading. */
const SIZE_DIGITS = 20;
/** Beside its digits. */
const COEFFICIENT_BYTES = 24;

export function savedText({ name, axes, parameters, requestedDigits, outcome, maxErrors }: SolutionData): string {
  const written = (value: Real, digits: number): string => withoutTrailingZeros(toDecimalString(value, digits));
  const size = (value: Real): string => written(value, SIZE_DIGITS);
  const full = (value: Real): string => written(value, Math.ceil(outcome.bits * Math.log10(2)) + 2);
  // Derivatives on a fractional axis need the exponents to more digits than the coefficients.
  const exponent = (value: Real): string =>
    written(value, Math.ceil(Math.max(value.length, outcome.bits) * Math.log10(2)) + 2);
  const basisOf = ({ size, powers }: SeriesAxis): object => ({
    size,
    powers: powers && { ...powers, rho: exponent(powers.rho), beta: exponent(powers.beta) },
  });
  const seriesOf = ({ axes, coefficients }: Series): object => ({
    basis: axes.map(basisOf),
    coefficients: coefficients.map(full),
  });
  const count = outcome.unknowns
    .flatMap(({ pieces }) => pieces)
    .reduce((sum, { axes }) => sum + product(axes.map(({ size }) => size)), 0);
  if (count * (outcome.bits * Math.log10(2) + COEFFICIENT_BYTES) > LIMITS.savedSolutionBytes) {
    const reason = `This solution would take more than ${LIMITS.savedSolutionBytes / 1e6} MB, which is the limit on a saved file.`;
    throw new InputError("limit", reason, "Write its values with --csv, or take a shorter interval.");
  }
  const isWhole = outcome.unknowns.every(({ pieces, errorRegions }) => pieces.length === 1 && !errorRegions);
  const boxOf = (box: readonly Extent[]): string[][] => box.map(({ start, end }) => [full(start), full(end)]);
  const placeOf = (piece: Series): object =>
    axes.length === 1 ? { end: full(piece.axes[0]!.end) } : { box: boxOf(piece.axes) };

  const saved = {
    format: SAVED_FORMAT,
    version: isWhole ? 1 : SAVED_VERSION,
    madeBy: `opmat ${VERSION}`,
    name,
    status: outcome.status,
    message: outcome.message,
    endsEarly: outcome.end && true,
    requestedDigits,
    bits: outcome.bits,
    domain: axes.map((axis) => ({
      name: axis.name,
      start: printExpression(axis.start),
      end: printExpression(axis.end),
    })),
    parameters: Object.fromEntries([...parameters].map(([key, value]) => [key, printExpression(value)])),
    unknowns: outcome.unknowns.map(({ name, scale, errorEstimate, errorMap, errorRegions, pieces }) => ({
      name,
      scale: size(scale),
      errorEstimate: size(errorEstimate),
      maxError: maxErrors.has(name) ? size(maxErrors.get(name)!) : undefined,
      errorMap: errorMap && { cells: errorMap.cells, estimates: errorMap.estimates.map(size) },
      errorRegions: errorRegions?.map(({ box, estimate }) => ({ box: boxOf(box), estimate: size(estimate) })),
      ...(isWhole
        ? seriesOf(pieces[0]!)
        : { pieces: pieces.map((piece) => ({ ...placeOf(piece), ...seriesOf(piece) })) }),
    })),
  };
  return `${JSON.stringify(saved, undefined, 1)}\n`;
}
