// The search for a closed form, from the simplest shape to the most divided.
import { X } from "../../symbolic/families/family";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { FIRST_REGULAR, fitPiecewise } from "./fit";
import { type Diagonal, type FirstColumn, type Formula, holdsFrom, type Strand } from "./formula";
import { type Layout, WINDOW } from "./layout";
import { DERIVE_LIMITS } from "./limits";
import { type Sheet, SYMBOLIC, type Table, UNSEEN_ROWS } from "./table";
import { type Piecewise, valuesOf } from "./term";

const { ZERO, ONE } = RationalFunction;

/** A sequence may have a formula for each residue of n modulo one of these. */
const SEQUENCE_STRIDES = [1, 2, 3, 4];
/** A sum may be split by the parity of k, and its term by that of n. */
const DIVISIONS = [
  { split: 1, stride: 1 },
  { split: 2, stride: 1 },
  { split: 1, stride: 2 },
  { split: 2, stride: 2 },
];

export interface ClosedForm {
  readonly formula: Formula;
  /** It equals the matrix in the rows `from` to `confirmedTo`, of which the fit read none after `fittedTo`. */
  readonly from: number;
  readonly fittedTo: number;
  readonly confirmedTo: number;
}

type Body = Pick<Formula, "diagonals" | "strands">;

export function findClosedForm(table: Table, layout: Layout): ClosedForm | undefined {
  return new FormSearch(table, layout).find();
}

class FormSearch {
  private readonly sheet: Sheet;
  /** Rows on which a part of a formula is tried. */
  private readonly trialRows: readonly number[];

  constructor(
    private readonly table: Table,
    private readonly layout: Layout,
  ) {
    this.sheet = table.at(table.point());
    this.trialRows = Array.from({ length: WINDOW }, (_, i) => layout.regularRow + WINDOW + i);
  }

  find(): ClosedForm | undefined {
    const { table } = this;
    const latest = DERIVE_LIMITS.latestStart;
    for (const body of this.bodies()) {
      const remainder = this.remainder();
      if (remainder === undefined) return undefined;
      for (const firstColumn of this.firstColumns(body)) {
        const formula = { ...body, firstColumn, remainder };
        if (holdsFrom(formula, table, table.point(), this.trialRows.at(-1)!) > latest) continue;
        const [fittedTo, confirmedTo] = [table.deepestRow, table.deepestRow + UNSEEN_ROWS];
        const from = holdsFrom(formula, table, table.unseenPoint(), confirmedTo);
        if (from <= latest) return { formula, from, fittedTo, confirmedTo };
      }
    }
    return undefined;
  }

  private *bodies(): Generator<Body> {
    const { offset, period, width } = this.layout;
    if (width !== undefined) {
      const diagonals = this.diagonals(Array.from({ length: width }, (_, k) => offset - period * k));
      if (diagonals) yield { diagonals, strands: [] };
      return;
    }
    for (const { split, stride } of DIVISIONS) {
      const strands = all(split, (i) => this.strand(offset - period * i, period * split, stride));
      const exceptions = strands?.flatMap(({ offset, step, first }) =>
        Array.from({ length: first }, (_, k) => offset - step * k),
      );
      const diagonals = exceptions && this.diagonals(exceptions.sort((p, q) => q - p));
      if (diagonals) yield { diagonals, strands: strands!.filter(({ coefficient }) => !isZero(coefficient)) };
    }
  }

  private strand(offset: number, step: number, stride: number): Strand | undefined {
    const entries = (sheet: Sheet) => (n: number, k: number) => this.regularEntry(sheet, n, n + offset - step * k);
    const coefficient = fitPiecewise(this.table, { entries, step }, stride);
    if (coefficient === undefined) return undefined;
    const [fitted, exact] = [valuesOf(coefficient, this.table, this.table.point()), entries(this.sheet)];
    const holdsAt = (k: number): boolean => this.trialRows.every((n) => fitted(n, k)?.equals(exact(n, k) ?? ZERO));
    let first = FIRST_REGULAR;
    while (first > 0 && holdsAt(first - 1)) first--;
    return { offset, step, first, coefficient };
  }

  private diagonals(offsets: readonly number[]): Diagonal[] | undefined {
    const found = all(offsets.length, (i) => {
      const coefficient = this.sequence((sheet, n) => this.regularEntry(sheet, n, n + offsets[i]!));
      return coefficient && { offset: offsets[i]!, coefficient };
    });
    return found?.filter(({ coefficient }) => !isZero(coefficient));
  }

  private *firstColumns({ strands }: Body): Generator<FirstColumn> {
    yield { kind: "weighted", weight: ONE };
    const { operator, family } = this.table.task;
    const weight = this.weightOfFirstColumn(strands);
    if (weight) yield { kind: "weighted", weight };
    if (operator === "integral" && family.factor === undefined) yield { kind: "constant" };
    const coefficient = this.sequence((sheet, n) => sheet.entry(n, sheet.firstColumn));
    if (coefficient) yield { kind: "separate", coefficient };
  }

  /** By one entry, such as the 1/2 of a halved first term. */
  private weightOfFirstColumn(strands: readonly Strand[]): RationalFunction | undefined {
    const column = this.sheet.firstColumn;
    for (const { offset, step, first, coefficient } of strands) {
      const k = Math.max(first, Math.ceil((this.layout.regularRow + offset - column) / step));
      const n = column - offset + step * k;
      const fitted = valuesOf(coefficient, this.table, SYMBOLIC)(n, k);
      if (fitted === undefined || fitted.isZero() || this.sheet.entry(n, column).isZero()) continue;
      return this.table.at(SYMBOLIC).entry(n, column).divide(fitted);
    }
    return undefined;
  }

  private remainder(): Piecewise[] | undefined {
    const length = Math.max(...this.trialRows.map((n) => this.sheet.remainder(n).degree(X))) + 1;
    return all(length, (power) => this.sequence((sheet, n) => sheet.remainder(n).coefficients(X)[power] ?? ZERO));
  }

  private sequence(value: (sheet: Sheet, n: number) => RationalFunction | undefined): Piecewise | undefined {
    const entries = (sheet: Sheet) => (n: number) => (n < this.layout.regularRow ? undefined : value(sheet, n));
    for (const stride of SEQUENCE_STRIDES) {
      const terms = fitPiecewise(this.table, { entries }, stride);
      const fitted = terms && valuesOf(terms, this.table, this.table.point());
      const holds = (n: number): boolean => fitted?.(n, 0)?.equals(value(this.sheet, n) ?? ZERO) === true;
      if (this.trialRows.every(holds)) return terms;
    }
    return undefined;
  }

  private regularEntry(sheet: Sheet, n: number, j: number): RationalFunction | undefined {
    return n >= this.layout.regularRow && j > sheet.firstColumn ? sheet.entry(n, j) : undefined;
  }
}

function isZero(terms: Piecewise): boolean {
  return terms.every(({ rational }) => rational.isZero());
}

/** Gives up at the first that fails. */
function all<T>(count: number, find: (i: number) => T | undefined): T[] | undefined {
  const found = [];
  for (let i = 0; i < count; i++) {
    const next = find(i);
    if (next === undefined) return undefined;
    found.push(next);
  }
  return found;
}
