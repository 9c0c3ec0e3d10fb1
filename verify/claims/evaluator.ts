import { DomainError, InputError } from "../../symbolic/errors";
import { freshSymbol, repeatedDerivative, substitute } from "../../symbolic/exact/calculus";
import { type Context, tooLarge } from "../../symbolic/exact/context";
import { type Bindings, type Environment, evaluate, holds } from "../../symbolic/exact/evaluate";
import { wholeValue } from "../../symbolic/exact/scope";
import { type Exact, isRational, keyOf, namedConstant, ZERO } from "../../symbolic/exact/value";
import type { Expression } from "../../symbolic/expression/tree";
import { type Family, X } from "../../symbolic/families/family";
import { roughBitLength } from "../../symbolic/polynomial/integers";
import { leadingInteger } from "../../symbolic/polynomial/nested";
import { termCount } from "../../symbolic/polynomial/symbols";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import type { Definition, Vocabulary } from "./claim";
import { CLAIM_LIMITS } from "./limits";
import { UsageFinder } from "./usage";

/** The table of values is emptied at this size, which bounds the memory of a long check. */
const MOST_REMEMBERED = 100_000;

/** The members of one family may take about 250 MB. Their sizes are taken to grow as the square of the index. */
const MOST_MEMBER_BITS = 2e9;
const BITS_PER_TERM = 300;
const FIRST_WEIGHED = 60;

/** Evaluates formulas in a claim's families and definitions, and remembers the values of both. */
export class ClaimEvaluator {
  readonly usage: UsageFinder;
  /** The first member at a negative index that was asked for. */
  negativeMember: string | undefined;
  private readonly environment: Environment;
  private readonly remembered = new Map<string, Exact>();
  private readonly specialised = new Map<string, Family>();
  private readonly familyParameters: readonly string[];
  /** A family's parameter takes the value that the claim gives it, never that of a sum's variable of the same name. */
  private parameterValues: readonly (readonly [string, Exact])[] = [];
  private parameterKey = "";
  private depth = 0;

  constructor(
    private readonly vocabulary: Vocabulary,
    readonly context: Context = {},
  ) {
    this.usage = new UsageFinder(vocabulary);
    this.familyParameters = [...new Set([...vocabulary.families.values()].flatMap((family) => family.parameters))];
    this.environment = {
      ...context,
      name: (name, bindings) => {
        const definition = vocabulary.definitions.get(name);
        return definition && this.defined(name, definition, [], bindings, 0);
      },
      callable: (name) => {
        const [definition, family] = [vocabulary.definitions.get(name), vocabulary.families.get(name)];
        if (definition) return (args, bindings, primes) => this.defined(name, definition, args, bindings, primes);
        return family && ((args, bindings, primes) => this.member(name, family, args, bindings, primes));
      },
    };
  }

  evaluate(e: Expression, bindings: Bindings): Exact {
    return this.within(e, bindings, () => evaluate(e, bindings, this.environment));
  }

  holds(condition: Expression, bindings: Bindings): boolean {
    return this.within(condition, bindings, () => holds(condition, bindings, this.environment));
  }

  private within<T>(e: Expression, bindings: Bindings, work: () => T): T {
    // A family holds pi and e as symbols, as on the interval [0, pi].
    this.parameterValues = this.familyParameters.flatMap((p) => {
      const value = bindings.get(p) ?? (p === "pi" || p === "e" ? namedConstant(p) : undefined);
      return value ? [[p, value] as const] : [];
    });
    this.parameterKey = this.parameterValues.map(([name, value]) => `${name}=${keyOf(value)}`).join();
    this.depth = 0;
    try {
      return work();
    } catch (error) {
      // The end of the stack, or of BigInt's range.
      if ((error as Error).name !== "RangeError") throw error;
      const mend = "Check that each definition which uses itself comes to an end.";
      throw new InputError("too-large", "This formula is too deep or too large to evaluate.", mend, e.place);
    }
  }

  private remember(key: string, compute: () => Exact): Exact {
    const fullKey = `${this.parameterKey}|${key}`;
    let value = this.remembered.get(fullKey);
    if (value) return value;
    value = compute();
    if (this.remembered.size >= MOST_REMEMBERED) this.remembered.clear();
    this.remembered.set(fullKey, value);
    return value;
  }

  /** A parameter that the body differentiates or integrates by stays a symbol until the body has its value. */
  private defined(
    name: string,
    definition: Definition,
    args: readonly Exact[],
    outer: Bindings,
    primes: number,
  ): Exact {
    const { parameters, body } = definition;
    const { names, variables } = this.usage.ofDefinition(definition);
    const bindings = new Map(outer);
    const late = new Map<string, Exact>();
    parameters.forEach((parameter, i) => {
      const isLate = variables.has(parameter) || (primes > 0 && i === parameters.length - 1);
      const symbol = freshSymbol(parameter, this.depth);
      if (isLate) late.set(symbol, args[i]!);
      bindings.set(parameter, isLate ? RationalFunction.symbol(symbol) : args[i]!);
    });
    const key = [...names.keys(), ...variables].map((used) => (bindings.has(used) ? keyOf(bindings.get(used)!) : ""));
    const step = late.size > 0 ? 1 : 0;
    this.depth += step;
    const value = this.remember(`${name}(${key.join(";")})`, () => evaluate(body, bindings, this.environment));
    this.depth -= step;
    if (late.size === 0) return value;
    const derived = repeatedDerivative(value, [...late.keys()].at(-1)!, BigInt(primes), this.context);
    return substitute(derived, late, this.context);
  }

  private member(name: string, family: Family, args: readonly Exact[], bindings: Bindings, primes: number): Exact {
    const index = wholeValue(args[0]!, `The index of ${name}`);
    if (index < 0n) {
      this.negativeMember ??= `${name}(${index})`;
      return ZERO;
    }
    if (index > CLAIM_LIMITS.familyIndex)
      throw tooLarge(`The index ${index} of ${name}`, `${CLAIM_LIMITS.familyIndex}`);
    const at = args[1] ?? bindings.get(X);
    return this.remember(`${name}[${index};${primes};${at ? keyOf(at) : ""}]`, () => {
      const values = this.parameterValues.filter(([parameter]) => family.parameters.includes(parameter));
      const early = values.every(([, value]) => isRational(value));
      const own = early && values.length > 0 ? this.specialise(name, family, values) : family;
      const polynomial = repeatedDerivative(this.polynomial(own, Number(index)), X, BigInt(primes), this.context);
      return substitute(
        polynomial,
        new Map([...(early ? [] : values), ...(at ? [[X, at] as const] : [])]),
        this.context,
      );
    });
  }

  private specialise(name: string, family: Family, values: readonly (readonly [string, Exact])[]): Family {
    const key = `${name}|${this.parameterKey}`;
    if (!this.specialised.has(key)) {
      this.specialised.set(key, family.withValues(new Map(values as [string, RationalFunction][])));
    }
    return this.specialised.get(key)!;
  }

  private polynomial(family: Family, index: number): Exact {
    try {
      // A recurrence keeps every member on its way, so their size is watched as they grow.
      for (let n = FIRST_WEIGHED; family.definition.recurrence && n < index; n = Math.ceil(1.2 * n)) {
        const { top } = family.member(n, this.context.checkpoint);
        const bits = termCount(top) * (roughBitLength(leadingInteger(top)) + BITS_PER_TERM);
        if ((n * bits) / 3 > MOST_MEMBER_BITS)
          throw tooLarge(`Member ${index} of ${family.label}`, `${n} for this family`);
      }
      return family.member(index, this.context.checkpoint);
    } catch (error) {
      throw error instanceof InputError && error.code === "undefined-member" ? new DomainError(error.reason) : error;
    }
  }
}
