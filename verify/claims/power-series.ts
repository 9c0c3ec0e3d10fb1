// An equation with an endless sum that has no closed form, as an identity of power series.
import { add, isZero, multiply, subtract } from "../../symbolic/exact/arithmetic";
import { substitute } from "../../symbolic/exact/calculus";
import { type Branch, Expander, LOG } from "../../symbolic/exact/expansion";
import type { Truncation } from "../../symbolic/exact/infinite-sum";
import { exactExpression } from "../../symbolic/exact/print";
import { type Bindings, boundName, isInfinity } from "../../symbolic/exact/scope";
import { isCertainlyNonZero, possibleSigns } from "../../symbolic/exact/sign";
import { constant, dependsOn, type Exact, isRational, keyOf, symbolsOf, ZERO } from "../../symbolic/exact/value";
import { vanishes } from "../../symbolic/exact/vanishing";
import { printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { some } from "../../symbolic/expression/walk";
import { freeNames } from "../../symbolic/families/binding";
import { isCallOf, X } from "../../symbolic/families/definition";
import { toRationalFunction } from "../../symbolic/polynomial/expression";
import { rationalRoots } from "../../symbolic/polynomial/factor";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { isWide, pointsWhere } from "./points";
import { SERIES_CONVERGES } from "./provisos";
import { PATTERNS } from "./samples";
import { type Failure, failureOf, type Outcome, Trial, unlessUndefined, withinLimits } from "./trial";

/** So many terms of each sum are taken, unless the claim's `upTo` asks for more. */
const TERMS = 13;

/** A comparison of fewer coefficients says too little. */
const LEAST_COMPARED = 4;

const UNKNOWN = "#tail";

/** Undefined unless the sides can be expanded. */
export function trySeries(trial: Trial, indices: Bindings): Outcome | undefined {
  for (const { variable, centre } of seriesVariables(trial)) {
    let [unknowns, mayDiverge] = [0, false];
    const terms = Math.max(TERMS, trial.statement.range.indices.length > 0 ? 0 : (trial.claim.upTo ?? 0) + 1);
    const truncation: Truncation = {
      variable,
      centre,
      terms,
      unknown: () => RationalFunction.symbol(`${UNKNOWN}${unknowns++}`),
      mayDiverge: () => (mayDiverge = true),
    };
    const outcome = unlessUndefined(() => compared(trial, indices, truncation));
    if (outcome === undefined) continue;
    if (outcome !== "holds" || !mayDiverge) return outcome;
    trial.trail.provisos.worded.add(SERIES_CONVERGES);
    return divergence(trial, indices, variable) ?? outcome;
  }
  return undefined;
}

function compared(trial: Trial, indices: Bindings, truncation: Truncation): Outcome | undefined {
  const { variable, centre, terms } = truncation;
  const z = RationalFunction.symbol(variable);
  const sides = trial.sides(indices, { truncation });
  const facts = trial.factsAt(indices);
  const context = { ...trial.context, facts: facts.without(variable) };
  const signs = possibleSigns(subtract(z, centre), { facts });
  const powerOf = (exponent: Exact, direction: number): string =>
    printExpression({
      kind: "binary",
      operator: "^",
      left: exactExpression(multiply(subtract(z, centre), constant(direction))),
      right: exactExpression(exponent),
    });
  let reach: { power: string; order: number } | undefined;
  for (const direction of [1, -1].filter((sign) => signs.includes(sign))) {
    const expander = new Expander(variable, context);
    const moved = (side: Exact): Exact =>
      substitute(side, new Map([[variable, add(centre, z.scale(direction))]]), context);
    for (const [{ series, exponent, polar, oscillates }] of expander.scales(
      moved(subtract(sides.left, sides.right)),
    ) as [Branch][]) {
      if (polar.length > 0 || oscillates) return undefined;
      let k = series.order;
      for (
        ;
        k <= terms + series.order + LEAST_COMPARED &&
        !symbolsOf(series.at(k)).some((symbol) => symbol.startsWith(UNKNOWN));
        k++
      ) {
        const gap = series.at(k);
        if (isZero(gap) || vanishes(gap, context)) continue;
        if (!isCertainlyNonZero(gap) || dependsOn(gap, LOG) || !isWide(trial, indices, gap)) return undefined;
        const left =
          expander
            .scales(moved(sides.left))
            .find(([like]) => keyOf(like!.exponent) === keyOf(exponent))?.[0]!
            .series.at(k) ?? ZERO;
        return {
          kind: "false",
          at: indices,
          left,
          right: subtract(left, gap),
          term: powerOf(add(exponent, constant(k)), direction),
        };
      }
      if (k - Math.min(series.order, 0) < LEAST_COMPARED) return undefined;
      if (!reach || k - 1 < reach.order)
        reach = { power: powerOf(add(exponent, constant(k - 1)), direction), order: k - 1 };
    }
    if (!expander.isOneSided) break;
  }
  if (!reach) return undefined;
  if (!trial.trail.series || reach.order < trial.trail.series.order) trial.trail.series = reach;
  return "holds";
}

/** A point of the stated range, near an end of it, at which the terms of a series are seen to grow. */
function divergence(trial: Trial, indices: Bindings, variable: string): Failure | undefined {
  const { sampler, statement, parameters, trail } = trial;
  const [base] = pointsWhere(trial, indices, []).slice(-2);
  if (!base || trail.corners++ > 1 || !statement.range.reals.some(({ name }) => name === variable)) return undefined;
  for (const value of sampler.valuesOf(variable, base, PATTERNS.outer)) {
    const at = new Map(base).set(variable, constant(value));
    try {
      if (sampler.includes(parameters, at)) withinLimits(() => trial.sides(at));
    } catch (error) {
      const failure = failureOf(error, at);
      if (failure.diverges) return failure;
    }
  }
  return undefined;
}

/** The parameters in which each endless sum is a power series, by its text, with the points that they are about. */
function seriesVariables({ claim, statement, evaluator, parameters }: Trial): { variable: string; centre: Exact }[] {
  const formulas = new Set([statement.left, statement.right]);
  const perSum: Expression[][] = [];
  for (const formula of formulas) {
    some(formula, (node) => {
      const definition = "name" in node && claim.definitions.get(node.name);
      if (definition) formulas.add(definition.body);
      if (isCallOf("hypergeometric", node) && !some(node.args[0]!, (part) => part.kind === "negate"))
        perSum.push([node.args[2]!]);
      if (isCallOf("sum", node) && node.args[2]!.kind === "name" && isInfinity(node.args[2]!.name))
        perSum.push(basesIn(node.args[3]!, boundName(node.args[0]!)));
      return false;
    });
  }
  const centresOf = (bases: readonly Expression[], variable: string): Exact[] =>
    bases.flatMap((base) => {
      const value = unlessUndefined(() => evaluator.evaluate(base, new Map()));
      return value && isRational(value) && !value.isZero()
        ? rationalRoots(value.numerator, variable).map(constant)
        : [];
    });
  const found = parameters.flatMap((variable) => {
    const [first = [], ...others] = perSum.map((bases) => centresOf(bases, variable));
    const shared = first.filter((centre) => others.every((own) => own.some((other) => keyOf(other) === keyOf(centre))));
    return shared.map((centre) => ({ variable, centre }));
  });
  // The variable of the families comes last.
  return found.sort((a, b) => Number(a.variable === X) - Number(b.variable === X));
}

/** The bases of the factors of a term whose exponents grow with the index. */
function basesIn(term: Expression, index: string): Expression[] {
  if (term.kind === "negate") return basesIn(term.operand, index);
  if (term.kind !== "binary") return [];
  if (term.operator === "*") return [...basesIn(term.left, index), ...basesIn(term.right, index)];
  if (term.operator === "/") return basesIn(term.left, index);
  const exponent =
    term.operator === "^" && !freeNames(term.left).includes(index)
      ? unlessUndefined(() => toRationalFunction(term.right))
      : undefined;
  return exponent?.isPolynomialIn(index) &&
    exponent.degree(index) > 0 &&
    exponent.leadingCoefficient(index).constantValue()?.gt(0)
    ? [term.left]
    : [];
}
