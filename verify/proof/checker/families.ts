// A claim's families, as the sequences and formulas that terms are made of.
import type { Expression } from "../../../symbolic/expression/tree";
import { type Family, X } from "../../../symbolic/families/family";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { asInteger, plus, substituteOne } from "../terms/affine";
import { asPowerSum, derivative, valueAt } from "../terms/calculus";
import { type Context, INDEX, Refusal, VARIABLE } from "../terms/context";
import { add, type Form, isNothing, multiply, NOTHING, ofRational, ofTerms, substitute } from "../terms/form";
import { Region, Undecided } from "../terms/region";
import type { Sequence } from "../terms/sequence";
import { asRational } from "../terms/special";
import { partsOf, type Term, tidy, UNIT } from "../terms/term";
import { FUNCTIONS } from "./functions";
import type { Scope } from "./scope";
import { translate } from "./translate";

/** How far past its first members a recurrence may have exceptions or poles. */
const LATEST_START = 8;

export class Families {
  /** Every family that a certificate may name: the claim's, and those that their definitions call. */
  readonly byName: ReadonlyMap<string, Family>;
  /** The built-in functions. They translate their arguments, so the translation finds them here. */
  readonly functions = FUNCTIONS;
  private readonly sequences = new Map<Family, Sequence | undefined>();
  private readonly byDefinition = new Map<string, Sequence>();

  constructor(
    own: ReadonlyMap<string, Family>,
    private readonly context: Context,
  ) {
    const all = new Map(own);
    for (const family of all.values()) {
      for (const [name, helper] of family.helpers) {
        if (![...all.values()].includes(helper)) all.set(all.has(name) ? `${name}${all.size}` : name, helper);
      }
    }
    this.byName = all;
  }

  hasParameter(name: string): boolean {
    return [...this.byName.values()].some(({ parameters }) => parameters.includes(name));
  }

  /** The derivative of the given order of family(index), at `argument`. */
  member(family: Family, index: RationalFunction, argument: Form, order: RationalFunction, region: Region): Form {
    const sequence = this.sequenceOf(family);
    if (!region.decide(region.whole(index))) return NOTHING;
    const z = asRational(argument, region);
    if (z === undefined || (this.context.hasIndex(z) && sequence !== undefined)) {
      return this.byHorner(family, index, argument, order, region);
    }
    if (sequence === undefined) return this.byFormula(family, index, z, order, region);
    const at = sequence.hasVariable || !order.isZero() ? z : RationalFunction.ZERO;
    return ofTerms(tidy({ ...UNIT, members: [{ sequence, index, order, argument: at }] }, this.context));
  }

  /** Any form can be put into one given polynomial. */
  private byHorner(family: Family, index: RationalFunction, z: Form, order: RationalFunction, region: Region): Form {
    const x = ofRational(RationalFunction.symbol(X));
    const isGiven = asInteger(index) !== undefined && asInteger(order) !== undefined;
    const polynomial = isGiven ? asRational(this.member(family, index, x, order, region), region) : undefined;
    if (!polynomial?.isPolynomialIn(X) || this.context.hides(polynomial, X)) {
      throw new Refusal("it takes a family at a point that depends on an index, or that is no rational function");
    }
    return polynomial.coefficients(X).reduceRight((sum, c) => add(multiply(sum, z, region), ofRational(c)), NOTHING);
  }

  private byFormula(
    family: Family,
    n: RationalFunction,
    z: RationalFunction,
    order: RationalFunction,
    region: Region,
  ): Form {
    const { formula, definition } = family;
    if (formula === undefined) throw new Refusal(`${family.label} has neither a formula nor a linear recurrence`);
    let form: Form | undefined;
    for (let first = 0; first < definition.start.length && form === undefined; first++) {
      if (!region.decide(plus(n, -1 - first))) form = ofRational(family.member(first));
    }
    form ??= translate(formula, this.scopeOf(family, n, X), region);
    return valueAt(derivative(form, X, order, region), X, z, region);
  }

  private scopeOf(family: Family, index: RationalFunction, variable: string): Scope {
    const values = new Map([[family.index, ofRational(index)]]);
    if (variable !== X) values.set(X, ofRational(RationalFunction.symbol(variable)));
    return { values, families: family.helpers, library: this, role: "family" };
  }

  private sequenceOf(family: Family): Sequence | undefined {
    if ([X, ...family.parameters].some((name) => this.context.isIndex(name))) {
      throw new Refusal(`x or a parameter of ${family.label} is an index`);
    }
    if (!this.sequences.has(family)) this.sequences.set(family, this.fromRecurrence(family));
    return this.sequences.get(family);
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
    const coefficients = factors.map((factor) => polynomial(asRational(translate(factor, scope, region), region)));
    const forcing = translate(added, scope, region);
    if (forcing.sums.length > 0 || !forcing.terms.every((term) => isPolynomial(term, region))) {
      throw new Refusal(`the recurrence of ${family.label} adds a sum, or a term that is no polynomial in x`);
    }
    const varies = forcing.terms.flatMap(partsOf).some((f) => f.dependsOn(VARIABLE));

    const key = JSON.stringify([first.map((f) => f.key()), coefficients.map((f) => f.key())]);
    const twin = isNothing(forcing) ? this.byDefinition.get(key) : undefined;
    if (twin !== undefined) return twin;
    const hasVariable = varies || [...first, ...coefficients].some((f) => f.dependsOn(VARIABLE));
    const isGraded = !varies && coefficients.every((c, j) => c.degree(VARIABLE) <= j + 1);
    const sequence: Sequence = {
      id: this.sequences.size,
      name: [...this.byName].find(([, named]) => named === family)![0],
      start,
      coefficients,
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
