import type { Place } from "../../symbolic/errors";
import type { Comparison, Expression } from "../../symbolic/expression/tree";
import type { Family } from "../../symbolic/families/family";
import type { Fraction } from "../../symbolic/rational";
import type { SearchRecord } from "../proof/record";
import type { Clock } from "./clock";
import type { Verdict } from "./verdict";

export interface Bound {
  readonly value: Expression;
  readonly strict: boolean;
}

/** A name of `for`, with the bounds that `for` puts on it. They mention only the names before it. */
export interface Ranged {
  readonly name: string;
  readonly lower: readonly Bound[];
  readonly upper: readonly Bound[];
}

/** Where a statement is claimed. A free name that is not listed here is a parameter that takes any value. */
export interface Range {
  /** The integers, outermost first. Each has a lower bound. */
  readonly indices: readonly Ranged[];
  /** The real names that `for` restricts, such as sigma in 0 < sigma < 1. Their bounds may mention the indices. */
  readonly reals: readonly Ranged[];
  /** The comparisons of `for` that are no bounds: mod(n, 2) = 0, a != 0. Each has two operands. */
  readonly filters: readonly Expression[];
  /** The conditions as they were written. */
  readonly conditions: readonly Expression[];
  readonly text: string;
  readonly place?: Place;
}

/** One comparison. The variable of the families is the name x. */
export interface Statement {
  readonly left: Expression;
  readonly comparison: Comparison;
  readonly right: Expression;
  readonly range: Range;
  readonly text: string;
  readonly place?: Place;
}

/** `h: b - a` or `c(r): if(r = 0, 1/2, 1)`. A use means the body written out in its place. A function may call itself. */
export interface Definition {
  readonly parameters: readonly string[];
  readonly body: Expression;
}

/** What the names of a claim mean. P(n) is a family's polynomial in x, P(n, z) its value at z, and 0 for n < 0. */
export interface Vocabulary {
  readonly families: ReadonlyMap<string, Family>;
  readonly definitions: ReadonlyMap<string, Definition>;
}

/** A judgement in code, for what the language cannot state. */
export type TypedCheck = (claim: Claim, upTo: number | undefined, clock: Clock) => Verdict;

/** A claim holds when all of its statements do. */
export interface Claim extends Vocabulary {
  readonly id: string;
  readonly statements: readonly Statement[];
  /** Judges the claim in place of the usual check. There may then be no statements. */
  readonly check?: TypedCheck;
  /** The values at which an inequality's parameters are tried, where the claim names its own. */
  readonly samples: ReadonlyMap<string, readonly Fraction[]>;
  /** How far to check unless the caller says otherwise. */
  readonly upTo?: number;
  /** The work to spend on a proof, as a multiple of the default, unless the caller says otherwise. */
  readonly effort?: number;
  /** For a built-in claim: the searches for its proof that were made before. */
  readonly searches?: () => SearchRecord;
  /** Set where the statements are only instances of what is claimed, and says which. Such a claim is never `proved`. */
  readonly instance?: string;
  /** The claim in words. */
  readonly says?: string;
  readonly note?: string;
  /** Set where the source is illegible or ambiguous: how it was read. */
  readonly reading?: string;
  /** Judged when this claim fails. */
  readonly correction?: Claim;
}
