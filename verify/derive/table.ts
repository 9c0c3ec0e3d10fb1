// The exact matrix that a formula is sought for, with its symbols left or given values.
import type { Checkpoint } from "../../symbolic/errors";
import { type Family, X } from "../../symbolic/families/family";
import { type Expansion, Operators } from "../../symbolic/operators/matrices";
import type { Row } from "../../symbolic/operators/rows";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";

export const DERIVABLE = ["inversion", "derivative", "integral", "connection", "power", "multiply"] as const;
export type Derivable = (typeof DERIVABLE)[number];

export interface Task {
  readonly operator: Derivable;
  readonly family: Family;
  /** Of a connection. */
  readonly to: Family | undefined;
  /** Of a derivative. */
  readonly order: number;
}

/** Values for all the symbols, or for none. */
export type Point = ReadonlyMap<string, RationalFunction>;
export const SYMBOLIC: Point = new Map();

/** L P_n = Σ entry(n, j) Q_j + remainder(n), with each index counted as in its family's definition. */
export class Sheet {
  /** The first row that is not 0 by definition, and the first column. */
  readonly firstRow: number;
  readonly firstColumn: number;
  private readonly from: Operators;
  private readonly to: Operators | undefined;
  private expansion: Expansion = { rows: [], columns: 0 };

  /** The matrix grows by the factor `growth` whenever a row is missing. */
  constructor(
    private readonly task: Task,
    point: Point,
    private readonly growth: number,
    checkpoint: Checkpoint,
    private readonly onRead: (n: number) => void,
  ) {
    const placed = (family: Family): Operators =>
      new Operators(point.size > 0 ? family.withValues(point) : family, checkpoint);
    this.from = placed(task.family);
    this.to = task.to && placed(task.to);
    this.firstRow = task.operator === "inversion" ? 0 : this.from.basis.shift;
    this.firstColumn = task.operator === "power" ? 0 : (this.to ?? this.from).basis.shift;
  }

  entry(n: number, j: number): RationalFunction {
    return this.row(n)[j - this.firstColumn] ?? RationalFunction.ZERO;
  }

  /** The columns of the entries that are not 0, ascending. */
  columns(n: number): number[] {
    return this.row(n).flatMap((entry, j) => (entry.isZero() ? [] : [j + this.firstColumn]));
  }

  remainder(n: number): RationalFunction {
    this.row(n);
    return this.expansion.remainder?.[n - this.firstRow] ?? RationalFunction.ZERO;
  }

  private row(n: number): Row {
    this.onRead(n);
    const i = n - this.firstRow;
    const size = this.expansion.rows.length;
    if (i >= size) this.expansion = this.compute(Math.max(i + 1, Math.ceil(this.growth * size)));
    return this.expansion.rows[i] ?? [];
  }

  private compute(size: number): Expansion {
    switch (this.task.operator) {
      case "power":
        return this.from.power(size);
      case "inversion":
        return this.from.inversion(size);
      case "derivative":
        return this.from.derivative(size, this.task.order);
      case "integral":
        return this.from.integral(size, 1);
      case "multiply":
        return this.from.multiply(size, RationalFunction.symbol(X));
      case "connection":
        return this.from.connection(size, this.to!);
    }
  }
}

/** A prime, so that no simple combination of the symbols' values is an integer. */
const DENOMINATOR = 100_003n;
const NUMERIC_GROWTH = 1.3;
const UNSEEN_STEPS = 7919;

/** What was fitted is confirmed on this many rows past all that were read. */
export const UNSEEN_ROWS = 4;

/** The sheets of one task, and the names of its two indices. */
export class Table {
  readonly symbols: readonly string[];
  /** The last row that has been read at any point. */
  deepestRow = 0;
  private readonly sheets = new Map<string, Sheet>();

  constructor(
    readonly task: Task,
    readonly n: string,
    readonly k: string,
    readonly checkpoint: Checkpoint,
  ) {
    this.symbols = symbolsOf(task);
  }

  /** Unremarkable values of the symbols, each moved by a number of tiny steps. */
  point(steps: readonly number[] = []): Point {
    const value = (i: number): RationalFunction =>
      RationalFunction.over(BigInt(Math.round(126_371 * 1.7183 ** i) + (steps[i] ?? 0)), DENOMINATOR);
    return new Map(this.symbols.map((symbol, i) => [symbol, value(i)]));
  }

  /** Values that no fit uses. */
  unseenPoint(): Point {
    return this.point(this.symbols.map((_, i) => UNSEEN_STEPS * (i + 1) ** 2));
  }

  at(point: Point): Sheet {
    const key = [...point.values()].map((value) => value.key()).join();
    if (!this.sheets.has(key)) {
      const growth = point.size < this.symbols.length ? 1 : NUMERIC_GROWTH;
      const onRead = (n: number): void => void (this.deepestRow = Math.max(this.deepestRow, n));
      this.sheets.set(key, new Sheet(this.task, point, growth, this.checkpoint, onRead));
    }
    return this.sheets.get(key)!;
  }
}

export function symbolsOf({ family, to }: Task): string[] {
  return [...new Set([...family.parameters, ...(to?.parameters ?? [])])].sort();
}
