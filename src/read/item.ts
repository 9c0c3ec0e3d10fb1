import { InputError, type Place } from "../../symbolic/errors";
import type { Locate } from "../../symbolic/expression/parse";
import { LIMITS } from "../limits";

/** A value as the user wrote it: 0.1 stays the text "0.1". A value that was left out has the empty text. */
export interface Scalar {
  readonly kind: "scalar";
  readonly text: string;
  readonly place: Place;
  readonly locate: Locate;
  /** It is not quoted, and opens its line with a "-" that may be a list's dash without the space. */
  readonly dashed?: boolean;
}

export interface List {
  readonly kind: "list";
  readonly items: readonly Item[];
  readonly place: Place;
}

export interface Entry {
  readonly key: Scalar;
  readonly value: Item;
}

/** In the order written, and without repeated keys. */
export interface Mapping {
  readonly kind: "map";
  readonly entries: readonly Entry[];
  readonly place: Place;
}

export type Item = Scalar | List | Mapping;

/** A command-line argument or an option, such as "--at", as a scalar. */
export function argumentScalar(text: string, file: string, start = 0): Scalar {
  const locate: Locate = (offset) => ({ file, line: 1, column: start + offset + 1 });
  return { kind: "scalar", text, place: locate(0), locate };
}

export function repeatedKey(key: Scalar, first: Scalar): InputError {
  const where = first.place.line === key.place.line ? "" : `, first on line ${first.place.line}`;
  const mend = "Keep one of the two; several values go in a list under one key.";
  return new InputError("repeated-key", `The key ${quoted(key.text)} is given twice${where}.`, mend, key.place);
}

export function pastLimit(what: string, limit: number, place?: Place): InputError {
  const reason = `The input has more than ${limit.toLocaleString("en")} ${what}, which is the limit.`;
  return new InputError("limit", reason, "Check that it is what you meant, or split it up.", place);
}

/** The length of a value with its exponents written out: 1e99999 is short to type and long to hold. */
export function writtenLength(text: string): number {
  let length = text.length;
  for (const [, exponent] of text.matchAll(/[\d.](?:e|\*\^)[-+−]?(\d+)/gi)) {
    length += Math.min(Number(exponent), LIMITS.numberDigits);
  }
  return length;
}

export function checkWrittenLength(length: number, place: Place): void {
  if (length > LIMITS.fileBytes)
    throw pastLimit("characters with aliases and numbers written out", LIMITS.fileBytes, place);
}

export function checkNesting(depth: number, place: Place): void {
  if (depth > LIMITS.fileNesting) throw pastLimit("lists and maps inside one another", LIMITS.fileNesting, place);
}

/** The user's text for a message: short, on one line, and without control characters. */
export function quoted(text: string): string {
  const line = text.replace(/[\s\p{C}]+/gu, " ");
  return `"${line.length > 60 ? `${line.slice(0, 57)}...` : line}"`;
}
