// A search in float64 for the points at which an inequality comes closest to failing. It only proposes them.
import { sampleFloatOnGrid } from "../../numeric/evaluate/float";
import { fromNumber, toFraction } from "../../numeric/real/real";
import type { Interval } from "../../symbolic/exact/context";
import type { Bindings } from "../../symbolic/exact/evaluate";
import { exactExpression } from "../../symbolic/exact/print";
import { constant, type Exact, floorOf, symbolsOf } from "../../symbolic/exact/value";
import { some } from "../../symbolic/expression/walk";
import { isCallOf } from "../../symbolic/families/definition";
import { rational } from "../../symbolic/rational";
import { type Trial, unlessUndefined } from "./trial";

/** Points on each axis of the first grid, for 1, 2, 3 and 4 parameters. */
const SIDES = [400, 40, 12, 7];
/** So many of that grid's local minima are refined, each by so many grids that shrink to a third. */
const MINIMA = 3;
const ZOOMS = 9;
const ZOOM_SIDE = 7;
/** A point is tried with so many decimals, the shortest first. */
const DECIMALS = [0, 1, 2, 4, 8];

/** Rational points of the range near those at which the margin seems negative. */
export function* lowPoints(trial: Trial, margin: Exact, names: readonly string[], base: Bindings): Generator<Bindings> {
  const { sampler, checkpoint } = trial;
  const side = SIDES[names.length - 1];
  const intervals = names.flatMap((name) => sampler.intervalOf(name, base) ?? []);
  if (!side || intervals.length < names.length || !symbolsOf(margin).every((name) => names.includes(name))) return;
  const formula = exactExpression(margin);
  if (some(formula, (node) => isCallOf("zeta", node))) return;
  const maps = intervals.map(fromShare);

  /** The local minima of a grid of shares of the intervals, the lowest first. */
  const minima = (centre: readonly number[], radius: number, count: number): { shares: number[]; value: number }[] => {
    const shares = centre.map((c) => {
      const [from, to] = [Math.max(0, c - radius), Math.min(1, c + radius)];
      return Array.from({ length: count }, (_, k) => from + ((to - from) * (k + 0.5)) / count);
    });
    const axes = names.map((name, i) => ({ name, points: shares[i]!.map(maps[i]!) }));
    const table = unlessUndefined(() => sampleFloatOnGrid(formula, axes, checkpoint)) ?? [];
    const strides = names.map((_, i) => count ** (names.length - 1 - i));
    const found = [...table].flatMap((value, at) => {
      const position = strides.map((stride) => Math.floor(at / stride) % count);
      const isUndercut = (stride: number, i: number): boolean =>
        (position[i]! > 0 && table[at - stride]! <= value) || (position[i]! < count - 1 && table[at + stride]! < value);
      if (!Number.isFinite(value) || strides.some(isUndercut)) return [];
      return [{ shares: position.map((k, i) => shares[i]![k]!), value }];
    });
    return found.sort((a, b) => a.value - b.value);
  };

  for (let low of minima(
    names.map(() => 0.5),
    0.5,
    side,
  ).slice(0, MINIMA)) {
    for (let zoom = 0; zoom < ZOOMS && low.value >= 0; zoom++) {
      low = minima(low.shares, 1 / side / 3 ** zoom, ZOOM_SIDE)[0] ?? low;
    }
    const values = low.shares.map((share, i) => maps[i]!(share));
    if (low.value >= 0 || !values.every((value) => Math.abs(value) < 1e9)) continue;
    for (const decimals of DECIMALS) {
      const scale = 10n ** BigInt(decimals);
      const near = values.map((value) =>
        rational(floorOf(toFraction(fromNumber(value)).mul(scale).add(rational(1, 2))), scale),
      );
      const point = new Map([...base, ...names.map((name, i) => [name, constant(near[i]!)] as const)]);
      if (sampler.includes(trial.parameters, point)) yield point;
    }
  }
}

/** An increasing map of (0, 1) onto the interval. */
function fromShare({ lower, upper }: Interval): (share: number) => number {
  const [from, to] = [lower?.value.valueOf(), upper?.value.valueOf()];
  const distance = (share: number): number => (share / (1 - share)) ** 1.5;
  if (from !== undefined) return (s) => from + (to === undefined ? distance(s) : (to - from) * s);
  return to === undefined ? (s) => distance(s) - distance(1 - s) : (s) => to - distance(1 - s);
}
