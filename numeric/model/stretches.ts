// An axis parted at the switches of its equations, with the state of each switch on each part.
import { InputError, type Place } from "../../symbolic/errors";
import { add, call, divide, isZero, multiply, number, subtract, ZERO } from "../../symbolic/expression/build";
import { differentiate } from "../../symbolic/expression/differentiate";
import type { Expression } from "../../symbolic/expression/tree";
import { dependsOn, some, substitute } from "../../symbolic/expression/walk";
import { PROBLEM_LIMITS } from "../../symbolic/problem/limits";
import { measure } from "../../symbolic/problem/measure";
import { type Axis, type Problem, residualOf } from "../../symbolic/problem/problem";
import { frozen, nextSwitch, type States, type Switch, switchOf } from "../../symbolic/problem/switches";
import { triggersOf } from "../../symbolic/problem/triggers";
import { isCall, pointwise } from "../../symbolic/problem/weak";
import { OFF_CENTRE } from "../adapt/tuning";
import { unlessUndefined } from "../evaluate/failure";
import { evaluateConstant, sampleOnGrid } from "../evaluate/sample";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { shareOf, Span } from "../space/span";
import { crossingsOf, type Sampled } from "./crossings";

export interface Point {
  readonly at: Expression;
  /** Its share of the axis. */
  readonly tau: Real;
  /** The formula that is 0 there, if it holds an unknown. */
  readonly mover?: Expression | undefined;
}

export interface Stretch {
  readonly from: Point;
  readonly to: Point;
  readonly states: States;
  /** The switches whose states rest on sampled data, which may have missed a point. The equations keep those. */
  readonly sampled: ReadonlySet<string>;
}

/** A solution, as far as its switches need it. Points are shares of the axis. */
export interface Observed {
  readonly values: (formula: Expression) => Sampled;
  /** Enough of them to show every swing. */
  readonly points: readonly Real[];
  readonly accuracyBits: number;
}

const DATA_SAMPLES = 1024;
const DATA_NOISE_BITS = 96;
/** Data are sampled from 2^−this inside the ends, where they may have no value. */
const INSET_BITS = 44;

/** Every formula whose switches part the axis. A point load switches as the sign of its argument. */
export function switchingFormulas({ equations }: Problem): Expression {
  const items = equations.map(residualOf);
  for (const { weak } of equations) {
    some(weak ?? ZERO, (node) => {
      if (isCall(node, "diff", "dirac"))
        items.push(node.name === "diff" ? pointwise(node.args[0]!) : call("sign", pointwise(node.args[0]!)));
      return false;
    });
  }
  return { kind: "list", items };
}

export function hasUnknownSwitch(problem: Problem): boolean {
  return some(switchingFormulas(problem), (node) => measure(switchOf(node)?.argument ?? ZERO).hasField);
}

export interface Switching {
  readonly axis: Axis;
  readonly formulas: Expression;
  readonly place: Place | undefined;
  /** The other variables. A switch that holds one parts nothing. */
  readonly others?: readonly string[];
}

/** `given` are further points to part at, and `bits` the accuracy of the points that have no formula. */
export function stretchesOf(
  { axis, formulas, place, others = [] }: Switching,
  given: readonly Expression[],
  bits: number,
  observed?: Observed,
): Stretch[] {
  const exactly = (at: Expression): Point => ({ at, tau: shareOf(axis, at, bits + 32) });
  const isInside = ({ tau }: Point, { from, to }: Pick<Stretch, "from" | "to">): boolean =>
    [R.subtract(tau, from.tau, 8), R.subtract(to.tau, tau, 8)].every(
      (gap) => R.sign(gap) > 0 && R.magnitude(gap) > R.magnitude(tau) - bits + 16,
    );
  const tooMany = (): InputError => {
    const reason = `The equations switch more than ${PROBLEM_LIMITS.pieces.toLocaleString("en-US")} times, which is the limit on pieces.`;
    return new InputError("limit", reason, "Take a shorter interval.", place);
  };

  /** An affine argument has exact roots. */
  const affineParts = (stretch: Stretch, argument: Expression, slope: Expression, stepped: boolean): Parts => {
    const valueAt = (x: Expression): Expression => substitute(argument, new Map([[axis.name, x]]));
    const [first, last] = [stretch.from, stretch.to].map(({ at }) =>
      R.toNumber(R.floor(evaluateConstant(valueAt(at), 96))),
    );
    if (stepped && !(Math.abs(last! - first!) <= PROBLEM_LIMITS.pieces)) throw tooMany();
    const levels = stepped
      ? Array.from({ length: Math.abs(last! - first!) + 2 }, (_, k) => Math.min(first!, last!) + k)
      : [0];
    const roots =
      isZero(slope) || R.isZero(evaluateConstant(slope, 8))
        ? []
        : levels.map((level) => exactly(divide(subtract(number(level), valueAt(ZERO)), slope)));
    const points = roots.filter((point) => isInside(point, stretch)).sort((p, q) => R.compare(p.tau, q.tau));
    const states = [stretch.from, ...points].map((from, k) => {
      const value = evaluateConstant(valueAt(divide(add(from.at, (points[k] ?? stretch.to).at), number(2))), 96);
      return stepped ? R.toNumber(R.floor(value)) : R.sign(value);
    });
    return { points, states, isSampled: false };
  };

  const sampledParts = (stretch: Stretch, argument: Expression, stepped: boolean): Parts => {
    const solution = measure(argument).hasField ? observed : undefined;
    const span = new Span(axis, bits);
    const valuesOf = (formula: Expression): Sampled =>
      solution?.values(formula) ??
      ((taus, own) =>
        sampleOnGrid(formula, [{ name: axis.name, points: span.pointsAt(taus, Math.max(own, taus[0]!.length)) }], own));
    const noiseBits = solution?.accuracyBits ?? DATA_NOISE_BITS;
    const settings = { stepped, noiseBits, bits: solution ? noiseBits + 64 : bits, most: PROBLEM_LIMITS.pieces };
    // A narrow pulse within the argument shows in the argument of the function that makes it.
    const plain = samplesOn(stretch, solution);
    const sharp = triggersOf(argument).flatMap((trigger) => {
      if (measure(trigger.argument).isConstant) return [];
      const own = {
        ...settings,
        stepped: false,
        noiseBits: measure(trigger.argument).hasField ? noiseBits : 2 * DATA_NOISE_BITS,
        bits: DATA_NOISE_BITS,
      };
      const places = unlessUndefined(() => crossingsOf(valuesOf(trigger.argument), plain, own));
      // Where a relative trigger is 0, the formula may have no value.
      return places ? [...places.dips, ...(trigger.relative ? [] : places.points)] : [];
    });
    const taus = [...plain, ...sharp].sort(R.compare);
    const found = unlessUndefined(() => crossingsOf(valuesOf(argument), taus, settings) ?? "many");
    if (found === "many") throw tooMany();
    const points = (found?.points ?? []).map((tau, k) => ({
      at: add(axis.start, multiply(number(R.toFraction(tau)), subtract(axis.end, axis.start))),
      tau,
      mover: solution && subtract(argument, number(stepped ? Math.max(found!.states[k]!, found!.states[k + 1]!) : 0)),
    }));
    return { points, states: found?.states ?? [undefined], isSampled: !solution };
  };

  const done: Stretch[] = [];
  const inner = given.map(exactly).sort((p, q) => R.compare(p.tau, q.tau));
  const ends = [
    exactly(axis.start),
    ...inner.filter((point, k) => k === 0 || R.compare(point.tau, inner[k - 1]!.tau) > 0),
    exactly(axis.end),
  ];
  const pending = ends
    .slice(1)
    .map((to, k): Stretch => ({ from: ends[k]!, to, states: new Map(), sampled: new Set() }))
    .reverse();
  for (let stretch; (stretch = pending.pop());) {
    const { from, to, states, sampled } = stretch;
    const isData = ({ argument }: Switch): boolean => {
      const live = frozen(argument, states);
      return !measure(live).hasField && !others.some((name) => dependsOn(live, name));
    };
    const own = nextSwitch(formulas, states, isData) ?? (observed && nextSwitch(formulas, states, () => true));
    if (!own) {
      done.push(stretch);
      continue;
    }
    const argument = frozen(own.argument, states);
    const slope =
      isData(own) &&
      !some(argument, (node) => switchOf(node) !== undefined || node.kind === "caputo") &&
      differentiate(argument, axis.name);
    const parts =
      slope && measure(slope).isConstant
        ? affineParts(stretch, argument, slope, own.stepped)
        : sampledParts(stretch, argument, own.stepped);
    const isSampled =
      parts.isSampled || (isData(own) && some(own.argument, (node) => sampled.has(switchOf(node)?.key ?? "")));
    const cut = parts.states.map((state, k) => ({
      from: parts.points[k - 1] ?? from,
      to: parts.points[k] ?? to,
      states: new Map([...states, [own.key, state]]),
      sampled: isSampled ? new Set([...sampled, own.key]) : sampled,
    }));
    if (pending.push(...cut.reverse()) + done.length > PROBLEM_LIMITS.pieces) throw tooMany();
  }
  return done;
}

interface Parts {
  readonly points: readonly Point[];
  readonly states: readonly (number | undefined)[];
  readonly isSampled: boolean;
}

function samplesOn({ from, to }: Stretch, solution: Observed | undefined): Real[] {
  const width = R.subtract(to.tau, from.tau, 53);
  const inset = R.timesPowerOfTwo(width, -(solution ? solution.accuracyBits + 16 : INSET_BITS));
  const [first, last] = [R.add(from.tau, inset, R.EXACT), R.subtract(to.tau, inset, R.EXACT)];
  const count = solution ? 8 : Math.ceil(Math.max(32, DATA_SAMPLES * R.toNumber(width)));
  const even = Array.from({ length: count }, (_, i) =>
    R.add(from.tau, R.multiply(width, R.fromNumber((i + OFF_CENTRE) / count), 53), R.EXACT),
  );
  const own = solution?.points.filter((tau) => R.compare(first, tau) < 0 && R.compare(tau, last) < 0) ?? [];
  return [first, ...even, ...own, last].sort(R.compare);
}
