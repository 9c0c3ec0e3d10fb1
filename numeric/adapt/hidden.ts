// A narrow spike can hide between the nodes of every grid. Such a feature comes from a function whose argument passes
// a special value quickly, so we find those places from the formula, close in on them, and read the residual there.
import { type Checkpoint, DomainError } from "../../symbolic/errors";
import { call, multiply, ONE, rationalValue, subtract } from "../../symbolic/expression/build";
import { expressionKey } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { dependsOn, fieldsOf, some } from "../../symbolic/expression/walk";
import { roughly } from "../model/fields";
import { Formula } from "../evaluate/formula";
import type { Model } from "../model/model";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { around, indicesOf, largestMagnitude } from "../series/tensor";
import { type Level, sharesOf } from "./level";
import { evaluateOffGrid } from "./off-grid";

/** A function is sharp where |argument| is least and the argument changes fast: relatively, or else absolutely. */
interface Trigger {
  readonly argument: Expression;
  readonly relative: boolean;
}

export interface HiddenFeature {
  /** log2 of the change in the largest unknown that the residual there stands for, before any amplification. */
  readonly log2Effect: number;
  /** τ on each axis along which the feature is narrow. */
  readonly taus: ReadonlyMap<number, number>;
  /** log2 of its width, as a share of the axis; −Infinity for a singularity, such as a kink. */
  readonly log2Width: number;
  /** Whether it shows only on a close look, so that the nodes may well miss it. */
  readonly narrow: boolean;
  /** Whether the residual grows, and its effect stays, however closely one looks. */
  readonly pole: boolean;
}

/** Where to look: `count` points on each of some axes, in cubes of the given side. */
interface Box {
  readonly corner: readonly Real[];
  readonly log2Side: number;
  readonly count: number;
}

const STEEP = new Set(["exp", "sinh", "cosh", "tanh", "atan", "erf", "erfc", "mittagleffler"]);
const SINGULAR_AT_ZERO = new Set(["log", "sqrt", "abs", "sign", "gamma"]);
const FIRST_COUNT = [32, 16, 8];
const MOST_PLACES = 6;
/** The narrowest feature that is followed, in bits: in the data, and in the solution, which costs more to evaluate. */
const DEPTH_BITS = { data: 200, solution: 48 };
/** Points sit off the middle of their cells, so that they miss a singularity at a round number. */
const OFF_CENTRE = 0.4871;
const ELSEWHERE = [0.137, 0.541, 0.893].map((tau) => R.fromNumber(tau));

/** The sharp place where the level's residual matters most. Effects below 2^−wantedBits of the solution may be noise. */
export function worstHiddenFeature(
  level: Level,
  wantedBits: number,
  checkpoint: Checkpoint,
): HiddenFeature | undefined {
  const { model } = level.system;
  const { equations, conditions, axes } = model.problem;
  let worst: HiddenFeature | undefined;
  for (const { left, right } of axes.length > 1 ? [...equations, ...conditions] : equations) {
    const residual = subtract(left, right);
    for (const trigger of triggersOf(residual)) {
      const along = axesOf(model, trigger.argument);
      if (along.length === 0) continue;
      const first: Box = { corner: along.map(() => R.ZERO), log2Side: 0, count: FIRST_COUNT[along.length - 1]! };
      const search = { level, wantedBits, trigger, along, argument: new Formula(trigger.argument), checkpoint };
      // The basis itself follows fractional powers at the start of an axis.
      const places = sharpPlaces(search, first).filter(
        (place) => !trigger.relative || !place.some((index, k) => index === 0 && model.powers[along[k]!]),
      );
      for (const place of places.slice(0, MOST_PLACES)) {
        const found = closeIn(search, new Formula(residual), first, place);
        const log2Effect = found.log2Effect + (along.length === 1 ? Math.log2(places.length) : 0);
        if (log2Effect > (worst?.log2Effect ?? -Infinity)) worst = { ...found, log2Effect };
      }
    }
  }
  return worst;
}

function triggersOf(expression: Expression): Trigger[] {
  const triggers = new Map<string, Trigger>();
  const note = (argument: Expression, relative: boolean): void => {
    triggers.set(`${relative} ${expressionKey(argument)}`, { argument, relative });
  };
  some(expression, (node) => {
    if (node.kind === "call") {
      const argument = node.args.at(-1)!;
      if (STEEP.has(node.name)) note(argument, false);
      if (SINGULAR_AT_ZERO.has(node.name)) note(argument, true);
      if (node.name === "tan") note(call("cos", argument), true);
      if (node.name === "asin" || node.name === "acos") note(subtract(ONE, multiply(argument, argument)), true);
    } else if (node.kind === "binary" && node.operator === "/") note(node.right, true);
    else if (node.kind === "binary" && node.operator === "^") {
      const exponent = rationalValue(node.right);
      if (!exponent || exponent.d !== 1n || exponent.s < 0n) note(node.left, true);
      if (!exponent || exponent.abs().gt(32n)) note(multiply(node.right, call("log", call("abs", node.left))), false);
    }
    return false;
  });
  return [...triggers.values()];
}

function axesOf({ problem }: Model, expression: Expression): number[] {
  const fields = fieldsOf(expression);
  return [...problem.axes.keys()].filter(
    (a) => dependsOn(expression, problem.axes[a]!.name) || fields.some((field) => !field.at[a]),
  );
}

interface Search {
  readonly level: Level;
  readonly wantedBits: number;
  readonly trigger: Trigger;
  readonly argument: Formula;
  readonly along: readonly number[];
  readonly checkpoint: Checkpoint;
}

function gridOf({ level, along }: Search, box: Box, elsewhere: readonly Real[]): Real[][] {
  return level.system.counts.map((_, a) => {
    const corner = box.corner[along.indexOf(a)];
    if (!corner) return [...elsewhere];
    return Array.from({ length: box.count }, (_, i) =>
      R.add(corner, R.fromNumber((i + OFF_CENTRE) / box.count, box.log2Side), 64 - box.log2Side),
    );
  });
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
    search.checkpoint();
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
  const taus = new Map(search.along.map((a, k) => [a, R.toNumber(box.corner[k]!)]));
  const singular = -box.log2Side >= depth;
  // The nodes crowd toward an end, so what a singularity there does far away shows when two solves are compared.
  const atEnd = singular && [...taus.values()].some((tau) => tau < 2 ** -40 || tau > 1 - 2 ** -40);
  const sizes = effects.map((effect) => (atEnd ? effect.near : effect.far));
  const log2Effect = Math.max(...sizes);
  const unbounded = effects.at(-1)!.residual > effects[0]!.residual + 8;
  return {
    log2Effect,
    taus,
    log2Width: singular ? -Infinity : box.log2Side,
    narrow: log2Effect > sizes[0]! + 4,
    pole: singular && unbounded && sizes.at(-1)! > log2Effect - 8,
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
  const { level, along } = search;
  const { grids, guardBits, model } = level.system;
  const bits = search.wantedBits + guardBits + model.spreadBits + 32 - box.log2Side;
  const values = evaluateOffGrid(level, formula, gridOf(search, box, ELSEWHERE), bits);
  // What the residual does over more than a few nodes shows when two solves are compared.
  const log2Width = Math.min(box.log2Side, 2 - Math.log2(Math.min(...along.map((a) => grids[a]!.count))));
  const shares = sharesOf(level);
  const effect = (mostOrder: number): number => {
    const terms = formula.fields.map((field, k) => {
      const orders = field.orders.map(roughly);
      const log2Factor = orders.reduce((sum, order, a) => sum - order * R.log2Abs(grids[a]!.length(0)), 0);
      const share = shares[model.problem.unknowns.indexOf(field.unknown)]!;
      const across = Math.max(0, ...along.filter((a) => !field.at[a]).map((a) => orders[a]!));
      return { partial: values.partial(k), shift: log2Factor + share - Math.min(mostOrder, across) * log2Width };
    });
    return values.residual().reduce((most, value, i) => {
      const stiffness = Math.max(...terms.map(({ partial, shift }) => R.log2Abs(partial[i]!) + shift));
      return stiffness === -Infinity ? most : Math.max(most, R.log2Abs(value) - stiffness);
    }, -Infinity);
  };
  return { near: effect(Infinity), far: effect(1), residual: largestMagnitude(values.residual()) };
}

function unlessUndefined<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof DomainError) return undefined;
    throw error;
  }
}
