// A solution's coefficients in any family, through the exact connection matrices from its Chebyshev series.
import { toDecimalString } from "../../numeric/real/decimal";
import * as R from "../../numeric/real/real";
import type { Real } from "../../numeric/real/real";
import { around, indicesOf, outerSum } from "../../numeric/series/tensor";
import type { SolvedUnknown } from "../../numeric/drivers/outcome";
import { type Checkpoint, InputError } from "../../symbolic/errors";
import { printExpression } from "../../symbolic/expression/print";
import type { Family, Interval } from "../../symbolic/families/family";
import { Basis } from "../../symbolic/operators/basis";
import { type Row, sparse } from "../../symbolic/operators/rows";
import type { RationalFunction } from "../../symbolic/polynomial/rational-function";
import type { Axis } from "../../symbolic/problem/problem";
import { checkKeys } from "../arguments";
import { singleLine } from "../output/escape";
import { alignedTable } from "../output/table";
import type { SolutionData } from "../solve/data";
import { foundData } from "../solve/solution";
import type { Solution } from "../solve/types";
import { axisConnection } from "./axis-connection";
import { type Expansion, expansionsOf } from "./expansions";
import { checkpointOf, FAMILY_OPTIONS, familyOf, placeFamilies } from "./options";
import type {
  CoefficientsResult,
  CoefficientSum,
  FamilyOptions,
  FamilySource,
  NestedStrings,
  SolutionCoefficients,
} from "./types";

/** Rounding all the coefficients moves their sum by less than 2^−this of the error that the solution is allowed. */
const MARGIN_BITS = 10;

/** The members whose degrees are checked before a search is begun. */
const MEMBERS_CHECKED = 4;

export interface CoefficientsRequest {
  readonly family: Family;
  readonly interval: Interval | undefined;
}

/** The computed solution as a sum of a family's members, moved to each axis's interval unless `interval` is given. */
export function coefficients(
  solution: Solution,
  family: FamilySource,
  options: FamilyOptions = {},
): SolutionCoefficients {
  checkKeys(options, FAMILY_OPTIONS);
  return coefficientsOf(foundData(solution), readCoefficientsRequest(family, options), checkpointOf(options));
}

/** Finds the mistakes that need no solution. */
export function readCoefficientsRequest(source: FamilySource, options: FamilyOptions): CoefficientsRequest {
  const family = placeFamilies([familyOf(source, "--coefficients", options.file)], options).families[0]!;
  if (family.parameters.length > 0) {
    const reason = `Coefficients are numbers, but ${family.label} has the symbol ${family.parameters[0]}.`;
    throw new InputError("bad-option", reason, "Put a rational in its place, as in 'jacobi(1,2)'.");
  }
  new Basis(family, () => {}).require(MEMBERS_CHECKED);
  return { family, interval: options.interval === undefined ? undefined : family.interval };
}

export function coefficientsOf(
  data: SolutionData,
  request: CoefficientsRequest,
  checkpoint: Checkpoint = () => {},
): SolutionCoefficients {
  const family = singleLine(request.family.label);
  const note =
    "The digits are those that the sum needs in order to keep the solution's error estimate. " +
    "The exact solution's own coefficients may share fewer of them.";
  const parts = data.outcome.unknowns.map((unknown) => {
    const { least, asked } = allowedError(data, unknown);
    return expansionsOf(data, unknown, [least, asked], checkpoint).map((own) =>
      expand(data, unknown, own, request, checkpoint),
    );
  });
  const sumOf = ({ functions, texts }: Expanded): CoefficientSum => ({
    functions: Object.fromEntries(data.axes.map((axis, a) => [axis.name, functions[a]!])),
    coefficients: nested(texts, functions),
  });
  const entries = parts.map((own) => {
    const boxOf = ({ ends }: Expanded): object =>
      ends.length > 1 ? { box: Object.fromEntries(data.axes.map(({ name }, a) => [name, ends[a]])) } : {};
    const pieces = own.map((piece) => ({ interval: piece.ends[0]!, ...boxOf(piece), ...sumOf(piece) }));
    return [
      own[0]!.name,
      own.length === 1 ? sumOf(own[0]!) : { ...sumOf(joinedPieces(own, data.axes)), pieces },
    ] as const;
  });
  const result: CoefficientsResult = { family, note, unknowns: Object.fromEntries(entries) };
  const tables = parts.flatMap((own) =>
    own.flatMap(({ name, functions, texts, ends }) => {
      const shape = functions.map(({ length }) => length);
      const term = (position: number): string =>
        indicesOf(shape, position)
          .map((j, a) => functions[a]![j])
          .join(" * ");
      const rows = texts.flatMap((text, i) => (text === "0" ? [] : [[term(i), text[0] === "-" ? text : ` ${text}`]]));
      const piece =
        own.length > 1
          ? [`For ${ends.map(([from, to], a) => `${data.axes[a]!.name} from ${from} to ${to}`).join(", ")}:`]
          : [];
      return ["", ...piece, ...alignedTable([[`term of ${name}`, " coefficient"], ...rows])];
    }),
  );
  const heading = `Coefficients in ${family}, where ${request.family.definition.name}(i, z) is member i at z.`;
  return { ...result, toJSON: () => result, toString: () => [heading, note, ...tables].join("\n") };
}

interface Expanded {
  readonly name: string;
  /** By axis. */
  readonly ends: readonly (readonly [string, string])[];
  readonly functions: readonly (readonly string[])[];
  readonly texts: readonly string[];
}

/** All pieces as one sum, in which each function is 0 off its own piece. Boxes make no such sum, and leave it empty. */
function joinedPieces(pieces: readonly Expanded[], axes: readonly Axis[]): Expanded {
  if (axes.length > 1) return { ...pieces[0]!, functions: axes.map(() => []), texts: [] };
  const variable = axes[0]!.name;
  const functions = pieces.flatMap(({ ends: [ends], functions }, p) =>
    functions[0]!.map(
      (own) => `if(${ends![0]} <= ${variable} ${p === pieces.length - 1 ? "<=" : "<"} ${ends![1]}, ${own}, 0)`,
    ),
  );
  return { ...pieces[0]!, functions: [functions], texts: pieces.flatMap(({ texts }) => texts) };
}

/**
 * In log2: what the digits that were asked for allow, or the estimate if they were not reached; and the less of the
 * two.
 */
function allowedError(
  { requestedDigits }: SolutionData,
  { scale, errorEstimate }: SolvedUnknown,
): { asked: number; least: number } {
  const [digits, estimate] = [R.log2Abs(scale) - requestedDigits * Math.log2(10), R.log2Abs(errorEstimate)];
  return { asked: Math.max(digits, estimate), least: R.isZero(errorEstimate) ? digits : Math.min(digits, estimate) };
}

function expand(
  data: SolutionData,
  unknown: SolvedUnknown,
  { series, axes: box }: Expansion,
  { family, interval }: CoefficientsRequest,
  checkpoint: Checkpoint,
): Expanded {
  const { name, scale } = unknown;
  const exponentDigits = Math.ceil(data.outcome.bits * Math.log10(2));
  const axes = series.axes.map((axis, a) =>
    axisConnection(box[a]!, axis, family, interval, exponentDigits, checkpoint),
  );
  const shape = series.axes.map(({ size }) => size);

  // All sizes are log₂ of upper bounds. The terms of the sum exceed the solution by `growth`, which cancels again.
  const sizes = axes.map(({ backward }) => backward.map((row) => weightedSize(row, () => 0)));
  const growth = axes.map(({ forward }, a) =>
    Math.max(0, ...forward.map((row) => weightedSize(row, (j) => sizes[a]![j]!))),
  );
  const count = Math.log2(series.coefficients.length);
  const bits = data.outcome.bits + Math.ceil(growth.reduce((sum, g) => sum + g, 0) + 2 * count) + 4 * MARGIN_BITS;
  const values = axes.reduce<readonly Real[]>(
    (tensor, { forward }, a) => applyAlong(forward, tensor, around(shape, a), bits, checkpoint),
    series.coefficients,
  );

  const share = Math.max(allowedError(data, unknown).least, R.log2Abs(scale) - data.outcome.bits) - MARGIN_BITS - count;
  const termSizes = outerSum(sizes);
  const texts = values.map((value, i) => {
    const excess = R.log2Abs(value) + termSizes[i]! - share;
    if (R.isZero(value) || excess <= 0) return "0";
    return toDecimalString(value, Math.ceil(Math.min(excess, bits) * Math.log10(2)) + 1);
  });
  const ends = box.map(({ start, end }) => [printExpression(start), printExpression(end)] as const);
  return { name, ends, functions: axes.map(({ functions }) => functions), texts };
}

/** A bound on log₂ Σ |row[j]| · 2^weight(j). */
function weightedSize(row: Row, weight: (j: number) => number): number {
  const terms = sparse(row).map(({ column, value }) => R.log2Abs(realOf(value, 53)) + weight(column));
  const largest = Math.max(...terms);
  return largest + Math.log2(terms.reduce((sum, term) => sum + 2 ** (term - largest), 0));
}

function realOf(value: RationalFunction, bits: number): Real {
  return R.fromFraction(value.constantValue()!, bits);
}

/** Σ_i tensor[…, i, …] · rows[i] */
function applyAlong(
  rows: readonly Row[],
  tensor: readonly Real[],
  [outer, inner]: [number, number],
  bits: number,
  checkpoint: Checkpoint,
): Real[] {
  const result = new Array<Real>(tensor.length).fill(R.ZERO);
  rows.forEach((row, i) => {
    checkpoint();
    for (const { column, value } of sparse(row)) {
      const entry = realOf(value, bits);
      for (let line = 0; line < outer * inner; line++) {
        const first = Math.floor(line / inner) * rows.length * inner + (line % inner);
        const term = R.multiply(entry, tensor[first + i * inner]!, bits);
        result[first + column * inner] = R.add(result[first + column * inner]!, term, bits);
      }
    }
  });
  return result;
}

function nested(texts: readonly string[], [first, ...others]: readonly (readonly unknown[])[]): NestedStrings {
  if (others.length === 0) return texts;
  const length = texts.length / first!.length;
  return first!.map((_, i) => nested(texts.slice(i * length, (i + 1) * length), others));
}
