// Newton's method in float64 with GMRES, and then corrections from residuals in big numbers with the last Jacobian. It suits
// large systems that are well conditioned once preconditioned: each correction gains about 40 bits for one big residual.
import type { FloatSystem } from "../assemble/float-system";
import type { FloatRows } from "../assemble/jacobian";
import { type FloatOperator, gmres, type GmresResult } from "../linear/gmres";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { largestMagnitude, toFloats, toReals } from "../series/tensor";
import { defined, SolveFailure } from "./failure";

/** An approximate inverse of a Jacobian, for unknowns of these sizes. Undefined if it is singular. */
export type Preconditioning = (jacobian: readonly FloatRows[], sizes: readonly number[]) => FloatOperator | undefined;

/** Measured: what float64 resolves; the correction below which a stall is rounding; and GMRES's steps. */
const FLOAT_BITS = 46;
const NOISE_BITS = 18;
const STEPS = { stale: 3, most: 240 };
const MOST_CORRECTIONS = 400;

export class MixedNewton {
  private x: Float64Array;
  private jacobian: readonly FloatRows[] = [];
  private last: { b: Float64Array; inverse: FloatOperator; x: Float64Array } | undefined;
  /** By unknown: what corrections are measured against. */
  private readonly sizes: number[];

  /** `inverse` is one of a like system, which serves for as long as it is good. */
  constructor(
    private readonly float: FloatSystem,
    private readonly preconditioning: Preconditioning,
    private readonly least: readonly number[],
    public inverse?: FloatOperator,
  ) {
    this.x = new Float64Array(float.size);
    this.sizes = [...least];
  }

  get linearised(): readonly FloatRows[] {
    return this.jacobian;
  }

  /** To `goalBits` or as far as float64 goes, damped down to `leastDamping`. Throws SolveFailure. */
  solve(
    start: Float64Array,
    goalBits: number,
    { leastDamping, mostSteps }: { leastDamping: number; mostSteps: number },
  ): Float64Array {
    const { linear } = this.float.system;
    const goal = 2 ** -goalBits;
    let residual = this.moveTo(start);
    if (!residual) throw new SolveFailure("undefined", "a function has no value at the start");
    for (let step = 0, last = Infinity, damping = 1; step < mostSteps; step++) {
      const toleranceFor = (size: number): number =>
        Math.min(2 ** -6, Math.max(goal / size / 2, 2 ** -FLOAT_BITS, linear ? 0 : size / 16));
      const { x: correction, relativeResidual } = this.linearSolve(residual, toleranceFor, true);
      const [from, size] = [this.x, this.norm(correction)];
      const isSmall = size < 2 ** -NOISE_BITS;
      const before = linear || isSmall ? Infinity : this.norm(this.preconditioned(residual));
      for (damping = isSmall ? 1 : Math.min(1, 4 * damping); ; damping /= 2) {
        if (damping < leastDamping) throw new SolveFailure("diverged", "no damped Newton step made progress");
        const next = this.moveTo(minus(from, damping, correction));
        if (!next || (before < Infinity && !(this.norm(this.preconditioned(next)) <= (1 - damping / 4) * before)))
          continue;
        residual = next;
        break;
      }
      // The last two corrections show the constant of the quadratic convergence.
      const left =
        size *
        Math.max(
          relativeResidual,
          2 ** -FLOAT_BITS,
          linear ? 0 : step === 0 ? Math.min(1, 64 * size) : (size / last) ** 2,
        );
      if (damping === 1 && (left < goal || (isSmall && size > last / 4))) return this.x;
      if (!linear && size > 1 / 4) this.inverse = undefined;
      last = size;
    }
    throw new SolveFailure("diverged", `Newton's method did not converge in ${mostSteps} steps`);
  }

  /** The solution to `goalBits`, by one correction at least. Throws SolveFailure. */
  polished(goalBits: number): Real[] {
    const { system } = this.float;
    const bits = Math.ceil(goalBits + system.guardBits);
    let x = toReals(this.x);
    for (let step = 0, last = 0; step < MOST_CORRECTIONS; step++) {
      const { residual } = defined(() => system.at(x, bits));
      const top = largestMagnitude(residual);
      if (top === -Infinity) return x;
      const scaled = toFloats(residual, -top);
      const toleranceFor = (size: number): number =>
        2 ** -Math.max(4, Math.min(FLOAT_BITS, goalBits + top + Math.log2(size) + 1));
      const { x: correction, relativeResidual } = this.linearSolve(scaled, toleranceFor, false);
      x = x.map((value, i) => R.subtract(value, R.fromNumber(correction[i]!, top), bits));
      const sizeBits = -top - Math.log2(this.norm(correction));
      // A solve is taken to be about as good as the one before has turned out.
      const gain = Math.min(sizeBits - last - 4, -Math.log2(relativeResidual));
      if (sizeBits + Math.max(0, gain) >= goalBits) return x;
      if (!(sizeBits > last + 2)) break;
      last = sizeBits;
    }
    throw new SolveFailure("diverged", "the corrections stopped shrinking");
  }

  /** The change of the solution with a change of the known coordinates, to a few bits. */
  response(change: readonly Float64Array[]): Float64Array[] {
    const x = this.roughSolution(this.float.apply(this.jacobian, change));
    return this.float.withOpenPart(
      x.map((value) => -value),
      change,
    );
  }

  /** With the last Jacobian, to a few bits. */
  roughSolution(b: Float64Array): Float64Array {
    return this.linearSolve(b, () => 2 ** -6, false).x;
  }

  /** The residual there, if it has a value. */
  private moveTo(x: Float64Array): Float64Array | undefined {
    const { residual, jacobian } = this.float.at(x);
    if (!allFinite(residual)) return undefined;
    [this.x, this.jacobian] = [x, jacobian];
    return residual;
  }

  /** The damping and the next linear solve ask for the same. */
  private preconditioned(b: Float64Array): Float64Array {
    if (this.last?.b !== b || this.last.inverse !== this.inverse)
      this.last = { b, inverse: this.inverse!, x: this.inverse!(b) };
    return this.last.x;
  }

  private norm(change: Float64Array): number {
    const { groups } = this.float.system;
    let largest = 0;
    for (let i = 0; i < change.length; i++)
      largest = Math.max(largest, Math.abs(change[i]!) / this.scaleOf(groups[i]!));
    return largest;
  }

  private scaleOf(unknown: number): number {
    return this.sizes[unknown] || Math.max(...this.sizes) || 1;
  }

  /** GMRES's tolerance follows from the size of the correction, as the preconditioner shows it. */
  private linearSolve(b: Float64Array, toleranceFor: (size: number) => number, mayGrow: boolean): GmresResult {
    const { float, jacobian } = this;
    const { groups, assembly } = float.system;
    const isFresh = !this.inverse;
    const inverse = (this.inverse ??= this.preconditioning(
      jacobian,
      this.sizes.map((_, u) => this.scaleOf(u)),
    ));
    const first = inverse && this.preconditioned(b);
    if (!inverse || !first || !allFinite(first)) throw new SolveFailure("singular", "the linear system is singular");
    if (mayGrow) {
      this.sizes.splice(0, Infinity, ...this.least);
      for (let i = 0; i < first.length; i++)
        this.sizes[groups[i]!] = Math.max(
          this.sizes[groups[i]!]!,
          Math.abs(this.x[i]!),
          Math.abs(this.x[i]! - first[i]!),
        );
    }
    const scales = this.sizes.map((_, u) => this.scaleOf(u));
    const rescaled = (x: Float64Array, power: number): Float64Array => {
      const [result, factors] = [new Float64Array(x.length), scales.map((scale) => scale ** power)];
      for (let i = 0; i < x.length; i++) result[i] = x[i]! * factors[groups[i]!]!;
      return result;
    };
    const tolerance = toleranceFor(this.norm(first));
    const result = gmres(
      (x) => float.apply(jacobian, float.withOpenPart(rescaled(x, 1))),
      (rows) => rescaled(rows === b ? first : inverse(rows), -1),
      b,
      {
        tolerance,
        maxSteps: isFresh ? STEPS.most : STEPS.stale - Math.log2(tolerance) / 3,
        checkpoint: assembly.checkpoint,
      },
    );
    if (!isFresh && !(result.relativeResidual <= tolerance)) {
      this.inverse = undefined;
      return this.linearSolve(b, toleranceFor, mayGrow);
    }
    if (!(result.relativeResidual <= Math.max(tolerance, 2 ** -4)))
      throw new SolveFailure("diverged", "GMRES did not converge");
    return { ...result, x: rescaled(result.x, 1) };
  }
}

function minus(x: Float64Array, factor: number, change: Float64Array): Float64Array {
  const result = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) result[i] = x[i]! - factor * change[i]!;
  return result;
}

function allFinite(values: Float64Array): boolean {
  let sum = 0;
  for (let i = 0; i < values.length; i++) sum += 0 * values[i]!;
  return sum === 0;
}
