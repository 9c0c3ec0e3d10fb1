import { DomainError, InputError } from "../../symbolic/errors";
import { freshSymbol, repeatedDerivative, substitute } from "../../symbolic/exact/calculus";
import { type Context, tooLarge } from "../../symbolic/exact/context";
import { type Bindings, type Environment, evaluate, holds } from "../../symbolic/exact/evaluate";
import { awaiting, wholeValue } from "../../symbolic/exact/scope";
import { type Exact, isRational, keyOf, namedConstant, symbolOf, ZERO } from "../../symbolic/exact/value";
import type { Expression } from "../../symbolic/expression/tree";
import { type Family, X } from "../../symbolic/families/family";
import { absolute, roughBitLength } from "../../symbolic/polynomial/integers";
import { leadingInteger } from "../../symbolic/polynomial/nested";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { termCount } from "../../symbolic/polynomial/symbols";
import type { Definition, Vocabulary } from "./claim";
import { CLAIM_LIMITS } from "./limits";
import { Premises } from "./premises";
import { UsageFinder } from "./usage";

/** The table of values is emptied at this size, which bounds the memory of a long check. */
const MOST_REMEMBERED = 100_000;

/** The members of one family may take about 250 MB. Their sizes are taken to grow as the square of the index. */
const MOST_MEMBER_BITS = 2e9;
const BITS_PER_TERM = 300;
const FIRST_WEIGHED = 60;

/** The symbols for members at negative indices start with this. */
export const OPEN_NEGATIVE = "#negative ";

interface Setting extends Pick<Environment, "facts" | "truncation"> {
  /** The values that symbols of the result are going to get. */
  readonly late?: Bindings;
}

/** Evaluates formulas in a claim's families and definitions, and remembers the values of both. */
export class ClaimEvaluator {
  readonly usage: UsageFinder;
  /** What the evaluations since the last `takePremises` took for granted. */
  private premises = new Premises();
  private readonly environment: Environment;
  private readonly remembered = new Map<string, { value: Exact; premises: Premises }>();
  private readonly specialised = new Map<string, Family>();
  private readonly familyParameters: readonly string[];
  /**
   * A family's parameter takes the value that its name has where the member is written. So inside a definition, the
   * variable of a sum around its use does not count: that name keeps the value that the claim gives it.
   */
  private outermost: Bindings = new Map();
  private inherited: Bindings = new Map();
  private parameterKey = "";
  private depth = 0;

  constructor(
    private readonly vocabulary: Vocabulary,
    readonly context: Context = {},
    /** Whether a member at a negative index is a symbol, in place of 0. */
    private readonly hasOpenNegatives = false,
  ) {
    this.usage = new UsageFinder(vocabulary);
    this.familyParameters = [...new Set([...vocabulary.families.values()].flatMap((family) => family.parameters))];
    this.environment = {
      ...context,
      assume: (assumption) => this.premises.add(assumption),
      name: (name, bindings, environment) => {
        const definition = vocabulary.definitions.get(name);
        return definition && this.defined(name, definition, [], bindings, 0, environment);
      },
      callable: (name) => {
        const [definition, family] = [vocabulary.definitions.get(name), vocabulary.families.get(name)];
        if (definition) return (...call) => this.defined(name, definition, ...call);
        return family && ((args, bindings, primes) => this.member(name, family, args, bindings, primes));
      },
    };
  }

  evaluate(e: Expression, bindings: Bindings, { late, ...more }: Setting = {}): Exact {
    const environment = { ...this.environment, ...more };
    const assume = late?.size ? awaiting(late, environment).assume : environment.assume;
    return this.within(e, bindings, () => evaluate(e, bindings, { ...environment, assume }));
  }

  holds(condition: Expression, bindings: Bindings): boolean {
    return this.within(condition, bindings, () => holds(condition, bindings, this.environment));
  }

  takePremises(): Premises {
    const { premises } = this;
    this.premises = new Premises();
    return premises;
  }

  private within<T>(e: Expression, bindings: Bindings, work: () => T): T {
    [this.outermost, this.inherited, this.depth] = [bindings, new Map(), 0];
    this.parameterKey = keyOfValues(this.valuesOf(this.familyParameters, bindings));
    try {
      return work();
    } catch (error) {
      // The end of the stack, or of BigInt's range.
      if ((error as Error).name !== "RangeError") throw error;
      const mend = "Check that each definition which uses itself comes to an end.";
      throw new InputError("too-large", "This formula is too deep or too large to evaluate.", mend, e.place);
    }
  }

  private valuesOf(parameters: readonly string[], bindings: Bindings): (readonly [string, Exact])[] {
    return parameters.flatMap((p) => {
      const given = bindings.get(p) === this.inherited.get(p) ? this.outermost.get(p) : bindings.get(p);
      // A family holds pi and e as symbols, as on the interval [0, pi].
      const value = given ?? (p === "pi" || p === "e" ? namedConstant(p) : undefined);
      return value && symbolOf(value) !== p ? [[p, value] as const] : [];
    });
  }

  /** What the computation took for granted is kept with its value, and told again at each use. */
  private remember(key: string, environment: Environment, compute: (inner: Environment) => Exact): Exact {
    const known = this.remembered.get(key);
    if (known) {
      for (const assumption of known.premises.assumptions.values()) environment.assume?.(assumption);
      this.premises.addNegatives(known.premises);
      return known.value;
    }
    const [outer, premises] = [this.premises, new Premises()];
    const before = outer.negatives;
    outer.negatives = premises.negatives;
    try {
      const value = compute({
        ...environment,
        assume(assumption) {
          premises.add(assumption);
          environment.assume?.(assumption);
        },
      });
      if (this.remembered.size >= MOST_REMEMBERED) this.remembered.clear();
      if (!environment.truncation) this.remembered.set(key, { value, premises });
      return value;
    } finally {
      outer.negatives = before;
      outer.addNegatives(premises);
    }
  }

  /** A parameter that the body differentiates or integrates by stays a symbol until the body has its value. */
  private defined(
    name: string,
    definition: Definition,
    args: readonly Exact[],
    outer: Bindings,
    primes: number,
    environment: Environment,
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
    const inner = late.size > 0 ? awaiting(late, environment) : environment;
    const [depth, inherited] = [this.depth, this.inherited];
    let value: Exact;
    try {
      if (late.size > 0) this.depth++;
      if (this.familyParameters.length > 0)
        this.inherited = new Map([...outer].filter(([other]) => !parameters.includes(other)));
      const fullKey = `${this.parameterKey}|${inner.facts?.key ?? ""}|${name}(${key.join(";")})`;
      value = this.remember(fullKey, inner, (own) => evaluate(body, bindings, own));
    } finally {
      [this.depth, this.inherited] = [depth, inherited];
    }
    if (late.size === 0) return value;
    const derived = repeatedDerivative(value, [...late.keys()].at(-1)!, BigInt(primes), this.context);
    return substitute(derived, late, this.context);
  }

  private member(name: string, family: Family, args: readonly Exact[], bindings: Bindings, primes: number): Exact {
    const index = wholeValue(args[0]!, `The index of ${name}`);
    const at = args[1] ?? bindings.get(X);
    const values = this.valuesOf(family.parameters, bindings);
    const key = `${keyOfValues(values)}|${name}[${index};${primes};${at && symbolOf(at) !== X ? keyOf(at) : ""}]`;
    if (index < 0n && !family.backward) {
      if (!this.premises.negatives.has(name)) this.premises.negatives.set(name, index);
      return this.hasOpenNegatives ? RationalFunction.symbol(`${OPEN_NEGATIVE}${name}(${index})`) : ZERO;
    }
    if (absolute(index) > CLAIM_LIMITS.familyIndex)
      throw tooLarge(`The index ${index} of ${name}`, `${CLAIM_LIMITS.familyIndex}`);
    return this.remember(key, this.context, () => {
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
    const key = `${name}|${keyOfValues(values)}`;
    if (!this.specialised.has(key))
      this.specialised.set(key, family.withValues(new Map(values as [string, RationalFunction][])));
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
      return family.extended(index, this.context.checkpoint);
    } catch (error) {
      throw error instanceof InputError && error.code === "undefined-member" ? new DomainError(error.reason) : error;
    }
  }
}

function keyOfValues(values: readonly (readonly [string, Exact])[]): string {
  return values.map(([name, value]) => `${name}=${keyOf(value)}`).join();
}
