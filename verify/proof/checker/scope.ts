import type { Family } from "../../../symbolic/families/family";
import type { Definition } from "../../claims/claim";
import type { UsageFinder } from "../../claims/usage";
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
  /** For each parameter that `for` keeps between two neighbouring integers, the upper one. */
  readonly ceilings?: ReadonlyMap<string, number>;
  readonly library: Families;
  /** How many definitions are being written out around this place. */
  readonly depth?: number;
}
