// From the mesh coordinate to τ = (x − start)/(end − start). Points are placed from the exact ends, so that t = 0.1 on
// [0.1, 1] is τ = 0 and not a rounding error away, which a power such as τ^(1/16) would magnify.
import { subtract } from "../../symbolic/expression/build";
import type { Level } from "../adapt/level";
import { evaluateConstant } from "../evaluate/sample";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { type Approximant, evaluateApproximant } from "../series/approximant";
import { depthOf } from "../space/mesh";
import { shareOf } from "../space/span";

/** τ at each end of a segment. One that moves with the solution is where the solution has put it. */
export function segmentShares({ model, series }: Level, bits: number): Real[] {
  const { segments, position } = model;
  const axis = model.problem.axes[0]!;
  const inner = segments.slice(1).map(({ axis: { start }, moves }, k) => {
    if (!moves) return shareOf(axis, start, bits);
    const [x] = evaluateApproximant(series[position!]!, [[R.fromNumber(k + 1)]], [], bits);
    return R.divide(x!, evaluateConstant(subtract(axis.end, axis.start), bits), bits);
  });
  return [R.ZERO, ...inner, R.ONE];
}

export function unitShare(level: Level, bits: number): (point: Real) => Real {
  const shares = segmentShares(level, bits);
  return (point) => {
    const k = R.toNumber(R.floor(point));
    if (shares.length === 2 || R.isInteger(point)) return shares.length === 2 ? point : shares[k]!;
    const offset = R.subtract(point, R.fromNumber(k), R.EXACT);
    return R.add(shares[k]!, R.multiply(R.subtract(shares[k + 1]!, shares[k]!, bits), offset, bits), bits);
  };
}

/** The problem's own unknowns, and the precision at which points keep `bits` of every piece's width. */
export function onUnitBox(level: Level, bits: number): { functions: Approximant[]; bits: number } {
  const { model, mesh, result } = level;
  const narrowest = Math.min(...level.discrete.grids.map(([grid]) => R.log2Abs(grid!.length(0))));
  const { start, end } = model.problem.axes[0]!;
  const depth = Math.max(depthOf(mesh), R.log2Abs(evaluateConstant(subtract(end, start), 32)) - narrowest);
  const wide = Math.ceil(bits + (mesh.length > 1 ? depth + 8 : 0));
  const share = unitShare(level, wide);
  const ends = [R.ZERO, ...mesh.map(({ to }) => share(to))];
  const functions = result
    .filter((_, u) => u !== model.position)
    .map((pieces) =>
      pieces.map((series, p) => ({
        ...series,
        axes: series.axes.with(0, { ...series.axes[0]!, start: ends[p]!, end: ends[p + 1]! }),
      })),
    );
  return { functions, bits: wide };
}
