// The integrals of given data that Galerkin and tau rows need, to the precision of the rows.
import type { Expression } from "../../symbolic/expression/tree";
import { dependsOn } from "../../symbolic/expression/walk";
import { rational } from "../../symbolic/rational";
import { exp, pi } from "../functions/elementary";
import { CosineTransform } from "../linear/cosine";
import { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { chebyshevRow } from "../series/rows";
import { largestMagnitude, product } from "../series/tensor";
import { range } from "./nodes";
import type { Setting } from "./scheme";
import { applyEach, scaledRows, sum, tabulate, transposed } from "./tables";

/** Points and weights on [0, 1]. */
export interface Rule {
  readonly taus: readonly Real[];
  readonly weights: readonly Real[];
}

/** On one axis: values at points, or the moments ∫ f T_k(2τ/end − 1) dτ over [0, end] for k < count. */
export type Functionals = { readonly taus: readonly Real[] } | { readonly end: Real; readonly count: number };

const MOST_SAMPLES = 400_000;
const FEJER_SIZES = [32, 64, 128, 256, 512];
const TANH_SINH_LEVELS = [3, 4, 5, 6, 7, 8, 9];
/** Two rules agree when they differ in no more than this many of the last bits. */
export const QUADRATURE_SLACK_BITS = 24;

/** The rule on `count` Chebyshev points that integrates T_k to moments[k], for each column of moments. */
export function weightsFromMoments(count: number, bits: number): { taus: Real[]; weights: RealMatrix } {
  const transform = new CosineTransform(count, bits);
  const share = R.fromFraction(rational(2, count), bits);
  return {
    taus: range(0, count - 1).map((i) => R.timesPowerOfTwo(R.add(R.ONE, transform.cosine(2 * i + 1), bits), -1)),
    weights: tabulate(count, count, (i, k) => R.multiply(share, k ? transform.cosine(k * (2 * i + 1)) : R.HALF, bits)),
  };
}

/** Fejér's first rule: exact below degree `count`, and quick to converge on analytic data. */
export function fejerRule(count: number, bits: number): Rule {
  const transform = new CosineTransform(count, bits);
  const moments = range(0, count - 1).map((k) =>
    k % 2 === 1 ? R.ZERO : R.fromFraction(rational(k === 0 ? 1 : 2, count * (1 - k * k)), bits),
  );
  const taus = moments.map((_, i) => R.timesPowerOfTwo(R.add(R.ONE, transform.cosine(2 * i + 1), bits), -1));
  return { taus, weights: transform.toValues(moments, bits) };
}

/** τ = 1/(1 + exp(π sinh s)) at steps of 2^−level (Takahasi and Mori, 1974), for data such as √t or 1/√t at an end. */
function tanhSinhRule(level: number, bits: number): Rule {
  const halfPi = R.timesPowerOfTwo(pi(bits), -1);
  const reach = Math.floor(2 ** level * Math.asinh((2 * bits * Math.LN2) / Math.PI));
  const [taus, weights]: [Real[], Real[]] = [[], []];
  for (const k of range(0, reach)) {
    const up = R.multiply(halfPi, exp(R.fromNumber(k, -level), bits), bits);
    const down = R.multiply(halfPi, exp(R.fromNumber(-k, -level), bits), bits);
    const near = R.divide(R.ONE, R.add(R.ONE, exp(R.subtract(up, down, bits), bits), bits), bits);
    const far = R.subtract(R.ONE, near, 3 * bits);
    const weight = R.timesPowerOfTwo(R.multiply(R.add(up, down, bits), R.multiply(near, far, bits), bits), -level);
    for (const tau of k === 0 ? [near] : [near, far]) {
      taus.push(tau);
      weights.push(weight);
    }
  }
  return { taus, weights };
}

/** The points of an axis, and the matrix that takes samples there to its functionals. */
interface Sampling {
  readonly taus: readonly Real[];
  readonly matrix: RealMatrix;
}

function samplingOf(functionals: Functionals, rule: Rule, bits: number): Sampling {
  if ("taus" in functionals) {
    const { taus } = functionals;
    return { taus, matrix: tabulate(taus.length, taus.length, (i, j) => (i === j ? R.ONE : R.ZERO)) };
  }
  const { end, count } = functionals;
  const entries = rule.taus.flatMap((tau) => chebyshevRow(count, 0, tau, bits));
  const weight = (i: number): Real => R.multiply(rule.weights[i]!, end, bits);
  const matrix = transposed(scaledRows(new RealMatrix(rule.taus.length, count, entries), weight, bits));
  return { taus: rule.taus.map((tau) => R.multiply(tau, end, 3 * bits)), matrix };
}

/** Integrates with finer and finer rules, axis by axis, and remembers how well the worst integral settled. */
export class Quadrature {
  settledBits: number;
  private readonly rules = new Map<string, Rule>();

  constructor(private readonly setting: Setting) {
    this.settledBits = setting.bits;
  }

  /** The tensor product of the functionals, applied to the data. */
  integrate(data: Expression, axes: readonly Functionals[]): Real[] {
    const { box, bits } = this.setting;
    const first = axes.map((axis) => Math.max(FEJER_SIZES[0]!, "count" in axis ? axis.count : 0));
    const chosen = axes.map((axis, a) => samplingOf(axis, this.fejer(first[a]!), bits));
    const samplesOf = (samplings: readonly Sampling[]): Real[] =>
      box.sample(
        data,
        samplings.map(({ taus }) => taus),
      );
    const applied = (samplings: readonly Sampling[], samples = samplesOf(samplings)): Real[] =>
      applyEach(
        samplings.map(({ matrix }) => matrix),
        samples,
        bits,
      );
    const coarse = samplesOf(chosen);
    const size = largestMagnitude(coarse);
    let values = applied(chosen, coarse);

    axes.forEach((axis, a) => {
      if ("taus" in axis || !dependsOn(data, box.sides[a]!.name)) return;
      const finer = [
        ...FEJER_SIZES.map((factor) => () => this.fejer((2 * factor * first[a]!) / FEJER_SIZES[0]!)).slice(0, -1),
        ...TANH_SINH_LEVELS.map((level) => () => this.tanhSinh(level)),
      ];
      let [previous, best] = [{ sampling: chosen[a]!, values }, -Infinity];
      for (const next of finer) {
        const trial = chosen.with(a, samplingOf(axis, next(), bits));
        if (best > -Infinity && product(trial.map(({ taus }) => taus.length)) > MOST_SAMPLES) continue;
        const current = { sampling: trial[a]!, values: applied(trial) };
        const gap = largestMagnitude(sum(current.values, previous.values.map(R.negate), 32));
        const agreed = gap === -Infinity ? bits : Math.max(size, largestMagnitude(current.values)) - gap;
        // Of two rules that agree, the coarser is kept, as it makes the other axes cheaper.
        if (agreed > best) [best, chosen[a], values] = [agreed, previous.sampling, previous.values];
        if (best >= bits - QUADRATURE_SLACK_BITS) break;
        previous = current;
      }
      this.settledBits = Math.min(this.settledBits, best);
    });
    return values;
  }

  private fejer(count: number): Rule {
    return this.remembered(`Fejér ${count}`, () => fejerRule(count, this.setting.bits));
  }

  private tanhSinh(level: number): Rule {
    return this.remembered(`tanh-sinh ${level}`, () => tanhSinhRule(level, this.setting.bits));
  }

  private remembered(key: string, make: () => Rule): Rule {
    if (!this.rules.has(key)) this.rules.set(key, make());
    return this.rules.get(key)!;
  }
}
