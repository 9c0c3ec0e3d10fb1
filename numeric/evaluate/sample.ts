// Given data on a grid: the evaluator, with Caputo's derivative as one of its leaves.
import type { Checkpoint } from "../../symbolic/errors";
import type { Expression } from "../../symbolic/expression/tree";
import { caputoOnGrid } from "../fractional/caputo";
import type { Real } from "../real/real";
import { sampleAccurately } from "./accurate";
import type { Axis } from "./grid";

export { evaluateConstant } from "./accurate";
export type { Axis } from "./grid";

/** See `sampleAccurately`. */
export function sampleOnGrid(
  e: Expression,
  axes: readonly Axis[],
  bits: number,
  checkpoint?: Checkpoint,
  { relative = false }: { readonly relative?: boolean } = {},
): Real[] {
  return sampleAccurately(e, axes, bits, checkpoint, { relative, caputo: caputoOnGrid });
}
