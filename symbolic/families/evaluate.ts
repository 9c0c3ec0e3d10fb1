import { type Checkpoint, InputError } from "../errors";
import type { Expression } from "../expression/tree";
import { type Leaf, toRationalFunction } from "../polynomial/expression";
import type { RationalFunction } from "../polynomial/rational-function";
import { X } from "./definition";

/** The members of the family that a definition calls by this name, if it is one. */
export type MembersOf = (name: string) => ((index: number) => RationalFunction) | undefined;

/** The value of a part of a definition. Names without a value are symbols. Throws DomainError where there is none. */
export function evaluatePart(
  e: Expression,
  values: ReadonlyMap<string, RationalFunction>,
  membersOf: MembersOf,
  checkpoint: Checkpoint,
): RationalFunction {
  checkpoint();
  const leaf: Leaf = (node) => {
    if (node.kind === "name") return values.get(node.name);
    if (node.kind !== "call") return undefined;
    const [index, at] = node.args.map((arg) => toRationalFunction(arg, leaf));
    const whole = index?.integerValue();
    const member = whole === undefined ? undefined : membersOf(node.name)?.(Number(whole));
    return at ? member?.substitute(new Map([[X, at]])) : member;
  };
  const value = toRationalFunction(e, leaf);
  if (value === undefined) throw new InputError("bad-family", "This is no rational function.", "", e.place);
  return value;
}
