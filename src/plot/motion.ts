// What a motion in time looks like, which decides the views that it gets.
import { extent } from "./axis";

/** A change counts from this share of a curve's range on. */
const VISIBLE = 0.03;
/** A linear axis shows the last two decades of its interval, and a closer look at a layer two more. */
const LEAST_DECADES = 4;

/** A curve that turns more often oscillates, and its steep parts are no layers. */
export const MANY_TURNS = 12;

/** How often the values change direction visibly. */
export function turnsOf(values: readonly number[]): number {
  const [low, high] = extent(values);
  let [turns, direction, extreme] = [-1, 0, values[0]!];
  for (const value of values) {
    const move = value - extreme;
    if (move * direction > 0) extreme = value;
    else if (Math.abs(move) > VISIBLE * (high - low)) [turns, direction, extreme] = [turns + 1, Math.sign(move), value];
  }
  return Math.max(0, turns);
}

/**
 * Where the curves start to move many decades before the end, and are not simply fast throughout: the decade from which to
 * draw them, and whether a linear axis would show nothing. Each curve is log₁₀ of its times as shares of the interval, and its values.
 */
export function busyDecades(
  curves: readonly (readonly [readonly number[], readonly number[]])[],
): { from: number; isOverEarly: boolean } | undefined {
  const starts = curves.map(([times, values]) => {
    const [low, high] = extent(values);
    const moved = values.findIndex((value) => Math.abs(value - values[0]!) > VISIBLE * (high - low));
    return moved < 0 || turnsOf(values) > MANY_TURNS ? 0 : times[moved]!;
  });
  const from = Math.min(...starts);
  const isOverEarly = curves.every(([times, values]) => {
    const [[low, high], [lateLow, lateHigh]] = [extent(values), extent(values.filter((_, i) => times[i]! > -2))];
    return lateHigh - lateLow <= VISIBLE * (high - low);
  });
  return from < -LEAST_DECADES && from > -Infinity ? { from: from - 1, isOverEarly } : undefined;
}
