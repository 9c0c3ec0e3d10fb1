// A narrow peak in the data can lie between the nodes of every mesh. It comes from a function whose argument passes a special
// value quickly, so such places are found from the formulas, and meshes and slabs are made to have nodes there.
import { type Checkpoint, DomainError } from "../../symbolic/errors";
import { add, multiply, name, number, ONE, subtract } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import { dependsOn, substitute } from "../../symbolic/expression/walk";
import { measure } from "../../symbolic/problem/measure";
import type { Axis } from "../../symbolic/problem/problem";
import { type Trigger, triggersOf } from "../../symbolic/problem/triggers";
import { OFF_CENTRE } from "../adapt/tuning";
import { sampleFloatOnGrid } from "../evaluate/float";
import { valueIfDefined } from "../model/corners";
import { replaceFields, roughly } from "../model/fields";
import * as R from "../real/real";
import { around, indicesOf } from "../series/tensor";
import type { Interval } from "../space/mesh";
import { breaksOf, segmentHolding } from "../space/span";

/** On one axis, in the mesh coordinate. */
export interface SharpPlace {
  readonly at: number;
  readonly width: number;
}

/** By the number of axes that an argument depends on. */
const FIRST_COUNT = [1024, 64, 24];
const CLOSER_COUNT = 8;
const MOST_PLACES = [256, 32, 8];
/** What is still sharp at this width is a singularity. */
const LEAST_WIDTH = 2 ** -44;
/** A term has a pole if it grows by these bits from the farther of two distances to the nearer. The tails show a weaker singularity. */
const POLE = { far: 2 ** -20, near: 2 ** -40, bits: 17 };

/** Whether `count` nodes on the interval are near enough to each place. */
export function isSeen({ from, to }: Interval, count: number, places: readonly SharpPlace[]): boolean {
  const [start, end] = [R.toNumber(from), R.toNumber(to)];
  return places.every(({ at, width }) => (end - start) / count <= width + Math.max(0, start - at, at - end));
}

/** By axis. Each of `axes` is given as its segments. Throws DomainError at a pole inside an axis. */
export function sharpPlaces(
  formulas: readonly Expression[],
  axes: readonly (readonly Axis[])[],
  checkpoint: Checkpoint,
): SharpPlace[][] {
  const whole = axes.map((segments): Axis => ({ ...segments[0]!, end: segments.at(-1)!.end }));
  const onUnitBox = new Map(whole.map((axis) => [axis.name, pointOf(axis, name(axis.name))]));
  const found = whole.map((): SharpPlace[] => []);
  for (const trigger of formulas.flatMap(triggersOf)) {
    const along = [...whole.keys()].filter((a) => dependsOn(trigger.argument, whole[a]!.name));
    if (trigger.bounded || along.length === 0 || measure(trigger.argument).hasField) continue;
    const own = { ...trigger, argument: substitute(trigger.argument, onUnitBox) };
    for (const box of tameBoxes(
      own,
      along.map((a) => whole[a]!.name),
      checkpoint,
    )) {
      const places = box.map(({ start, side }) => ({ at: start + side / 2, width: side }));
      if (places.every(({ width }) => width > LEAST_WIDTH)) along.forEach((a, k) => found[a]!.push(places[k]!));
      else if (along.length === 1) refusePole(trigger, whole, along[0]!, places[0]!.at);
    }
  }
  return found.map((places, a) => {
    const shares = breaksOf(whole[a]!, axes[a]!);
    return places.map(({ at, width }) => {
      const k = segmentHolding(shares, at);
      const length = shares[k + 1]! - shares[k]!;
      return { at: k + (at - shares[k]!) / length, width: width / length };
    });
  });
}

function refusePole({ terms }: Trigger, axes: readonly Axis[], along: number, share: number): void {
  if (Math.min(share, 1 - share) < POLE.far) return;
  const sizeAt = (term: Expression, gap: number): number => {
    const point = axes.map((axis, a): [string, Expression] => [
      axis.name,
      pointOf(axis, number(R.toFraction(R.fromNumber(a === along ? share + gap : OFF_CENTRE)))),
    ]);
    return R.log2Abs(
      valueIfDefined(
        substitute(
          replaceFields(term, () => ONE),
          new Map(point),
        ),
      ) ?? R.ZERO,
    );
  };
  if (!terms.some((term) => sizeAt(term, POLE.near) > sizeAt(term, POLE.far) + POLE.bits)) return;
  const { name, start, end } = axes[along]!;
  throw new DomainError(
    `A term has a pole near ${name} = ${Number((roughly(start) + share * roughly(subtract(end, start))).toPrecision(6))}.`,
  );
}

function pointOf({ start, end }: Axis, share: Expression): Expression {
  return add(start, multiply(share, subtract(end, start)));
}

type Box = readonly { readonly start: number; readonly side: number }[];

/** Around each least |argument|, a box in which the argument changes slowly. Each side shrinks only while it must. */
function tameBoxes({ argument, relative }: Trigger, names: readonly string[], checkpoint: Checkpoint): Box[] {
  const closer = (box: Box, count: number): { box: Box; size: number; isTame: boolean }[] => {
    const grid = names.map((own, k) => ({
      name: own,
      points: Array.from({ length: count }, (_, i) => box[k]!.start + (box[k]!.side * (i + OFF_CENTRE)) / count),
    }));
    const [values, shape] = [sampleFloatOnGrid(argument, grid, checkpoint), names.map(() => count)];
    const strides = shape.map((_, k) => around(shape, k)[1]);
    const minima: ReturnType<typeof closer> = [];
    values.forEach((value, position) => {
      const beside = strides.map((stride) => {
        const index = Math.floor(position / stride) % count;
        return [
          ...(index > 0 ? [values[position - stride]!] : []),
          ...(index + 1 < count ? [values[position + stride]!] : []),
        ];
      });
      const size = Math.abs(value);
      if (!beside.flat().every((other) => Math.abs(other) >= size)) return;
      const steep = beside.map(
        (own) => Math.max(...own.map((other) => Math.abs(other - value))) > (relative ? size / 2 : 1 / 4),
      );
      const next = indicesOf(shape, position).map((index, k) => {
        const cell = box[k]!.side / count;
        const start = Math.max(0, Math.min(1 - 2 * cell, box[k]!.start + (index - 0.5) * cell));
        return steep[k] ? { start, side: 2 * cell } : box[k]!;
      });
      minima.push({ box: next, size, isTame: !steep.includes(true) });
    });
    return minima.sort((p, q) => p.size - q.size);
  };
  // What is tame on the fine grid may still be too narrow for a first mesh.
  const unit = names.map(() => ({ start: 0, side: 1 }));
  const starts = [FIRST_COUNT[names.length - 1]!, 4 * CLOSER_COUNT].flatMap((count) =>
    closer(unit, count)
      .filter(({ isTame }) => !isTame)
      .slice(0, MOST_PLACES[names.length - 1]),
  );
  return starts.flatMap(({ box }) => {
    while (box.every(({ side }) => side > LEAST_WIDTH)) {
      const [least] = closer(box, CLOSER_COUNT);
      if (!least || least.isTame) return [box];
      box = least.box;
    }
    return [box];
  });
}
