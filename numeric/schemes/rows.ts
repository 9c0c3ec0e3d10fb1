import { expressionKey } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { invertReal } from "../linear/real-lu";
import type { RealMatrix } from "../linear/real-matrix";
import { wholeOrder } from "../model/fields";
import { Formula } from "../model/formula";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { basisRows } from "../series/rows";
import { product } from "../series/tensor";
import type { Grid } from "./box";
import type { PaperBasis } from "./paper-basis";
import type { Setting } from "./scheme";
import { applyEach, sum } from "./tables";

/** A block of equations. Each is a function of its own entry of a few linear images of the unknown. */
export interface Rows {
  readonly count: number;
  readonly linear: boolean;
  /** Each image is a Kronecker product, with a factor for each axis. */
  readonly images: readonly (readonly RealMatrix[])[];
  /** Where the rows are values at points. */
  readonly grid?: Grid;
  /** For rows that are combinations of the paper's: the Kronecker product that makes the paper's rows of these. */
  readonly mixing?: readonly RealMatrix[];
  at(images: readonly Real[][], bits: number): { residual(): readonly Real[]; partial(image: number): readonly Real[] };
}

/** residual = 0 at each point of the grid. Where a field is held at a face, the grid must lie in that face. */
export function collocated(
  residual: Expression,
  grid: Grid,
  bases: readonly PaperBasis[],
  setting: Pick<Setting, "box" | "checkpoint">,
): Rows {
  const formula = new Formula(residual);
  const count = product(grid.map((taus) => taus.length));
  const data = new Map(formula.data.map((part) => [part, count === 0 ? [] : setting.box.sample(part, grid)]));
  const tables = new Map<string, RealMatrix>();
  const tableOf = (order: Expression, a: number): RealMatrix => {
    const [key, whole] = [`${a} ${expressionKey(order)}`, wholeOrder(order)];
    if (!tables.has(key)) {
      tables.set(key, whole === undefined ? bases[a]!.caputo(order, grid[a]!) : bases[a]!.derivative(whole, grid[a]!));
    }
    return tables.get(key)!;
  };
  return {
    count,
    grid,
    linear: formula.linear,
    images: formula.fields.map((field) => field.orders.map(tableOf)),
    at: (images, bits) =>
      formula.evaluate({ data: (part) => data.get(part)!, field: (k) => images[k]! }, count, bits, setting.checkpoint),
  };
}

/** The sum of the images equals `target`. */
export function linearRows(images: Rows["images"], target: readonly Real[], mixing?: readonly RealMatrix[]): Rows {
  const ones = target.map(() => R.ONE);
  return {
    count: target.length,
    linear: true,
    images,
    ...(mixing && { mixing }),
    at: (values, bits) => ({
      residual: () => values.reduce((total, image) => sum(total, image, bits), target.map(R.negate)),
      partial: () => ones,
    }),
  };
}

/**
 * For rows "a sum of images equals data" on a grid: the same said of the Chebyshev coefficients of the polynomial that
 * interpolates them. On equally spaced points the rows themselves lose about a bit for each point of each axis.
 */
export function interpolated(rows: Rows, bits: number): Rows {
  const mixing = rows.grid!.map((taus) => basisRows({ size: taus.length }, 0, taus, 2 * bits));
  const unmixing = mixing.map((factor) => invertReal(factor, 2 * bits)!);
  const zeros = rows.images.map(() => new Array<Real>(rows.count).fill(R.ZERO));
  const target = rows.at(zeros, bits).residual().map(R.negate);
  const images = rows.images.map((factors) => factors.map((factor, a) => unmixing[a]!.times(factor, bits)));
  return linearRows(images, applyEach(unmixing, target, bits), mixing);
}
