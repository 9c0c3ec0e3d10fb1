// Writes a product of gamma functions as a paper would: in few factorials, binomials and Pochhammer symbols.
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { edgeSlopes, type Gamma, type GammaProduct, type Plane } from "./gammas";
import type { Factor, Term } from "./term";

const { ONE, constant } = RationalFunction;

/** Γ(z + gap)/Γ(z) is multiplied out up to this gap. */
const WIDEST_EXPANDED = 4;
/** Γ(form + shift) is written as a factorial up to this whole shift, and as a Pochhammer symbol beyond. */
const LARGEST_FACTORIAL_SHIFT = 8n;

/** A term that differs from the product by a constant and by factors such as 4^n only. */
export function termOf(product: GammaProduct, plane: Plane): Term {
  const { rational, gammas } = absorbed(cancelled(doubled(absorbed(cancelled(product)))));
  const isFactorial = ({ shift }: Gamma): boolean =>
    (shift.integerValue() ?? LARGEST_FACTORIAL_SHIFT + 1n) <= LARGEST_FACTORIAL_SHIFT;
  const factorials = gammas.filter(isFactorial).map(({ form, shift, sign }): Factor => {
    return { kind: "pochhammer", top: ONE, count: form.add(shift).subtract(ONE), sign };
  });
  const others = gammas.filter((gamma) => !isFactorial(gamma));
  return { rational, perRow: ONE, perStep: ONE, factors: [...withBinomials(factorials), ...paired(others, plane)] };
}

/** The same term, with such products as a (a + 1)_k and (a)_k / a written as one symbol. */
export function withConstantsAbsorbed(term: Term): Term {
  let { rational } = term;
  const factors = term.factors.map((factor) => {
    let { top, count } = factor;
    while (factor.kind === "pochhammer" && top.symbols().length > 0) {
      const step = holds(rational, top.subtract(ONE), factor.sign) ? -1 : holds(rational, top, -factor.sign) ? 1 : 0;
      if (step === 0) break;
      rational = rational.multiply((step < 0 ? top.subtract(ONE) : top).power(step * factor.sign));
      [top, count] = [top.add(constant(step)), count.subtract(constant(step))];
    }
    return { ...factor, top, count };
  });
  return { ...term, rational, factors };
}

/** Whether the linear function divides the numerator (sign 1) or the denominator (sign −1). */
function holds(rational: RationalFunction, linear: RationalFunction, sign: number): boolean {
  const divisor = linear.numerator;
  return divisor.symbols().length > 0 && rational.power(sign).numerator.divideExactly(divisor) !== undefined;
}

/** Multiplies out the quotients of gamma functions whose arguments are close, the closest first. */
function cancelled({ rational, gammas }: GammaProduct): GammaProduct {
  for (let gap = 0; gap <= WIDEST_EXPANDED; gap++) {
    for (const low of gammas) {
      const high = gammas.find(
        ({ form, shift, sign }) =>
          sign !== low.sign && form.equals(low.form) && shift.equals(low.shift.add(constant(gap))),
      );
      if (high === undefined) continue;
      const run = Array.from({ length: gap }, (_, i) => low.form.add(low.shift).add(constant(i)).power(high.sign));
      const product = run.reduce((f, factor) => f.multiply(factor), rational);
      return cancelled({ rational: product, gammas: without(gammas, low, high) });
    }
  }
  return { rational, gammas };
}

/** By z Γ(z) = Γ(z + 1). A factorial is lowered only in the numerator, as 1/(−1)! has no value. */
function absorbed(product: GammaProduct): GammaProduct {
  let { rational } = product;
  const gammas = product.gammas.map((gamma) => {
    const { form, sign } = gamma;
    for (let { shift } = gamma; ;) {
      const [z, lower] = [form.add(shift), form.add(shift).subtract(ONE)];
      if (holds(rational, z, sign)) [rational, shift] = [rational.divide(z.power(sign)), shift.add(ONE)];
      else if (holds(rational, lower, -sign) && (sign > 0 || (shift.integerValue() ?? 2n) > 1n)) {
        [rational, shift] = [rational.multiply(lower.power(sign)), shift.subtract(ONE)];
      } else return { form, shift, sign };
    }
  });
  return { rational, gammas };
}

/** Legendre's duplication formula: Γ(z) Γ(z + 1/2) is Γ(2z), but for a constant and a power of 4. */
function doubled({ rational, gammas }: GammaProduct): GammaProduct {
  for (const low of gammas) {
    const high = gammas.find(
      ({ form, shift, sign }) =>
        sign === low.sign && form.equals(low.form) && shift.subtract(low.shift).scale(2).equals(ONE),
    );
    if (high === undefined) continue;
    const rest = doubled({ rational, gammas: without(gammas, low, high) }).gammas;
    return { rational, gammas: [{ form: low.form.scale(2), shift: low.shift.scale(2), sign: low.sign }, ...rest] };
  }
  return { rational, gammas };
}

/** (a + b)!/(a! b!) = binomial(a + b, a) */
function withBinomials(factorials: readonly Factor[]): Factor[] {
  for (const whole of factorials.filter(({ sign }) => sign > 0)) {
    const parts = factorials.filter(({ sign }) => sign < 0).sort((p, q) => complexity(p.count) - complexity(q.count));
    for (const [i, first] of parts.entries()) {
      const second = parts.slice(i + 1).find(({ count }) => count.add(first.count).equals(whole.count));
      if (second === undefined) continue;
      const rest = withBinomials(without(factorials, whole, first, second));
      return [{ kind: "binomial", top: whole.count, count: first.count, sign: 1 }, ...rest];
    }
  }
  return [...factorials];
}

/** Γ(z + m)/Γ(z) = (z)_m where m is a whole number that does not fall. That leaves no 0/0 at special parameters. */
function paired(gammas: readonly Gamma[], plane: Plane): Factor[] {
  for (const low of gammas) {
    for (const high of gammas.filter(({ sign }) => sign !== low.sign)) {
      const [form, gap] = [high.form.subtract(low.form), high.shift.subtract(low.shift).integerValue()];
      if (gap === undefined || Math.min(...edgeSlopes(form, plane)) < 0 || (form.isZero() && gap < 0n)) continue;
      const [top, count] = [low.form.add(low.shift), form.add(constant(gap))];
      return [{ kind: "pochhammer", top, count, sign: high.sign }, ...paired(without(gammas, low, high), plane)];
    }
  }
  return gammas.map(({ form, shift, sign }) => ({ kind: "pochhammer", top: shift, count: form, sign }));
}

function complexity(f: RationalFunction): number {
  return f.numerator.terms().length;
}

/** Without one occurrence of each. */
function without<T>(items: readonly T[], ...removed: T[]): T[] {
  const rest = [...items];
  for (const item of removed) rest.splice(rest.indexOf(item), 1);
  return rest;
}
