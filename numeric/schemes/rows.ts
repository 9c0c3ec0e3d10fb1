import { remembered } from "../../symbolic/remembered";
import { type Image, linearRows, type Rows as SystemRows } from "../assemble/system";
import { atPrecision } from "../functions/precision";
import { type AxisMap, matrixMap } from "../space/space";
import { expressionKey } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { invertReal } from "../linear/real-lu";
import type { RealMatrix } from "../linear/real-matrix";
import { wholeOrder } from "../model/fields";
import { Formula } from "../evaluate/formula";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { basisRows } from "../series/rows";
import { product } from "../series/tensor";
import type { Grid } from "./box";
import type { PaperBasis } from "./paper-basis";
import type { Setting } from "./scheme";
import { applyEach } from "./tables";

/** A scheme's block of equations. Each image is a Kronecker product of the unknown's values at the anchors. */
export interface Rows extends SystemRows {
  /** By image, a factor for each axis. */
  readonly factors: readonly (readonly RealMatrix[])[];
  /** Where the rows are values at points. */
  readonly grid?: Grid;
  /** For rows that are combinations of the paper's: the Kronecker product that makes the paper's rows of these. */
  readonly mixing?: readonly RealMatrix[];
}

function imagesOf(factors: Rows["factors"]): Image[] {
  const maps = new Map<RealMatrix, AxisMap>();
  const mapOf = (matrix: RealMatrix): AxisMap =>
    remembered(maps, matrix, () => matrixMap(matrix.rows, () => matrix, new Array<number>(matrix.columns).fill(0)));
  return factors.map((own) => ({ tensor: 0, maps: own.map(mapOf) }));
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
  const samples = new Map<Expression, (bits: number) => Real[]>();
  const data = (part: Expression, bits: number): Real[] =>
    remembered(samples, part, () => atPrecision(setting.box.bits, (enough) => setting.box.sample(part, grid, enough)))(
      bits,
    );
  const tables = new Map<string, RealMatrix>();
  const tableOf = (order: Expression, a: number): RealMatrix => {
    const [key, whole] = [`${a} ${expressionKey(order)}`, wholeOrder(order)];
    if (!tables.has(key)) {
      tables.set(key, whole === undefined ? bases[a]!.caputo(order, grid[a]!) : bases[a]!.derivative(whole, grid[a]!));
    }
    return tables.get(key)!;
  };
  const factors = formula.fields.map((field) => field.orders.map(tableOf));
  return {
    count,
    grid,
    factors,
    linear: formula.linear,
    images: imagesOf(factors),
    at: (images, bits) => formula.evaluate({ data, field: (k) => images[k]! }, count, bits, setting.checkpoint),
  };
}

/** The sum of the Kronecker products equals `target`. */
export function kroneckerRows(factors: Rows["factors"], target: readonly Real[], mixing?: readonly RealMatrix[]): Rows {
  return { ...linearRows(imagesOf(factors), target), factors, ...(mixing && { mixing }) };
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
  const images = rows.factors.map((factors) => factors.map((factor, a) => unmixing[a]!.times(factor, bits)));
  return kroneckerRows(images, applyEach(unmixing, target, bits), mixing);
}
