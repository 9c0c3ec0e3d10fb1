import { type Checkpoint, DomainError, InputError } from "../../symbolic/errors";
import { isZero } from "../../symbolic/exact/arithmetic";
import { substitute } from "../../symbolic/exact/calculus";
import { type Context, type End, type Interval, Undecidable } from "../../symbolic/exact/context";
import type { Bindings } from "../../symbolic/exact/evaluate";
import { isInfinity } from "../../symbolic/exact/scope";
import { exactSign, intervalOf } from "../../symbolic/exact/sign";
import type { Exact } from "../../symbolic/exact/value";
import { Cases } from "./cases";
import type { Bound, Claim, Statement } from "./claim";
import { ClaimEvaluator } from "./evaluator";
import { AGREEMENT_DIGITS, nearRational, numericalSign } from "./numerics";
import { pinnedValue, Sampler } from "./samples";
import { Trail } from "./trail";

export interface Sides {
  readonly left: Exact;
  readonly right: Exact;
}

export type Failure =
  /** `root` names a variable that has no rational value there, and says where it lies. */
  | (Sides & {
      readonly kind: "false";
      readonly at: Bindings;
      readonly root?: readonly [string, string];
      readonly isNumerical?: boolean;
    })
  | Unsettled;

export interface Unsettled {
  readonly kind: "undefined" | "undecided";
  readonly at: Bindings;
  readonly reason: string;
}

/** "outside" where no value of the real names meets `for`. */
export type Outcome = "holds" | "outside" | Failure;

/** Enough to guess the whole part of a constant below 2^200. */
const GUESS_BITS = 256;

/** What it takes to try the cases of one statement. */
export class Trial {
  readonly evaluator: ClaimEvaluator;
  readonly context: Context;
  /** With the intervals of the variables too, which do not bind them inside an integral or a derivative. */
  readonly wholeContext: Context;
  readonly sampler: Sampler;
  readonly cases: Cases;
  /** The free real names, each after those that its bounds mention. */
  readonly parameters: readonly string[];
  /** Whether the case in hand rests on samples that the claim did not choose itself. */
  isSampling = false;
  private readonly variables: ReadonlySet<string>;

  constructor(
    readonly claim: Claim,
    readonly statement: Statement,
    readonly checkpoint: Checkpoint,
    readonly trail = new Trail(),
    evaluator?: ClaimEvaluator,
  ) {
    const { left, right, range } = statement;
    const intervals = new Map<string, Interval>();
    const numerics = {
      sign: (value: Exact) => unlessUndefined(() => this.sign(value, AGREEMENT_DIGITS)) || undefined,
      near: (value: Exact) => unlessUndefined(() => nearRational(value, GUESS_BITS, checkpoint)),
    };
    this.evaluator = evaluator ?? new ClaimEvaluator(claim, { checkpoint, intervals, numerics });
    this.context = this.evaluator.context;
    this.sampler = new Sampler(range, claim.samples, this.evaluator);
    this.cases = new Cases(range, this.evaluator);
    const { names, variables } = this.evaluator.usage.of(left, right);
    const allIntervals = new Map<string, Interval>();
    this.wholeContext = { ...this.context, intervals: allIntervals };
    for (const { name, lower, upper } of range.reals) {
      // These hold in every case, as remembered values must: b > a > 0 gives b > 0, and b > n gives nothing.
      const interval = { lower: this.outerEnd(lower, "lower"), upper: this.outerEnd(upper, "upper") };
      allIntervals.set(name, interval);
      if (!variables.has(name)) intervals.set(name, interval);
    }
    const ranged = [...range.indices, ...range.reals].map(({ name }) => name);
    const unranged = [...names.keys()].filter((name) => !ranged.includes(name) && name !== "e" && !isInfinity(name));
    this.parameters = [...unranged, ...range.reals.filter((r) => !pinnedValue(r)).map(({ name }) => name)];
    this.variables = variables;
  }

  private outerEnd(bounds: readonly Bound[], side: "lower" | "upper"): End | undefined {
    const ends = bounds.flatMap(({ value, strict }) => {
      const names = [...this.evaluator.usage.of(value).names.keys()];
      if (!names.every((name) => this.wholeContext.intervals!.has(name))) return [];
      const end = unlessUndefined(() => intervalOf(this.evaluator.evaluate(value, new Map()), this.wholeContext)[side]);
      return end ? [{ value: end.value, strict: strict || end.strict }] : [];
    });
    const inward = side === "lower" ? 1 : -1;
    return ends.sort((a, b) => inward * b.value.compare(a.value) || Number(b.strict) - Number(a.strict))[0];
  }

  /** For a statement with the same real names. It starts from the values that are remembered here. */
  withStatement(statement: Statement): Trial {
    return new Trial(this.claim, statement, this.checkpoint, new Trail(), this.evaluator);
  }

  /** The variables of derivatives and integrals get their values last. */
  sides(point: Bindings): Sides {
    const all = new Map(point);
    for (const real of this.statement.range.reals) {
      const pinned = pinnedValue(real);
      if (pinned) all.set(real.name, this.evaluator.evaluate(pinned.value, all));
    }
    const isIndex = (name: string): boolean => this.statement.range.indices.some((index) => index.name === name);
    const early = new Map([...all].filter(([name]) => !this.variables.has(name) || isIndex(name)));
    const late = new Map([...all].filter(([name]) => !early.has(name)));
    const [left, right] = [this.statement.left, this.statement.right].map((side) =>
      substitute(this.evaluator.evaluate(side, early), late, this.context),
    );
    return { left: left!, right: right! };
  }

  /** Of a constant. Where floating point gives 0, the value is only known to be tiny. */
  sign(value: Exact, digits: number): number {
    const exact = isZero(value) ? 0 : exactSign(value);
    if (exact !== undefined) return exact;
    const sign = numericalSign(value, digits, this.checkpoint);
    if (sign !== 0) this.trail.numerical = true;
    return sign;
  }
}

export function unlessUndefined<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (error instanceof DomainError || error instanceof Undecidable) return undefined;
    throw error;
  }
}

/** The failure that an error of evaluation stands for. Any other error is thrown on. */
export function failureOf(error: unknown, at: Bindings): Unsettled {
  if (error instanceof DomainError) return { kind: "undefined", at, reason: error.message };
  if (error instanceof Undecidable) return { kind: "undecided", at, reason: error.message };
  throw error;
}

export function isPastLimit(error: unknown): error is InputError {
  return error instanceof InputError && ["too-large", "limit"].includes(error.code);
}

/** A level or a sample that nobody asked for may be too large to evaluate. That is no fault of the input. */
export function withinLimits<T>(work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (isPastLimit(error)) return undefined;
    throw error;
  }
}
