// An ODE's Jacobian on Chebyshev coefficients. To float64's precision the equation's coefficient functions are short
// series, however many digits are asked for; products with them and integration are then banded.
import { factorAlmostBanded } from "../linear/almost-banded";
import { FloatCosineTransform } from "../linear/cosine-float";
import { estimateInverseNorm, type FloatFactors } from "../linear/float";
import { wholeOrder } from "../model/fields";
import { largestAbsolute } from "../series/tensor";
import type { Discretisation } from "./discretisation";
import { IntegratedSpace } from "../space/integrated";
import { addRows, type FloatRows } from "./jacobian";

/** Factors of a matrix whose entries are `lostBits` less accurate than float64. */
export interface BandedFactors extends FloatFactors {
  readonly lostBits: number;
}

/** Measured: with fewer nodes, or with series longer than this share of the nodes, dense LU is as fast. */
const FEWEST_NODES = 64;
const LONGEST_SHARE = 1 / 6;

/** The series are cut this many bits short of float64's precision, above the noise of their transform. */
const NOISE_BITS = 4;

/** Lost bits cost further steps of refinement, which are worth it only where dense LU is slow. */
const mostLostBits = (nodes: number): number => (nodes < 700 ? 14 : 26);

/** An equation over one of its coefficients, `divisor`, with the other coefficients as series. */
interface Equation {
  readonly offset: number;
  readonly divisor: Float64Array;
  readonly terms: readonly { unknown: number; order: number; series: Float64Array }[];
  readonly lostBits: number;
}

/** The scaled Jacobian's factors; undefined for anything but an ODE with short coefficients. */
export function factorBanded(discrete: Discretisation, floatRows: readonly FloatRows[]): BandedFactors | undefined {
  const { system, blocks, checkpoint } = discrete;
  const n = discrete.mesh[0]!.counts[0]!;
  const bases = discrete.spaces.map((own) => own[0]).filter((basis) => basis instanceof IntegratedSpace);
  if (n < FEWEST_NODES || bases.length === 0) return undefined;
  const transform = new FloatCosineTransform(n);
  const isCondition = (_: FloatRows, r: number): boolean => blocks[r]!.slots[0] !== undefined;
  const equations = floatRows.filter((block, r) => !isCondition(block, r)).map((block) => shortForm(block, transform));
  if (!equations.every((equation) => equation !== undefined)) return undefined;

  // The constants of integration and the conditions come first; then the unknowns, and the equations, take turns.
  const conditions = floatRows.filter(isCondition);
  const [first, turns, size] = [conditions.length, bases.length, system.groups.length];
  const columns = bases.map((basis) => new Int32Array(basis.size));
  const places = new Int32Array(size);
  let constants = 0;
  for (const [r, block] of blocks.entries()) {
    const [{ offset }, { positions }] = [floatRows[r]!, system.assembly.open[r]!];
    positions.forEach((position, k) => {
      const place = block.slots[0] === undefined ? first + turns * k + block.unknown : constants++;
      columns[block.unknown]![position] = places[offset + k] = place;
    });
  }
  const full = conditions.map(({ terms }) => {
    const row = new Float64Array(size);
    addRows(row, 0, size, columns, { terms }, checkpoint);
    return row;
  });

  const longest = Math.max(...equations.flatMap(({ terms }) => terms.map(({ series }) => series.length)));
  const upper = turns * (longest + Math.max(...bases.map((basis) => basis.size - n)) + 1);
  const lower = upper + first;
  const band = new Float64Array(size * (lower + upper + 1));
  for (const { offset, terms } of equations) {
    for (const { unknown, order, series } of terms) {
      checkpoint();
      const origin = places[offset]! * (lower + upper) + lower;
      bases[unknown]!.forEachEntry(order, (degree, position, entry) => {
        addProduct(band, origin + columns[unknown]![position]!, turns * (lower + upper), n, series, degree, entry);
      });
    }
  }
  const lu = factorAlmostBanded({ size, full, lower, upper, band }, checkpoint);
  if (!lu) return undefined;

  const scattered = (x: Float64Array): Float64Array => {
    const result = new Float64Array(size);
    for (let i = 0; i < size; i++) result[places[i]!] = x[i]!;
    return result;
  };
  const gathered = (x: Float64Array): Float64Array => x.map((_, i) => x[places[i]!]!);
  const solve = (b: Float64Array): Float64Array => {
    const right = b.slice();
    for (const { offset, divisor } of equations) {
      right.set(transform.toCoefficients(divisor.map((d, i) => b[offset + i]! / d)), offset);
    }
    return gathered(lu.solve(scattered(right)));
  };
  const solveTransposed = (b: Float64Array): Float64Array => {
    const x = gathered(lu.solveTransposed(scattered(b)));
    for (const { offset, divisor } of equations) {
      x.set(
        transform.toCoefficientsTransposed(x.subarray(offset, offset + n)).map((value, i) => value / divisor[i]!),
        offset,
      );
    }
    return x;
  };
  return {
    solve,
    // A row of the scaled matrix holds n cosines times a number near 1.
    conditionEstimate: () => (n / 2) * estimateInverseNorm({ solve, solveTransposed }, size),
    lostBits: Math.max(...equations.map(({ lostBits }) => lostBits)),
  };
}

/** The highest derivative's coefficient is tried first as the divisor; another one may clear a pole, as in y″ + 2y′/x. */
function shortForm({ offset, count, terms }: FloatRows, transform: FloatCosineTransform): Equation | undefined {
  const orders = terms.map(({ image }) => wholeOrder(image.field!.orders[0]!)!);
  const most = Math.floor(LONGEST_SHARE * count);
  for (const chosen of [...terms.keys()].sort((j, k) => orders[k]! - orders[j]!)) {
    const divisor = terms[chosen]!.coefficients;
    const spreadBits = Math.log2(largestAbsolute(divisor) * largestAbsolute(divisor.map((d) => 1 / d)));
    if (!(spreadBits < mostLostBits(count) - NOISE_BITS)) continue;
    const ratios = terms.map(({ coefficients }) => coefficients.map((value, i) => value / divisor[i]!));
    const series = ratios.map((ratio, k) => (k === chosen ? Float64Array.of(1) : transform.toCoefficients(ratio)));
    const scale = Math.max(...ratios.map(largestAbsolute));
    const floor = Math.max(scale * 2 ** (NOISE_BITS - 53), ...series.map((own) => largestAbsolute(own.subarray(most))));
    const lostBits = Math.ceil(53 + Math.log2(floor / scale) + spreadBits);
    if (!(lostBits <= mostLostBits(count))) continue;
    const cut = series.map((own) => own.subarray(0, own.findLastIndex((value) => Math.abs(value) > floor) + 1));
    const short = terms.map(({ image }, k) => ({ unknown: image.tensor, order: orders[k]!, series: cut[k]! }));
    return { offset, divisor, terms: short, lostBits };
  }
  return undefined;
}

/**
 * Adds weight · T_degree · series to the n coefficients at first, first + step, …, by 2 T_j T_k = T_{j+k} + T_{|j−k|}.
 * On the nodes, T_n = 0 and T_{n+k} = −T_{n−k}.
 */
function addProduct(
  target: Float64Array,
  first: number,
  step: number,
  n: number,
  series: Float64Array,
  degree: number,
  weight: number,
): void {
  for (let k = 1 - series.length; k < series.length; k++) {
    const term = k === 0 ? weight * series[0]! : (weight * series[Math.abs(k)]!) / 2;
    const index = Math.abs(degree + k);
    if (index < n) target[first + index * step]! += term;
    else if (index > n) target[first + (2 * n - index) * step]! -= term;
  }
}
