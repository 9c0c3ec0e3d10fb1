// A narrow spike can hide between the nodes of every grid. Such a feature comes from a function whose argument passes
// a special value quickly, so we find those places from the formula, close in on them, and read the residual there.
import type { Expression } from "../../symbolic/expression/tree";
import { dependsOn, fieldsOf } from "../../symbolic/expression/walk";
import { residualOf } from "../../symbolic/problem/problem";
import { type Trigger, triggersOf } from "../../symbolic/problem/triggers";
import { unlessUndefined } from "../evaluate/failure";
import { Formula } from "../evaluate/formula";
import { roughly } from "../model/fields";
import type { Model } from "../model/model";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { pieceAt } from "../series/approximant";
import { around, indicesOf, largestMagnitude } from "../series/tensor";
import { log2Width } from "../space/mesh";
import { type Level, sharesOf } from "./level";
import { evaluateOffGrid, type Shares, spansOf } from "./off-grid";
import { OFF_CENTRE } from "./tuning";

export interface HiddenFeature {
  /** log2 of the change in the largest unknown that the residual there stands for, before any amplification. */
  readonly log2Effect: number;
  /** Its place on each axis along which it is narrow, in the mesh coordinate. */
  readonly place: ReadonlyMap<number, Real>;
  /** log2 of its width, as a share of the segment; for a singularity, such as a kink, how closely it was located. */
  readonly log2Width: number;
  readonly singular: boolean;
  /** Whether it is a singularity at an end of its segment. */
  readonly atEnd: boolean;
  /** Whether it shows only on a close look, so that the nodes may well miss it. */
  readonly narrow: boolean;
  /** Whether the residual grows however closely one looks, and whether its effect stays too. */
  readonly unbounded: boolean;
  readonly pole: boolean;
}

/** Where to look: `count` points on each of some axes, in cubes of the given side. */
interface Box {
  readonly corner: readonly Real[];
  readonly log2Side: number;
  readonly count: number;
}

interface Search {
  readonly level: Level;
  readonly segment: number;
  readonly wantedBits: number;
  readonly trigger: Trigger;
  readonly argument: Formula;
  readonly along: readonly number[];
}

const FIRST_COUNT = [32, 16, 8];
const MOST_PLACES = 6;
/** The narrowest feature that is followed, in bits: in the data, and in the solution, which costs more to evaluate. */
const DEPTH_BITS = { data: 200, solution: 48 };
const ELSEWHERE = [0.137, 0.541, 0.893].map((tau) => R.fromNumber(tau));
/**
 * Measured: the bits by which a close look must exceed the first, for a narrow feature and for a pole; and by which
 * the closest look at a weak power has faded.
 */
const RISE_BITS = { narrow: 4, pole: 8, fading: 2 };

/**
 * The sharp places, the one where the residual matters most first. Effects below 2^−wantedBits of the solution may be
 * noise.
 */
export function hiddenFeatures(
  level: Level,
  wantedBits: number,
  isWanted?: (trigger: Trigger) => boolean,
): HiddenFeature[] {
  const { model } = level;
  const { conditions, axes } = model.problem;
  const features = model.segments.flatMap(({ equations }, segment) =>
    [...equations.map(({ expression }) => expression), ...(axes.length > 1 ? conditions.map(residualOf) : [])].flatMap(
      (residual) =>
        triggersOf(residual).flatMap((trigger) => {
          const along = axesOf(model, trigger.argument);
          if (along.length === 0 || isWanted?.(trigger) === false) return [];
          const first: Box = { corner: along.map(() => R.ZERO), log2Side: 0, count: FIRST_COUNT[along.length - 1]! };
          const search = { level, segment, wantedBits, trigger, along, argument: new Formula(trigger.argument) };
          // The basis itself follows fractional powers at the start of an axis, and a segment ends at its switch.
          const isFollowed = (index: number, k: number): boolean =>
            trigger.relative && index === 0 && Boolean(model.powers[along[k]!]);
          const isBreak = (index: number): boolean =>
            trigger.switches &&
            (index === 0 ? segment > 0 : index === first.count - 1 && segment < model.segments.length - 1);
          const places = sharpPlaces(search, first).filter((place) => !place.some(isFollowed) && !place.some(isBreak));
          return places.slice(0, MOST_PLACES).map((place) => {
            const found = closeIn(search, new Formula(residual), first, place);
            return { ...found, log2Effect: found.log2Effect + (along.length === 1 ? Math.log2(places.length) : 0) };
          });
        }),
    ),
  );
  return features.filter(({ log2Effect }) => log2Effect > -Infinity).sort((p, q) => q.log2Effect - p.log2Effect);
}

/**
 * Whether, inside the domain, the solution passes a value at which the equation has a pole. Collocation steps over
 * those.
 */
export function crossesPole(level: Level): boolean {
  const features = hiddenFeatures(
    level,
    level.goalBits,
    ({ argument, relative, switches }) => relative && !switches && fieldsOf(argument).length > 0,
  );
  return features.some(({ unbounded, atEnd }) => unbounded && !atEnd);
}

function axesOf({ problem }: Model, expression: Expression): number[] {
  const fields = fieldsOf(expression);
  return [...problem.axes.keys()].filter(
    (a) => dependsOn(expression, problem.axes[a]!.name) || fields.some((field) => !field.at[a]),
  );
}

function gridOf({ level, along, segment }: Search, box: Box, elsewhere: readonly Real[]): Shares {
  const taus = level.model.problem.axes.map((_, a) => {
    const corner = box.corner[along.indexOf(a)];
    if (!corner) return elsewhere;
    return Array.from({ length: box.count }, (_, i) =>
      R.add(corner, R.fromNumber((i + OFF_CENTRE) / box.count, box.log2Side), 64 - box.log2Side),
    );
  });
  return { segment, taus };
}

/** The grid points, as indices, at which |argument| has a sharp local minimum; the least first. */
function sharpPlaces(search: Search, box: Box): number[][] {
  const { level, argument, along, trigger } = search;
  const bits = 48 - 2 * box.log2Side;
  const values = unlessUndefined(() =>
    evaluateOffGrid(level, argument, gridOf(search, box, ELSEWHERE.slice(0, 1)), bits).residual(),
  );
  const shape = along.map(() => box.count);
  const sharp = (values ?? []).flatMap((value, position) => {
    const place = indicesOf(shape, position);
    const neighbours = place.flatMap((index, k) =>
      [-1, 1].flatMap((step) =>
        index + step >= 0 && index + step < box.count ? [values![position + step * around(shape, k)[1]]!] : [],
      ),
    );
    if (neighbours.some((other) => R.compare(R.abs(other), R.abs(value)) < 0)) return [];
    const change = Math.max(...neighbours.map((other) => R.log2Abs(R.subtract(other, value, 32))));
    const size = R.log2Abs(value);
    return change > (trigger.relative ? size - 1 : -2) ? [{ place, size }] : [];
  });
  return sharp.sort((p, q) => p.size - q.size).map(({ place }) => place);
}

/** Shrinks the box around a place until the argument is tame in it, and reads the residual on the way. */
function closeIn(search: Search, residual: Formula, first: Box, start: readonly number[]): HiddenFeature {
  const depth = search.argument.fields.length > 0 ? DEPTH_BITS.solution : DEPTH_BITS.data;
  const effects: Effect[] = [];
  let box = first;
  let place: readonly number[] | undefined = start;
  for (let round = 1; place; round++) {
    search.level.discrete.checkpoint();
    const cell = box.log2Side - Math.log2(box.count);
    const { corner, count } = box;
    box = {
      corner: place.map((index, k) => {
        const lowest = R.add(corner[k]!, R.fromNumber(index - 0.5, cell), 64 - cell);
        const highest = R.subtract(R.ONE, R.fromNumber(2, cell), 64 - cell);
        return R.sign(lowest) < 0 ? R.ZERO : R.compare(lowest, highest) > 0 ? highest : lowest;
      }),
      log2Side: cell + 1,
      count: Math.min(count, 8),
    };
    place = -box.log2Side < depth ? sharpPlaces(search, box)[0] : undefined;
    // A peak matters at its own width and a singularity at all, so a few widths are enough.
    if (!place || (round & (round - 1)) === 0) {
      effects.push(unlessUndefined(() => effectIn(search, residual, box)) ?? NO_EFFECT);
    }
  }
  const singular = -box.log2Side >= depth;
  // The nodes crowd toward an end, so what a singularity there does far away shows when two solves are compared.
  const atEnd = singular && box.corner.some((tau) => Math.abs(R.toNumber(tau) - 0.5) > 0.5 - 2 ** -40);
  const sizes = effects.map((effect) => (atEnd ? effect.near : effect.far));
  const log2Effect = Math.max(...sizes);
  const unbounded = effects.at(-1)!.residual > effects[0]!.residual + RISE_BITS.pole;
  const middles = box.corner.map((corner) => R.add(corner, R.fromNumber(0.5, box.log2Side), R.EXACT));
  return {
    log2Effect,
    place: new Map(search.along.map((a, k) => [a, R.add(R.fromNumber(search.segment), middles[k]!, R.EXACT)])),
    log2Width: box.log2Side,
    singular,
    atEnd,
    unbounded: singular && unbounded,
    narrow: log2Effect > sizes[0]! + RISE_BITS.narrow,
    pole:
      singular && unbounded && sizes.at(-1)! > Math.max(log2Effect - RISE_BITS.pole, sizes.at(-2)! - RISE_BITS.fading),
  };
}

/**
 * In log2. Against a term a·u^(k), a residual r of width w moves the solution by about r·w^k/a within that width,
 * and by r·w/a far from it, where k ≥ 1.
 */
interface Effect {
  readonly near: number;
  readonly far: number;
  readonly residual: number;
}

const NO_EFFECT: Effect = { near: -Infinity, far: -Infinity, residual: -Infinity };

function effectIn(search: Search, formula: Formula, box: Box): Effect {
  const { level, along, segment } = search;
  const { model, mesh, series } = level;
  const bits = search.wantedBits + level.discrete.system.guardBits + 32 - box.log2Side;
  const grid = gridOf(search, box, ELSEWHERE);
  const values = evaluateOffGrid(level, formula, grid, bits);
  const residual = values.residual();
  // What the residual does over more than a few nodes shows when two solves are compared.
  const widths = residual.map((_, i) => {
    const piece =
      mesh[mesh.length > 1 ? pieceAt(series[0]!, R.add(R.fromNumber(segment), grid.taus[0]![i]!, R.EXACT)) : 0]!;
    return Math.min(box.log2Side, log2Width(piece) + 2 - Math.log2(Math.min(...along.map((a) => piece.counts[a]!))));
  });
  const lengths = spansOf(level, segment, 32).map((span) => R.log2Abs(span.length(0)));
  const shares = sharesOf(level);
  const terms = formula.fields.map((field, k) => {
    const orders = field.orders.map(roughly);
    const shift = orders.reduce(
      (sum, order, a) => sum - order * lengths[a]!,
      shares[model.problem.unknowns.indexOf(field.unknown)]!,
    );
    return {
      partial: values.partial(k),
      shift,
      across: Math.max(0, ...along.filter((a) => !field.at[a]).map((a) => orders[a]!)),
    };
  });
  const effect = (mostOrder: number): number =>
    residual.reduce((most, value, i) => {
      const stiffness = Math.max(
        ...terms.map(
          ({ partial, shift, across }) => R.log2Abs(partial[i]!) + shift - Math.min(mostOrder, across) * widths[i]!,
        ),
      );
      return stiffness === -Infinity ? most : Math.max(most, R.log2Abs(value) - stiffness);
    }, -Infinity);
  return { near: effect(Infinity), far: effect(1), residual: largestMagnitude(residual) };
}
