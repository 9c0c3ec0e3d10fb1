// The saved format, which docs/library.md describes. Every version must stay readable for good.
import { toDecimalString, withoutTrailingZeros } from "../../numeric/real/decimal";
import type { Real } from "../../numeric/real/real";
import type { Series, SeriesAxis } from "../../numeric/series/series";
import { printExpression } from "../../symbolic/expression/print";
import { VERSION } from "../version.generated";
import type { SolutionData } from "./data";

export const SAVED_FORMAT = "opmat-solution";
/** Version 2 has pieces. A solution without them is written in version 1, which every release reads. */
export const SAVED_VERSION = 2;

/** Scales and estimates are kept far past their printed digits, so that they print the same after loading. */
const SIZE_DIGITS = 20;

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
  const isWhole = outcome.unknowns.every(({ pieces }) => pieces.length === 1);

  const saved = {
    format: SAVED_FORMAT,
    version: isWhole ? 1 : SAVED_VERSION,
    madeBy: `opmat ${VERSION}`,
    name,
    status: outcome.status,
    message: outcome.message,
    requestedDigits,
    bits: outcome.bits,
    domain: axes.map((axis) => ({
      name: axis.name,
      start: printExpression(axis.start),
      end: printExpression(axis.end),
    })),
    parameters: Object.fromEntries([...parameters].map(([key, value]) => [key, printExpression(value)])),
    unknowns: outcome.unknowns.map(({ name, scale, errorEstimate, errorMap, pieces }) => ({
      name,
      scale: size(scale),
      errorEstimate: size(errorEstimate),
      maxError: maxErrors.has(name) ? size(maxErrors.get(name)!) : undefined,
      errorMap: errorMap && { cells: errorMap.cells, estimates: errorMap.estimates.map(size) },
      ...(isWhole
        ? seriesOf(pieces[0]!)
        : { pieces: pieces.map((piece) => ({ end: full(piece.axes[0]!.end), ...seriesOf(piece) })) }),
    })),
  };
  return `${JSON.stringify(saved, undefined, 1)}\n`;
}
