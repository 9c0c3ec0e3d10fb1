// Where on a step the argument of a switch leaves the range of its branch.
import { rootBetween } from "../model/crossings";
import { scaleFloat } from "../real/integer";
import * as R from "../real/real";
import type { Real } from "../real/real";
import type { Watch } from "./regime";
import { type Curve, ROUGH_ERROR } from "./step";

export interface Crossing {
  readonly share: Real;
  /** The state after it. */
  readonly state: number;
}

export interface Watching {
  readonly watch: Watch;
  readonly curve: Curve;
  /** log2 of the step's own error in the argument, below which it has no sign, and of its whole error. */
  readonly noise: number;
  readonly error: number;
  /** log2 of the error in its change over the step. */
  readonly drift: number;
  /** log2 of the share of the step that counts as no time. */
  readonly instant: number;
  readonly bits: number;
}

/** A place where the argument is within its error of a level, so that the branch beyond may hold for a while. */
export interface Touch {
  readonly share: number;
  /** log2 of that while, as a share of the step. */
  readonly window: number;
  readonly state: number;
  /** 1 if that branch lies above the level. */
  readonly side: -1 | 1;
}

export interface Watched {
  readonly crossing?: Crossing | undefined;
  readonly touches: readonly Touch[];
}

/** Crowded toward the ends, as the turns of a polynomial may be. */
const SHARES = Array.from({ length: 33 }, (_, i) => Math.sin((Math.PI * i) / 64) ** 2);

/** An end of the branch's range. `side` is 1 for the upper one. */
interface Bound {
  readonly level: number;
  readonly side: -1 | 1;
  readonly beyond: number;
}

function boundsOf({ stepped, state }: Watch): Bound[] {
  const [lower, upper]: [Bound, Bound] = [
    { level: stepped ? state : 0, side: -1, beyond: stepped ? state - 1 : -1 },
    { level: stepped ? state + 1 : 0, side: 1, beyond: stepped ? state + 1 : 1 },
  ];
  return stepped || state === 0 ? [lower, upper] : [state > 0 ? lower : upper];
}

/** The first crossing. */
export function watchStep(watching: Watching): Watched {
  const all = boundsOf(watching.watch).map((bound) => watchBound(watching, bound));
  const crossings = all.flatMap(({ crossing }) => crossing ?? []).sort((p, q) => R.compare(p.share, q.share));
  return { crossing: crossings[0], touches: all.flatMap(({ touches }) => touches) };
}

/** The same for a point at which another switch is met. */
export function touchesAt({ watch, curve, error }: Watching, share: number): Touch[] {
  return boundsOf(watch).flatMap(({ level, side, beyond }) => {
    const gap = Math.abs(scaleFloat(level, -curve.exponent) - curve.rough(share));
    const window = Math.min(0, error - curve.exponent - Math.log2(Math.abs(curve.roughSlope(share))));
    return error > -Infinity && gap <= ROUGH_ERROR + 2 ** (error - curve.exponent)
      ? [{ share, window, state: beyond, side }]
      : [];
  });
}

function watchBound(
  { watch, curve, noise, error, drift, instant, bits }: Watching,
  { level, side, beyond }: Bound,
): Watched {
  const roughLevel = scaleFloat(level, -curve.exponent);
  const slack = ROUGH_ERROR + 2 ** (error - curve.exponent);
  // Steps cannot pass a point where the branch ends, as x^1.5 does at 0, but they come as near as matters.
  const reach = side * curve.roughSlope(1) * 2 ** instant;
  const atEnd = (gap: number): Crossing | undefined =>
    reach > 0 && gap < reach ? { share: R.ONE, state: beyond } : undefined;
  const clear = { crossing: atEnd(side * (roughLevel - curve.rough(1))), touches: [] };
  if (side * (roughLevel - (side > 0 ? curve.most : curve.least)) > slack) return clear;
  const roughGaps = SHARES.map((s) => side * (roughLevel - curve.rough(s)));
  const turns = SHARES.map((s) => side * curve.roughSlope(s));
  // Between two points the curve strays by less than their distance times the larger slope.
  const suspects = [...SHARES.keys()].slice(1).filter((i) => {
    const stray = 2 * (SHARES[i]! - SHARES[i - 1]!) * Math.max(Math.abs(turns[i - 1]!), Math.abs(turns[i]!));
    return Math.min(roughGaps[i - 1]!, roughGaps[i]!) <= slack + stray;
  });
  if (suspects.length === 0) return clear;

  const [exactLevel, signed] = [R.fromNumber(level), side > 0 ? (x: Real): Real => x : R.negate];
  const gapAt = (s: Real): Real => signed(R.subtract(exactLevel, curve.at(s, bits), bits));
  // A central difference, which finds a turn to half the bits, and so the value there to all.
  const hair = R.fromNumber(1, -(bits >> 2) - 8);
  const slopeAt = (s: Real): Real =>
    R.subtract(gapAt(R.add(s, hair, R.EXACT)), gapAt(R.subtract(s, hair, R.EXACT)), bits);
  // A switch is located only to an instant, so the argument may still be that far from arriving.
  const arrival = turns[0]! < 0 ? Math.log2(-turns[0]!) + curve.exponent + instant + 2 : -Infinity;
  const touches: Touch[] = [];
  // One that plainly moves on only meets the level sooner or later, which the probes show.
  const isMoving = Math.log2(Math.abs(roughGaps.at(-1)! - roughGaps[0]!) - ROUGH_ERROR) + curve.exponent > drift;
  let unclear = 0;
  for (const i of suspects) {
    let [from, to] = [R.fromNumber(SHARES[i - 1]!), R.fromNumber(SHARES[i]!)];
    const isNearest = turns[i - 1]! > 0 && turns[i]! < 0;
    const turn =
      isNearest || (turns[i - 1]! < 0 && turns[i]! > 0) ? [rootBetween(slopeAt, from, to, (bits >> 1) + 16)] : [];
    for (to of [...turn, to]) {
      const gap = gapAt(to);
      if (R.sign(gap) < 0 && R.log2Abs(gap) > Math.max(noise, arrival)) {
        const share = R.sign(gapAt(from)) > 0 ? rootBetween(gapAt, from, to, bits) : from;
        // An argument that has itself just jumped may be many steps on.
        const stepsOn = watch.stepped && R.isZero(share) ? Math.max(0, Math.floor(-R.toNumber(gapAt(share)) - 0.5)) : 0;
        return { crossing: { share, state: beyond + side * stepsOn }, touches };
      }
      if (R.log2Abs(gap) < error) {
        // At a turn it stays that near for a time like the root of the error.
        const isTurn = isNearest && to === turn[0];
        const window = isTurn ? Math.min(0, (error - curve.exponent) / 2 + 4) : 0;
        if (isTurn || (!isMoving && ++unclear === 3))
          touches.push({ share: R.toNumber(to), window, state: beyond, side });
      }
      from = to;
    }
  }
  return { crossing: atEnd(Math.abs(R.toNumber(gapAt(R.ONE), -curve.exponent))), touches };
}
