import type { Certificate } from "../proof/certificate";

/** What a check rests on, where it is less than an exact identity in all parameters. */
export interface Evidence {
  readonly arithmetic: "exact" | "numerical";
  readonly description: string;
}

/** Values of indices and parameters, by name. */
export type Assignment = Readonly<Record<string, string>>;

export interface Counterexample {
  readonly at: Assignment;
  readonly left: string;
  readonly right: string;
  /** left − right */
  readonly difference: string;
  /** The comparison that fails, where the claim has several. */
  readonly statement?: string;
  /** Set where smaller indices were left unsearched or unsettled, and says which. */
  readonly unsearched?: string;
}

interface Conditional {
  /** Each condition, beyond the stated range, on which the verdict rests. Absent where there is none. */
  readonly provided?: readonly string[];
}

/** How much is known. A finite check is not a proof. */
export type Verdict =
  | (Conditional & {
      readonly verdict: "proved";
      readonly certificate: Certificate;
      /** Set for an identity of power series. */
      readonly evidence?: Evidence;
      /** How far it was checked case by case as well. */
      readonly upTo?: number;
    })
  | (Conditional & {
      readonly verdict: "checked";
      /** Every case whose free indices are at most this was checked. Absent where the claim has no index. */
      readonly upTo?: number;
      /** Indices beyond `upTo` that were checked too, because the claim mentions a number near them. */
      readonly alsoAt?: readonly number[];
      readonly cases: number;
      readonly evidence?: Evidence;
      /** Why the check ended before the index that was asked for or that the claim calls for. */
      readonly shortfall?: string;
      /** Completes "Not proved, because …", where a proof was sought. */
      readonly unproved?: string;
    })
  | {
      readonly verdict: "false";
      readonly counterexample: Counterexample;
      readonly hints: readonly string[];
      readonly evidence?: Evidence;
    }
  /** A side has no value at `at`. */
  | {
      readonly verdict: "undefined";
      readonly at: Assignment;
      readonly reason: string;
      readonly hints: readonly string[];
    }
  /** No counterexample was found, but a case could not be settled exactly, or time ran out before the first. */
  | { readonly verdict: "undecided"; readonly reason: string };

export interface CrossCheck {
  readonly status: "agrees" | "disagrees" | "skipped";
  /** What was expanded, where the two differ, or why it was skipped. */
  readonly detail: string;
}

/** A claim with its verdict: one row of `opmat verify --json`. */
export type JudgedClaim = Verdict & {
  readonly id: string;
  readonly claim: string;
  readonly for?: string;
  /** The families and definitions that the claim uses. */
  readonly where?: string;
  /** The names that were read as integers. Any other name is a real number. */
  readonly integers?: readonly string[];
  readonly says?: string;
  readonly note?: string;
  /** Set where the source is illegible or ambiguous. The verdict is about this reading. */
  readonly reading?: string;
  readonly correction?: JudgedClaim;
  readonly crossCheck?: CrossCheck;
};
