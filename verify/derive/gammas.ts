// From a term ratio to the term: a rational function times gamma functions of linear forms (Ore and Sato).
import { integerGcd } from "../../symbolic/polynomial/integers";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import type { Power } from "./ratio";

const { ZERO, ONE, constant } = RationalFunction;

/** The names of the indices, and the part of their plane that is used: 0 ≤ k ≲ slope · n. */
export interface Plane {
  readonly n: string;
  readonly k: string;
  readonly slope: number;
}

/** Γ(form + shift)^sign. The form is αn + βk with coprime integers, and the shift is free of the indices. */
export interface Gamma {
  readonly form: RationalFunction;
  readonly shift: RationalFunction;
  readonly sign: number;
}

export interface GammaProduct {
  readonly rational: RationalFunction;
  readonly gammas: readonly Gamma[];
}

/** The furthest apart that two factors which are not linear are tried for being shifts of each other. */
const FURTHEST_SHIFT = 8;
/** The furthest apart that linear factors of one form may be. */
const WIDEST_RUN = 100_000;

/** A T for which T(index + 1)/T(index) is a constant times the ratio, if there is one of this shape. */
export function productWithRatio(ratio: readonly Power[], index: string, plane: Plane): GammaProduct | undefined {
  const classes: { form: RationalFunction; shift: RationalFunction; exponents: Map<number, number> }[] = [];
  let others = ONE;
  for (const { base, exponent } of ratio) {
    if (!base.dependsOn(index)) return undefined;
    const linear = linearParts(base, plane);
    if (linear === undefined) {
      others = others.multiply(base.power(exponent));
      continue;
    }
    const gapTo = (other: typeof linear): bigint | undefined =>
      other.form.equals(linear.form) ? linear.shift.subtract(other.shift).integerValue() : undefined;
    let found = classes.find((other) => gapTo(other) !== undefined);
    if (found === undefined) classes.push((found = { ...linear, exponents: new Map() }));
    found.exponents.set(Number(gapTo(found)), exponent);
  }
  const gammas: Gamma[] = [];
  for (const { form, shift, exponents } of classes) {
    const runs = splitIntoRuns(exponents, Number(form.derivative(index).integerValue()));
    if (runs === undefined) return undefined;
    gammas.push(...runs.map(({ gap, sign }) => ({ form, shift: shift.add(constant(gap)), sign })));
  }
  const rational = telescope(others, index);
  return rational && { rational, gammas };
}

/** The values of a linear form's growth along the two edges of the plane. */
export function edgeSlopes(form: RationalFunction, { n, k, slope }: Plane): [number, number] {
  const [alpha, beta] = [n, k].map((index) => form.derivative(index).constantValue()!.valueOf());
  return [alpha!, alpha! + beta! * slope];
}

/** base = λ (form + shift), with the form positive in the middle of the plane. */
function linearParts(base: RationalFunction, plane: Plane): Omit<Gamma, "sign"> | undefined {
  const { n, k } = plane;
  const [alpha, beta] = [n, k].map((index) => base.derivative(index).constantValue());
  if (alpha === undefined || beta === undefined) return undefined;
  const unit = RationalFunction.over(integerGcd(alpha.n * beta.d, beta.n * alpha.d), alpha.d * beta.d);
  const [first, last] = edgeSlopes(base.divide(unit), plane);
  const scaled = base.divide((first + last || first) > 0 ? unit : unit.negate());
  const shift = scaled.substitute(new Map([n, k].map((index) => [index, ZERO])));
  return { form: scaled.subtract(shift), shift };
}

/**
 * One step multiplies Γ(z) by z (z + 1) … (z + β − 1), or for β < 0 divides it by (z + β) … (z − 1). So the factors,
 * given as exponents by their distance from one of them, must fall into such runs.
 */
function splitIntoRuns(given: ReadonlyMap<number, number>, beta: number): { gap: number; sign: number }[] | undefined {
  const exponents = new Map(given);
  const [lowest, highest] = [Math.min(...given.keys()), Math.max(...given.keys())];
  if (highest - lowest > WIDEST_RUN) return undefined;
  const runs = [];
  for (let gap = lowest; gap <= highest; gap++) {
    const exponent = exponents.get(gap) ?? 0;
    if (exponent === 0) continue;
    if (gap + Math.abs(beta) - 1 > highest) return undefined;
    for (let i = 1; i < Math.abs(beta); i++) exponents.set(gap + i, (exponents.get(gap + i) ?? 0) - exponent);
    const run = { gap: gap + Math.max(0, -beta), sign: Math.sign(exponent * beta) };
    runs.push(...new Array<typeof run>(Math.abs(exponent)).fill(run));
  }
  return runs;
}

/** A rational Q for which Q(index + 1)/Q(index) is a constant times the ratio. */
function telescope(ratio: RationalFunction, index: string): RationalFunction | undefined {
  let [rest, result] = [ratio, ONE];
  for (let distance = 1; distance <= FURTHEST_SHIFT && rest.dependsOn(index); distance++) {
    for (const sign of [1, -1]) {
      const { numerator, denominator } = rest.power(sign);
      const common = RationalFunction.of(denominator.gcd(numerator.shift(index, -distance)));
      if (!common.dependsOn(index)) continue;
      for (let i = 0; i < distance; i++) result = result.multiply(common.shift(index, i).power(sign));
      rest = rest.multiply(common.divide(common.shift(index, distance)).power(sign));
    }
  }
  return rest.dependsOn(index) ? undefined : result;
}
