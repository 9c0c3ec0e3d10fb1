import { DomainError, InputError } from "../errors";
import { printExpression } from "../expression/print";
import type { Expression } from "../expression/tree";
import { toRationalFunction } from "../polynomial/expression";
import type { RationalFunction } from "../polynomial/rational-function";
import { X } from "./definition";

/** A rational, a symbol or arithmetic on them, as the user wrote it. `what` starts the message about anything else. */
export function arithmeticOf(e: Expression, what: string): RationalFunction {
  const refusal = (cause: string, mend: string): InputError =>
    new InputError("not-rational", `${what} is ${printExpression(e)}, which ${cause}.`, mend, e.place);
  try {
    const value = toRationalFunction(e);
    if (value !== undefined) return value;
  } catch (error) {
    throw error instanceof DomainError ? refusal("divides by zero", "Check the denominator.") : error;
  }
  throw refusal(
    "is not rational",
    "Use rationals and symbols, with + - * / and whole powers. A symbol can stand for any number.",
  );
}

/** The same, without x. */
export function constantOf(e: Expression, what: string): RationalFunction {
  const value = arithmeticOf(e, what);
  if (!value.dependsOn(X)) return value;
  throw new InputError(
    "not-constant",
    `${what} holds x, which is the variable.`,
    "Give the symbol another name.",
    e.place,
  );
}
