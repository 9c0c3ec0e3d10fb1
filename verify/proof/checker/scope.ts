import { type Fact, Facts } from "../../../symbolic/exact/facts";
import type { Family } from "../../../symbolic/families/family";
import type { Definition } from "../../claims/claim";
import { ClaimEvaluator } from "../../claims/evaluator";
import type { UsageFinder } from "../../claims/usage";
import { Refusal } from "../terms/context";
import type { Form } from "../terms/form";
import type { Families } from "./families";

/** What the names of an expression mean. Any other name is a parameter. */
export interface Scope {
  /** Whose text it is. Only a certificate may write P(n, z, q), and only in a claim is pi the number. */
  readonly role: "claim" | "family" | "certificate";
  /** Indices, the variables of sums, and the arguments of definitions. */
  readonly values: ReadonlyMap<string, Form>;
  readonly families: ReadonlyMap<string, Family>;
  readonly definitions?: ReadonlyMap<string, Definition>;
  /** Present with the definitions. */
  readonly usage?: UsageFinder;
  /** Present with the definitions, for a formula that is free of indices. */
  readonly evaluator?: ClaimEvaluator;
  /** What `for` says of the parameters. */
  readonly facts?: Facts | undefined;
  /** The values that families' parameters take: here, and outside all sums and definitions. */
  readonly parameters?: Record<"here" | "outermost", ReadonlyMap<string, Form>>;
  readonly library: Families;
  /** How many definitions are being written out around this place. */
  readonly depth?: number;
}

/** Inside a sum or a definition, which gives this name a value. */
export function bound(scope: Scope, name: string, value: Form): Scope {
  const { values, parameters } = scope;
  if (scope.library.fixed.has(name)) throw new Refusal(`${name} has a value in its range, and another inside it`);
  return {
    ...scope,
    values: new Map(values).set(name, value),
    ...(parameters && { parameters: { ...parameters, here: new Map(parameters.here).set(name, value) } }),
  };
}

/** Inside a derivative, an integral or a limit, where the range of the variable does not count. */
export function varying(scope: Scope, variable: string, known: readonly Fact[] = []): Scope {
  return { ...scope, facts: factsIn(scope).without(variable).and(known) };
}

export function factsIn({ facts }: Scope): Facts {
  return facts ?? Facts.NONE;
}
