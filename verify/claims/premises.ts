import type { Assumption } from "../../symbolic/exact/context";
import { keyOf } from "../../symbolic/exact/value";

/** What some evaluations took for granted. */
export class Premises {
  /** Those under which a formula may diverge or change its value. Poles are read from the claim's text instead. */
  readonly assumptions = new Map<string, Assumption>();
  /** For each family that was read as 0 at a negative index, the first such index. */
  negatives = new Map<string, bigint>();

  add(assumption: Assumption): void {
    const { kind, value } = assumption;
    if (kind === "converges" || kind === "general") this.assumptions.set(`${kind} ${keyOf(value)}`, assumption);
  }

  addNegatives(other: Premises): void {
    for (const [name, index] of other.negatives) if (!this.negatives.has(name)) this.negatives.set(name, index);
  }
}
