// From the text of an integral to its form: its ends, its pieces, and the square roots that normalise its factors.

import { type Fact, factsOf } from "../../../symbolic/exact/facts";
import { isInfinity } from "../../../symbolic/exact/scope";
import * as build from "../../../symbolic/expression/build";
import type { Expression } from "../../../symbolic/expression/tree";
import { some } from "../../../symbolic/expression/walk";
import { isCallOf } from "../../../symbolic/families/definition";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { asInteger, integer } from "../terms/affine";
import { derivative } from "../terms/calculus";
import { orElse, Refusal, refuse } from "../terms/context";
import { pi } from "../terms/elementary";
import { add, type Form, isNothing, multiply, NOTHING, ofRational, subtract } from "../terms/form";
import { type End, integral } from "../terms/integral";
import { Region } from "../terms/region";
import { signsOf, Turning } from "../terms/signs";
import { gather, simplify } from "../terms/simplify";
import { asRational, inverse, product } from "../terms/special";
import { partsOf } from "../terms/term";
import { factsIn, type Scope, varying } from "./scope";
import { holds, inside, isOwn, rationalOf, reciprocal, translate, variableOf } from "./translate";

const MOST_CUTS = 6;
/** Definitions are opened to this depth in the search for square roots. */
const DEEPEST_FACTOR = 6;

/** A factor of an integrand, with the scope of the definition that it stands in. */
interface Factor {
  readonly e: Expression;
  readonly scope: Scope;
  readonly isBelow: boolean;
}

export function endOf(e: Expression, scope: Scope, region: Region): End {
  const form = translate(e, scope, region);
  const symbols = form.terms.flatMap(partsOf).flatMap((f) => f.symbols());
  const infinity = symbols.find(isInfinity);
  if (infinity === undefined) return form;
  const sign = asInteger(rationalOf(e, scope, region).divide(RationalFunction.symbol(infinity)));
  if (sign !== 1 && sign !== -1) throw new Refusal("an end in it is neither a value nor an infinity");
  return sign;
}

export function integralOf([f, name, a, b]: readonly Expression[], scope: Scope, region: Region): Form {
  const x = variableOf(name!, scope, region);
  const [from, to] = [endOf(a!, scope, region), endOf(b!, scope, region)];
  return orElse(
    () => inPieces(f!, x, [from, to], MOST_CUTS, scope, region),
    (refusal) => {
      // With x/π for x, the angle n π x is free of π.
      const hasPi = some(f!, (node) => node.kind === "name" && (node.name === "pi" || isOwn(node.name, scope)));
      if (!hasPi || typeof from === "number" || typeof to === "number" || name!.kind !== "name") throw refusal;
      const [times, over] = [pi(region), inverse(pi(region), region)];
      const values = new Map(scope.values).set(
        name!.name,
        multiply(ofRational(RationalFunction.symbol(x)), over, region),
      );
      const [start, end] = [from, to].map((place) => multiply(place, times, region)) as [Form, Form];
      return orElse(
        () => multiply(overPiece(f!, x, [start, end], { ...scope, values }, [], region), over, region),
        () => refuse(refusal),
      );
    },
  );
}

/** The range is cut where a condition that is linear in x turns. */
function inPieces(f: Expression, x: string, ends: [End, End], cuts: number, scope: Scope, region: Region): Form {
  const symbol = RationalFunction.symbol(x);
  const { context } = region;
  const [a, b] = ends.map((end) => (typeof end === "number" ? undefined : asRational(end, region)));
  const isBelow = (low?: RationalFunction, high?: RationalFunction): boolean =>
    !!low &&
    !!high &&
    ![low, high].some((end) => end.dependsOn(x) || context.hasIndex(end)) &&
    signsOf(high.subtract(low), factsIn(scope), region).join() === "1";
  const known = isBelow(a, b) ? [symbol.subtract(a!), b!.subtract(symbol)].flatMap((side) => factsOf(side, ">")) : [];
  return orElse(
    () => overPiece(f, x, ends, scope, known, region),
    (refusal) => {
      const turning =
        refusal instanceof Turning && refusal.value.isPolynomialIn(x) ? refusal.value.coefficients(x) : [];
      const cut = turning.length === 2 ? turning[0]!.divide(turning[1]!).negate() : undefined;
      if (cuts === 0 || !isBelow(a, cut) || !isBelow(cut, b)) throw refusal;
      const part = (start: End, end: End): Form => inPieces(f, x, [start, end], cuts - 1, scope, region);
      return add(part(ends[0], ofRational(cut!)), part(ofRational(cut!), ends[1]));
    },
  );
}

/** Square roots such as sqrt(2n + 1) have no form. They stay outside, and must pair up unless the integral is 0. */
function overPiece(
  f: Expression,
  x: string,
  [from, to]: [End, End],
  outer: Scope,
  known: readonly Fact[],
  region: Region,
): Form {
  const scope = varying(outer, x, known);
  const integrated = (form: Form): Form => integral(form, x, from, to, factsIn(outer), region);
  const formOf = ({ e, scope: own, isBelow }: Factor): Form => (isBelow ? reciprocal : translate)(e, own, region);
  let radicands: Form[] = [];
  const integrand = orElse(
    () => translate(f, scope, region),
    (refusal) => {
      const factors = factorsOf({ e: f, scope, isBelow: false }, region).flatMap((factor) =>
        orElse(
          () => [formOf(factor)],
          (own) => {
            if (!isCallOf("sqrt", factor.e) || isOwn("sqrt", scope)) throw own instanceof Turning ? own : refusal;
            const radicand = translate(factor.e.args[0]!, factor.scope, region);
            if (!isNothing(gather(derivative(radicand, x, integer(1), region), region))) throw refusal;
            radicands.push(radicand);
            return factor.isBelow ? [inverse(radicand, region)] : [];
          },
        ),
      );
      return product(factors, region);
    },
  );
  let result = integrated(integrand);
  if (radicands.length > 0 && isNothing(simplify(result, region))) return NOTHING;
  while (radicands.length > 0) {
    const [first, ...others] = radicands as [Form, ...Form[]];
    const twin = others.findIndex((other) => isNothing(simplify(subtract(first, other), region)));
    if (twin < 0) throw new Refusal("the square root of an index in it does not meet its like");
    [result, radicands] = [multiply(result, first, region), others.toSpliced(twin, 1)];
  }
  return result;
}

/** Through products, quotients, squares, choices and definitions. */
function factorsOf(factor: Factor, region: Region): Factor[] {
  const { e, scope, isBelow } = factor;
  const of = (part: Expression, changes: Partial<Factor> = {}): Factor[] =>
    factorsOf({ ...factor, e: part, ...changes }, region);
  if (e.kind === "binary" && e.operator === "*") return [...of(e.left), ...of(e.right)];
  if (e.kind === "binary" && e.operator === "/" && !isBelow) return [...of(e.left), ...of(e.right, { isBelow: true })];
  if (e.kind === "binary" && e.operator === "^" && build.rationalValue(e.right)?.equals(2))
    return [...of(e.left), ...of(e.left)];
  if (e.kind !== "call" || scope.families.has(e.name)) return [factor];
  const definition = scope.definitions?.get(e.name);
  if (!definition) return e.name === "if" ? of(e.args[holds(e.args[0]!, scope, region) ? 1 : 2]!) : [factor];
  const { variables } = scope.usage!.ofDefinition(definition);
  if (isBelow || (scope.depth ?? 0) > DEEPEST_FACTOR || definition.parameters.some((name) => variables.has(name)))
    return [factor];
  const args = e.args.map((arg) => translate(arg, scope, region));
  return of(definition.body, { scope: inside(definition, args, scope) });
}
