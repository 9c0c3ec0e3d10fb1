// The literature's truncated Caputo matrix: the orthogonal projection of D^K P_i on P_0 … P_(size−1).
import { type Checkpoint, InputError } from "../errors";
import { type Family, X } from "../families/family";
import { RationalFunction } from "../polynomial/rational-function";
import { Basis } from "./basis";
import { firstSurvivingPower } from "./fractional";
import { inversionRows } from "./recurrent";
import { matrixProduct, type Row, transposed } from "./rows";

const { ZERO, ONE, constant } = RationalFunction;

/** D^K P ≈ c · rows · P on [0, 1], where c = Π Γ(above) / Π Γ(below). */
export interface Projection {
  readonly rows: Row[];
  readonly above: readonly RationalFunction[];
  readonly below: readonly RationalFunction[];
}

/**
 * For a Jacobi family on [0, 1], with weight x^(u−1) (1−x)^(v−u−1) of total mass 1. The mean of x^r is then
 * Γ(u+r) Γ(v) / (Γ(v+r) Γ(u)). With m the first surviving power and e = m − K,
 *
 *   D^K x^k = k! / (Γ(1+e) (1+e)_(k−m)) · x^(e+k−m),
 *
 * so every inner product is a rational multiple of c = Γ(u+e) Γ(v) / (Γ(v+e) Γ(u) Γ(1+e)).
 */
export function projectedCaputo(
  family: Family,
  size: number,
  order: RationalFunction,
  checkpoint: Checkpoint,
): Projection {
  if (family.factor !== undefined) throw notJacobi(family.label);
  const basis = new Basis(family.onInterval(ZERO, ONE), checkpoint);
  const { u, v } = jacobiWeight(basis, family.label, size);
  const first = firstSurvivingPower(order);
  const excess = constant(first).subtract(order);
  const powers = Array.from({ length: size }, (_, i) => basis.polynomial(i).coefficients(X));

  const means = pochhammerRatios(u, v, 2 * size);
  const duals = powers.map((row, j) => {
    checkpoint();
    const norm = RationalFunction.sum(row.map((c, l) => c.multiply(means[j + l]!))).multiply(row[j]!);
    return row.map((c) => c.divide(norm));
  });
  const shiftedMeans = pochhammerRatios(u.add(excess), v.add(excess), 2 * size);
  let weight = ONE;
  const ofPowers = powers.map((_, k) => {
    weight = weight.scale(Math.max(k, 1));
    if (k > first) weight = weight.divide(excess.add(constant(k - first)));
    return k < first ? [] : powers.map((_, l) => weight.multiply(shiftedMeans[k - first + l]!));
  });
  const projected = matrixProduct(ofPowers, transposed(duals), checkpoint);
  const rows = matrixProduct(powers, projected, checkpoint);
  return { rows, above: [u.add(excess), v], below: [v.add(excess), u, ONE.add(excess)] };
}

/** (above)_r / (below)_r for r = 0 … count − 1. */
function pochhammerRatios(above: RationalFunction, below: RationalFunction, count: number): RationalFunction[] {
  const ratios = [ONE];
  for (let r = 0; r + 1 < count; r++)
    ratios.push(ratios[r]!.multiply(above.add(constant(r))).divide(below.add(constant(r))));
  return ratios;
}

/**
 * The means of x and x², u/v and u(u+1)/(v(v+1)), are in the inversion's first column and give u and v.
 * Jacobi's equation x(1−x) P'' + (u − vx) P' + n(n+v−1) P = 0 then confirms each member.
 */
function jacobiWeight(basis: Basis, label: string, size: number): { u: RationalFunction; v: RationalFunction } {
  const refusal = notJacobi(label);
  const [, mean = ZERO, square = ZERO] = inversionRows(basis, 3).map((row) => row[0]!.multiply(basis.polynomial(0)));
  const variance = square.subtract(mean.power(2));
  if (variance.isZero()) throw refusal;
  const v = mean.subtract(square).divide(variance);
  const u = mean.multiply(v);
  if ([u, v.subtract(u)].some((exponent) => exponent.constantValue()?.lte(0))) throw refusal;

  const x = RationalFunction.symbol(X);
  for (let n = 0; n < Math.max(size, 4); n++) {
    const member = basis.polynomial(n);
    const slope = member.derivative(X);
    const residual = RationalFunction.sum([
      x.multiply(ONE.subtract(x)).multiply(slope.derivative(X)),
      u.subtract(v.multiply(x)).multiply(slope),
      v
        .add(constant(n - 1))
        .scale(n)
        .multiply(member),
    ]);
    if (!residual.isZero()) throw refusal;
  }
  return { u, v };
}

function notJacobi(label: string): InputError {
  return new InputError(
    "not-jacobi",
    `The projected matrix needs a Jacobi family with parameters above -1, and ${label} is none.`,
    "Leave out --projected to get the exact matrix, which every family has.",
  );
}
