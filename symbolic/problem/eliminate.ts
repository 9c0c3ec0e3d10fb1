// An unknown without conditions of its own that an equation gives outright, as the vorticity is given by the stream function.
// Its derivatives are written out in the other equations, so that the conditions fit the orders at every corner.
import { differentiate } from "../expression/differentiate";
import { expressionKey } from "../expression/key";
import { integerOrder } from "../expression/print";
import type { Expression, Field } from "../expression/tree";
import { fieldsOf, replace } from "../expression/walk";
import { solvedFor } from "./explicit";
import { type Problem, type Relation, residualOf } from "./problem";

const isPlain = ({ orders }: Field): boolean => orders.every((order) => integerOrder(order) === 0);

export function withDefinitionsSubstituted(problem: Problem): Problem {
  const held = new Set(
    problem.conditions.flatMap((relation) => fieldsOf(residualOf(relation))).map(({ unknown }) => unknown),
  );
  if (problem.equations.some(({ weak }) => weak)) return problem;
  return problem.unknowns.filter((name) => !held.has(name)).reduce(substituted, problem);
}

function substituted(problem: Problem, unknown: string): Problem {
  const { equations, axes } = problem;
  const fieldsIn = (relation: Relation): Field[] =>
    fieldsOf(residualOf(relation)).filter((field) => field.unknown === unknown);
  const all = equations.flatMap(fieldsIn);
  if (all.every(isPlain) || all.some(({ orders }) => orders.some((order) => integerOrder(order) === undefined)))
    return problem;
  for (const defining of equations) {
    const [field, other] = fieldsIn(defining);
    const value =
      field && !other && isPlain(field) && solvedFor([residualOf(defining)], [field])?.get(expressionKey(field));
    if (!value) continue;
    const derivative = ({ orders }: Field): Expression =>
      axes.reduce(
        (own, { name }, a) =>
          Array.from({ length: integerOrder(orders[a]!)! }).reduce<Expression>((e) => differentiate(e, name, a), own),
        value,
      );
    const written = (side: Expression): Expression =>
      replace(side, (node) => (node.kind === "field" && node.unknown === unknown ? derivative(node) : undefined));
    return {
      ...problem,
      equations: equations.map((own) =>
        own === defining ? own : { ...own, left: written(own.left), right: written(own.right) },
      ),
    };
  }
  return problem;
}
