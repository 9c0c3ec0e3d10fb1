// The separable part of an equation: divide by the leading coefficient, drop the mixed derivatives and the other
// unknowns, and average each coefficient over the axes along which its term does not differentiate.
import { factorSeparable } from "../linear/separable";
import { differentiatedAxes, roughly } from "../model/fields";
import { around, outerSum } from "../series/tensor";
import type { Discretisation } from "./discretisation";
import type { FloatRows } from "./iterative";

export type Solver = (b: Float64Array) => Float64Array;

/** diag(weights) times a derivative along one axis, which is the identity for order 0. */
interface Part {
  readonly axis: number;
  readonly order: number;
  readonly weights: Float64Array;
  readonly entry: (i: number, j: number) => number;
}

export function separableSolver(system: Discretisation, block: FloatRows): Solver | undefined {
  const { counts, model } = system;
  // The last axis is solved densely for each mode of the others, which suits time and a graded axis.
  const graded = model.powers.findLastIndex(Boolean);
  const last = model.time ?? (graded >= 0 ? graded : counts.length - 1);
  const parts = partsOf(system, block, last);
  const divisor = leadingCoefficient(parts, model.time, block.rows.positions.length);
  if (!divisor.every((value) => value !== 0 && Number.isFinite(value))) return undefined;

  const matrices = counts.map((count) => new Float64Array(count * count));
  for (const { axis, weights, entry } of parts) {
    const count = counts[axis]!;
    const inner = around(counts, axis)[1];
    const means = new Float64Array(count);
    weights.forEach(
      (weight, k) => (means[Math.floor(k / inner) % count]! += (weight / divisor[k]!) * (count / weights.length)),
    );
    for (let i = 0; i < count; i++) {
      for (let j = 0; j < count; j++) matrices[axis]![i * count + j]! += means[i]! * entry(i, j);
    }
  }
  const order = [...[...counts.keys()].filter((a) => a !== last), last];
  const factors = factorSeparable(
    order.map((a) => matrices[a]!),
    order.map((a) => counts[a]!),
    system.checkpoint,
  );
  if (!factors) return undefined;

  const source = Int32Array.from(
    outerSum(order.map((a) => Array.from({ length: counts[a]! }, (_, i) => i * around(counts, a)[1]))),
  );
  return (b) => {
    const permuted = new Float64Array(b.length);
    for (let k = 0; k < b.length; k++) permuted[k] = b[source[k]!]! / divisor[source[k]!]!;
    const solved = factors.solve(permuted);
    const x = new Float64Array(b.length);
    for (let k = 0; k < b.length; k++) x[source[k]!] = solved[k]!;
    return x;
  };
}

function partsOf(system: Discretisation, { rows, terms }: FloatRows, last: number): Part[] {
  const { unknown } = rows.block;
  return terms.flatMap(({ field, coefficients }) => {
    const axes = differentiatedAxes(field.field);
    if (field.unknown !== unknown || axes.length > 1) return [];
    const axis = axes[0] ?? last;
    const count = system.counts[axis]!;
    const inner = around(system.counts, axis)[1];
    const slots = system.model.orders[unknown]![axis]!;
    const map = field.maps[axis]!.float();
    // Undo the scaling of the map's rows, so that the weights vary only as the coefficient does.
    const { exponents } = system.bases[unknown]![axis]!;
    const scales = map.rowExponents.map((exponent, i) => 2 ** (exponent - exponents[slots + i]!));
    const matrix = scales.map((scale, i) =>
      map
        .row(i)
        .slice(slots)
        .map((value) => value * scale),
    );
    const weights = coefficients.map((value, k) => value / scales[Math.floor(k / inner) % count]!);
    return [{ axis, order: roughly(field.field.orders[axis]!), weights, entry: (i, j) => matrix[i]![j]! }];
  });
}

/** That of the highest time derivative, where there is one; otherwise the sum of the highest terms' sizes. */
function leadingCoefficient(parts: readonly Part[], time: number | undefined, size: number): Float64Array {
  const highest = parts.filter((part) => !parts.some((other) => other.axis === part.axis && other.order > part.order));
  const inTime = highest.find((part) => part.axis === time && part.order > 0);
  if (inTime) return inTime.weights;
  const derivatives = highest.filter((part) => part.order > 0);
  const leading = derivatives.length > 0 ? derivatives : highest;
  return Float64Array.from({ length: size }, (_, k) => {
    const sum = leading.reduce((total, part) => total + Math.abs(part.weights[k]!), 0);
    return leading[0] && leading[0].weights[k]! < 0 ? -sum : sum;
  });
}
