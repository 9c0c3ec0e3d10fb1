// Fits a hypergeometric term to some of the entries: first along the rows, then down them, and last its constants.
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { type GammaProduct, type Plane, productWithRatio } from "./gammas";
import { DERIVE_LIMITS } from "./limits";
import { fitRatio } from "./ratio";
import type { Sample } from "./relation";
import { type Point, type Sheet, SYMBOLIC, type Table } from "./table";
import { type Piecewise, type Term, type Values, valuesOf, ZERO_TERM } from "./term";
import { termOf, withConstantsAbsorbed } from "./tidy";

/** Fits leave out the terms of a sum before this one, which may be exceptions. */
export const FIRST_REGULAR = 2;

/** Entries count as 0 once this many rows of them are. */
const ZERO_ROWS = 8;

/** Entries of a sheet by row and k, or undefined for those that the fit must not use. */
export interface Selection {
  readonly entries: (sheet: Sheet) => Values;
  /** By how much the column falls as k rises. Absent for a sequence, which has only k = 0. */
  readonly step?: number;
}

/** A term for each residue of the row modulo `stride`. It is a guess until it has been confirmed. */
export function fitPiecewise(table: Table, { entries, step }: Selection, stride: number): Piecewise | undefined {
  const plane = { n: table.n, k: table.k, slope: step === undefined ? 0 : stride / step };
  const terms = [];
  for (let residue = 0; residue < stride; residue++) {
    const grid = (point: Point): Values => {
      const values = entries(table.at(point));
      return (n, k) => values(stride * n + residue, k);
    };
    const term = new TermFit(table, grid, plane, Math.floor((DERIVE_LIMITS.lastRow - residue) / stride)).term();
    if (term === undefined) return undefined;
    terms.push(term);
  }
  return terms;
}

class TermFit {
  private readonly hasK: boolean;
  private readonly firstK: number;

  constructor(
    private readonly table: Table,
    private readonly grid: (point: Point) => Values,
    private readonly plane: Plane,
    private readonly lastRow: number,
  ) {
    this.hasK = plane.slope > 0;
    this.firstK = this.hasK ? FIRST_REGULAR : 0;
  }

  term(): Term | undefined {
    if (this.isZero()) return ZERO_TERM;
    const along = this.hasK ? this.alongRows() : { rational: RationalFunction.ONE, gammas: [] };
    const down = along && this.downRows(termOf(along, this.plane));
    if (along === undefined || down === undefined) return undefined;
    const whole = { rational: along.rational.multiply(down.rational), gammas: [...along.gammas, ...down.gammas] };
    const term = this.withConstants(termOf(whole, this.plane));
    return term && withConstantsAbsorbed(term);
  }

  private isZero(): boolean {
    const rows = new Set<number>();
    for (const { n, values } of this.samples(this.grid(this.table.point()), [[0, 0]], this.hasK)) {
      if (rows.add(n).size > ZERO_ROWS) break;
      if (!values[0]!.isZero()) return false;
    }
    return true;
  }

  private alongRows(): GammaProduct | undefined {
    const samples = (point: Point) => () => this.samples(this.grid(point), [ORIGIN, [0, 1]], true);
    const ratio = fitRatio(this.table, samples, true);
    return ratio && productWithRatio(ratio, this.plane.k, this.plane);
  }

  /** What `known` leaves over depends on n alone. */
  private downRows(known: Term): GammaProduct | undefined {
    const samples = (point: Point) => () => this.samples(this.over(known, point), [ORIGIN, [1, 0]], false);
    const ratio = fitRatio(this.table, samples, false);
    return ratio && productWithRatio(ratio, this.plane.n, this.plane);
  }

  /** What `shape` leaves over is c · perRow^n · perStep^k, which a few entries with their symbols determine. */
  private withConstants(shape: Term): Term | undefined {
    const offsets: Offset[] = [ORIGIN, [1, 0], [1, this.hasK ? 1 : 0]];
    for (const { n, k } of this.samples(this.over(shape, this.table.point()), offsets, this.hasK)) {
      const rest = this.over(shape, SYMBOLIC);
      const [first, second, third] = offsets.map(([a, b]) => rest(n + a, k + b)!);
      const [perRow, perStep] = [second!.divide(first!), third!.divide(second!)];
      const scale = first!.divide(perRow.power(n)).divide(perStep.power(k));
      return { ...shape, rational: shape.rational.multiply(scale), perRow, perStep };
    }
    return undefined;
  }

  /** The entries divided by a term, where neither is 0. */
  private over(term: Term, point: Point): Values {
    const [entries, divisors] = [this.grid(point), valuesOf([term], this.plane, point)];
    return (n, k) => {
      const entry = entries(n, k);
      const divisor = entry === undefined || entry.isZero() ? undefined : divisors(n, k);
      return divisor === undefined || divisor.isZero() ? undefined : entry!.divide(divisor);
    };
  }

  private *samples(values: Values, offsets: readonly Offset[], everyK: boolean): Generator<Sample> {
    for (let n = 0; n < this.lastRow; n++) {
      const lastK = this.firstK + (everyK ? Math.ceil(this.plane.slope * n) : 0);
      for (let k = this.firstK; k <= lastK; k++) {
        const found = offsets.map(([a, b]) => values(n + a, k + b));
        if (found.every((value) => value !== undefined)) yield { n, k, values: found };
      }
    }
  }
}

type Offset = readonly [n: number, k: number];
const ORIGIN: Offset = [0, 0];
