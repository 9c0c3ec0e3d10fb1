import type { Checkpoint } from "../../symbolic/errors";
import { type Fraction, rational, signedNumerator } from "../../symbolic/rational";
import { echelonRows, reducedRows, type SparseRow } from "./exact-rank";
import { range } from "./nodes";

/**
 * The exact rank of the Lucas paper's two linear systems (its eq. 24–26 and 35–36), as printed and as repaired.
 *
 * The rank is the same in every basis, and for all functionals that span the same space. So the box is scaled to unit
 * sides, the basis is the powers, and each axis's functionals are reduced first, which leaves short rows of integers.
 */
export interface LucasSystem {
  readonly method: "gltm" | "glcm";
  readonly version: "printed" | "repaired";
  /** The paper's M. */
  readonly degree: number;
  /** The factor of the space operator on the scaled box: K·T/L², or K·T/(L1·L2)² for glcm as printed. 1 by default. */
  readonly diffusion?: Fraction;
}

/** A linear functional, as its values at the powers 0 … M + 1, up to a factor. */
type Functional = SparseRow;
/** What an operator makes of the power k: a factor and a power. */
type Operator = (k: number) => readonly [factor: bigint, power: number];

function kronecker(factors: readonly SparseRow[], size: number): SparseRow {
  return factors.reduce(
    (all, factor) => new Map([...all].flatMap(([i, a]) => [...factor].map(([j, b]) => [i * size + j, a * b] as const))),
  );
}

function choices<T>(lists: readonly (readonly T[])[]): T[][] {
  return lists.reduce<T[][]>((all, list) => all.flatMap((chosen) => list.map((item) => [...chosen, item])), [[]]);
}

export function lucasRank(system: LucasSystem, checkpoint?: Checkpoint): { rank: number; size: number } {
  const { method, version, degree: M, diffusion = rational(1) } = system;
  // Every denominator of a moment or of an integral divides this.
  const unit = range(1, 2 * M + 2).reduce((all, k) => all * BigInt(k), 1n);

  const functionals = (items: number[], top: number, value: (item: number, k: number) => bigint): Functional[] =>
    reducedRows(
      items.map((item) => new Map(range(0, top).flatMap((k) => (value(item, k) ? [[k, value(item, k)]] : [])))),
    );
  /** Values at the nodes (i + 1)/(M + 2), of polynomials of degree ≤ top. The ends are i = −1 and M + 1. */
  const nodes = (indices: number[], top = M): Functional[] =>
    functionals(indices, top, (i, k) => BigInt(i + 1) ** BigInt(k) * BigInt(M + 2) ** BigInt(top - k));
  const moments = (last: number, top = M): Functional[] =>
    functionals(range(0, last), top, (j, k) => unit / BigInt(j + k + 1));

  const same: Operator = (k) => [1n, k];
  const second: Operator = (k) => [BigInt(k * (k - 1)), k - 2];
  // The residual u − diffusion·∫ Op u, cleared of denominators on the time axis.
  const present: Operator = (k) => [unit * diffusion.d, k];
  const past: Operator = (k) => [(-unit / BigInt(k + 1)) * signedNumerator(diffusion), k + 1];

  const after = (functional: Functional, operator: Operator): SparseRow =>
    new Map(
      range(0, M).flatMap((k) => {
        const [factor, power] = operator(k);
        const entry = factor * (functional.get(power) ?? 0n);
        return entry === 0n ? [] : [[k, entry]];
      }),
    );
  const rows = (axes: Functional[][], terms: Operator[][] = [axes.map(() => same)]): SparseRow[] =>
    choices(axes).map((chosen) => {
      const sum: SparseRow = new Map();
      for (const term of terms) {
        const factors = chosen.map((functional, axis) => after(functional, term[axis]!));
        for (const [j, entry] of kronecker(factors, M + 1)) sum.set(j, (sum.get(j) ?? 0n) + entry);
      }
      return new Map([...sum].filter(([, entry]) => entry !== 0n));
    });

  const printed = version === "printed";
  const all = nodes(range(0, M));
  if (method === "gltm") {
    const tests = printed ? [moments(M - 1), moments(M - 1, M + 1)] : [moments(M - 2), moments(M, M + 1)];
    const equations = [
      ...rows([nodes([-1]), printed ? nodes(range(0, M - 1)) : all]),
      ...rows([nodes([M + 1]), all]),
      ...rows(tests, [
        [same, present],
        [second, past],
      ]),
    ];
    return { rank: echelonRows(equations, checkpoint).length, size: (M + 1) ** 2 };
  }
  const ends = nodes([-1, M + 1]);
  const inner = printed ? all : nodes(range(1, M - 1));
  const laplacian = [
    [second, same, past],
    [same, second, past],
  ];
  const equations = [
    ...rows([ends, all, all]),
    ...rows([inner, ends, all]),
    ...rows(
      [inner, inner, nodes(range(0, printed ? M - 4 : M), M + 1)],
      [[same, same, present], ...(printed ? [[second, second, past]] : laplacian)],
    ),
  ];
  return { rank: echelonRows(equations, checkpoint).length, size: (M + 1) ** 3 };
}
