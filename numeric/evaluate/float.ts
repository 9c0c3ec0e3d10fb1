import { type Checkpoint, DomainError } from "../../symbolic/errors";
import type { Expression } from "../../symbolic/expression/tree";
import { float64, FLOAT_BITS } from "../arithmetic/float64";
import { fromNumber, toNumber } from "../real/real";
import { type Axis, gridSize, subgrid } from "./grid";
import { compileData } from "./plan";
import { Run } from "./run";
import { sampleOnGrid } from "./sample";

/** A Caputo derivative has no cheap route. Its start is taken apart, where it often has no value. */
function caputoTable(
  e: Expression & { kind: "caputo" },
  axes: readonly Axis<number>[],
  checkpoint?: Checkpoint,
): Float64Array {
  const table = new Float64Array(gridSize(axes)).fill(NaN);
  const realAxes = axes.map(({ name, points }) => ({ name, points: Array.from(points, (x) => fromNumber(x)) }));
  const start = evaluateFloat(e.start);
  for (const inside of [true, false]) {
    const chosen = axes.map(({ name, points }) =>
      Array.from(points, (_, k) => k).filter(
        (k) => name !== e.variable || (inside ? points[k]! > start : points[k] === start),
      ),
    );
    const part = subgrid(realAxes, chosen);
    try {
      sampleOnGrid(e, part.axes, FLOAT_BITS, checkpoint).forEach(
        (value, i) => (table[part.indices[i]!] = toNumber(value)),
      );
    } catch (error) {
      if (!(error instanceof DomainError)) throw error;
    }
  }
  return table;
}

/** `sampleOnGrid` in plain float64, for cheap scans: NaN where e has no value, and no care for cancellation or range. */
export function sampleFloatOnGrid(e: Expression, axes: readonly Axis<number>[], checkpoint?: Checkpoint): Float64Array {
  return new Run(compileData(e, axes, false), float64(checkpoint), axes, ({ source }, own) =>
    source.kind === "caputo" ? caputoTable(source, own, checkpoint) : Float64Array.from(own[0]!.points),
  ).output(0);
}

export function evaluateFloat(e: Expression): number {
  return sampleFloatOnGrid(e, [])[0]!;
}
