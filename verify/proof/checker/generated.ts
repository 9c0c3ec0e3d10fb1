// Sequences that are known by a generating function: a family's own, that which solves its rule, or a Taylor series.
import * as exact from "../../../symbolic/exact/arithmetic";
import { derivative, substitute } from "../../../symbolic/exact/calculus";
import type { Context as ExactContext } from "../../../symbolic/exact/context";
import { evaluate } from "../../../symbolic/exact/evaluate";
import { Expander, laurentSeries, LOG } from "../../../symbolic/exact/expansion";
import { kinksOf } from "../../../symbolic/exact/piecewise";
import { printExact } from "../../../symbolic/exact/print";
import {
  dependsOn,
  type Exact,
  isRational,
  keyOf as keyOfExact,
  symbolsOf,
  termsOf,
} from "../../../symbolic/exact/value";
import * as build from "../../../symbolic/expression/build";
import { parseExpression } from "../../../symbolic/expression/parse";
import type { Expression } from "../../../symbolic/expression/tree";
import { substituteFree } from "../../../symbolic/families/binding";
import { isRecursive, X } from "../../../symbolic/families/definition";
import { Family } from "../../../symbolic/families/family";
import { toExpression } from "../../../symbolic/polynomial/expression";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { asInteger, plus, substituteOne } from "../terms/affine";
import { Context, INDEX, orElse, Refusal, VARIABLE } from "../terms/context";
import { type Form, ofRational, ofTerms } from "../terms/form";
import { Region, Undecided } from "../terms/region";
import { type Generating, type Sequence, Z } from "../terms/sequence";
import { gather } from "../terms/simplify";
import { asRational, gamma, inverse } from "../terms/special";
import { rising, tidy, UNIT } from "../terms/term";
import { coefficientOf, exactly, headOf, UNKNOWN } from "./closed";
import type { Families } from "./families";
import { seriesOf } from "./generate";
import type { Scope } from "./scope";
import { rationalOf, translate, variableOf } from "./translate";

const { ZERO, ONE } = RationalFunction;
const z = RationalFunction.symbol(Z);

/** How far past its start values a rule may have exceptions. */
const LATEST_START = 3;
/** The members that are read to find a first coefficient that is not 0. */
const FIRST_MEMBERS = 6;

const exponentialWeight: Generating["weight"] = (n, region) => gamma(plus(n, 1), -1, region);
const ordinaryWeight: Generating["weight"] = () => ofRational(ONE);

export class GeneratedSequences {
  private readonly taylorSequences = new Map<string, Sequence>();

  constructor(
    private readonly library: Families,
    private readonly context: Context,
  ) {}

  /** Undefined for a family that a formula defines. `meanwhile` gets the sequence that stands for it in its own rule. */
  ofFamily(family: Family, meanwhile: (unknown: Sequence) => void): Sequence | undefined {
    const { definition } = family;
    const given = definition.generating ?? definition.catalogued?.generating;
    if (!given && !isRecursive(definition)) return undefined;
    const sequence = (generating: Generating): Sequence => ({
      id: this.context.newSequence(),
      name: this.library.nameOf(family),
      start: 0,
      coefficients: [],
      parameters: family.parameters,
      hasVariable: true,
      generating,
      ...(generating.appell && { degreeExcess: 0 }),
      value: (index) => substituteOne(family.member(index), X, RationalFunction.symbol(VARIABLE)),
    });
    const finished = ({ closed, weight }: Generating): Sequence => {
      requirePolynomials(closed, family.label);
      return sequence({ closed, weight, appell: appellFactor(closed) });
    };

    return exactly(this.context, (context) => {
      if (given) {
        const values = new Map([[X, RationalFunction.symbol(VARIABLE)]]);
        const closed = evaluate(family.placed(given.closed, given.variable, Z), values, {
          ...context,
          name: RationalFunction.symbol,
        });
        const renamed = substituteFree(given.weight, new Map([[definition.index, build.name(family.index)]]));
        const text = substituteFree(
          renamed,
          new Map([...family.values].map(([name, value]) => [name, toExpression(value)])),
        );
        const weight: Generating["weight"] = (n, region) => {
          const form = translate(text, this.library.scopeOf(family, n, VARIABLE), region);
          return inverse(inverse(form, region), region);
        };
        return finished({ closed, weight });
      }
      const solve = (weight: Generating["weight"]): Sequence => {
        const unknown = sequence({ closed: RationalFunction.symbol(UNKNOWN), weight });
        meanwhile(unknown);
        return finished({ closed: this.solved(family, unknown), weight });
      };
      return orElse(
        () => solve(exponentialWeight),
        () => solve(ordinaryWeight),
      );
    });
  }

  /** The rule holds from some index on, so its generating function a F + b is a polynomial, which the first members give. */
  private solved(family: Family, unknown: Sequence): Exact {
    const { rule, definition } = family;
    const refusal = new Refusal(
      `the rule of ${family.label} is no linear recurrence, and gives no generating function`,
    );
    if (rule === undefined) throw refusal;
    const n = RationalFunction.symbol(INDEX);
    const own = this.library.scopeOf(family, n, VARIABLE);
    const scope = { ...own, families: new Map(own.families).set(definition.name, family) };
    const equation = build.subtract(build.call(definition.name, build.name(family.index)), rule);
    for (let start = definition.start.length; start <= definition.start.length + LATEST_START; start++) {
      const region = new Region(this.context, [INDEX]).where(plus(n, -start));
      try {
        const { series } = seriesOf(gather(translate(equation, scope, region), region), 1, region);
        const a = derivative(series, UNKNOWN, {});
        const b = exact.subtract(series, exact.multiply(a, RationalFunction.symbol(UNKNOWN)));
        if (dependsOn(a, UNKNOWN) || dependsOn(b, UNKNOWN)) throw refusal;
        const { valuation, lead } = laurentSeries(a, Z, {}).factored();
        if (!isRational(lead)) throw refusal;
        const first = Array.from({ length: Math.max(start - valuation, 0) }, (_, i) =>
          exact.multiply(coefficientOf(unknown, i, ZERO, RationalFunction.symbol(VARIABLE), this.context), z.power(i)),
        );
        const head = headOf(exact.add(exact.multiply(a, exact.sum(first)), b), start, {});
        return exact.divide(exact.subtract(head, b), a);
      } catch (error) {
        if (!(error instanceof Undecided)) throw error instanceof Refusal ? refusal : error;
      }
    }
    throw refusal;
  }

  /** For the arguments of diff(f, x, q). Undefined unless f is free of indices. */
  taylor([f, x, q]: readonly Expression[], point: RationalFunction, scope: Scope, region: Region): Form | undefined {
    const { context } = this;
    const order = q ? region.whole(rationalOf(q, scope, region)) : ONE;
    if (!scope.evaluator || x?.kind !== "name") return undefined;
    if (!region.decide(order) || context.hasIndex(point) || context.atomsIn(point).length > 0) return undefined;
    const { names, variables } = scope.evaluator.usage.of(f!);
    const bindings = new Map<string, Exact>();
    for (const name of [...names.keys()].filter((used) => scope.values.has(used))) {
      const value = asRational(scope.values.get(name)!, region);
      if (asInteger(order) !== undefined && (!value || context.hasIndex(value))) return undefined;
      if (!value || context.hasIndex(value))
        throw new Refusal("it differentiates a function of an index to a general order", "real index");
      if (context.atomsIn(value).length > 0 || variables.has(name) || this.library.hasParameter(name)) return undefined;
      bindings.set(name, value);
    }
    const variable = variableOf(x, scope, region);

    return exactly(context, (own) => {
      const value = scope.evaluator!.evaluate(f!, bindings);
      const closed = substitute(value, new Map([[variable, point.add(z)]]), own);
      const key = keyOfExact(closed);
      if (!this.taylorSequences.has(key)) this.taylorSequences.set(key, this.taylorSequence(closed, own));
      const member = { sequence: this.taylorSequences.get(key)!, index: order, order: ZERO, argument: ZERO };
      return ofTerms(tidy({ ...UNIT, members: [member] }, context));
    });
  }

  private taylorSequence(closed: Exact, context: ExactContext): Sequence {
    const expander = new Expander(Z, context);
    const series = expander.series(closed);
    const isAnalytic =
      kinksOf(closed).length === 0 && exact.isZero(headOf(closed, 0, context)) && !dependsOn(series.at(0), LOG);
    if (!isAnalytic || expander.isOneSided) throw new Refusal("it differentiates a function at a singular point");
    const none = new Region(this.context, []);
    const scope: Scope = { role: "claim", values: new Map(), families: new Map(), library: this.library };
    return {
      id: this.context.newSequence(),
      name: "#taylor",
      start: 0,
      coefficients: [],
      parameters: symbolsOf(closed),
      hasVariable: false,
      generating: { closed, weight: exponentialWeight },
      value: (index) => {
        const coefficient = exactly(this.context, () => series.at(index));
        const value = isRational(coefficient)
          ? coefficient
          : rationalOf(parseExpression(printExact(coefficient)), scope, none);
        return value.multiply(rising(ONE, index, this.context));
      },
    };
  }
}

/** The c for which the derivative in VARIABLE is c Z times the function itself. */
function appellFactor(closed: Exact): RationalFunction | undefined {
  const series = laurentSeries(closed, Z, {});
  const first = Array.from({ length: FIRST_MEMBERS }, (_, i) => i).find((i) => !exact.isZero(series.at(i)));
  const c = first === undefined ? ZERO : exact.divide(derivative(series.at(first + 1), VARIABLE, {}), series.at(first));
  if (!isRational(c) || c.isZero() || c.dependsOn(VARIABLE)) return undefined;
  return exact.isZero(exact.subtract(derivative(closed, VARIABLE, {}), exact.multiply(closed, c.multiply(z))))
    ? c
    : undefined;
}

/**
 * The coefficients are polynomials in VARIABLE if each part of the function is built of such series: each exponent is
 * free of VARIABLE at Z = 0, and so is each denominator and each base of a power, which is not 0 there.
 */
function requirePolynomials(value: Exact, label: string): void {
  const isFixedAtZero = (part: Exact): boolean => {
    if (!dependsOn(part, VARIABLE)) return true;
    requirePolynomials(part, label);
    const series = laurentSeries(part, Z, {});
    return !dependsOn(series.at(Math.min(series.valuation(), 0)), VARIABLE);
  };
  const isUnit = (part: Exact): boolean =>
    !dependsOn(part, VARIABLE) || (isFixedAtZero(part) && laurentSeries(part, Z, {}).valuation() === 0);
  const isPlain = termsOf(value).every(
    ({ coefficient, factors }) =>
      isUnit(RationalFunction.of(coefficient.denominator)) &&
      factors.every(({ base, exponent }) => {
        // (1 + c Z)^VARIABLE
        const isBinomial =
          base.kind === "value" && isUnit(base.value) && isRational(exponent) && exponent.isPolynomialIn(VARIABLE);
        if (isBinomial && exact.isZero(exact.subtract(headOf(base.value, 1, {}), ONE))) return true;
        if (!isFixedAtZero(exponent)) return false;
        if (base.kind === "constant") return true;
        if (base.kind === "value") return isUnit(base.value);
        return ["sin", "cos"].includes(base.name)
          ? isFixedAtZero(base.args[0]!)
          : !base.args.some((arg) => dependsOn(arg, VARIABLE));
      }),
  );
  if (!isPlain) throw new Refusal(`the generating function of ${label} is not known to give polynomials`);
}
