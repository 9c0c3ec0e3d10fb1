import { type Checkpoint, DomainError } from "../../symbolic/errors";
import { abs, floor, fromNumber, isInteger, ONE, type Real, sign, sqrt, toNumber } from "../real/real";
import { acos, asin, atan, cos, cosh, exp, log, sin, sinh, tan, tanh } from "./elementary";
import { erf, erfc } from "./erf";
import { gamma } from "./gamma";
import { mittagLeffler, mittagLefflerDerivative } from "./mittag-leffler";
import { polygamma } from "./polygamma";

export type RealFunction = (args: readonly Real[], bits: number, checkpoint?: Checkpoint) => Real;
export type FloatFunction = (...args: number[]) => number;

const FLOAT_BITS = 53;
const HIGHEST_DERIVATIVE = 1000;

function unary(f: (x: Real, bits: number, checkpoint?: Checkpoint) => Real): RealFunction {
  return (args, bits, checkpoint) => f(args[0]!, bits, checkpoint);
}

function derivativeOrder(k: Real): number {
  if (isInteger(k) && sign(k) >= 0 && toNumber(k) <= HIGHEST_DERIVATIVE) return toNumber(k);
  throw new DomainError(`The order of a derivative must be a whole number from 0 to ${HIGHEST_DERIVATIVE}.`);
}

const REAL_FUNCTIONS = new Map<string, RealFunction>([
  ...Object.entries({ exp, log, sqrt, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, erf, erfc, gamma, abs }).map(
    ([name, f]): [string, RealFunction] => [name, unary(f)],
  ),
  ["sign", unary((x) => fromNumber(sign(x)))],
  ["floor", unary(floor)],
  ["polygamma", ([k, x], bits, checkpoint) => polygamma(derivativeOrder(k!), x!, bits, checkpoint)],
  [
    "mittagleffler",
    (args, bits, checkpoint) =>
      mittagLeffler(args[0]!, args.length === 3 ? args[1]! : ONE, args.at(-1)!, bits, checkpoint),
  ],
  [
    "mittaglefflerDerivative",
    ([k, alpha, beta, z], bits, checkpoint) =>
      mittagLefflerDerivative(derivativeOrder(k!), alpha!, beta!, z!, bits, checkpoint),
  ],
]);

/** The function of the expression language with this name. It throws a DomainError where it has no value. */
export function realFunction(name: string): RealFunction {
  const f = REAL_FUNCTIONS.get(name);
  if (!f) throw new Error(`There is no function named ${name}.`);
  return f;
}

function throughReal(name: string): FloatFunction {
  const f = realFunction(name);
  return (...args) => {
    try {
      return toNumber(
        f(
          args.map((x) => fromNumber(x)),
          FLOAT_BITS,
        ),
      );
    } catch (error) {
      if (error instanceof DomainError) return NaN;
      throw error;
    }
  };
}

/** Past this, erf is ±1 and erfc is 0 or 2 in float64. */
const ERF_RANGE = 28;

function clamped(f: FloatFunction): FloatFunction {
  return (x) => f(Math.min(Math.max(x, -ERF_RANGE), ERF_RANGE));
}

const FLOAT_FUNCTIONS = new Map<string, FloatFunction>([
  ...(
    [
      "exp",
      "sqrt",
      "sin",
      "cos",
      "tan",
      "asin",
      "acos",
      "atan",
      "sinh",
      "cosh",
      "tanh",
      "abs",
      "sign",
      "floor",
    ] as const
  ).map((name): [string, FloatFunction] => [name, Math[name]]),
  ["log", (x) => (x > 0 ? Math.log(x) : NaN)],
  ["erf", clamped(throughReal("erf"))],
  ["erfc", clamped(throughReal("erfc"))],
]);

/** The same function in float64: NaN where it has no value, and ±Infinity where its value overflows. */
export function floatFunction(name: string): FloatFunction {
  return FLOAT_FUNCTIONS.get(name) ?? throughReal(name);
}
