import { evaluateConstant } from "../../numeric/evaluate/sample";
import { toDecimalString, withoutTrailingZeros } from "../../numeric/real/decimal";
import { divide as divideReals, type Real } from "../../numeric/real/real";
import { DomainError, InputError } from "../../symbolic/errors";
import { add, divide, multiply, number, subtract } from "../../symbolic/expression/build";
import { parseName } from "../../symbolic/expression/parse";
import { printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import type { Axis } from "../../symbolic/problem/problem";
import { rational } from "../../symbolic/rational";
import { readPoint, splitAssignments } from "../problem/read-point";
import { fromObject } from "../read/from-object";
import { entriesOf, scalarOf } from "../read/shapes";
import type { Domain } from "./data";
import { type Interval, intervalsOf } from "./interval";
import type { Point } from "./types";

/** A place on one axis. */
export interface Coordinate {
  /** As the user wrote it. */
  readonly text: string;
  readonly decimal: string;
  /** (x − start)/(end − start) */
  readonly tau: Real;
}

const FLAG = "--at";
/** A coordinate has this many digits more than were asked for, so that even a steep solution fits it as written. */
const COORDINATE_GUARD_DIGITS = 6;

/** One coordinate for each axis, with τ on the `solved` part of the box. A point outside the box is an InputError. */
export function locate(
  point: Point,
  domain: Domain,
  requestedDigits: number,
  bits: number,
  solved = domain.axes,
): Coordinate[] {
  const item = fromObject(point, FLAG);
  const values = readPoint(item.kind === "scalar" ? item.text : (point as object), domain, FLAG);
  const bare = item.kind === "scalar" && !item.text.includes("=") ? item.text.trim() : undefined;
  const entries = item.kind !== "scalar" ? entriesOf(item, "a point") : bare ? [] : splitAssignments(item.text, FLAG);
  const written = new Map(entries.map(({ key, value }) => [parseName(key.text), scalarOf(value, "a value").text]));

  return intervalsOf(solved, bits).map((interval, a) => {
    // The difference is taken on the exact expressions, so that the start is at τ = 0 exactly.
    const offset = valueOf(subtract(values[a]!, domain.axes[a]!.start), bits);
    const x = valueOf(values[a]!, bits + interval.sharedBits + 32);
    return {
      text: bare ?? written.get(parseName(interval.name))!,
      decimal: coordinateText(x, interval, requestedDigits),
      tau: divideReals(offset, interval.length, bits),
    };
  });
}

/** The reader has checked the point, but a function may be out of reach only at the full precision. */
function valueOf(constant: Expression, bits: number): Real {
  try {
    return evaluateConstant(constant, bits);
  } catch (error) {
    if (!(error instanceof DomainError)) throw error;
    throw new InputError("undefined", `${FLAG}: ${error.message}`, "Give the point as a decimal.");
  }
}

export function coordinateText(x: Real, { sharedBits }: Interval, requestedDigits: number): string {
  const digits = requestedDigits + COORDINATE_GUARD_DIGITS + Math.ceil(sharedBits * Math.log10(2));
  return withoutTrailingZeros(toDecimalString(x, digits));
}

/** The point i/n of the way along an axis, exactly: "1/3" or "pi/2". */
export function placeOf({ start, end }: Axis, i: number, n: number): string {
  const share = rational(i, n);
  const offset = divide(multiply(number(share.n), subtract(end, start)), number(share.d));
  return printExpression(i === n ? end : add(start, offset));
}
