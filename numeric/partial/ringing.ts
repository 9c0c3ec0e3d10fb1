// The coefficients that folding leaves out. They are small where a piece is resolved, and show a layer that all its nodes miss.
import { indicesOf } from "../series/tensor";
import type { Line } from "../space/line";
import type { Tail } from "./spectra";

/** An unknown's coordinates, at any number of times. */
export interface Unfolded {
  readonly values: Float64Array;
  /** By space axis. */
  readonly orders: readonly number[];
}

/** Ringing may be this much above the tolerance. */
const ALLOWED_BITS = 2;

/** By box, with the last axis fastest: the largest coefficient of those that pass a test of whether each index is an extra one. */
export function ringingByBox(
  lines: readonly Line[],
  { values, orders }: Unfolded,
  isCounted: (isExtra: readonly boolean[]) => boolean = (isExtra) => isExtra.includes(true),
): Float64Array {
  const indices = lines.map((line, a) => {
    const offsets = line.offsets(orders[a]!);
    return line.elements.flatMap(({ count }, piece) =>
      Array.from({ length: offsets[piece + 1]! - offsets[piece]! }, (_, j) => ({ piece, isExtra: j >= count })),
    );
  });
  const [across, along] = [lines.length > 1 ? indices[0]! : [undefined], indices.at(-1)!];
  const [width, size] = [lines.at(-1)!.elements.length, across.length * along.length];
  const largest = new Float64Array(((across.at(-1)?.piece ?? 0) + 1) * width);
  across.forEach((row, y) =>
    along.forEach(({ piece, isExtra }, x) => {
      if (!(isExtra || row?.isExtra) || !isCounted(row ? [row.isExtra, isExtra] : [isExtra])) return;
      const box = (row?.piece ?? 0) * width + piece;
      for (let k = y * along.length + x; k < values.length; k += size)
        largest[box] = Math.max(largest[box]!, Math.abs(values[k]!));
    }),
  );
  return largest;
}

/** The tails, made worse where a piece rings along its own axis. Rims are left out. */
export function withRinging(
  tails: readonly (readonly Tail[])[],
  lines: readonly Line[],
  unknowns: readonly Unfolded[],
  sizes: readonly number[],
): Tail[][] {
  const shape = lines.map(({ elements }) => elements.length);
  return tails.map((own, a) => {
    const shares = own.map(() => 0);
    unknowns.forEach((unknown, u) =>
      ringingByBox(lines, unknown, (isExtra) => isExtra.every((is, b) => is === (a === b))).forEach((size, box) => {
        const pieces = indicesOf(shape, box);
        if (!pieces.some((piece, b) => lines[b]!.elements[piece]!.isRim))
          shares[pieces[a]!] = Math.max(shares[pieces[a]!]!, size / sizes[u]! || 0);
      }),
    );
    return own.map((tail, e) => {
      const bits = ALLOWED_BITS - Math.log2(shares[e]!);
      return bits < tail.bits
        ? {
            ...tail,
            bits,
            needed: (wanted) =>
              Math.max(tail.needed(wanted), wanted > bits ? tail.needed(tail.bits + wanted - bits) : 0),
          }
        : tail;
    });
  });
}
