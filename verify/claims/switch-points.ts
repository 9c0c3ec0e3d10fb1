import { subtract } from "../../symbolic/exact/arithmetic";
import type { Bindings } from "../../symbolic/exact/evaluate";
import { constant, type Exact, fractionOf, isRational, ZERO } from "../../symbolic/exact/value";
import type { Expression } from "../../symbolic/expression/tree";
import { some } from "../../symbolic/expression/walk";
import { type Trial, unlessUndefined, withinLimits } from "./trial";

/**
 * The point, with one parameter at a time moved to where a linear condition turns: a = 3 for if(a = 3, …) or
 * sign(a − 3). A claim may fail there alone, and no general sample would show it.
 */
export function* switchPoints(trial: Trial, point: Bindings): Generator<Bindings> {
  const { sampler, evaluator, parameters } = trial;
  for (const [left, right] of switches(trial)) {
    for (const name of parameters) {
      const others = new Map([...point].filter(([other]) => other !== name));
      const of = (e: Expression | undefined): Exact => (e ? evaluator.evaluate(e, others) : ZERO);
      const gap = withinLimits(() => unlessUndefined(() => subtract(of(left), of(right))));
      if (!gap || !isRational(gap) || !gap.isPolynomialIn(name)) continue;
      const [offset, slope, ...higher] = gap.coefficients(name).map(fractionOf);
      if (!offset || !slope || higher.length > 0) continue;
      const moved = others.set(name, constant(offset.div(slope).neg()));
      if (sampler.includes(parameters, moved)) yield moved;
    }
  }
}

/** The pairs that are compared, in the sides and their definitions. Those in a bound name are left out. */
function switches({ claim, statement, evaluator, parameters }: Trial): [Expression, Expression?][] {
  const pairs: [Expression, Expression?][] = [];
  const formulas = new Set([statement.left, statement.right]);
  for (const formula of formulas) {
    some(formula, (node) => {
      const definition = "name" in node && claim.definitions.get(node.name);
      if (definition) formulas.add(definition.body);
      if (node.kind === "compare") node.operands.slice(1).forEach((right, i) => pairs.push([node.operands[i]!, right]));
      if (node.kind === "call" && node.name === "sign") pairs.push([node.args[0]!]);
      return false;
    });
  }
  const free = [...parameters, ...statement.range.indices.map(({ name }) => name)];
  const isFree = (e?: Expression): boolean =>
    !e || [...evaluator.usage.of(e).names.keys()].every((n) => free.includes(n));
  return pairs.filter((pair) => pair.every(isFree));
}
