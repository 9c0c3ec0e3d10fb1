// A solution as JSON: every real number is a string, and counts are numbers.
import { toDecimalString } from "../../numeric/real/decimal";
import type { SolvedUnknown } from "../../numeric/drivers/outcome";
import { trimmed } from "../../numeric/real/real";
import type { Approximant } from "../../numeric/series/approximant";
import type { SeriesAxis } from "../../numeric/series/series";
import { isZero, name, subtract } from "../../symbolic/expression/build";
import { printExpression } from "../../symbolic/expression/print";
import type { Axis } from "../../symbolic/problem/problem";
import type { SolutionData } from "./data";
import { estimateText, fullDigits, measuredText, reachedDigits, scaleText } from "./digits";
import { largestOf } from "./lists";
import type { PointResult, SolveResult, UnknownResult } from "./types";
import type { Row } from "./values";

export function resultOf(data: SolutionData, rows: readonly Row[]): SolveResult {
  const { status, message, unknowns, end } = data.outcome;
  const [axis] = data.axes;
  const { requestedDigits, scheme } = data;
  const head = {
    status,
    requestedDigits,
    digits: reachedDigits(unknowns, requestedDigits),
    message,
    ...(scheme && { scheme }),
  };
  if (status === "no-solution") return head;
  return {
    ...head,
    ...(end && { span: { [axis!.name]: [printExpression(axis!.start), printExpression(end)] } }),
    unknowns: Object.fromEntries(unknowns.map((unknown) => [unknown.name, unknownResult(data, unknown)])),
    points: rows.map((row) => pointResult(data, row)),
  };
}

export function unknownResult(data: SolutionData, unknown: SolvedUnknown): UnknownResult {
  const { pieces } = unknown;
  const { axes } = pieces[0]!;
  const basis = axes.flatMap(({ name, powers }, a) =>
    powers ? [[name, basisText(data.axes[a]!, powers.betaText)]] : [],
  );
  const maxError = data.maxErrors.get(unknown.name);
  return {
    scale: scaleText(unknown.scale),
    errorEstimate: estimateText(unknown.errorEstimate),
    ...(maxError && { maxError: measuredText(maxError) }),
    degree: Object.fromEntries(
      axes.map(({ name }, a) => [name, largestOf(pieces.map((piece) => degreeOf(piece.axes[a]!)))]),
    ),
    pieces: Object.fromEntries(axes.map(({ name }, a) => [name, piecesAlong(pieces, a)])),
    ...(basis.length > 0 && { basis: Object.fromEntries(basis) }),
  };
}

export function pointResult(data: SolutionData, { point, values, estimates }: Row): PointResult {
  const { unknowns, bits } = data.outcome;
  const byUnknown = (text: (k: number) => string): Record<string, string> =>
    Object.fromEntries(values.map((_, k) => [unknowns[k]!.name, text(k)]));
  return {
    at: Object.fromEntries(data.axes.map(({ name }, a) => [name, point[a]!.text])),
    values: byUnknown((k) =>
      toDecimalString(values[k]!, fullDigits(values[k]!, estimates[k]!, data.requestedDigits, bits)),
    ),
    errorEstimates: byUnknown((k) => estimateText(estimates[k]!)),
  };
}

/** The most pieces in a row along an axis. */
function piecesAlong(pieces: Approximant, axis: number): number {
  const rows = new Map<string, number>();
  for (const { axes } of pieces) {
    const row = axes
      .map(({ start }, a) => (a === axis ? "" : `${trimmed(start).mantissa} ${trimmed(start).exponent}`))
      .join();
    rows.set(row, (rows.get(row) ?? 0) + 1);
  }
  return largestOf([...rows.values()]);
}

function degreeOf({ size, powers }: SeriesAxis): number {
  return Math.max(0, size - (powers?.taylorTerms ?? 0) - 1);
}

/** "t^(1/2)", "(t - 1)^(1/2)" or "t - 1". */
function basisText(axis: Axis, beta: string): string {
  const offset = isZero(axis.start) ? axis.name : printExpression(subtract(name(axis.name), axis.start));
  if (beta === "1") return offset;
  const base = isZero(axis.start) ? offset : `(${offset})`;
  return /^[\d.]+$/.test(beta) ? `${base}^${beta}` : `${base}^(${beta})`;
}
