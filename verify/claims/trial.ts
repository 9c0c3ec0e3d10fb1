import { type Checkpoint, DomainError, InputError } from "../../symbolic/errors";
import { isZero, subtract } from "../../symbolic/exact/arithmetic";
import { substitute } from "../../symbolic/exact/calculus";
import { type Context, Divergence, Undecidable } from "../../symbolic/exact/context";
import type { Bindings } from "../../symbolic/exact/evaluate";
import { type Fact, Facts, factsOf } from "../../symbolic/exact/facts";
import type { Truncation } from "../../symbolic/exact/infinite-sum";
import { isInfinity } from "../../symbolic/exact/scope";
import { exactSign } from "../../symbolic/exact/sign";
import { type Exact, keyOf } from "../../symbolic/exact/value";
import * as build from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import { dependsOn } from "../../symbolic/expression/walk";
import { Cases } from "./cases";
import type { Claim, Range, Statement } from "./claim";
import { ClaimEvaluator } from "./evaluator";
import { AGREEMENT_DIGITS, nearRational, numericalSign } from "./numerics";
import { pinnedValue, withPins } from "./pins";
import { comparison } from "./range";
import { Sampler } from "./samples";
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
      /** Set where the sides are the coefficients of this power. */
      readonly term?: string;
    })
  | Unsettled;

export interface Unsettled {
  readonly kind: "undefined" | "undecided";
  readonly at: Bindings;
  readonly reason: string;
  /** Whether it is an integral, a series or a limit that has no value. */
  readonly diverges?: boolean;
}

/** "outside" where no value of the real names meets `for`. */
export type Outcome = "holds" | "outside" | Failure;

interface SidesOptions {
  /** What is known beside `for`. */
  readonly more?: readonly Fact[];
  readonly truncation?: Truncation;
  readonly evaluator?: ClaimEvaluator;
}

/** Enough to guess the whole part of a constant below 2^200. */
const GUESS_BITS = 256;

/** What it takes to try the cases of one statement. */
export class Trial {
  readonly evaluator: ClaimEvaluator;
  readonly context: Context;

  readonly sampler: Sampler;
  readonly cases: Cases;
  /** The free real names, each after those that its bounds mention. */
  readonly parameters: readonly string[];
  /** Whether the case in hand rests on samples that the claim did not choose itself. */
  isSampling = false;
  private readonly variables: ReadonlySet<string>;
  /** The names in the conditions on real names. */
  private readonly constrained: ReadonlyMap<string, number>;
  private facts: { key: string; value: Facts } | undefined;

  constructor(
    readonly claim: Claim,
    readonly statement: Statement,
    readonly checkpoint: Checkpoint,
    readonly trail = new Trail(),
    evaluator?: ClaimEvaluator,
  ) {
    const { left, right, range } = statement;

    const numerics = {
      sign: (value: Exact) => unlessUndefined(() => this.sign(value, AGREEMENT_DIGITS)) || undefined,
      near: (value: Exact) => unlessUndefined(() => nearRational(value, GUESS_BITS, checkpoint)),
    };
    this.evaluator = evaluator ?? new ClaimEvaluator(claim, { checkpoint, numerics });
    this.context = this.evaluator.context;
    this.sampler = new Sampler(range, claim.samples, this.evaluator);
    this.cases = new Cases(range, this.evaluator);
    const { names, variables } = this.evaluator.usage.of(left, right);
    const ranged = [...range.indices, ...range.reals].map(({ name }) => name);
    const unranged = [...names.keys()].filter((name) => !ranged.includes(name) && name !== "e" && !isInfinity(name));
    this.parameters = [...unranged, ...range.reals.filter((r) => !pinnedValue(r)).map(({ name }) => name)];
    this.variables = variables;
    this.constrained = this.evaluator.usage.of(...realConditions(range)).names;
  }

  /** What `for` says of the real names that have no value at the point. */
  factsAt(point: Bindings): Facts {
    const given = [...point].filter(([name]) => this.constrained.has(name));
    const key = given.map(([name, value]) => `${name}=${keyOf(value)}`).join();
    if (this.facts?.key !== key) {
      const facts = realConditions(this.statement.range).flatMap(
        (condition) =>
          unlessUndefined(() => {
            const [left, right] = condition.operands.map((side) => this.evaluator.evaluate(side, point));
            return factsOf(subtract(left!, right!), condition.operators[0]!);
          }) ?? [],
      );
      this.facts = { key, value: Facts.NONE.and(facts) };
    }
    return this.facts.value;
  }

  contextAt(point: Bindings, more: readonly Fact[] = []): Context {
    return { ...this.context, facts: this.factsAt(point).and(more) };
  }

  /** For a statement with the same real names. It starts from the values that are remembered here. */
  withStatement(statement: Statement): Trial {
    return new Trial(this.claim, statement, this.checkpoint, new Trail(), this.evaluator);
  }

  /** The variables of derivatives and integrals get their values last. */
  sides(point: Bindings, { more = [], truncation, evaluator = this.evaluator }: SidesOptions = {}): Sides {
    const all = withPins(this.statement.range, this.evaluator, point);
    const isIndex = (name: string): boolean => this.statement.range.indices.some((index) => index.name === name);
    const early = new Map([...all].filter(([name]) => !this.variables.has(name) || isIndex(name)));
    const late = new Map([...all].filter(([name]) => !early.has(name)));
    const { facts } = this.contextAt(early, more);
    const [left, right] = [this.statement.left, this.statement.right].map((side) => {
      const value = evaluator.evaluate(side, early, { facts, truncation, late });
      return substitute(value, late, { ...this.context, facts });
    });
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
  if (error instanceof DomainError)
    return { kind: "undefined", at, reason: error.message, diverges: error instanceof Divergence };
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

/** The comparisons of `for` that hold a real name. */
export function realConditions({ reals, filters }: Range): (Expression & { kind: "compare" })[] {
  const bounds = reals.flatMap(({ name, lower, upper }) => [
    ...lower.map(({ value, strict }) => comparison(build.name(name), strict ? ">" : ">=", value)),
    ...upper.map(({ value, strict }) => comparison(build.name(name), strict ? "<" : "<=", value)),
  ]);
  const own = filters.filter((filter) => reals.some(({ name }) => dependsOn(filter, name)));
  return [...bounds, ...own].filter((condition) => condition.kind === "compare");
}
