/**
 * De la Vallée Poussin's lower bound on the error of polynomial approximation.
 *
 * On n + 2 points x_i, the weights w_i = 1/Π_{j≠i} (x_i − x_j) give Σ w_i p(x_i) = 0 for every p of degree ≤ n. So
 *
 *   max |f − p| ≥ |Σ w_i f(x_i)| / Σ |w_i|.
 *
 * Any points give a true bound. Remez's exchange only picks those that give the highest.
 */
export interface LowerBound {
  /** The n + 2 points, as indices of the samples. */
  readonly points: readonly number[];
  /** In the samples' unit. */
  readonly bound: bigint;
}

const abs = (value: bigint): bigint => (value < 0n ? -value : value);

/** The weights, times a common factor that makes them integers, and that factor. */
function weightsOf(points: readonly number[]): { weights: bigint[]; factor: bigint } {
  const products = points.map((x) => points.reduce((all, y) => (x === y ? all : all * BigInt(x - y)), 1n));
  const factor = abs(products.reduce((all, product) => all * product));
  return { weights: products.map((product) => factor / product), factor };
}

/** The signed quotient above, cut toward zero, and the errors of the polynomial that errs by ± that at the points. */
function level(samples: readonly bigint[], points: readonly number[]): { height: bigint; errors: bigint[] } {
  const { weights, factor } = weightsOf(points);
  const total = weights.reduce((sum, weight) => sum + abs(weight), 0n);
  const height = weights.reduce((sum, weight, i) => sum + weight * samples[points[i]!]!, 0n) / total;
  const terms = weights.map((weight, i) => weight * samples[points[i]!]! - abs(weight) * height);
  const errors = samples.map((sample, x) => {
    const index = points.indexOf(x);
    if (index >= 0) return weights[index]! < 0n ? -height : height;
    const nodal = points.reduce((all, y) => all * BigInt(x - y), 1n);
    return sample - terms.reduce((sum, term, i) => sum + term * (nodal / BigInt(x - points[i]!)), 0n) / factor;
  });
  return { height, errors };
}

/** Brings `newcomer` in, and drops the one point that lets the errors' signs still alternate. */
function exchange(points: readonly number[], errors: readonly bigint[], newcomer: number): number[] {
  const alike = (x: number | undefined): boolean => x !== undefined && errors[x]! < 0n === errors[newcomer]! < 0n;
  const below = points.filter((x) => x < newcomer);
  const above = points.filter((x) => x > newcomer);
  if (alike(below.at(-1))) below.pop();
  else if (alike(above[0])) above.shift();
  else if (below.length === 0) above.pop();
  else below.shift();
  return [...below, newcomer, ...above];
}

/**
 * The bound for polynomials of degree ≤ `degree`, from samples of f at equally spaced points. The samples are integers
 * that err by at most one unit, which the bound allows for. From there on the arithmetic is exact.
 */
export function approximationLowerBound(samples: readonly bigint[], degree: number): LowerBound {
  // All but the last of n + 3 Chebyshev extrema: a symmetric start would give 0 for a symmetric f.
  let points: number[] = [];
  for (let i = 0; i < degree + 2; i++) {
    const position = Math.floor(((samples.length - 1) * (1 - Math.cos((i * Math.PI) / (degree + 2)))) / 2);
    points.push(Math.max(position, (points.at(-1) ?? -1) + 1));
  }
  let current = level(samples, points);
  // The height rises at each exchange, and there are finitely many sets of points.
  for (;;) {
    const { errors } = current;
    const worst = errors.reduce((best, error, x) => (abs(error) > abs(errors[best]!) ? x : best), 0);
    if (points.includes(worst)) break;
    const candidate = exchange(points, errors, worst);
    const next = level(samples, candidate);
    if (abs(next.height) <= abs(current.height)) break;
    [points, current] = [candidate, next];
  }
  return { points, bound: current.height === 0n ? 0n : abs(current.height) - 1n };
}
