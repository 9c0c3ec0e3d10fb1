// A place in a claim's text, with what is known of the names there, and the conditions that this does not settle.
import { DomainError, InputError } from "../../symbolic/errors";
import { add, divide, negate, subtract } from "../../symbolic/exact/arithmetic";
import { Undecidable } from "../../symbolic/exact/context";
import { enclosure } from "../../symbolic/exact/enclosure";
import { type Fact, Facts, factsOf, linearForm } from "../../symbolic/exact/facts";
import { exactExpression } from "../../symbolic/exact/print";
import { possibleSigns, satisfies } from "../../symbolic/exact/sign";
import { constant, type Exact, floorOf, integerOf, isRational, ONE, symbolsOf } from "../../symbolic/exact/value";
import * as build from "../../symbolic/expression/build";
import { printExpression } from "../../symbolic/expression/print";
import type { Comparison, Expression } from "../../symbolic/expression/tree";
import { freeNames } from "../../symbolic/families/binding";
import { factorise } from "../../symbolic/polynomial/factor";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { rational } from "../../symbolic/rational";
import { ClaimEvaluator } from "./evaluator";
import { type Condition, conditionText } from "./provisos";
import { comparison } from "./range";
import { contains } from "./samples";

/** A condition that may fail at so many values of an index is stated for each of them. */
const MOST_VALUES = 3;

/** A choice is followed into at most this many cases. */
const MOST_CASES = 16;

/** A condition that the range does not discharge. It has a value where it is free of indices. */
export interface Proviso {
  readonly text: string;
  readonly condition?: Condition;
}

interface State {
  readonly facts: Facts;
  /** What `for` and the choices on the way say is not 0. */
  readonly nonzero: readonly Exact[];
  readonly integers: readonly string[];
  /** The integers that count as parameters. */
  readonly demoted: readonly string[];
  /** The variables of sums, each with its range in words. */
  readonly ranges: ReadonlyMap<string, string>;
  /** The variables of integrals and limits. Their singularities are the evaluator's to judge. */
  readonly hidden: readonly string[];
}

export class Site {
  constructor(
    private readonly evaluator: ClaimEvaluator,
    private readonly state: State,
  ) {}

  get key(): string {
    const { facts, hidden, nonzero } = this.state;
    return `${facts.key} ${hidden.join()} ${nonzero.length}`;
  }

  get integers(): readonly string[] {
    return this.state.integers;
  }

  /** With the indices as symbols. Undefined where that is beyond the evaluator. */
  valueOf(e: Expression): Exact | undefined {
    try {
      return this.evaluator.evaluate(e, new Map(), { facts: this.state.facts });
    } catch (error) {
      if ([DomainError, Undecidable, InputError].some((kind) => error instanceof kind)) return undefined;
      throw error;
    }
  }

  /** Whether the formula holds a real parameter, and no variable of an integral. */
  concerns(e: Expression): boolean {
    return this.areConcerned([...this.evaluator.usage.of(e).names.keys()].filter((name) => name !== "e"));
  }

  /** Whether the value is an integer wherever the indices are. */
  isWhole(value: Exact | undefined): boolean {
    return (
      !!value &&
      isRational(value) &&
      value.bottom === 1n &&
      value.symbols().every((name) => this.integers.includes(name))
    );
  }

  knows(value: Exact | undefined, comparison: Comparison): boolean {
    return !!value && possibleSigns(value, this.state).every((sign) => satisfies(sign, comparison));
  }

  forgetting(name: string): Site {
    return this.with({ facts: this.state.facts.without(name) });
  }

  hiding(name: string): Site {
    const { facts, hidden } = this.state;
    return this.with({ facts: facts.without(name), hidden: [...hidden, name] });
  }

  /** Inside a sum over this name. An end that is left out is open. */
  summing(name: string, from?: Expression, to?: Expression): Site {
    const { facts, integers, ranges, hidden } = this.state;
    const k = build.name(name);
    const bounds = [...(from ? [comparison(k, ">=", from)] : []), ...(to ? [comparison(k, "<=", to)] : [])];
    const text =
      from && to
        ? `${printExpression(from)} <= ${name} <= ${printExpression(to)}`
        : from
          ? printExpression(bounds[0]!)
          : `each ${name} that is used`;
    const inner = this.with({
      facts: facts.without(name),
      integers: [...integers, name],
      ranges: new Map(ranges).set(name, text),
      hidden: hidden.filter((other) => other !== name),
    });
    return bounds.reduce((site, bound) => site.where(bound)[0] ?? site, inner);
  }

  /** Sites that together cover the points at which the condition has this truth. */
  where(condition: Expression, truth = true): Site[] {
    const all = (parts: readonly Expression[]): Site[] =>
      parts.reduce<Site[]>(
        (sites, part) => (sites.length > MOST_CASES ? sites : sites.flatMap((site) => site.where(part, truth))),
        [this],
      );
    const any = (parts: readonly Expression[]): Site[] => parts.flatMap((part) => this.where(part, truth));
    if (condition.kind === "call" && condition.name === "not") return this.where(condition.args[0]!, !truth);
    if (condition.kind === "call" && ["and", "or"].includes(condition.name))
      return ((condition.name === "and") === truth ? all : any)(condition.args);
    if (condition.kind !== "compare") return [this];
    const { operands, operators } = condition;
    if (operators.length > 1)
      return (truth ? all : any)(operators.map((operator, i) => comparison(operands[i]!, operator, operands[i + 1]!)));
    const operator = truth ? operators[0]! : OPPOSITE[operators[0]!];
    const [low, high] = (operator.startsWith(">") ? operands.toReversed() : operands) as [Expression, Expression];
    if (operator === "=" || operator === "!=") {
      const gap = this.valueOf(build.subtract(high, low));
      if (!gap) return [this];
      if (operator === "=") return this.and(factsOf(gap, "="));
      return this.isWhole(gap)
        ? [gap, negate(gap)].flatMap((side) => this.and(factsOf(subtract(side, ONE), ">=")))
        : [this.with({ nonzero: [...this.state.nonzero, gap] })];
    }
    const facts = relaxed(low, "ceil", "max").flatMap((a) =>
      relaxed(high, "floor", "min").flatMap((b) => {
        const gap = this.valueOf(build.subtract(b, a));
        if (!gap) return [];
        return operator.includes("=")
          ? factsOf(gap, ">=")
          : this.isWhole(gap)
            ? factsOf(subtract(gap, ONE), ">=")
            : factsOf(gap, ">");
      }),
    );
    return this.and(facts);
  }

  /** What is left of "e ⋈ 0". */
  require(e: Expression, comparison: Condition["comparison"]): Proviso[] {
    const value = this.valueOf(e);
    if (value && isRational(value) && comparison === "!=") return this.requireNonzero(value);
    if (!this.concerns(e) || this.knows(value, comparison)) return [];
    if (!value) return [this.worded(`${printExpression(e)} ${comparison} 0`, e)];
    const isExcluded = this.isExcluded(value);
    if (isExcluded && (comparison === "!=" || this.knows(value, ">="))) return [];
    return [
      linearForm(value) ? this.stated({ value, comparison }) : this.worded(`${printExpression(e)} ${comparison} 0`, e),
    ];
  }

  /** What is left of "z + j ≠ 0 for 0 ≤ j < count", where a missing count is endless. `text` says the same. */
  requireRun(z: Expression, count: Expression | undefined, text: string): Proviso[] {
    const value = this.valueOf(z);
    if (!this.concerns(z) || this.knows(value, ">")) return [];
    const worded = [this.worded(text, build.call("run", z, count ?? build.ONE))];
    if (!value || !isRational(value)) return worded;
    const length = count && this.valueOf(count);
    const least = enclosure(value, this.state.facts).lower?.value;
    const known = length && integerOf(length);
    const last = Math.min(
      least ? Number(floorOf(least.neg())) : Infinity,
      known === undefined ? Infinity : Number(known) - 1,
    );
    if (last >= MOST_VALUES) return length && this.knows(subtract(add(value, length), ONE), "<") ? [] : worded;
    return Array.from({ length: Math.max(last + 1, 0) }, (_, j) =>
      this.and(length ? factsOf(subtract(length, constant(j + 1)), ">=") : []).flatMap((site) =>
        site.requireNonzero(value.add(constant(j))),
      ),
    ).flat();
  }

  private requireNonzero(value: RationalFunction): Proviso[] {
    if (value.isZero() || value.constantValue()) return [];
    return factorise(value.numerator).factors.flatMap(({ base, linear }) => {
      const f = RationalFunction.of(base);
      if (!this.areConcerned(f.symbols()) || this.knows(f, "!=") || this.isExcluded(f)) return [];
      const zeros = this.state.facts.and(factsOf(f, "="));
      // For l > -1/2, n + l vanishes only at n = 0.
      const isIndex = (symbol: string): boolean =>
        this.integers.includes(symbol) && !this.state.demoted.includes(symbol);
      for (const name of linear ? f.symbols().filter(isIndex) : []) {
        const index = RationalFunction.symbol(name);
        const interval = zeros.rangeOf(index);
        if (!interval?.lower || !interval.upper || interval.upper.value.sub(interval.lower.value).gt(MOST_VALUES))
          continue;
        const first = floorOf(interval.lower.value);
        const values = Array.from({ length: MOST_VALUES + 2 }, (_, i) => rational(first + BigInt(i)))
          .filter((at) => contains(interval, at))
          .map(constant);
        return values.flatMap((at) =>
          this.and(factsOf(index.subtract(at), "=")).flatMap((site) =>
            site.requireNonzero(f.substitute(new Map([[name, at]]))),
          ),
        );
      }
      return [this.stated({ value: f, comparison: "!=" })];
    });
  }

  private areConcerned(names: readonly string[]): boolean {
    return (
      names.some((name) => !this.integers.includes(name) || this.state.demoted.includes(name)) &&
      !names.some((name) => this.state.hidden.includes(name))
    );
  }

  private isExcluded(value: Exact): boolean {
    return this.state.nonzero.some((known) => {
      const rest = divide(known, value);
      return isRational(rest) && typeof rest.bottom === "bigint";
    });
  }

  private stated(condition: Condition): Proviso {
    const hasIndex = symbolsOf(condition.value).some((name) => this.integers.includes(name));
    return {
      ...this.worded(conditionText(condition), exactExpression(condition.value)),
      ...(!hasIndex && { condition }),
    };
  }

  private worded(text: string, about: Expression): Proviso {
    const ranges: string[] = [];
    for (const [name, range] of [...this.state.ranges].reverse()) {
      if (freeNames(about).includes(name) || ranges.some((inner) => inner.split(/\W+/).includes(name)))
        ranges.unshift(range);
    }
    return { text: ranges.length > 0 ? `${text} for ${ranges.join(" and ")}` : text };
  }

  /** No site if there is no such point. */
  private and(facts: readonly Fact[]): Site[] {
    const joined = this.state.facts.and(facts);
    return joined.isEmpty() ? [] : [this.with({ facts: joined })];
  }

  private with(changes: Partial<State>): Site {
    return new Site(this.evaluator, { ...this.state, ...changes });
  }
}

const OPPOSITE = { "=": "!=", "!=": "=", "<": ">=", "<=": ">", ">": "<=", ">=": "<" } as const;

/** Bounds that follow from this one: k ≤ floor(z) gives k ≤ z, and k ≤ min(a, b) gives both. */
function relaxed(e: Expression, rounding: string, extreme: string): Expression[] {
  return e.kind === "call" && [rounding, extreme].includes(e.name)
    ? e.args.flatMap((arg) => relaxed(arg, rounding, extreme))
    : [e];
}
