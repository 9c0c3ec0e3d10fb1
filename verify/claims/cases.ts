import { DomainError, InputError } from "../../symbolic/errors";
import { negate } from "../../symbolic/exact/arithmetic";
import { Undecidable } from "../../symbolic/exact/context";
import type { Bindings } from "../../symbolic/exact/evaluate";
import { floor } from "../../symbolic/exact/sign";
import { constant, type Exact } from "../../symbolic/exact/value";
import type { Bound, Range, Ranged } from "./claim";
import type { ClaimEvaluator } from "./evaluator";
import { CLAIM_LIMITS } from "./limits";
import { withPins } from "./pins";

/**
 * The index values of a range, level by level. An index is free unless another bounds it from above, and a case's level
 * is the largest of its free indices. So each level is finite, and in "n >= 0, 0 <= k <= 2*n" the level is n.
 */
export class Cases {
  /** No level lies below this or above `last`, which may be Infinity. */
  readonly first: number;
  readonly last: number;
  private readonly free: readonly Ranged[];

  constructor(
    private readonly range: Range,
    private readonly evaluator: ClaimEvaluator,
  ) {
    const isFixed = ({ value }: Bound): boolean => [...evaluator.usage.of(value).names.keys()].every((n) => n === "e");
    this.free = range.indices.filter(({ upper }) => upper.every(isFixed));
    const ends = this.free.map((index) => this.ends({ ...index, lower: index.lower.filter(isFixed) }, new Map()));
    this.first = ends.length > 0 ? Math.max(...ends.map(([least]) => least)) : 0;
    const isEmpty = ends.some(([least, most]) => least > most);
    this.last = isEmpty ? -Infinity : ends.length > 0 ? Math.max(...ends.map(([, most]) => most)) : 0;
    if (Math.abs(this.first) > CLAIM_LIMITS.claimIndex) {
      const mend = `The limit is ${CLAIM_LIMITS.claimIndex}.`;
      throw new InputError("limit", "This range starts too far from 0.", mend, range.indices[0]!.lower[0]!.value.place);
    }
  }

  /** In lexicographic order. A filter that depends on a parameter is left to the samples. */
  *at(level: number, depth = 0, bindings = new Map<string, Exact>(), reached = false): Generator<Bindings> {
    const index = this.range.indices[depth];
    if (!index) {
      if (passesFilters(this.range, this.evaluator, bindings)) yield new Map(bindings);
      return;
    }
    let [least, most] = this.ends(index, bindings);
    const isFree = this.free.includes(index);
    if (isFree) most = Math.min(most, level);
    if (index === this.free.at(-1) && !reached) least = Math.max(least, level);
    for (let value = least; value <= most; value++) {
      this.evaluator.context.checkpoint?.();
      yield* this.at(
        level,
        depth + 1,
        bindings.set(index.name, constant(value)),
        reached || (isFree && value === level),
      );
    }
  }

  private ends({ name, lower, upper }: Ranged, bindings: Bindings): [number, number] {
    /** The largest integer that the bound, or its mirror image, allows from above. */
    const below = ({ value, strict }: Bound, mirrored: boolean): number => {
      try {
        const end = this.evaluator.evaluate(value, bindings);
        const { context } = this.evaluator;
        const [own, opposite] = mirrored ? [negate(end), end] : [end, negate(end)];
        return Number(strict ? -floor(opposite, context) - 1n : floor(own, context));
      } catch (error) {
        if (!(error instanceof DomainError || error instanceof Undecidable)) throw error;
        throw new InputError("bad-range", `A bound of ${name} has no value.`, error.message, value.place);
      }
    };
    return [0 - Math.min(...lower.map((b) => below(b, true))), Math.min(...upper.map((b) => below(b, false)))];
  }
}

/** False only if a filter is known to fail, or has no value. */
export function passesFilters(range: Range, evaluator: ClaimEvaluator, bindings: Bindings): boolean {
  return range.filters.every((filter) => {
    try {
      return evaluator.holds(filter, withPins(range, evaluator, bindings));
    } catch (error) {
      if (error instanceof Undecidable || error instanceof DomainError) return error instanceof Undecidable;
      throw error;
    }
  });
}
