// The integrals of given data that Galerkin and tau rows need, to the precision of the rows.
import type { Expression } from "../../symbolic/expression/tree";
import { dependsOn } from "../../symbolic/expression/walk";
import type { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { basisRows } from "../series/rows";
import { largestMagnitude, product } from "../series/tensor";
import { kinksOf } from "./kinks";
import { range } from "./nodes";
import { fejerRule, piecewise, type Rule, tanhSinhRule } from "./rules";
import type { Setting } from "./scheme";
import { applyEach, products, sum, tabulate, transposed } from "./tables";

/** On one axis: values at points, or the moments ∫ f T_k(2τ/end − 1) dτ over [0, end] for k < count. */
export type Functionals = { readonly taus: readonly Real[] } | { readonly end: Real; readonly count: number };

const MOST_SAMPLES = 400_000;
const LEAST_POINTS = 32;
const FIRST_LEVEL = 3;
/** Two rules agree when they differ in no more than this many of the last bits. */
export const QUADRATURE_SLACK_BITS = 24;

/** The points of an axis, their weights, and the matrix that takes weighted samples to its functionals. */
interface Sampling extends Rule {
  readonly matrix: RealMatrix;
}

function samplingOf(functionals: Functionals, rule: Rule, kinks: readonly Real[], bits: number): Sampling {
  if ("taus" in functionals) {
    const { taus } = functionals;
    const matrix = tabulate(taus.length, taus.length, (i, j) => (i === j ? R.ONE : R.ZERO));
    return { taus, weights: taus.map(() => R.ONE), matrix };
  }
  const { end, count } = functionals;
  const { taus, weights } = piecewise(rule, [R.ZERO, ...kinks.filter((kink) => R.compare(kink, end) < 0), end], bits);
  const scaled = taus.map((tau) => R.divide(tau, end, bits));
  return { taus, weights, matrix: transposed(basisRows({ size: count }, 0, scaled, bits)) };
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
    const first = axes.map((axis) => Math.max(LEAST_POINTS, "count" in axis ? axis.count : 0));
    const kinks = axes.map((axis, a) => ("taus" in axis ? [] : kinksOf(data, a, box, bits)));
    const chosen = axes.map((axis, a) => samplingOf(axis, this.fejer(first[a]!), kinks[a]!, bits));
    let { values, size } = this.applied(data, chosen);

    axes.forEach((axis, a) => {
      if ("taus" in axis || !dependsOn(data, box.sides[a]!.name)) return;
      let [previous, best] = [{ sampling: chosen[a]!, values }, -Infinity];
      for (const rule of this.finerRules(first[a]!)) {
        const others = product(chosen.toSpliced(a, 1).map(({ taus }) => taus.length));
        if (best > -Infinity && others * rule.taus.length * (kinks[a]!.length + 1) > MOST_SAMPLES) continue;
        const sampling = samplingOf(axis, rule, kinks[a]!, bits);
        const current = { sampling, ...this.applied(data, chosen.with(a, sampling)) };
        size = Math.max(size, current.size);
        const gap = largestMagnitude(sum(current.values, previous.values.map(R.negate), 32));
        const agreed = gap === -Infinity ? bits : size - gap;
        // Of two rules that agree, the coarser is kept, as it makes the other axes cheaper.
        if (agreed > best) [best, chosen[a], values] = [agreed, previous.sampling, previous.values];
        if (best >= bits - QUADRATURE_SLACK_BITS) break;
        previous = current;
      }
      this.settledBits = Math.min(this.settledBits, best);
    });
    return values;
  }

  /** The functionals, and the magnitude against which their errors are measured. */
  private applied(data: Expression, samplings: readonly Sampling[]): { values: Real[]; size: number } {
    const { box, bits } = this.setting;
    const samples = box.sample(
      data,
      samplings.map(({ taus }) => taus),
    );
    // Weights come first: a matrix product is accurate relative to its largest term, and 1/√t is huge near 0.
    const weights = samplings.reduce<Real[]>(
      (all, own) => all.flatMap((outer) => own.weights.map((inner) => R.multiply(outer, inner, bits))),
      [R.ONE],
    );
    const terms = products(samples, weights, bits);
    const values = applyEach(
      samplings.map(({ matrix }) => matrix),
      terms,
      bits,
    );
    return { values, size: Math.max(largestMagnitude(terms), largestMagnitude(values)) };
  }

  /** Fejér's rules for analytic data, then those for a singular end. The last of each has about a point to a bit, or more. */
  private *finerRules(count: number): Generator<Rule> {
    const { bits } = this.setting;
    const last = Math.max(9, Math.ceil(Math.log2(bits)));
    for (const doublings of range(1, last - Math.log2(LEAST_POINTS))) yield this.fejer(count * 2 ** doublings);
    for (const level of range(FIRST_LEVEL, last)) {
      yield this.remembered(`tanh-sinh ${level}`, () => tanhSinhRule(level, bits));
    }
  }

  private fejer(count: number): Rule {
    return this.remembered(`Fejér ${count}`, () => fejerRule(count, this.setting.bits));
  }

  private remembered(key: string, make: () => Rule): Rule {
    this.setting.checkpoint();
    if (!this.rules.has(key)) this.rules.set(key, make());
    return this.rules.get(key)!;
  }
}
