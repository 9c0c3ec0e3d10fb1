import { EXP_ARGUMENT_BITS, power as realPower } from "../functions/exponential";
import { roughLog2Gamma } from "../functions/gamma";
import { mittagLefflerDerivative } from "../functions/mittag-leffler";
import { realFunction } from "../functions/table";
import * as real from "../real/real";
import { isZero, magnitude, type Real, sign, toNumber } from "../real/real";
import {
  type Tracked,
  depthOfSmallTerm,
  exact,
  EXACT_ZERO,
  isClearOfZero,
  isCoincidence,
  isExact,
  isExactZero,
  logSum,
  type Precision,
  roundingError,
  orExactZero,
  UNKNOWN,
} from "./tracked";

/** How a function carries an error of its last argument x. All sizes are log₂; k is the first argument. */
interface Sensitivity {
  /** The scale on which the slope changes, such as the distance to a singular point. */
  readonly room: (x: Real, k: number) => number;
  /** A bound on |f′| near x, given y = f(x). */
  readonly slope: (x: Real, y: Real, k: number) => number;
  /** How many bits from its limit the function is at x, where it levels off. */
  readonly flat?: (x: number) => number;
  /** Whether the value at x is too small to hold. It is then taken as 0. */
  readonly underflows?: (x: number) => boolean;
}

const atLeastOne = (x: Real): number => Math.max(magnitude(x), 0);

function distanceToInteger(x: Real): number {
  return x.exponent >= 0 ? -Infinity : magnitude(real.subtract(x, real.fromBigInt(real.nearestInteger(x)), 8));
}

const distanceToPole = (x: Real): number => (sign(x) > 0 ? magnitude(x) : distanceToInteger(x));
const distanceToEnd = (x: Real): number => magnitude(real.subtract(real.abs(x), real.ONE, 8));

const GENTLE: Sensitivity = { room: () => Infinity, slope: () => 0 };
const HYPERBOLIC: Sensitivity = { room: () => 0, slope: (_, y) => atLeastOne(y) + 1 };
const ARC: Sensitivity = { room: distanceToEnd, slope: (x) => 1 - distanceToEnd(x) / 2 };

const SENSITIVITIES = new Map<string, Sensitivity>(
  Object.entries({
    sin: GENTLE,
    cos: GENTLE,
    abs: GENTLE,
    atan: GENTLE,
    asin: ARC,
    acos: ARC,
    sinh: HYPERBOLIC,
    cosh: HYPERBOLIC,
    tanh: { ...GENTLE, flat: (x) => 3 * Math.abs(x) },
    erf: { ...GENTLE, slope: () => 1, flat: (x) => 1.5 * x * x },
    sign: { room: magnitude, slope: () => -Infinity },
    floor: { room: distanceToInteger, slope: () => -Infinity },
    log: { room: magnitude, slope: (x) => 2 - magnitude(x) },
    sqrt: { room: magnitude, slope: (_, y) => 1 - magnitude(y) },
    exp: { room: () => 0, slope: (_, y) => magnitude(y) + 1, underflows: (x) => x <= -(2 ** EXP_ARGUMENT_BITS) },
    erfc: {
      room: (x) => -atLeastOne(x),
      slope: (x, y) => magnitude(y) + atLeastOne(x) + 2,
      flat: (x) => (x < 0 ? 1.5 * x * x : 0),
      underflows: (x) => x >= 2 ** (EXP_ARGUMENT_BITS / 2),
    },
    gamma: {
      room: (x) => Math.min(distanceToPole(x), -4),
      slope: (x, y) => magnitude(y) + 2 - Math.min(distanceToPole(x), -4),
    },
    polygamma: {
      room: (x, k) => distanceToPole(x) - Math.log2(k + 2),
      slope: (x, _, k) => {
        const distance = distanceToPole(x) - 1;
        return roughLog2Gamma(k + 2) + 3 - (k + 1) * distance - Math.min(distance, 0);
      },
    },
  } satisfies Record<string, Sensitivity>),
);

/** The integer that x cannot be told from, once the precision is high enough to say so. */
function asInteger(x: Tracked, precision: Precision): Tracked | undefined {
  if (distanceToInteger(x.value) > x.error + 5 || !isCoincidence(-x.error, x.depth, precision)) return undefined;
  const whole = real.fromBigInt(real.nearestInteger(x.value));
  return isZero(whole) ? undefined : exact(whole);
}

/** The depth that an argument passes to a function's value: f(x) − f(0) is as small as x, and f(x) − f(∞) as 1/x. */
function depthThrough(x: Tracked): number {
  return Math.max(x.depth, magnitude(x.value) > x.error + 4 ? depthOfSmallTerm(Math.abs(magnitude(x.value))) : 0);
}

export type TrackedFunction = (args: readonly Tracked[], precision: Precision) => Tracked;

export function trackedFunction(name: string): TrackedFunction {
  const f = realFunction(name);
  const sensitivity = SENSITIVITIES.get(name);
  if (!sensitivity) return mittagLeffler;
  const { room, slope, flat, underflows } = sensitivity;
  return function apply(args, precision): Tracked {
    const x = args.at(-1)!;
    const k = args.length > 1 ? toNumber(args[0]!.value) : 0;
    if (x.error === Infinity) return UNKNOWN;
    if (underflows?.(toNumber(x.value)) && isClearOfZero(x)) return EXACT_ZERO;
    if (x.error > room(x.value, k) - 5) {
      const whole = asInteger(x, precision);
      return whole ? apply(args.with(-1, whole), precision) : UNKNOWN;
    }
    const value = f(
      args.map((argument) => argument.value),
      precision.work,
      precision.checkpoint,
    );
    if (name === "sign" || name === "floor" || (isExact(x) && name === "abs")) return exact(value);
    if (isExactZero(x) && value.length <= 1) return exact(value);
    const error = logSum(
      isExact(x) ? -Infinity : x.error + slope(x.value, value, k),
      roundingError(value, precision.work),
    );
    const depth = Math.max(depthThrough(x), flat ? 2 * flat(toNumber(x.value)) : 0);
    return orExactZero({ value, error, depth }, Math.min(magnitude(x.value), 0), precision);
  };
}

/** a^b for an exact integer b > 0 and an a that may be 0. */
function powerNearZero(a: Tracked, b: Tracked): Tracked {
  return { value: real.ZERO, error: toNumber(b.value) * logSum(magnitude(a.value), a.error), depth: a.depth };
}

export function power(a: Tracked, b: Tracked, precision: Precision): Tracked {
  const { work } = precision;
  if (a.error === Infinity || b.error === Infinity) return UNKNOWN;
  if (isExactZero(b)) return exact(real.ONE);
  if (isExactZero(a)) return isClearOfZero(b) ? exact(realPower(a.value, b.value, work)) : UNKNOWN;
  const whole = isExact(b) && real.isInteger(b.value);
  if (!isClearOfZero(a)) return whole && sign(b.value) > 0 ? powerNearZero(a, b) : UNKNOWN;
  if (sign(a.value) < 0 && !isExact(b) && distanceToInteger(b.value) <= b.error + 5) {
    const integer = asInteger(b, precision);
    return integer ? power(a, integer, precision) : UNKNOWN;
  }
  // The relative error is δ(b·log a).
  const logSize = Math.log2(Math.abs(magnitude(a.value)) + 1);
  const relative = logSum(
    a.error - magnitude(a.value) + logSum(magnitude(b.value), b.error) + 2,
    b.error + logSize + 1,
  );
  if (relative > -4) return UNKNOWN;
  const value = realPower(a.value, b.value, work);
  const depth = Math.max(a.depth, whole ? 0 : depthThrough(b));
  const fits = whole && isExact(a) && sign(b.value) > 0 && a.value.length * toNumber(b.value) <= work;
  return { value, error: fits ? -Infinity : magnitude(value) + logSum(relative, 2 - work), depth };
}

/** The slope of the Mittag-Leffler function is needed only for its size. */
const SLOPE_BITS = 8;

/**
 * The slope in z is computed. The slopes in α and β are estimated generously from it, from the value, and from the
 * first term of either expansion, taken without the zeros of 1/Γ.
 */
function mittagLeffler(args: readonly Tracked[], precision: Precision): Tracked {
  const { work, checkpoint } = precision;
  const k = args.length === 4 ? toNumber(args[0]!.value) : 0;
  const alpha = args[args.length === 4 ? 1 : 0]!;
  const beta = args.length === 2 ? exact(real.ONE) : args.at(-2)!;
  const z = args.at(-1)!;
  if (!isClearOfZero(alpha) || beta.error > -8 || z.error > atLeastOne(z.value) - 16) return UNKNOWN;
  const value = mittagLefflerDerivative(k, alpha.value, beta.value, z.value, work, checkpoint);
  // A long parameter may be taken for the short fraction next to it.
  const moved = (p: Tracked): number => (p.value.length < 32 ? p.error : logSum(p.error, roundingError(p.value, work)));
  const parameterError = logSum(moved(alpha), moved(beta));
  let error = roundingError(value, work);
  let zSlope = -Infinity;
  if (!isExact(z) || parameterError > -Infinity) {
    zSlope = magnitude(mittagLefflerDerivative(k + 1, alpha.value, beta.value, z.value, SLOPE_BITS, checkpoint)) + 1;
    const [a, b] = [toNumber(alpha.value), toNumber(beta.value)];
    const x = magnitude(z.value) > 0 ? b - a : b + k * a;
    const first = (x > 1 ? -roughLog2Gamma(x) : roughLog2Gamma(2 - x)) + roughLog2Gamma(k + 1) - atLeastOne(z.value);
    const spread = Math.log2((atLeastOne(z.value) + 4 + Math.abs(b)) * (1 + 1 / a) ** 2 * (k + 1));
    const parameterSlope = Math.max(zSlope + magnitude(z.value), magnitude(value), first) + spread;
    error = logSum(error, logSum(z.error + zSlope, parameterError + parameterSlope));
  }
  const depth = Math.max(alpha.depth, beta.depth, depthThrough(z));
  return orExactZero({ value, error, depth }, zSlope + magnitude(z.value), precision);
}
