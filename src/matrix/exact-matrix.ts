import type { Checkpoint } from "../../symbolic/errors";
import type { Expression } from "../../symbolic/expression/tree";
import type { Row } from "../../symbolic/operators/rows";
import type { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { rational } from "../../symbolic/rational";
import { forDecimals } from "./constants";
import { entryOf, entryTree, polynomialTree } from "./formats/entries";
import type { Exhibit } from "./formats/exhibit";
import { checkedFormat, exhibitLines, joinLines, jsonLines } from "./formats/index";
import { plainNotation, writeFormula } from "./formats/notation";
import type { Entry, Format, FormatOptions, MatrixResult, OperationalMatrix } from "./types";

export interface MatrixData extends Pick<
  MatrixResult,
  "operator" | "family" | "size" | "identity" | "notes" | "symbols"
> {
  /** Rectangular, as it is shown. */
  readonly values: readonly Row[];
  readonly transposed: boolean;
  /** The symbols that are written as in b − a and 1 − nu. */
  readonly subtracted: readonly string[];
  readonly remainder: readonly RationalFunction[] | undefined;
  readonly factor: Expression | undefined;
  readonly checkpoint: Checkpoint;
}

/** The one implementation of OperationalMatrix. The command line and plots read its `data`. */
export class ExactMatrix implements OperationalMatrix {
  readonly identity: string;
  readonly notes: readonly string[];
  readonly symbols: readonly string[];
  declare readonly remainder?: readonly string[];
  declare readonly factor?: string;
  readonly #data: MatrixData;
  #rows: Entry[][] | undefined;

  constructor(data: MatrixData) {
    this.#data = data;
    this.identity = data.identity;
    this.notes = data.notes;
    this.symbols = data.symbols;
    if (data.remainder)
      this.remainder = data.remainder.map((eta) => writeFormula(polynomialTree(eta), plainNotation()));
    if (data.factor) this.factor = writeFormula(data.factor, plainNotation());
  }

  get data(): MatrixData {
    return this.#data;
  }

  get rows(): Entry[][] {
    const { values, subtracted } = this.#data;
    const zero = rational(0);
    return (this.#rows ??= values.map((row) =>
      row.map((value) => (value.isZero() ? zero : entryOf(value, subtracted))),
    ));
  }

  /** The lines of `format`, made as they are asked for. */
  lines(format: string, { digits }: FormatOptions = {}): Iterable<string> {
    const checked = checkedFormat(format, digits);
    if (checked === "json") return jsonLines(this.#head(), "rows", this.#texts(digits));
    return exhibitLines(this.#exhibit(digits), checked, digits);
  }

  format(format: Format, options?: FormatOptions): string {
    return joinLines(this.lines(format, options));
  }

  toJSON(): MatrixResult {
    return { ...this.#head(), rows: [...this.#texts(undefined)] };
  }

  toString(): string {
    return this.format("text");
  }

  #head(): Omit<MatrixResult, "rows"> {
    const { operator, family, size, identity, notes, symbols } = this.#data;
    const { factor, remainder } = this;
    return {
      operator,
      family,
      size,
      identity,
      notes,
      symbols,
      ...(factor && { factor }),
      ...(remainder && { remainder }),
    };
  }

  *#texts(digits: number | undefined): Generator<string[]> {
    const notation = plainNotation(digits);
    for (const row of this.#data.values) yield this.#trees(row, digits).map((tree) => writeFormula(tree, notation));
  }

  #trees(row: Row, digits: number | undefined): Expression[] {
    const { checkpoint, subtracted } = this.#data;
    return row.map((value) => (checkpoint(), entryTree(forDecimals(value, digits), subtracted)));
  }

  #exhibit(digits: number | undefined): Exhibit {
    const { identity, notes, values, remainder, factor, transposed } = this.#data;
    const eta = remainder?.map(polynomialTree);
    return {
      comments: [identity, ...notes],
      items: [
        { name: "M", rows: values.map((row) => this.#trees(row, digits)) },
        ...(eta ? [{ name: "eta", rows: transposed ? [eta] : eta.map((tree) => [tree]) }] : []),
        ...(factor ? [{ name: "c", value: factor }] : []),
      ],
    };
  }
}
