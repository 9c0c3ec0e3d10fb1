import { cornered } from "./corners";
import { problemText } from "./draft";
import { fractionalOde } from "./fractional";
import { marching } from "./marching";
import { ode } from "./odes";
import { evolution, pde } from "./pdes";
import { cancelling, inPieces } from "./pieces";
import { Random } from "./random";
import type { Smoothness } from "./shapes";

export interface Case {
  /** Such as "ode second-order rough". */
  readonly kind: string;
  readonly smoothness: Smoothness;
  readonly text: string;
  readonly digits: number;
  /** For each axis, where to look closely, in its unit coordinate. */
  readonly spots: readonly (readonly number[])[];
  readonly asked?: readonly number[] | undefined;
}

const isMarching = (seed: number) => seed % 10 === 5;
const isCornered = (seed: number) => seed % 20 === 14;
const isPiecewise = (seed: number) => seed % 10 >= 7;

export function generate(seed: number): Case {
  const r = new Random(seed);
  const smoothness = isCornered(seed)
    ? "rough"
    : isPiecewise(seed)
      ? r.pick<Smoothness>("smooth", "sharp", "sharp", "rough", "rough", "rough")
      : r.pick<Smoothness>("smooth", "smooth", "sharp", "rough");
  const share = r.uniform();
  const draft = isCornered(seed)
    ? cornered(r)
    : isMarching(seed)
      ? marching(r, smoothness)
      : isPiecewise(seed) && smoothness !== "smooth"
        ? inPieces(r, smoothness)
        : isPiecewise(seed)
          ? cancelling(r)
          : share < 0.68
            ? ode(r, smoothness)
            : share < 0.84
              ? fractionalOde(r, smoothness)
              : share < 0.96
                ? pde(r, smoothness)
                : evolution(r, smoothness, true);
  // Few digits are where an estimate is most easily fooled, and they are cheap.
  const most = [smoothness === "smooth" ? 60 : 25, smoothness === "smooth" || isCornered(seed) ? 20 : 10, 6][
    draft.axes.length - 1
  ]!;
  const digits = r.integer(1, r.chance(0.5) ? most : Math.ceil(most / 2));
  const kind = `${draft.axes.length === 1 ? "ode" : "pde"} ${draft.family} ${smoothness}`;
  return {
    kind,
    smoothness,
    text: problemText(`Seed ${seed}, ${kind}, ${digits} digits`, draft),
    digits,
    spots: draft.spots,
    asked: draft.asked,
  };
}
