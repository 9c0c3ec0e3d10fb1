import type { RowValues } from "../assemble/discretisation";
import { orderValue } from "../space/grid";
import { sampleOnGrid } from "../evaluate/sample";
import type { Formula } from "../evaluate/formula";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { evaluateAlong } from "../series/evaluate";
import { around, product } from "../series/tensor";
import type { Level } from "./level";

/** A formula on a level's solution, on the tensor grid of any values of τ. */
export function evaluateOffGrid(
  { system, series }: Level,
  formula: Formula,
  taus: readonly Real[][],
  bits: number,
): RowValues {
  const { grids, model, checkpoint } = system;
  const axes = grids.map((grid, a) => ({ name: grid.name, points: grid.pointsAt(taus[a]!, bits) }));
  const field = (index: number): readonly Real[] => {
    const { unknown, orders, at } = formula.fields[index]!;
    const own = series[model.problem.unknowns.indexOf(unknown)]!;
    const shape = own.axes.map((axis) => axis.size);
    return grids.reduce((values, grid, a) => {
      const points = at[a] ? taus[a]!.map(() => grid.tauOf(at[a]!, bits)) : taus[a]!;
      const image = evaluateAlong(own.axes[a]!, orderValue(orders[a]!, bits), points, values, around(shape, a), bits);
      const factor = grid.derivativeFactor(orders[a]!, bits);
      shape[a] = points.length;
      return image.map((value) => R.multiply(value, factor, bits));
    }, own.coefficients);
  };
  const count = product(taus.map((points) => points.length));
  return formula.evaluate(
    { field, data: (part) => sampleOnGrid(part, axes, bits, checkpoint, { relative: true }) },
    count,
    bits,
    checkpoint,
  );
}
