import { type Checkpoint, DomainError, InputError } from "../errors";
import * as build from "../expression/build";
import type { Expression } from "../expression/tree";
import { toExpression } from "../polynomial/expression";
import { MemoryBudget } from "../polynomial/memory";
import { RationalFunction } from "../polynomial/rational-function";
import { freshName, substituteFree } from "./binding";
import { type Coefficient, multipliedOut } from "./coefficient";
import { actsOnX, type Definition, ENDS, isRecursive, parametersOf, type Recurrence, reversed, X } from "./definition";
import { evaluatePart } from "./evaluate";
import { generatedMembers } from "./generating";
import { checkGrowth } from "./growth";

export { X };

export type Interval = readonly [start: RationalFunction, end: RationalFunction];

const { ZERO, ONE } = RationalFunction;
const NEVER: Checkpoint = () => {};
/** Multiplying a coefficient out costs about as much as evaluating it a few times. */
const MULTIPLY_OUT_FROM = 8;

/**
 * A sequence P(0), P(1), … of functions of x: a definition, values for some of its parameters, and perhaps an interval
 * [a, b], on which x stands for (2x − a − b)/(b − a). Members are computed on demand and kept.
 */
export class Family {
  /** The symbols that are left, in alphabetical order. */
  readonly parameters: readonly string[];
  /** The index's name in `recurrence` and `formula`. It is none of the parameters. */
  readonly index: string;
  /** The common factor of the members, where the definition gives one. */
  readonly factor: RationalFunction | undefined;
  private readonly isRecursive: boolean;
  private readonly members = new Map<number, RationalFunction>();
  private readonly coefficients = new Map<Expression, Coefficient>();
  private readonly budget = new MemoryBudget();
  private generated: ReturnType<typeof generatedMembers> | undefined;
  private readonly relatives = new Map<string, Family>();

  constructor(
    readonly label: string,
    readonly definition: Definition,
    readonly values: ReadonlyMap<string, RationalFunction> = new Map(),
    readonly interval?: Interval,
  ) {
    const symbols = parametersOf(definition).flatMap((name) => values.get(name)?.symbols() ?? [name]);
    this.parameters = [...new Set([...symbols, ...(interval ?? []).flatMap((end) => end.symbols())])].sort();
    this.index = freshName(definition.index, this.parameters);
    this.isRecursive = isRecursive(definition);
    const ends = ENDS.map((name, i) => [name, interval?.[i] ?? RationalFunction.constant(2 * i - 1)] as const);
    this.factor =
      definition.factor && evaluatePart(definition.factor, new Map([...values, ...ends]), () => undefined, NEVER);
  }

  /** With values for some of `parameters`. */
  withValues(values: ReadonlyMap<string, RationalFunction>, label = this.label): Family {
    const combined = parametersOf(this.definition).map((name) => {
      return [name, (this.values.get(name) ?? RationalFunction.symbol(name)).substitute(values)] as const;
    });
    const interval =
      this.interval && ([this.interval[0].substitute(values), this.interval[1].substitute(values)] as const);
    return new Family(label, this.definition, new Map(combined), interval);
  }

  /** On this interval, in place of any that it had. */
  onInterval(start: RationalFunction, end: RationalFunction): Family {
    return new Family(this.label, this.definition, this.values, [start, end]);
  }

  withoutFactor(): Family {
    const { factor, ...definition } = this.definition;
    return factor ? this.relative("plain", () => new Family(this.label, definition, this.values, this.interval)) : this;
  }

  /** The members before the rule takes over. */
  get start(): Expression[] {
    return this.definition.start.map((_, n) => toExpression(this.member(n)));
  }

  /**
   * In `index`, x and the parameters, from index start.length on, wherever its coefficients have a value.
   * Undefined unless the rule is linear in a fixed number of earlier members.
   */
  get recurrence(): Recurrence | undefined {
    const { recurrence } = this.definition;
    if (recurrence === undefined || !this.canRewriteRule()) return undefined;
    const inhomogeneous = build.multiply(toExpression(this.factor ?? ONE), this.rewritten(recurrence.inhomogeneous));
    return { coefficients: recurrence.coefficients.map((c) => this.rewritten(c)), inhomogeneous };
  }

  /** The member from index start.length on, where the rule does not use earlier ones. */
  get formula(): Expression | undefined {
    if (this.isRecursive || !this.canRewriteRule()) return undefined;
    return build.multiply(toExpression(this.factor ?? ONE), this.rewritten(this.definition.rule));
  }

  /** The rule in `index`, x and the parameters. */
  get rule(): Expression | undefined {
    return this.canRewriteRule() && !this.factor ? this.rewritten(this.definition.rule) : undefined;
  }

  /** A part of the definition, with the values, the interval and the factor. `variable` is then called `renamed`. */
  placed(part: Expression, variable: string, renamed: string): Expression {
    return build.multiply(
      toExpression(this.factor ?? ONE),
      this.rewritten(substituteFree(part, new Map([[variable, build.name(renamed)]]))),
    );
  }

  /** With another definition of the same members. */
  redefined(definition: Definition): Family {
    return new Family(this.label, definition, this.values, this.interval);
  }

  /** Where negative indices follow the recurrence: member j of `family` is member `last` − j of this one. */
  get backward(): { family: Family; last: number } | undefined {
    const { negative, recurrence } = this.definition;
    if (!negative || !recurrence) return undefined;
    return {
      family: this.relative("backward", () => this.redefined(reversed(this.definition))),
      last: recurrence.coefficients.length - 1,
    };
  }

  /** The other families that `recurrence` or `formula` calls. */
  get helpers(): ReadonlyMap<string, Family> {
    return new Map([...this.definition.helpers.keys()].map((name) => [name, this.helper(name)!]));
  }

  /** 0 at a negative index. Throws InputError where the definition gives no value. */
  member(n: number, checkpoint = NEVER): RationalFunction {
    if (n < 0) return ZERO;
    let member = this.members.get(n);
    if (member !== undefined) return member;
    // A recursive rule fills the table in order, which keeps the stack flat.
    for (let next = this.isRecursive ? this.members.size : n; next <= n; next++) {
      checkpoint();
      this.members.set(next, (member = this.compute(next, (k) => this.member(k, checkpoint), checkpoint)));
      this.budget.spend(member);
    }
    return member!;
  }

  /** As `member`, but by the family's own convention at a negative index. Throws DomainError where that gives none. */
  extended(n: number, checkpoint = NEVER): RationalFunction {
    const backward = n < 0 ? this.backward : undefined;
    if (backward === undefined) return this.member(n, checkpoint);
    try {
      return backward.family.member(backward.last - n, checkpoint);
    } catch (error) {
      if (!(error instanceof InputError && error.code === "undefined-member")) throw error;
      throw new DomainError(
        `The recurrence of ${this.label} cannot be run back to the index ${n}: it divides by zero on the way.`,
      );
    }
  }

  /** As `member`, for one that must be a polynomial in x. */
  polynomial(n: number, checkpoint = NEVER): RationalFunction {
    const member = this.member(n, checkpoint);
    if (member.isPolynomialIn(X)) return member;
    const reason = `Member ${n} of ${this.label} is no polynomial: it has x in its denominator.`;
    throw new InputError("no-polynomial", reason, "Check the definition.", this.definition.rule.place);
  }

  /** The recurrence's coefficients for member n, where it has them. */
  step(n: number, checkpoint = NEVER): Recurrence<RationalFunction> | undefined {
    const { recurrence, start } = this.definition;
    if (recurrence === undefined || n < start.length) return undefined;
    const value = (part: Expression): RationalFunction => this.moved(this.standard().coefficient(part, n, checkpoint));
    try {
      return { coefficients: recurrence.coefficients.map(value), inhomogeneous: value(recurrence.inhomogeneous) };
    } catch (error) {
      if (error instanceof DomainError) return undefined;
      throw error;
    }
  }

  private compute(n: number, earlier: (k: number) => RationalFunction, checkpoint: Checkpoint): RationalFunction {
    if (this.factor !== undefined) return this.withoutFactor().member(n, checkpoint).multiply(this.factor);
    const step = this.step(n, checkpoint);
    if (step !== undefined) {
      this.requireEnoughStart(n, step);
      const terms = step.coefficients.map((c, j) => [c, earlier(n - 1 - j)] as const);
      return RationalFunction.sumOfProducts([...terms, [step.inhomogeneous, ONE]]);
    }
    if (this.interval !== undefined) return this.moved(this.standard().member(n, checkpoint));
    const part = this.definition.start[n] ?? this.definition.rule;
    if (n > this.definition.start.length && this.isRecursive)
      checkGrowth(earlier(n - 1), n - 1, this.label, part.place);
    try {
      const { generating, index } = this.definition;
      if (generating) return (this.generated ??= generatedMembers(generating, index, this.values))(n, checkpoint);
      return this.evaluate(part, n, checkpoint);
    } catch (error) {
      if (!(error instanceof DomainError)) throw error;
      const limit = this.fromSymbolicParameters(n, checkpoint);
      if (limit !== undefined) return limit;
      const reason = `Member ${n} of ${this.label} has no value. ${error.message}`;
      throw new InputError(
        "undefined-member",
        reason,
        this.definition.generating
          ? "Check the formula."
          : "Give the members up to this one in `start`, or use other parameters.",
        part.place,
      );
    }
  }

  /** Where the rule is 0/0 only for these values, as for jacobi(-2,-2), the member with symbols still has a value. */
  private fromSymbolicParameters(n: number, checkpoint: Checkpoint): RationalFunction | undefined {
    if (this.values.size === 0) return undefined;
    try {
      return this.relative("symbolic", () => new Family(this.label, this.definition))
        .member(n, checkpoint)
        .substitute(this.values);
    } catch (error) {
      if (error instanceof DomainError) return undefined;
      throw error;
    }
  }

  private requireEnoughStart(n: number, { coefficients }: Recurrence<RationalFunction>): void {
    if (coefficients.slice(n).every((c) => c.isZero())) return;
    const { start, rule } = this.definition;
    const reason = `The recurrence of ${this.label} reaches back ${coefficients.length}, but \`start\` gives ${start.length}.`;
    throw new InputError(
      "bad-family",
      reason,
      `List the first ${coefficients.length} in \`start\`, from index 0.`,
      rule.place,
    );
  }

  /** As `evaluate`, and faster over many indices. */
  private coefficient(part: Expression, n: number, checkpoint: Checkpoint): RationalFunction {
    if (n >= MULTIPLY_OUT_FROM && !this.coefficients.has(part))
      this.coefficients.set(part, multipliedOut(part, this.definition.index, this.values));
    return this.coefficients.get(part)?.(n) ?? this.evaluate(part, n, checkpoint);
  }

  /** For a family without an interval. */
  private evaluate(part: Expression, n: number, checkpoint: Checkpoint): RationalFunction {
    const { name, index } = this.definition;
    const own = (k: number): RationalFunction => {
      if (k < n) return this.member(k, checkpoint);
      const reason = `The definition of ${name}(${n}) uses ${name}(${k}).`;
      throw new InputError("bad-family", reason, "A member may use only earlier ones.", part.place);
    };
    const membersOf = (called: string): typeof own | undefined => {
      const helper = this.helper(called);
      return called === name ? own : helper && ((k) => helper.extended(k, checkpoint));
    };
    return evaluatePart(part, new Map([...this.values, [index, RationalFunction.constant(n)]]), membersOf, checkpoint);
  }

  private helper(name: string): Family | undefined {
    const helper = this.definition.helpers.get(name);
    if (helper === undefined) return undefined;
    return this.relative(`helper ${name}`, () => {
      const valued = this.values.size > 0 ? helper.withValues(this.values) : helper;
      return this.interval ? valued.onInterval(...this.interval) : valued;
    });
  }

  /** Without the interval and the factor. */
  private standard(): Family {
    if (this.interval === undefined) return this.withoutFactor();
    return this.relative("standard", () => new Family(this.label, this.withoutFactor().definition, this.values));
  }

  private relative(key: string, make: () => Family): Family {
    if (!this.relatives.has(key)) this.relatives.set(key, make());
    return this.relatives.get(key)!;
  }

  private moved(f: RationalFunction): RationalFunction {
    if (this.interval === undefined || !f.dependsOn(X)) return f;
    const [a, b] = this.interval;
    return f.substitute(
      new Map([[X, RationalFunction.symbol(X).scale(2).subtract(a).subtract(b).divide(b.subtract(a))]]),
    );
  }

  /** Moving to an interval is a mere substitution unless the rule acts on x. */
  private canRewriteRule(): boolean {
    return this.interval === undefined || !actsOnX(this.definition);
  }

  private rewritten(part: Expression): Expression {
    const values = new Map([...this.values, [X, this.moved(RationalFunction.symbol(X))]]);
    const trees = [...values].map(([name, value]) => [name, toExpression(value)] as const);
    return substituteFree(part, new Map([...trees, [this.definition.index, build.name(this.index)]]));
  }
}
