// What the coefficients of a solution in pieces say about each piece, and about the slab.
import { once } from "../../symbolic/remembered";
import type { Real } from "../real/real";
import { around, toFloats } from "../series/tensor";
import type { Line } from "../space/line";

export interface Tail {
  /** How far the last coefficients are below their unknown's size. */
  readonly bits: number;
  /** Whether the last coefficients have stopped falling, as noise does. */
  readonly isLevel: boolean;
  /** The count at which they would be that many bits below it. */
  needed(bits: number): number;
  /** Whether they add up at the piece's start, and at its end, as those of a singularity there do. */
  ends(): [start: boolean, end: boolean];
}

/** The upper coefficients point to an end where their sum there is this share of the sum of their sizes. */
const ALIGNED = 0.7;

/** A tail is level if it falls by less than these bits over its last entries. */
const LEVEL = { bits: 2, entries: 3 };

export class Spectra {
  private readonly tensors: { values: Float64Array; shape: number[] }[];

  /** By unknown: folded series, with any number of entries on a first axis, as shares of the unknown's size. Rims are left out. */
  private constructor(
    private readonly lines: readonly Line[],
    tensors: readonly Float64Array[],
  ) {
    const counts = lines.map(({ count }) => count);
    this.tensors = tensors.map((values) => ({
      values,
      shape: [values.length / around([1, ...counts], 0)[1], ...counts],
    }));
    lines.forEach(({ elements, starts, count }, a) => {
      for (const { values, shape } of this.tensors) {
        const [outer, inner] = around(shape, a + 1);
        elements.forEach(({ isRim }, e) => {
          for (let o = 0; o < outer && isRim; o++)
            values.fill(0, (o * count + starts[e]!) * inner, (o * count + starts[e + 1]!) * inner);
        });
      }
    });
  }

  /** `sizes` are in log2. */
  static of(lines: readonly Line[], tensors: readonly (readonly Real[])[], sizes: readonly number[]): Spectra {
    const exponents = sizes.map((size) => (Number.isFinite(size) ? Math.floor(size) : 0));
    const floats = tensors.map((tensor, u) => toFloats(tensor, -exponents[u]!));
    return Spectra.ofFloats(
      lines,
      floats,
      sizes.map((size, u) => 2 ** (size - exponents[u]!)),
    );
  }

  static ofFloats(lines: readonly Line[], tensors: readonly Float64Array[], sizes: readonly number[]): Spectra {
    const shares = tensors.map((tensor, u) => {
      const values = new Float64Array(tensor.length);
      for (let k = 0, size = sizes[u]!; k < values.length && size > 0; k++) values[k] = tensor[k]! / size;
      return values;
    });
    return new Spectra(lines, shares);
  }

  /** Whether some tail that is short of `bits` is level, and past `from`. */
  hasFloor(from: number, bits: number): boolean {
    const tails = [...this.inSpace().flat(), ...(this.tensors[0]!.shape[0]! > 1 ? [this.inTime()] : [])];
    return tails.some((tail) => tail.isLevel && tail.bits > from && tail.bits < bits);
  }

  /** Along any axis. */
  leastBits(): number {
    return Math.min(leastBits(this.inSpace()), this.tensors[0]!.shape[0]! > 1 ? this.inTime().bits : Infinity);
  }

  /** Along the first axis, for the unknown that fares worst. */
  readonly inTime = once((): Tail =>
    worst(this.tensors.map(({ values, shape }) => tailOf(values, shape, 0, 0, shape[0]!, false))),
  );

  /** By space axis and piece. */
  readonly inSpace = once((): Tail[][] =>
    this.lines.map(({ elements, starts }, a) =>
      elements.map(({ count, periodic }, e) =>
        worst(
          this.tensors.map(({ values, shape }) => tailOf(values, shape, a + 1, starts[e]!, count, Boolean(periodic))),
        ),
      ),
    ),
  );
}

export function leastBits(tails: readonly (readonly Tail[])[]): number {
  return Math.min(...tails.flat().map(({ bits }) => bits));
}

function worst(tails: readonly Tail[]): Tail {
  const least = tails.reduce((best, tail) => (tail.bits < best.bits ? tail : best));
  return { ...least, needed: (bits) => Math.max(...tails.map((tail) => tail.needed(bits))) };
}

/** Of the entries from `first` on along an axis. A Fourier series has two for each wave, and symmetry may void several waves. */
function tailOf(
  values: Float64Array,
  shape: readonly number[],
  axis: number,
  first: number,
  count: number,
  periodic: boolean,
): Tail {
  const [outer, inner] = around(shape, axis);
  const width = periodic ? Math.max(4, 2 * Math.round(count / 10)) : 2;
  const last = Math.max(1, count - width);
  const largest = new Float64Array(count);
  let [fibre, roughest] = [0, 0];
  for (let o = 0; o < outer; o++) {
    const start = (o * shape[axis]! + first) * inner;
    for (let j = 0; j < count; j++) {
      for (let k = 0; k < inner; k++) {
        const size = Math.abs(values[start + j * inner + k]!);
        if (size > largest[j]!) largest[j] = size;
        if (j >= last && size > roughest) [fibre, roughest] = [start + k, size];
      }
    }
  }
  for (let j = count - 2; j >= 0; j--) largest[j] = Math.max(largest[j]!, largest[j + 1]!);
  const envelope = largest.map((size) => -Math.log2(size));
  const middle = last >> 1;
  const rate = (envelope[last]! - envelope[middle]!) / (last - middle);
  return {
    bits: envelope[last]!,
    isLevel: envelope[last]! - envelope[Math.max(0, last - LEVEL.entries)]! < LEVEL.bits,
    needed: (bits) =>
      envelope[last]! >= bits
        ? envelope.findIndex((own) => own >= bits) + width
        : count + (bits - envelope[last]!) / rate,
    ends() {
      let [start, end, sum] = [0, 0, 0];
      for (let j = middle; j < count; j++) {
        const value = values[fibre + j * inner]!;
        [start, end, sum] = [start + (j % 2 === 0 ? value : -value), end + value, sum + Math.abs(value)];
      }
      return [Math.abs(start) > ALIGNED * sum, Math.abs(end) > ALIGNED * sum];
    },
  };
}
