// The pieces of a space axis, from the tails of a solution on them.
import * as R from "../real/real";
import { type Element, Line, type Periodic } from "../space/line";
import { log2Width, pointIn, segmentOf } from "../space/mesh";
import type { SpaceAxis } from "./layout";
import { type SharpPlace, isSeen } from "./sharp";
import type { Tail } from "./spectra";
import {
  BLAME_BITS,
  GRADED_BITS_PER_DEGREE,
  LEAST_COUNT,
  mostFourierCount,
  mostPieceCount,
  PASS_STEP_BITS,
  SPARE_BITS,
} from "./tuning";

export interface MeshAim {
  readonly bits: number;
  /** By space axis: what the nodes must not miss. */
  readonly sharp: readonly (readonly SharpPlace[])[];
}

/** The count that the solution needs, for some bits, on the whole of a piece and the next. */
export type Trial = (axis: number, first: number, whole: Element, bits: number) => number;

const FIRST_COUNT = 16;
/** A merged piece is at most 2^this times as wide as a neighbour. */
const MOST_WIDER_BITS = 3.5;
/** A count is lowered once it could fall to a share of itself. The others are shares of `mostPieceCount`, up to which a piece is raised, and two are merged. */
const SHARE = { lowered: 0.8, raised: 1.25, merged: 0.95 };

/** Few counts, so that few matrices are made. Two passes that are compared have none in common, and so no error. */
function suitable(count: number, bits: number, periodic?: Periodic): number {
  const offset = 2 * (Math.floor(bits / PASS_STEP_BITS) % 2) + Number(Boolean(periodic));
  return 4 * Math.ceil((Math.max(LEAST_COUNT, count) - offset) / 4) + offset;
}

export function firstLines(space: readonly SpaceAxis[], aim: MeshAim): Line[] {
  return space.map(({ segments, periodic, needsOddCount }, a) => {
    const count = suitable(Math.min(FIRST_COUNT + 4, FIRST_COUNT - 4 + aim.bits / 3), aim.bits, periodic);
    const elements = segments.map((_, k) => ({ from: R.fromNumber(k), to: R.fromNumber(k + 1), count, periodic }));
    return new Line(
      segments,
      elements.flatMap((element) => seeing(element, aim.sharp[a]!, aim.bits)),
      needsOddCount,
    );
  });
}

/** Cut at rising shares of it. */
function cut(element: Element, shares: readonly number[], count: number): Element[] {
  const ends = [element.from, ...shares.map((share) => pointIn(element, R.fromNumber(share))), element.to];
  return ends.slice(1).map((to, k) => ({ from: ends[k]!, to, count }));
}

export function halved(line: Line, times: number): Line {
  const shares = Array.from({ length: 2 ** times - 1 }, (_, k) => (k + 1) / 2 ** times);
  return line.with(line.elements.flatMap((element) => cut(element, shares, FIRST_COUNT)));
}

function seeing(element: Element, places: readonly SharpPlace[], bits: number): Element[] {
  if (isSeen(element, element.count, places)) return [element];
  const most = element.periodic ? mostFourierCount(bits, element.periodic) : mostPieceCount(bits) / 2;
  const raised = { ...element, count: suitable(1.5 * element.count, bits, element.periodic) };
  return (
    raised.count <= most
      ? [raised]
      : cut(element, [1 / 2], element.periodic ? suitable(FIRST_COUNT, bits) : element.count)
  ).flatMap((part) => seeing(part, places, bits));
}

/** More nodes where that will do, and otherwise parts, graded toward an end at which the trouble lies. */
function finer(element: Element, tail: Tail, bits: number): Element[] {
  const { count, periodic } = element;
  const needed = Math.max(count + 2, tail.needed(bits + SPARE_BITS.next));
  const most = periodic ? mostFourierCount(bits, periodic) : mostPieceCount(bits);
  if (needed <= SHARE.raised * most || 2 * count <= most)
    return [{ ...element, count: suitable(Math.min(needed, 2 * count), bits, periodic) }];
  if (periodic)
    return cut(
      element,
      [1, 2, 3, 4, 5, 6, 7].map((k) => k / 8),
      suitable(0.8 * mostPieceCount(bits), bits),
    );
  const [start, end] = tail.ends();
  const share = needed > 3 * most ? 1 / 8 : 1 / 4;
  const shares = start || end ? [...(start ? [share] : []), ...(end ? [1 - share] : [])] : [1 / 2];
  return cut(element, shares, suitable(Math.min(most, 0.7 * needed), bits));
}

/** After a solve that fell short. `eased` lowers the tolerance on a piece. */
export function refined(
  lines: readonly Line[],
  tails: readonly (readonly Tail[])[],
  bits: number,
  eased: (element: Element) => number = () => 0,
): Line[] {
  const lacking = tails.map((own, a) => own.map((tail, e) => bits - eased(lines[a]!.elements[e]!) - tail.bits));
  const least = Math.max(0, Math.max(...lacking.flat()) - BLAME_BITS);
  return lines.map((line, a) =>
    line.with(
      line.elements.flatMap((element, e) =>
        lacking[a]![e]! > least ? finer(element, tails[a]![e]!, bits) : [element],
      ),
    ),
  );
}

/** For the next slab: finer where the tolerance is near, and with a `trial` coarser where it is far. */
export function adapted(
  lines: readonly Line[],
  tails: readonly (readonly Tail[])[],
  { bits, sharp }: MeshAim,
  trial?: Trial,
): Line[] {
  const most = mostPieceCount(bits);
  return lines.map((line, a) => {
    const needs = tails[a]!.map((tail) => tail.needed(bits + SPARE_BITS.merge));
    const mayTake = (element: Element): boolean => isSeen(element, element.count, sharp[a]!);
    const merged = (e: number): Element | undefined => {
      const [left, right] = [line.elements[e]!, line.elements[e + 1]];
      if (!trial || !right || left.isRim || right.isRim || segmentOf(left) !== segmentOf(right)) return undefined;
      const [sum, larger] = [needs[e]! + needs[e + 1]!, Math.max(needs[e]!, needs[e + 1]!)];
      if (sum > 1.5 * most || larger > SHARE.merged * most) return undefined;
      const whole = { from: left.from, to: right.to, count: most };
      // What is about to leave a narrow piece must not fall between the nodes of a wide one.
      if (
        [line.elements[e - 1], line.elements[e + 2]].some(
          (other) => other && log2Width(whole) > log2Width(other) + MOST_WIDER_BITS,
        )
      )
        return undefined;
      const needed = Math.max(larger, trial(a, e, whole, bits + SPARE_BITS.merge));
      const element = { ...whole, count: suitable(needed + 1, bits) };
      return needed <= Math.min(sum, SHARE.merged * most) && mayTake(element) ? element : undefined;
    };
    const elements: Element[] = [];
    for (let e = 0; e < line.elements.length; e++) {
      const [element, tail] = [line.elements[e]!, tails[a]![e]!];
      const lowered = { ...element, count: suitable(needs[e]! + 1, bits, element.periodic) };
      const both = merged(e);
      if (both) e++;
      if (both || element.isRim) elements.push(both ?? element);
      else if (tail.bits < bits + SPARE_BITS.next / 2) elements.push(...finer(element, tail, bits));
      else
        elements.push(trial && lowered.count <= SHARE.lowered * element.count && mayTake(lowered) ? lowered : element);
    }
    return line.with(elements);
  });
}

/** Lines that met a tolerance, with their tails. */
export interface Resolved {
  readonly bits: number;
  readonly lines: readonly Line[];
  readonly tails: readonly (readonly Tail[])[];
}

/** The same pieces with the counts that another tolerance will need. A tail that is lost in rounding promises too little. */
export function forTolerance({ bits, lines, tails }: Resolved, wanted: number): Line[] {
  return lines.map((line, a) =>
    line.with(
      line.elements.map((element, e) => {
        const most =
          SHARE.raised * (element.periodic ? mostFourierCount(wanted, element.periodic) : mostPieceCount(wanted));
        const needed = Math.min(tails[a]![e]!.needed(wanted + SPARE_BITS.next), element.count * (wanted / bits), most);
        return { ...element, count: suitable(Math.max(element.count - 2, needed), wanted, element.periodic) };
      }),
    ),
  );
}

export interface RimOptions {
  /** By segment: log2 of the share that a rim takes. By default it takes the piece at the end. */
  readonly reach?: (segment: number) => number;
  /** The gradings past this many are left as one piece. */
  readonly kept?: number;
}

/**
 * A rim at each end of each segment, of `depth` + 1 pieces graded by fourths. Their
 * counts fall toward the end: what such a piece passes on is about the square of its own error.
 */
export function withRims(line: Line, depth: number, bits: number, { reach, kept = depth }: RimOptions = {}): Line {
  if (line.isPeriodic) return line;
  const rim = (element: Element, side: 1 | -1): Element[] => {
    const points = Array.from({ length: Math.min(kept, depth) }, (_, j) =>
      pointIn(element, R.fromNumber(side, -2 * (j + 1))),
    );
    const ends = side > 0 ? [element.to, ...points, element.from] : [element.from, ...points, element.to];
    const parts = ends.slice(1).map((near, j) => {
      const count = suitable((bits * (1 - j / (depth + 2))) / (2 * GRADED_BITS_PER_DEGREE) + 2, bits);
      const [from, to] = side > 0 ? [near, ends[j]!] : [ends[j]!, near];
      // Without a reach, the outer parts must hold the smooth solution as the whole piece did.
      const held = reach
        ? 0
        : Math.min(element.count, suitable(Math.max(element.count / 2 ** j, bits / (2 * j + 1)), bits));
      return { from, to, count: Math.max(count, held), isRim: true };
    });
    return side > 0 ? parts.reverse() : parts;
  };
  const elements = line.elements.flatMap((element): Element[] => {
    const [isFirst, isLast] = [element.from, element.to].map(R.isInteger);
    const share = reach
      ? 2 ** Math.floor(reach(segmentOf(element)) - log2Width(element))
      : isFirst && isLast
        ? 1 / 2
        : 1;
    const shares = share >= 1 ? [] : [...new Set([...(isFirst ? [share] : []), ...(isLast ? [1 - share] : [])])];
    return cut(element, shares, element.count).flatMap((part) =>
      R.isInteger(part.from) ? rim(part, 1) : R.isInteger(part.to) ? rim(part, -1) : [part],
    );
  });
  return line.with(elements);
}
