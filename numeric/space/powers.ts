// The space of a fractional ODE: initial terms, and τ^ρ times a series in τ^β.
import type { Checkpoint } from "../../symbolic/errors";
import { type LinearOp, orderOf } from "../../symbolic/problem/operators";
import { atPrecision } from "../functions/precision";
import type { RealMatrix } from "../linear/real-matrix";
import { basisRows } from "../series/rows";
import { type AxisGrid, orderValue } from "./grid";
import { matrixMap, type Space } from "./space";

/** From the coefficients of an unknown's series to the operator's values, at the nodes or at its point. */
export function seriesRows(
  grid: AxisGrid,
  unknown: number,
  op: LinearOp,
  bits: number,
  checkpoint: Checkpoint,
): RealMatrix {
  const taus = op.kind === "at" ? [grid.tauOf(op.point, bits)] : grid.taus(bits);
  return basisRows(grid.seriesAxis(unknown, bits), orderValue(orderOf(op), bits + 16), taus, bits, checkpoint);
}

/** The coordinates are the series' own coefficients. */
export function powersSpace(grid: AxisGrid, unknown: number, checkpoint: Checkpoint): Space {
  const { size } = grid.seriesAxis(unknown, 0);
  const exponents = new Array<number>(size).fill(0);
  return {
    size,
    exponents,
    map: (op) =>
      matrixMap(
        op.kind === "at" ? 1 : grid.count,
        atPrecision(grid.usualBits, (bits) => seriesRows(grid, unknown, op, bits, checkpoint)),
        exponents,
        checkpoint,
      ),
    toSeries: (values) => values,
    fromSeries: (values) => values,
  };
}
