import type Decimal from "decimal.js";
import { bitsForDigits, fromDecimalString, toDecimal } from "../../numeric/real/decimal";
import * as R from "../../numeric/real/real";
import { evaluateApproximant } from "../../numeric/series/approximant";
import { DomainError, InputError } from "../../symbolic/errors";
import { checkKeys } from "../arguments";
import type { SolutionData } from "./data";
import { fullDigits, reachedDigits } from "./digits";
import { intervalsOf } from "./interval";
import { type Coordinate, locate } from "./points";
import { pointResult, resultOf, unknownResult } from "./result";
import { savedText } from "./save";
import { checkGrid, derivativeOrders } from "./settings";
import { csvLines, solutionLines } from "./text";
import type { EvaluateOptions, Point, PointResult, Solution, SolveResult, Status, UnknownResult } from "./types";
import { gridRows, type Row, rowsOn } from "./values";

/** The one implementation of Solution. The command line, plots and reports read its `data`. */
export class SeriesSolution implements Solution {
  readonly name: string;
  readonly status: Status;
  readonly requestedDigits: number;
  readonly digits: number;
  readonly message: string;
  readonly variables: readonly string[];
  readonly #data: SolutionData;
  readonly #points: readonly (readonly Coordinate[])[];

  constructor(data: SolutionData, points: readonly (readonly Coordinate[])[] = []) {
    this.name = data.name;
    this.status = data.outcome.status;
    this.requestedDigits = data.requestedDigits;
    this.digits = reachedDigits(data.outcome.unknowns, data.requestedDigits);
    this.message = data.outcome.message;
    this.variables = data.axes.map(({ name }) => name);
    this.#data = data;
    this.#points = points;
  }

  get data(): SolutionData {
    return this.#data;
  }

  /** The values at the points of the option `at`. */
  get rows(): Row[] {
    return this.status === "no-solution" ? [] : this.#points.map((point) => this.#rowAt(point));
  }

  get unknowns(): Record<string, UnknownResult<Decimal>> {
    const entries = this.#data.outcome.unknowns.map((unknown) => {
      const { scale, errorEstimate, maxError, ...counts } = unknownResult(this.#data, unknown);
      const sizes = decimals({ scale, errorEstimate, ...(maxError && { maxError }) }, this.requestedDigits);
      return [unknown.name, { ...sizes, ...counts }];
    });
    return Object.fromEntries(entries);
  }

  evaluate(at: Point, options: EvaluateOptions = {}): Decimal {
    checkKeys(options, ["derivative", "unknown"]);
    const { unknown, derivative } = options;
    const k = this.#indexOf(unknown);
    const { axes, outcome } = this.#data;
    const point = locate(at, this.#data, this.requestedDigits, outcome.bits);
    const orders = derivativeOrders(derivative, this.variables);
    const { values, estimates } = this.#rowAt(point);
    const digits = fullDigits(values[k]!, estimates[k]!, this.requestedDigits, outcome.bits);
    if (orders.every((order) => order === 0)) return toDecimal(values[k]!, digits);

    try {
      const taus = point.map(({ tau }) => [tau]);
      const [inUnitBox] = evaluateApproximant(outcome.unknowns[k]!.pieces, taus, orders, outcome.bits, outcome.bits);
      const scaled = intervalsOf(axes, outcome.bits).reduce(
        (value, { length }, a) => R.multiply(value, R.integerPower(length, -orders[a]!, outcome.bits), outcome.bits),
        inUnitBox!,
      );
      return toDecimal(scaled, Math.max(this.requestedDigits, this.digits));
    } catch (error) {
      if (!(error instanceof DomainError)) throw error;
      const reason = "The series has fractional powers whose derivative is unbounded at the start of the interval.";
      throw new InputError("unbounded-derivative", reason, "Take a point after the start.");
    }
  }

  errorEstimate(at: Point, options: Pick<EvaluateOptions, "unknown"> = {}): Decimal {
    checkKeys(options, ["unknown"]);
    const k = this.#indexOf(options.unknown);
    const row = this.#rowAt(locate(at, this.#data, this.requestedDigits, this.#data.outcome.bits));
    return toDecimal(row.estimates[k]!, 2, "up");
  }

  grid(count: number): Iterable<PointResult<Decimal>> {
    const [data, rows] = [this.#data, this.#gridRows(count)];
    return (function* () {
      for (const row of rows) {
        const { at, values, errorEstimates } = pointResult(data, row);
        const read = (texts: Record<string, string>): Record<string, Decimal> => decimals(texts, data.requestedDigits);
        yield { at: read(at), values: read(values), errorEstimates: read(errorEstimates) };
      }
    })();
  }

  csv(count: number): Iterable<string> {
    return csvLines(this.#data, this.#gridRows(count));
  }

  save(): string {
    return savedText(foundData(this));
  }

  toJSON(): SolveResult {
    return resultOf(this.#data, this.rows);
  }

  toString(): string {
    return [...solutionLines(this.#data, this.rows)].join("\n");
  }

  #gridRows(count: number): Iterable<Row> {
    checkGrid(count, this.variables.length);
    return gridRows(foundData(this), count);
  }

  #rowAt(point: readonly Coordinate[]): Row {
    const coordinates = point.map((coordinate) => [coordinate]);
    return rowsOn(this.#data, coordinates)[0]!;
  }

  #indexOf(unknown: string | undefined): number {
    const names = foundData(this).outcome.unknowns.map(({ name }) => name);
    const index = unknown === undefined && names.length === 1 ? 0 : names.indexOf(unknown ?? "");
    if (index >= 0) return index;
    const reason = unknown === undefined ? "This is a system." : `There is no unknown "${unknown}".`;
    throw new InputError("unknown-name", reason, `Set \`unknown\` to one of ${names.join(", ")}.`);
  }
}

/** The data of a solution that has values. */
export function foundData(solution: Solution): SolutionData {
  if (!(solution instanceof SeriesSolution)) {
    throw new InputError("bad-argument", "This is not a solution.", "Pass what `solve` or `loadSolution` returns.");
  }
  if (solution.status === "no-solution")
    throw new InputError("no-solution", "No solution was found.", solution.message);
  return solution.data;
}

function decimals(texts: Readonly<Record<string, string>>, precision: number): Record<string, Decimal> {
  return Object.fromEntries(Object.entries(texts).map(([key, text]) => [key, decimalOf(text, precision)]));
}

function decimalOf(text: string, precision: number): Decimal {
  const digits = Math.max(text.length, precision);
  return toDecimal(fromDecimalString(text, bitsForDigits(digits) + 32), digits);
}
