// Orthogonality and norms, from a family's recurrence alone.
//
// Let σ be u (1 − u), u or 1, and (σ w)' = τ w for a τ of degree 1. Where w is integrable, σ w vanishes at the ends, so
// σ D² + τ D is symmetric for the weight w. Its eigenvalues μ(n) on polynomials are distinct, and so its monic
// eigenfunctions p(n) are orthogonal. A family is a multiple of these if its first members are, and if it has their
// recurrence. Both are checked here, as identities of rational functions.

import { Facts } from "../../../symbolic/exact/facts";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { remembered } from "../../../symbolic/remembered";
import { gap, integer, once, plus, substituteOne } from "./affine";
import { Context, INDEX, sizeOf, VARIABLE } from "./context";
import { type Form, multiply, NOTHING, ofRational } from "./form";
import { requireNonzero } from "./nonzero";
import { Region, Undecided } from "./region";
import type { Sequence } from "./sequence";
import { linearProduct, product } from "./special";
import type { Member } from "./term";
import { type Integrand, moment, noWeight, type Span, u, U, type Weight } from "./weight";

const { ZERO, ONE } = RationalFunction;

/** u Q(i) = up · Q(i + 1) + same · Q(i) + down · Q(i − 1) */
type Step = Record<"up" | "same" | "down", RationalFunction>;

/** Member `first` + i of the sequence is factor · Q(i), where Q(i) has degree i, and Q(0) = 1. */
interface System {
  readonly first: number;
  readonly factor: RationalFunction;
  readonly weight: Weight;
  /** The first steps, and in INDEX all those from the last of these on. */
  readonly early: readonly Step[];
  readonly general: Step;
}

const systems = once<Sequence, Map<string, System | undefined>>(() => new Map());

/** The integral of an integrand with one or two members of one family, beside a multiple of that family's weight. */
export function innerProduct(integrand: Integrand, span: Span, facts: Facts, region: Region): Form {
  const { members, p, q, logarithm } = integrand;
  const { sequence, argument } = members[0]!;
  const isAlike = (other: Member): boolean =>
    other.sequence === sequence && other.argument.equals(argument) && other.order.isZero();
  if (members.length > 2 || !members.every(isAlike)) throw noWeight();
  const system = remembered(systems(sequence), `${span} ${argument.key()}`, () =>
    systemOf(sequence, argument, span, region.context),
  );
  const [atZero, atOne] = [system && gap(p, system.weight.p), system && gap(q, system.weight.q)];
  if (!system?.weight.logarithm.equals(logarithm) || atZero === undefined || atOne === undefined) throw noWeight();
  const polynomial = [system.factor.power(members.length), u.power(atZero), ONE.subtract(u).power(atOne)].reduce(
    (all, f) => region.context.times(all, f),
    integrand.polynomial,
  );
  if (!polynomial.isPolynomialIn(U)) throw noWeight();
  region.context.orthogonal.add(sequence.name);
  const mass = moment(system.weight, 0, span, facts, region);

  const [i, j = ZERO] = members.map(({ index }) => plus(index, -system.first)) as [RationalFunction, RationalFunction?];
  const degree = polynomial.degree(U);
  const isNear = [i, j, plus(i.subtract(j), degree), plus(j.subtract(i), degree)].every((f) => region.decide(f));
  if (!isNear) return NOTHING;
  let offset = degree;
  while (!region.decide(plus(j.subtract(i), -offset))) offset--;
  const share = expansion(polynomial, i, system, region).get(offset) ?? ZERO;
  return product([integrand.scale, ofRational(share), mass, normOf(j, system, region)], region);
}

/** The i below `count` that the index is, or undefined if it is at least that. */
function earlyIndex(index: RationalFunction, count: number, region: Region): number | undefined {
  if (region.decide(plus(index, -count))) return undefined;
  let i = count - 1;
  while (!region.decide(plus(index, -i))) i--;
  return i;
}

function stepAt({ up, same, down }: Step, index: RationalFunction): Step {
  const at = (f: RationalFunction): RationalFunction => substituteOne(f, INDEX, index);
  return { up: at(up), same: at(same), down: at(down) };
}

/** polynomial · Q(i) = Σ share(offset) · Q(i + offset), by Horner's rule. */
function expansion(
  polynomial: RationalFunction,
  i: RationalFunction,
  { early, general }: System,
  region: Region,
): Map<number, RationalFunction> {
  const { context } = region;
  return polynomial.coefficients(U).reduceRight((shares, coefficient) => {
    const next = new Map([[0, coefficient]]);
    for (const [offset, share] of shares) {
      const index = plus(i, offset);
      const { up, same, down } = early[earlyIndex(index, early.length, region) ?? -1] ?? stepAt(general, index);
      [up, same, down].forEach((factor, k) => {
        const to = offset + 1 - k;
        if (!factor.isZero()) next.set(to, context.plus(next.get(to) ?? ZERO, context.times(share, factor)));
      });
    }
    return next;
  }, new Map<number, RationalFunction>());
}

/** h(j)/h(0). Since ⟨u Q(k), Q(k − 1)⟩ = ⟨Q(k), u Q(k − 1)⟩, h(k)/h(k − 1) is down(k)/up(k − 1). */
function normOf(j: RationalFunction, { early, general }: System, region: Region): Form {
  const last = earlyIndex(j, early.length, region);
  const steps = early.slice(1, last === undefined ? undefined : last + 1);
  const head = ofRational(steps.reduce((h, { down }, k) => h.multiply(down).divide(early[k]!.up), ONE));
  if (last !== undefined) return head;
  const ratio = general.down.divide(general.up.shift(INDEX, -1));
  return multiply(head, linearProduct(ratio, INDEX, integer(early.length), plus(j, 1 - early.length), region), region);
}

function systemOf(sequence: Sequence, z: RationalFunction, span: Span, context: Context): System | undefined {
  const { coefficients, start } = sequence;
  if (coefficients.length !== 2 || sequence.forcing || sequence.atOddIndices) return undefined;
  if (!z.isPolynomialIn(U) || z.degree(U) !== 1 || context.atomsIn(z).length > 0) return undefined;
  const member = (n: number): RationalFunction => substituteOne(sequence.value(n), VARIABLE, z);
  const first = member(0).isZero() ? 1 : 0;
  const factor = member(first);
  if (factor.isZero()) return undefined;
  const Q = Array.from({ length: Math.max(start - first, 2) + 1 }, (_, i) => member(first + i).divide(factor));
  if (!Q.every((f, i) => f.isPolynomialIn(U) && f.degree(U) === i)) return undefined;
  context.spend(Q.reduce((size, f) => size + sizeOf(f) ** 2, 0));

  // τ is a multiple of Q(1), and the equation for Q(2) at the zero of Q(1) says which.
  const sigma = { unit: u.multiply(ONE.subtract(u)), half: u, line: ONE }[span];
  const [s0, s1 = ZERO, s2 = ZERO] = sigma.coefficients(U) as [RationalFunction, RationalFunction?, RationalFunction?];
  const centre = u.subtract(monic(Q[1]!));
  const atCentre = substituteOne(monic(Q[2]!), U, centre);
  if (atCentre.isZero()) return undefined;
  const t1 = substituteOne(sigma, U, centre).divide(atCentre).subtract(s2);
  const t0 = t1.multiply(centre).negate();
  const tau = t1.multiply(u).add(t0);
  const mu = (n: RationalFunction): RationalFunction => n.multiply(plus(n, -1).multiply(s2).add(t1));
  const isEigenfunction = (f: RationalFunction, i: number): boolean =>
    sigma
      .multiply(f.derivative(U).derivative(U))
      .add(tau.multiply(f.derivative(U)))
      .equals(mu(integer(i)).multiply(f));
  if (t1.isZero() || !Q.every(isEigenfunction)) return undefined;

  const general = generalStep(sequence, z, first, context);
  if (general === undefined) return undefined;
  // p(n) = u^n + second(n) u^(n − 1) + third(n) u^(n − 2) + …, for n ≥ 2.
  const n = RationalFunction.symbol(INDEX);
  const lowering = n.multiply(plus(n, -1).multiply(s1).add(t0));
  const second = lowering.divide(mu(n).subtract(mu(plus(n, -1))));
  const third = n
    .multiply(plus(n, -1))
    .multiply(s0)
    .add(second.multiply(lowering.shift(INDEX, -1)))
    .divide(mu(n).subtract(mu(plus(n, -2))));
  const beta = second.subtract(second.shift(INDEX, 1));
  const gamma = third.subtract(third.shift(INDEX, 1)).subtract(beta.multiply(second));
  if (!general.same.equals(beta) || !general.down.multiply(general.up.shift(INDEX, -1)).equals(gamma)) return undefined;

  const weight = {
    unit: { p: plus(t0, -1), q: plus(t0.add(t1).negate(), -1), logarithm: ZERO },
    half: { p: plus(t0, -1), q: ZERO, logarithm: t1.multiply(u) },
    line: { p: ZERO, q: ZERO, logarithm: tau.add(t0).multiply(u).divide(integer(2)) },
  }[span];
  return { first, factor, weight, general, early: Q.slice(0, -1).map((_, i) => stepOf(Q, i)) };
}

function monic(f: RationalFunction): RationalFunction {
  return f.divide(f.leadingCoefficient(U));
}

/** From Q(i + 1) = (A u + B) Q(i) + C Q(i − 1), where A is never 0. */
function generalStep(sequence: Sequence, z: RationalFunction, first: number, context: Context): Step | undefined {
  const [linear, C] = sequence.coefficients.map((c) => substituteOne(c, VARIABLE, z)) as [
    RationalFunction,
    RationalFunction,
  ];
  const [B, A, higher] = linear.coefficients(U);
  if (!A || !B || higher || C.dependsOn(U)) return undefined;
  try {
    requireNonzero(A, new Region(context, [INDEX]).where(plus(RationalFunction.symbol(INDEX), -sequence.start)));
  } catch (error) {
    if (error instanceof Undecided) return undefined;
    throw error;
  }
  const step = { up: A.inverse(), same: B.divide(A).negate(), down: C.divide(A).negate() };
  return stepAt(step, plus(RationalFunction.symbol(INDEX), first + 1));
}

function stepOf(Q: readonly RationalFunction[], i: number): Step {
  let rest = u.multiply(Q[i]!);
  const [up, same, down] = [i + 1, i, i - 1].map((k) => {
    const share = (k >= 0 && rest.coefficients(U)[k]?.divide(Q[k]!.leadingCoefficient(U))) || ZERO;
    rest = rest.subtract(share.multiply(Q[k] ?? ZERO));
    return share;
  });
  return { up: up!, same: same!, down: down! };
}
