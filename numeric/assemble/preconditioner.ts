// The separable part of an equation: divide by the leading coefficient, drop the mixed derivatives, and average each
// coefficient over the axes along which its term does not differentiate.
import { factorSeparable } from "../linear/separable";
import { differentiatedAxes, roughly } from "../model/fields";
import { around, outerSum } from "../series/tensor";
import type { Discretisation } from "./discretisation";
import type { FloatRows } from "./jacobian";

/** The rows of the equation that governs an unknown. */
type Equation = FloatRows & { readonly unknown: number };

export type Solver = (b: Float64Array) => Float64Array;

/** diag(weights) times a derivative of one unknown along one axis, which is the identity for order 0. */
interface Part {
  readonly unknown: number;
  readonly axis: number;
  readonly order: number;
  readonly weights: Float64Array;
  readonly rows: readonly Float64Array[];
}

/** Two unknowns' matrices on an axis count as one if they differ by less than this share. */
const LIKENESS = 0.25;

/**
 * Solves the given equations together, for their own unknowns, which follow one another in b. Several are laid end to
 * end on one axis, which takes that they are coupled along that axis alone and have like matrices on the others.
 */
export function separableSolver(discrete: Discretisation, blocks: readonly Equation[]): Solver | undefined {
  const { model } = discrete;
  const { counts } = discrete.mesh[0]!;
  // The last axis is solved densely for each mode of the others, which suits time and a graded axis.
  const graded = model.powers.findLastIndex(Boolean);
  const last = model.time ?? (graded >= 0 ? graded : counts.length - 1);
  const order = [...[...counts.keys()].filter((a) => a !== last), last];
  for (const shared of order.toReversed()) {
    const sum = kroneckerSum(discrete, blocks, shared);
    if (!sum) continue;
    const sizes = counts.with(shared, counts[shared]! * blocks.length);
    const factors = factorSeparable(
      order.map((a) => sum.matrices[a]!),
      order.map((a) => sizes[a]!),
      discrete.checkpoint,
    );
    if (!factors) return undefined;
    const blockSize = blocks[0]!.count;
    const position = (a: number, i: number): number =>
      Math.floor(i / counts[a]!) * blockSize + (i % counts[a]!) * around(counts, a)[1];
    const source = Int32Array.from(
      outerSum(order.map((a) => Array.from({ length: sizes[a]! }, (_, i) => position(a, i)))),
    );
    const divisor = Float64Array.from(source, (k) => sum.divisors[Math.floor(k / blockSize)]![k % blockSize]!);
    return (b) => {
      const permuted = new Float64Array(b.length);
      for (let k = 0; k < b.length; k++) permuted[k] = b[source[k]!]! / divisor[k]!;
      const solved = factors.solve(permuted);
      const x = new Float64Array(b.length);
      for (let k = 0; k < b.length; k++) x[source[k]!] = solved[k]!;
      return x;
    };
  }
  return undefined;
}

/** A matrix for each axis; the one of the `shared` axis has a block for each pair of unknowns, and the terms of order 0. */
function kroneckerSum(
  discrete: Discretisation,
  blocks: readonly Equation[],
  shared: number,
): { matrices: Float64Array[]; divisors: Float64Array[] } | undefined {
  const { model } = discrete;
  const { counts } = discrete.mesh[0]!;
  const unknowns = blocks.map(({ unknown }) => unknown);
  const joint = new Float64Array((counts[shared]! * blocks.length) ** 2);
  const divisors: Float64Array[] = [];
  let first: Float64Array[] | undefined;
  for (const [k, block] of blocks.entries()) {
    const parts = partsOf(discrete, block, shared).filter((part) => unknowns.includes(part.unknown));
    const own = parts.filter((part) => part.unknown === unknowns[k]);
    if (parts.some((part) => part.unknown !== unknowns[k] && part.axis !== shared)) return undefined;
    const divisor = leadingCoefficient(own, model.time, block.count);
    if (!divisor.every((value) => value !== 0 && Number.isFinite(value))) return undefined;
    divisors.push(divisor);

    const matrices = counts.map((count, a) => (a === shared ? joint : new Float64Array(count * count)));
    for (const { unknown, axis, weights, rows } of parts) {
      const count = counts[axis]!;
      const inner = around(counts, axis)[1];
      const means = new Float64Array(count);
      weights.forEach(
        (weight, i) => (means[Math.floor(i / inner) % count]! += (weight / divisor[i]!) * (count / weights.length)),
      );
      const width = axis === shared ? count * blocks.length : count;
      const corner = axis === shared ? (k * width + unknowns.indexOf(unknown)) * count : 0;
      rows.forEach((row, i) =>
        row.forEach((entry, j) => (matrices[axis]![corner + i * width + j]! += means[i]! * entry)),
      );
    }
    first ??= matrices;
    if (!matrices.every((matrix, a) => areAlike(matrix, first![a]!))) return undefined;
  }
  return { matrices: first!, divisors };
}

function areAlike(a: Float64Array, b: Float64Array): boolean {
  const difference = a.reduce((sum, entry, k) => sum + Math.abs(entry - b[k]!), 0);
  return difference <= LIKENESS * a.reduce((sum, entry) => sum + Math.abs(entry), 0);
}

function partsOf(discrete: Discretisation, { terms }: FloatRows, shared: number): Part[] {
  return terms.flatMap(({ image, coefficients }) => {
    const [field, unknown, maps] = [image.field!, image.tensor, image.maps];
    const axes = differentiatedAxes(field);
    if (axes.length > 1) return [];
    const axis = axes[0] ?? shared;
    const count = discrete.mesh[0]!.counts[axis]!;
    const inner = around(discrete.mesh[0]!.counts, axis)[1];
    const slots = discrete.model.orders[unknown]![axis]!;
    const map = maps[axis]!.float();
    // Undo the scaling of the map's rows, so that the weights vary only as the coefficient does.
    const { exponents } = discrete.spaces[unknown]![axis]!;
    const scales = map.rowExponents.map((exponent, i) => 2 ** (exponent - exponents[slots + i]!));
    const rows = scales.map((scale, i) =>
      map
        .row(i)
        .slice(slots)
        .map((value) => value * scale),
    );
    const weights = coefficients.map((value, k) => value / scales[Math.floor(k / inner) % count]!);
    return [{ unknown, axis, order: roughly(field.orders[axis]!), weights, rows }];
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
