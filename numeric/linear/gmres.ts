import type { Checkpoint } from "../../symbolic/errors";

export type FloatOperator = (x: Float64Array) => Float64Array;

export interface GmresOptions {
  readonly tolerance: number;
  readonly maxSteps: number;
  readonly checkpoint?: Checkpoint | undefined;
}

export interface GmresResult {
  readonly x: Float64Array;
  /** ‖M(b − Ax)‖ / ‖Mb‖ as the recurrence has it, which ignores rounding since the last restart. */
  readonly relativeResidual: number;
  readonly steps: number;
}

/** The Krylov basis holds about this many numbers (128 MB) at most, within these counts of vectors. */
const BASIS_ENTRIES = 2 ** 24;
const SHORTEST_CYCLE = 20;
const LONGEST_CYCLE = 150;

/** Stagnation: this many steps have not halved the residual. Ten digits would then take over a thousand. */
const PATIENCE = 40;

function dot(x: Float64Array, y: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += x[i]! * y[i]!;
  return sum;
}

function addMultiple(y: Float64Array, factor: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i]! += factor * x[i]!;
}

/** Scales x to unit length, unless it is zero, and returns the length that it had. No square overflows. */
function normalise(x: Float64Array): number {
  let largest = 0;
  for (let i = 0; i < x.length; i++) largest = Math.max(largest, Math.abs(x[i]!));
  if (largest === 0) return 0;
  let sum = 0;
  for (let i = 0; i < x.length; i++) sum += (x[i]! / largest) ** 2;
  const length = largest * Math.sqrt(sum);
  for (let i = 0; i < x.length; i++) x[i]! /= length;
  return length;
}

/** min ‖βe₁ − Hy‖ for a Hessenberg matrix H that grows by columns, kept triangular by Givens rotations. */
class LeastSquares {
  private readonly columns: number[][] = [];
  private readonly rotations: [cos: number, sin: number][] = [];
  private readonly right: number[];

  constructor(beta: number) {
    this.right = [beta];
  }

  /** Returns the new least residual; undefined, leaving the column out, if it is dependent or not finite. */
  append(column: number[]): number | undefined {
    const k = this.columns.length;
    this.rotations.forEach(([cos, sin], i) => {
      const upper = column[i]!;
      column[i] = cos * upper + sin * column[i + 1]!;
      column[i + 1] = cos * column[i + 1]! - sin * upper;
    });
    const length = Math.hypot(column[k]!, column[k + 1]!);
    if (length === 0 || !Number.isFinite(length)) return undefined;
    const [cos, sin] = [column[k]! / length, column[k + 1]! / length];
    column[k] = length;
    this.columns.push(column);
    this.rotations.push([cos, sin]);
    this.right.push(-sin * this.right[k]!);
    this.right[k]! *= cos;
    return Math.abs(this.right[k + 1]!);
  }

  solve(): number[] {
    const y = this.right.slice(0, -1);
    for (let k = y.length - 1; k >= 0; k--) {
      y[k]! /= this.columns[k]![k]!;
      for (let i = 0; i < k; i++) y[i]! -= this.columns[k]![i]! * y[k]!;
    }
    return y;
  }
}

/**
 * Restarted GMRES (Saad and Schultz, 1986) on MAx = Mb from x = 0. With M ≈ A⁻¹ on the left, the residual that it
 * minimises approximates the error. It ends at the tolerance, at `maxSteps`, on stagnation, or at a value that is not
 * finite, always with the best x so far: the caller judges `relativeResidual`.
 */
export function gmres(
  apply: FloatOperator,
  precondition: FloatOperator,
  b: Float64Array,
  { tolerance, maxSteps, checkpoint }: GmresOptions,
): GmresResult {
  const cycle = Math.max(SHORTEST_CYCLE, Math.min(LONGEST_CYCLE, Math.floor(BASIS_ENTRIES / b.length)));
  const x = new Float64Array(b.length);
  let start = precondition(b).slice();
  const initial = normalise(start);
  if (initial === 0) return { x, relativeResidual: 0, steps: 0 };
  if (!Number.isFinite(initial)) return { x, relativeResidual: Infinity, steps: 0 };
  const history = [1];
  const isOver = (): boolean =>
    history.at(-1)! <= tolerance ||
    history.length > maxSteps ||
    history.at(-1)! > (history.at(-1 - PATIENCE) ?? Infinity) / 2;

  for (let brokeDown = false; !brokeDown && !isOver();) {
    const basis = [start];
    const problem = new LeastSquares(history.at(-1)!);
    while (!brokeDown && basis.length <= cycle && !isOver()) {
      checkpoint?.();
      const next = precondition(apply(basis.at(-1)!)).slice();
      const column = basis.map((vector) => {
        const component = dot(next, vector);
        addMultiple(next, -component, vector);
        return component;
      });
      const residual = problem.append([...column, normalise(next)]);
      brokeDown = residual === undefined;
      history.push(residual ?? history.at(-1)!);
      basis.push(next);
    }
    problem.solve().forEach((weight, k) => addMultiple(x, weight * initial, basis[k]!));
    if (brokeDown || isOver()) break;
    start = precondition(apply(x).map((entry, i) => b[i]! - entry)).slice();
    history[history.length - 1] = normalise(start) / initial;
  }
  return { x, relativeResidual: history.at(-1)!, steps: history.length - 1 };
}
