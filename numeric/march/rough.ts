// A start for Newton's method on a collocation step, from a few undamped iterations in plain float64. Nothing rests on it:
// it spares all but the last iterations in big numbers.
import { factorFloat } from "../linear/float";
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { RadauSpace } from "../space/radau";
import type { Regime } from "./regime";
import type { Sampler } from "./sampled";
import type { Position } from "./step";

const MOST_ITERATIONS = 8;
/** After a correction this small, the error is about its square, or else float64's own. */
const LAST_CORRECTION = 2 ** -20;
const START_BITS = 40;

/** Each component's rise since the start of the step, at each node. Undefined unless the corrections shrink. */
export function roughRises(
  space: RadauSpace,
  regime: Regime,
  sampler: Sampler,
  position: Position,
  length: number,
  guess: readonly Real[],
): { rises: Real[]; bits: number } | undefined {
  const { evolution } = regime;
  const [count, size] = [space.nodes.length, guess.length];
  const derivative = space.roughSlopes();
  const starts = position.values.map((value) => R.toNumber(value));
  const rises = new Float64Array(guess.map((rise) => R.toNumber(rise)));
  type Place = ReturnType<typeof evolution.placeOf>;

  const fieldAt = ({ component, isSlope }: Place): Float64Array => {
    const values = new Float64Array(count);
    for (let i = 0, first = component * count; i < count; i++) {
      if (!isSlope) values[i] = starts[component]! + rises[first + i]!;
      else for (let j = 0; j < count; j++) values[i]! += (derivative[i * count + j]! * rises[first + j]!) / length;
    }
    return values;
  };
  const ones = new Float64Array(count).fill(1);
  const equations = regime.formulas().map((formula) => ({
    places: formula.fields.map((field) => evolution.placeOf(field)),
    evaluate: (fields: Float64Array[]) => sampler.roughly(formula, fields),
  }));
  for (const component of evolution.lowerStates) {
    equations.push({
      places: [
        { component, isSlope: true },
        { component: component + 1, isSlope: false },
      ],
      evaluate: ([slope, next]) => [slope!.map((value, i) => value - next![i]!), ones, ones.map(() => -1)],
    });
  }

  for (let iteration = 0, last = Infinity; iteration < MOST_ITERATIONS; iteration++) {
    const [matrix, residual] = [new Float64Array(size * size), new Float64Array(size)];
    equations.forEach(({ places, evaluate }, e) => {
      const [values, ...partials] = evaluate(places.map(fieldAt));
      residual.set(values!, e * count);
      places.forEach(({ component, isSlope }, k) => {
        for (let i = 0; i < count; i++) {
          const [first, partial] = [(e * count + i) * size + component * count, partials[k]![i]!];
          if (!isSlope) matrix[first + i]! += partial;
          else for (let j = 0; j < count; j++) matrix[first + j]! += (partial / length) * derivative[i * count + j]!;
        }
      });
    });
    const correction = factorFloat(matrix, size)?.solve(residual);
    if (!correction) return undefined;
    let change = 0;
    starts.forEach((start, c) => {
      let [moved, largest] = [0, Number.MIN_VALUE];
      for (let i = c * count; i < (c + 1) * count; i++) {
        moved = Math.max(moved, Math.abs(correction[i]!));
        largest = Math.max(largest, Math.abs(start + (rises[i]! -= correction[i]!)));
      }
      change = Math.max(change, moved / largest);
    });
    if (!(change < last || iteration === 1)) return undefined;
    const isSolved = change < LAST_CORRECTION || regime.formulas().every(({ linear }) => linear);
    if (isSolved && Number.isFinite(change))
      return { rises: Array.from(rises, (rise) => R.fromNumber(rise)), bits: START_BITS };
    last = change;
  }
  return undefined;
}
