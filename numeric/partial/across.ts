// The first of two space axes, for the preconditioner: with its edges eliminated, an unknown is its values at the nodes.
import type { Checkpoint } from "../../symbolic/errors";
import { applyFloatAlong, factorFloat } from "../linear/float";
import { type SchurForm, schurForm } from "../linear/schur";
import { largestAbsolute } from "../series/tensor";

/** Coefficients, as row-major matrices in the values at the nodes and in the values of the edges. */
export interface Elimination {
  readonly size: number;
  readonly fromNodes: Float64Array;
  readonly fromEdges: Float64Array;
  /** Both side by side. */
  readonly whole: Float64Array;
}

/** `values` and `edges` are row-major, and together square. Undefined if they are singular. */
export function eliminated(values: Float64Array, edges: Float64Array, size: number): Elimination | undefined {
  const matrix = new Float64Array(size * size);
  matrix.set(values);
  matrix.set(edges, values.length);
  const scales = Array.from({ length: size }, (_, i) => {
    const row = matrix.subarray(i * size, (i + 1) * size);
    const scale = 1 / largestAbsolute(row);
    row.forEach((entry, j) => (row[j] = entry * scale));
    return scale;
  });
  const factors = factorFloat(matrix, size);
  if (!factors) return undefined;
  const [count, whole] = [values.length / size, new Float64Array(size * size)];
  scales.forEach((scale, j) =>
    factors.solve(new Float64Array(size).fill(scale, j, j + 1)).forEach((entry, i) => (whole[i * size + j] = entry)),
  );
  const columns = (isNode: boolean): Float64Array => whole.filter((_, k) => k % size < count === isNode);
  return { size, whole, fromNodes: columns(true), fromEdges: columns(false) };
}

/** The n × n matrix of Σ diag(weights) · derivative on the values at the nodes. */
export function nodalOperator(
  terms: readonly { readonly weights: Float64Array; readonly derivative: Float64Array }[],
  { size, fromNodes }: Elimination,
): Float64Array {
  const n = fromNodes.length / size;
  const sum = new Float64Array(n * size);
  for (const { weights, derivative } of terms)
    for (let k = 0; k < sum.length; k++) sum[k]! += weights[Math.floor(k / size)]! * derivative[k]!;
  return applyFloatAlong(sum, n, size, fromNodes, 1, n);
}

/** With the largest diagonal entries first, the QR iteration keeps the small eigenvalues of a graded matrix. */
export function gradedSchurForm(matrix: Float64Array, n: number, checkpoint: Checkpoint): SchurForm | undefined {
  const size = (i: number): number => Math.abs(matrix[i * n + i]!);
  const order = Array.from({ length: n }, (_, i) => i).sort((i, j) => size(j) - size(i));
  const form = schurForm(
    matrix.map((_, k) => matrix[order[Math.floor(k / n)]! * n + order[k % n]!]!),
    n,
    checkpoint,
  );
  if (!form) return undefined;
  const place = order.map((_, i) => order.indexOf(i));
  return {
    triangle: form.triangle,
    basis: matrix.map((_, k) => form.basis[place[Math.floor(k / n)]! * n + (k % n)]!),
    inverseBasis: matrix.map((_, k) => form.inverseBasis[k - (k % n) + place[k % n]!]!),
  };
}
