// A claim's families, as the sequences and formulas that terms are made of.
import type { Expression } from "../../../symbolic/expression/tree";
import { type Family, X } from "../../../symbolic/families/family";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { asInteger, integer, plus, substituteOne } from "../terms/affine";
import { asPowerSum, derivative, valueAt } from "../terms/calculus";
import { type Context, INDEX, Refusal, VARIABLE } from "../terms/context";
import { type Form, isNothing, NOTHING, ofRational, ofTerms, polynomialAt, substitute } from "../terms/form";
import { Region, Undecided } from "../terms/region";
import type { Sequence } from "../terms/sequence";
import { asRational } from "../terms/special";
import { partsOf, type Term, tidy, UNIT } from "../terms/term";
import { FUNCTIONS } from "./functions";
import { GeneratedSequences } from "./generated";
import type { Scope } from "./scope";
import { translate } from "./translate";

/** How far past its first members a recurrence may have exceptions or poles. */
const LATEST_START = 8;

export class Families {
  /** Every family that a certificate may name: the claim's, and those that their definitions call. */
  readonly byName: ReadonlyMap<string, Family>;
  /** The built-in functions. They translate their arguments, so the translation finds them here. */
  readonly functions = FUNCTIONS;
  /** The families that the claim itself takes at a negative index. */
  readonly readAsZero = new Set<string>();
  private readonly sequences = new Map<Family, Sequence | undefined>();
  private readonly generated: GeneratedSequences;
  private readonly byDefinition = new Map<string, Sequence>();

  constructor(
    own: ReadonlyMap<string, Family>,
    private readonly context: Context,
    /** The parameters of families that the range has given a value. */
    readonly fixed: ReadonlySet<string> = new Set(),
  ) {
    const all = new Map(own);
    for (const family of all.values()) {
      const backward = family.backward ? [[`${family.definition.name}back`, family.backward.family] as const] : [];
      for (const [name, helper] of [...family.helpers, ...backward]) {
        if (![...all.values()].includes(helper)) all.set(all.has(name) ? `${name}${all.size}` : name, helper);
      }
    }
    this.byName = all;
    this.generated = new GeneratedSequences(this, context);
  }

  hasParameter(name: string): boolean {
    return [...this.byName.values()].some(({ parameters }) => parameters.includes(name));
  }

  /** The derivative of the given order of family(index), at `argument`. `given` has values of its parameters. */
  member(
    family: Family,
    index: RationalFunction,
    argument: Form,
    order: RationalFunction,
    region: Region,
    given: ReadonlyMap<string, Form> = new Map(),
  ): Form {
    if (given.size > 0 && !family.formula) {
      throw new Refusal(
        `a parameter of ${family.label} depends on an index, and it has no explicit formula`,
        "formulas",
      );
    }
    const sequence = given.size > 0 ? undefined : this.sequenceOf(family);
    if (!region.decide(region.whole(index))) {
      const { backward } = family;
      if (!backward) return NOTHING;
      return this.member(backward.family, plus(index.negate(), backward.last), argument, order, region, given);
    }
    const z = asRational(argument, region);
    if (z === undefined || (this.context.hasIndex(z) && sequence !== undefined)) {
      const isGiven = asInteger(index) !== undefined && asInteger(order) !== undefined;
      const x = ofRational(RationalFunction.symbol(X));
      const polynomial = isGiven ? asRational(this.member(family, index, x, order, region, given), region) : undefined;
      if (polynomial?.isPolynomialIn(X) && !this.context.hides(polynomial, X) && given.size === 0)
        return polynomialAt(polynomial, X, argument, region);
      const reason = "it takes a family at a point that depends on an index, or that is no rational function";
      throw new Refusal(reason, "real index");
    }
    if (sequence === undefined) return this.byFormula(family, index, z, order, given, region);
    const at = sequence.hasVariable || !order.isZero() ? z : RationalFunction.ZERO;
    return ofTerms(tidy({ ...UNIT, members: [{ sequence, index, order, argument: at }] }, this.context));
  }

  /** diff(f, z, q) at a point, for an f that is free of indices: coefficient q of its Taylor series there. */
  taylor(args: readonly Expression[], point: RationalFunction, scope: Scope, region: Region): Form | undefined {
    return this.generated.taylor(args, point, scope, region);
  }

  private byFormula(
    family: Family,
    n: RationalFunction,
    z: RationalFunction,
    order: RationalFunction,
    given: ReadonlyMap<string, Form>,
    region: Region,
  ): Form {
    const { formula, start } = family;
    if (formula === undefined) throw new Refusal(`${family.label} has no formula, and no linear recurrence`);
    if ([...given.values()].some((value) => asRational(value, region)?.dependsOn(X) ?? true))
      throw new Refusal(`a parameter of ${family.label} holds x, or is no rational function`);
    if ([...family.helpers.values()].some(({ parameters }) => parameters.some((name) => given.has(name))))
      throw new Refusal(`a family that ${family.label} calls has a parameter that depends on an index`);
    const own = this.scopeOf(family, n, X);
    const part = start.find((_, i) => !region.decide(plus(n, -1 - i))) ?? formula;
    const form = translate(part, { ...own, values: new Map([...given, ...own.values]) }, region);
    return valueAt(derivative(form, X, order, region), X, z, region);
  }

  scopeOf(family: Family, index: RationalFunction, variable: string): Scope {
    const values = new Map([[family.index, ofRational(index)]]);
    if (variable !== X) values.set(X, ofRational(RationalFunction.symbol(variable)));
    return { values, families: family.helpers, library: this, role: "family" };
  }

  private sequenceOf(family: Family): Sequence | undefined {
    if ([X, ...family.parameters].some((name) => this.context.isIndex(name))) {
      throw new Refusal(`x or a parameter of ${family.label} is an index`);
    }
    if (!this.sequences.has(family)) {
      const meanwhile = (unknown: Sequence): unknown => this.sequences.set(family, unknown);
      try {
        this.sequences.set(family, this.fromRecurrence(family) ?? this.generated.ofFamily(family, meanwhile));
      } catch (error) {
        this.sequences.delete(family);
        throw error;
      }
    }
    return this.sequences.get(family);
  }

  nameOf(family: Family): string {
    return [...this.byName].find(([, named]) => named === family)![0];
  }

  private fromRecurrence(family: Family): Sequence | undefined {
    const { recurrence } = family;
    if (recurrence === undefined) return undefined;
    const first = Math.max(family.definition.start.length, recurrence.coefficients.length);
    for (let start = first; start <= first + LATEST_START; start++) {
      try {
        return this.startingAt(start, family, recurrence.coefficients, recurrence.inhomogeneous);
      } catch (error) {
        if (!(error instanceof Undecided)) throw error;
      }
    }
    throw new Refusal(`the recurrence of ${family.label} changes its form from index to index`);
  }

  private startingAt(start: number, family: Family, factors: readonly Expression[], added: Expression): Sequence {
    const n = RationalFunction.symbol(INDEX);
    const region = new Region(this.context, [INDEX]).where(plus(n, -start));
    const scope = this.scopeOf(family, n, VARIABLE);
    const polynomial = (f: RationalFunction | undefined): RationalFunction => {
      if (f?.isPolynomialIn(VARIABLE) && this.context.atomsIn(f).length === 0) return f;
      throw new Refusal(`the recurrence of ${family.label} is not rational in its index and polynomial in x`);
    };
    const value = (index: number): RationalFunction =>
      substituteOne(family.member(index), X, RationalFunction.symbol(VARIABLE));
    this.context.spend(start ** 2);
    const first = Array.from({ length: start }, (_, index) => polynomial(value(index)));
    const ofParity = (residue: number): RationalFunction[] => {
      const index = plus(n.scale(2), residue);
      const own = new Region(this.context, [INDEX]).where(plus(index, -start));
      const halved = plus(n, -residue).divide(integer(2));
      return factors
        .map((factor) => asRational(translate(factor, this.scopeOf(family, index, VARIABLE), own), own))
        .map((coefficient) => substituteOne(polynomial(coefficient), INDEX, halved));
    };
    const coefficients = ofParity(0);
    const odd = ofParity(1);
    const atOddIndices = odd.some((c, j) => !c.equals(coefficients[j]!)) ? odd : undefined;
    const forcing = translate(added, scope, region);
    if (forcing.sums.length > 0 || !forcing.terms.every((term) => isPolynomial(term, region))) {
      throw new Refusal(`the recurrence of ${family.label} adds a sum, or a term that is no polynomial in x`);
    }
    const varies = forcing.terms.flatMap(partsOf).some((f) => f.dependsOn(VARIABLE));

    const key = JSON.stringify([first.map((f) => f.key()), [...coefficients, ...odd].map((f) => f.key())]);
    const twin = isNothing(forcing) ? this.byDefinition.get(key) : undefined;
    if (twin !== undefined) return twin;
    const hasVariable = varies || [...first, ...coefficients, ...odd].some((f) => f.dependsOn(VARIABLE));
    const isGraded = !varies && [coefficients, odd].every((all) => all.every((c, j) => c.degree(VARIABLE) <= j + 1));
    const sequence: Sequence = {
      id: this.context.newSequence(),
      name: this.nameOf(family),
      start,
      coefficients,
      ...(atOddIndices && { atOddIndices }),
      parameters: family.parameters,
      hasVariable,
      value,
      ...(isGraded && { degreeExcess: Math.max(-start, ...first.map((f, index) => f.degree(VARIABLE) - index)) }),
      ...(!isNothing(forcing) && { forcing: (index, inner) => substitute(forcing, new Map([[INDEX, index]]), inner) }),
    };
    if (isNothing(forcing)) this.byDefinition.set(key, sequence);
    return sequence;
  }
}

/** Whether a term is a polynomial in VARIABLE at every point. */
function isPolynomial(term: Term, region: Region): boolean {
  const { context } = region;
  if (partsOf(term).some((f) => context.atomsIn(f).length > 0)) return false;
  if (term.gammas.some(({ argument }) => argument.dependsOn(VARIABLE))) return false;
  if (!term.members.every(({ argument }) => argument.isPolynomialIn(VARIABLE))) return false;
  return !!asPowerSum(term, VARIABLE, context)?.parts.every(({ exponent }) => region.decide(exponent));
}
