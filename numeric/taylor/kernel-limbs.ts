// A tape's coefficients on the SIMD kernel of linear/assembly/taylor.ts, which describes the memory.
import { borrowWorkspace, SCRATCH_BYTES } from "../linear/kernels";
import { BLOCK_BITS, DOT_LIMB_BITS, MAX_LIMB_BITS, splitInteger } from "../linear/limbs";
import { fromBigInt, type Real } from "../real/real";
import { type Coefficients, type Job, type Kernel, unitOf } from "./kernel";

/** A term's unit may exceed that of its sum by this much, which the kernel's spare limbs hold. */
export const MOST_SHIFT_BITS = 16;

/** Derived: the limb products that are dropped from a series add up, by their random signs, to less than this. */
const DROPPED_BITS = 9;
const TERM_BYTES = 24;
/** Of a typed array and the objects that hold it. */
const OVERHEAD_BYTES = 600;
const BASE = 2 ** DOT_LIMB_BITS;
const LIMB_SHIFT = BigInt(DOT_LIMB_BITS);

/** To be used only until the workspace is borrowed again. Undefined without WebAssembly, or past its limits. */
export function limbKernel({ tape, seeds, units, length, bits, accuracyBits, mostOrder }: Job): Kernel | undefined {
  const [count, limbs, blocks] = [seeds.length, Math.ceil(bits / DOT_LIMB_BITS), Math.ceil(bits / BLOCK_BITS)];
  const stride = 2 * (mostOrder >> 1) + 6;
  const step = 32 * stride;
  const plans = SCRATCH_BYTES;
  const values = plans + 16 * count;
  const magnitudes = values + 8 * count * stride;
  const lasts = magnitudes + 8 * count * stride;
  const vectors = lasts + 64 * Math.ceil((count * blocks) / 4);
  let address = vectors + 3 * count * blocks * step;
  const termCount = tape.series.reduce((sum, { terms }) => sum + terms.length, 0);
  const workspace = bits <= MAX_LIMB_BITS ? borrowWorkspace(address + TERM_BYTES * termCount) : undefined;
  if (!workspace) return undefined;
  const { kernels, floats, integers } = workspace;

  const beyond = (blocks + 1) * BLOCK_BITS;
  integers.fill(0, plans / 4, values / 4);
  tape.series.forEach(({ terms, power }, i) => {
    integers[plans / 4 + 4 * i] = address;
    for (const term of terms) {
      const unit = unitOf(term, units, length);
      const shift = unit > units[i]! - beyond ? unit - units[i]! : -beyond;
      const places = Math.floor(shift / DOT_LIMB_BITS);
      const mantissa = term.lag ? Number(length.mantissa) : term.mantissa;
      const depth = accuracyBits + shift + Math.log2(Math.abs(mantissa)) + DROPPED_BITS;
      integers[address / 4] = term.x;
      integers[address / 4 + 1] = term.y;
      integers[address / 4 + 2] =
        term.y < 0 ? term.lag : Math.min(limbs, Math.max(0, Math.ceil(depth / DOT_LIMB_BITS)));
      integers[address / 4 + 3] = places;
      floats[address / 8 + 2] = mantissa * (1 << (shift - places * DOT_LIMB_BITS));
      if (term.y >= 0) integers[plans / 4 + 4 * term.y + 3] = 1;
      address += TERM_BYTES;
    }
    integers[plans / 4 + 4 * i + 1] = address;
    integers[plans / 4 + 4 * i + 2] = power;
  });
  const total = kernels.layOutSeries(plans, values, magnitudes, lasts, vectors, count, limbs, stride);
  seeds.forEach((seed, i) => {
    const position = units[i]! - limbs * DOT_LIMB_BITS - seed.exponent;
    splitInteger(workspace, seed.mantissa, seed.length, position, DOT_LIMB_BITS, limbs, total, 8, 32);
    kernels.seedSeries(i);
  });

  return {
    values: floats.subarray(values / 8, magnitudes / 8),
    magnitudes: floats.subarray(magnitudes / 8, lasts / 8),
    stride,
    advance: kernels.advanceSeries,
    coefficients(i) {
      const ends = [0];
      for (let p = 0; p < blocks; p++)
        ends.push(ends[p]! + 8 * ((integers[lasts / 4 + 4 * (i * blocks + p) + 3]! >> 1) + 1));
      const digits = new Int32Array(ends[blocks]!);
      for (let p = 0; p < blocks; p++) {
        const from = (vectors + (3 * i * blocks + p) * step) / 8 - ends[p]!;
        for (let at = ends[p]!; at < ends[p + 1]!; at++) digits[at] = floats[from + at]!;
      }
      return new Limbs(digits, ends, Number.isFinite(units[i]) ? units[i]! : 0);
    },
  };
}

/** A vector's blocks, each as far as it is not 0: block p lies from ends[p] to ends[p + 1]. */
class Limbs implements Coefficients {
  constructor(
    private readonly limbs: Int32Array,
    private readonly ends: readonly number[],
    private readonly unit: number,
  ) {}

  get count(): number {
    return Math.max(1, (this.ends.at(-1)! - this.ends.at(-2)!) / 4);
  }

  get bytes(): number {
    return OVERHEAD_BYTES + this.limbs.byteLength;
  }

  get exponent(): number {
    return this.unit - (this.ends.length - 1) * BLOCK_BITS;
  }

  integers(): bigint[] {
    const { limbs, ends } = this;
    return Array.from({ length: this.count }, (_, k) => {
      let m = 0n;
      for (let p = 0; p + 1 < ends.length; p++) {
        const at = ends[p]! + 8 * (k >> 1) + (k & 1);
        if (at >= ends[p + 1]!) continue;
        m = (m << (2n * LIMB_SHIFT)) + BigInt(limbs[at]! * BASE + limbs[at + 2]!);
        m = (m << (2n * LIMB_SHIFT)) + BigInt(limbs[at + 4]! * BASE + limbs[at + 6]!);
      }
      return m;
    });
  }

  sum(): Real {
    const { limbs, ends } = this;
    let m = 0n;
    for (let p = 0; p + 1 < ends.length; p++) {
      for (let limb = 0; limb < 4; limb++) {
        let sum = 0;
        for (let at = ends[p]! + 2 * limb; at < ends[p + 1]!; at += 8) sum += limbs[at]! + limbs[at + 1]!;
        m = (m << LIMB_SHIFT) + BigInt(sum);
      }
    }
    return fromBigInt(m, this.exponent, ends.length * BLOCK_BITS - 80);
  }

  above(exponent: number): Coefficients {
    const blocks = Math.max(1, Math.ceil((this.unit - exponent) / BLOCK_BITS));
    if (blocks >= this.ends.length - 1) return this;
    return new Limbs(this.limbs.slice(0, this.ends[blocks]), this.ends.slice(0, blocks + 1), this.unit);
  }
}
