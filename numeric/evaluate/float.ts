import { type Checkpoint, DomainError } from "../../symbolic/errors";
import type { Expression } from "../../symbolic/expression/tree";
import { floatFunction, type FloatFunction } from "../functions/table";
import { fromFraction, fromNumber, toNumber } from "../real/real";
import { axesOf, type Axis, broadcast, fullMask, gridSize, subgrid } from "./grid";
import { planSteps, runSteps } from "./plan";
import { sampleOnGrid } from "./sample";

const FLOAT_BITS = 53;

const ARITHMETIC = new Map<string, FloatFunction>([
  ["negate", (a) => -a],
  ["+", (a, b) => a + b],
  ["-", (a, b) => a - b],
  ["*", (a, b) => a * b],
  ["/", (a, b) => (b === 0 ? NaN : a / b)],
  ["^", (a, b) => (Number.isNaN(a) || (a === 0 && b < 0) ? NaN : a ** b)],
]);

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

function leafTable(leaf: Expression, axes: readonly Axis<number>[], checkpoint?: Checkpoint): Float64Array {
  if (leaf.kind === "number") return Float64Array.of(toNumber(fromFraction(leaf.value, 2 * FLOAT_BITS)));
  if (leaf.kind === "constant") return Float64Array.of(leaf.name === "pi" ? Math.PI : Math.E);
  return leaf.kind === "caputo" ? caputoTable(leaf, axes, checkpoint) : Float64Array.from(axes[0]!.points);
}

/** `sampleOnGrid` in plain float64, for cheap scans: NaN where e has no value, and no care for cancellation or range. */
export function sampleFloatOnGrid(e: Expression, axes: readonly Axis<number>[], checkpoint?: Checkpoint): Float64Array {
  const steps = planSteps(
    e,
    axes.map(({ name }) => name),
    false,
  );
  const result = runSteps<Float64Array>(steps, (step, tables) => {
    const own = axesOf(step.mask, axes);
    if (step.operation === "leaf") return leafTable(step.source, own, checkpoint);
    const f = ARITHMETIC.get(step.operation) ?? floatFunction(step.operation);
    const inputs = tables.map((table, k) => spread(table, step.inputs[k]!.mask, step.mask, axes));
    const [first, second] = inputs;
    const table = new Float64Array(gridSize(own));
    for (let i = 0; i < table.length; i++) {
      if (i % 256 === 0) checkpoint?.();
      if (!second) table[i] = f(first![i]!);
      else table[i] = inputs.length === 2 ? f(first![i]!, second[i]!) : f(...inputs.map((input) => input[i]!));
    }
    return table;
  });
  return spread(result, steps.at(-1)!.mask, fullMask(axes), axes);
}

function spread(table: Float64Array, from: number, to: number, axes: readonly Axis<number>[]): Float64Array {
  if (from === to) return table;
  const indices = broadcast(from, to, axes);
  const wide = new Float64Array(indices.length);
  for (let i = 0; i < wide.length; i++) wide[i] = table[indices[i]!]!;
  return wide;
}

export function evaluateFloat(e: Expression): number {
  return sampleFloatOnGrid(e, [])[0]!;
}
