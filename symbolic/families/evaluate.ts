import { type Checkpoint, InputError } from "../errors";
import { substitute } from "../exact/calculus";
import { Undecidable } from "../exact/context";
import { type Environment, evaluate } from "../exact/evaluate";
import { printExact } from "../exact/print";
import { wholeValue } from "../exact/scope";
import { type Exact, isRational } from "../exact/value";
import type { Expression } from "../expression/tree";
import { RationalFunction } from "../polynomial/rational-function";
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
  const environment: Environment = {
    checkpoint,
    name: (name) => RationalFunction.symbol(name),
    callable(name) {
      const members = membersOf(name);
      if (members === undefined) return undefined;
      return ([index, at]) => {
        const member = members(Number(wholeValue(index!, `The index of ${name}`)));
        return at === undefined ? member : substitute(member, new Map([[X, at]]), environment);
      };
    },
  };
  return rationalPart(e, () => evaluate(e, values, environment));
}

/** What `compute` gives for this part of a definition. Throws InputError unless that is rational. */
export function rationalPart(e: Expression, compute: () => Exact): RationalFunction {
  let cause: string;
  try {
    const value = compute();
    if (isRational(value)) return value;
    cause = `It gives ${printExact(value).slice(0, 200)}.`;
  } catch (error) {
    if (!(error instanceof Undecidable)) throw error;
    cause = error.message;
  }
  const mend = "Roots and gamma values must cancel; scale the family, or put a symbol in their place.";
  throw new InputError("not-rational", `This is not rational in x and the parameters. ${cause}`, mend, e.place);
}
