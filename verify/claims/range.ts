import { DomainError, InputError, type Place } from "../../symbolic/errors";
import { isInfinity } from "../../symbolic/exact/scope";
import * as build from "../../symbolic/expression/build";
import { expressionKey, printExpression } from "../../symbolic/expression/print";
import type { Comparison, Expression } from "../../symbolic/expression/tree";
import { some } from "../../symbolic/expression/walk";
import { X } from "../../symbolic/families/family";
import { toExpression, toRationalFunction } from "../../symbolic/polynomial/expression";
import type { Bound, Range, Ranged, Vocabulary } from "./claim";
import { type Constraint, type Declared, indexTest } from "./kinds";
import { DEMAND, UsageFinder } from "./usage";

/** For one name. Each elimination can square the number of conditions. */
const MOST_IMPLIED = 36;

export function comparison(left: Expression, operator: Comparison, right: Expression): Expression {
  return { kind: "compare", operators: [operator], operands: [left, right], ...(left.place && { place: left.place }) };
}

/** Sorts the conditions of `for` into indices, reals and filters, by what the formulas do with each name. */
export function rangeOf(
  written: readonly Expression[],
  formulas: readonly Expression[],
  vocabulary: Vocabulary,
  declared: Declared,
  place?: Place,
): Range {
  const finder = new UsageFinder(vocabulary);
  const usage = finder.of(...formulas);
  const conditions = withSharedBounds(written);
  const mentioned = finder.of(...conditions).names;
  // As in the operational matrices, a symbol for the order of a Caputo derivative lies between 0 and 1.
  for (const order of usage.orders) {
    if (mentioned.has(order) || order === "e") continue;
    conditions.push({ kind: "compare", operators: ["<", "<"], operands: [build.ZERO, build.name(order), build.ONE] });
  }
  const constraintOf = (condition: Expression): Constraint => ({
    condition,
    names: [...finder.of(condition).names.keys()].filter((name) => name !== "e"),
  });
  let constraints = conditions.flatMap(pairs).map(constraintOf);
  const names = [...new Set(constraints.flatMap((constraint) => constraint.names))];
  for (const [name, demand] of usage.names) {
    if (demand < DEMAND.value || names.includes(name) || name === "e") continue;
    const reason = `${name} is used as an index or as an end of a sum, but it has no range.`;
    throw new InputError("symbolic-index", reason, `Add it to "for", as in: for: ${name} >= 0`, formulas[0]?.place);
  }
  const isIndex = indexTest(constraints, usage, vocabulary, declared);
  const solve = (constraint: Constraint, name: string): Bounds | undefined =>
    boundsFrom(constraint.condition, name, finder, vocabulary);
  const available = (name: string, earlier: readonly Ranged[]): Constraint[] =>
    constraints.filter((c) => c.names.every((n) => n === name || earlier.some((other) => other.name === n)));
  const ranged = (name: string, earlier: readonly Ranged[]): Ranged => {
    const found = available(name, earlier).flatMap((constraint) => solve(constraint, name) ?? []);
    return { name, lower: distinct(found.flatMap((b) => b.lower)), upper: distinct(found.flatMap((b) => b.upper)) };
  };
  const placed: Ranged[] = [];
  const settle = (next: Ranged): void => {
    const used = available(next.name, placed).filter((constraint) => solve(constraint, next.name));
    constraints = constraints.filter((constraint) => !used.includes(constraint));
    placed.push(next);
  };

  for (let left = names.filter(isIndex); left.length > 0;) {
    const ready = left.map((name) => ranged(name, placed)).filter(({ lower }) => lower.length > 0);
    // In 1 <= q <= i the outer index is i, which nothing bounds from above.
    const isOuter = ({ name }: Ranged): boolean =>
      !constraints.some((c) => c.names.some((n) => n !== name && left.includes(n)) && solve(c, name)?.upper.length);
    const next = ready.find(isOuter) ?? ready[0];
    if (!next)
      throw new InputError(
        "bad-range",
        `The index ${left[0]} has no lower bound.`,
        `Add one, such as ${left[0]} >= 0.`,
        place,
      );
    settle(next);
    left = left.filter((name) => name !== next.name);
  }
  const count = placed.length;
  const reals = names.filter((name) => !isIndex(name));
  const ordered = [...reals.filter((n) => n !== X), ...reals.filter((n) => n === X)];
  // Fourier–Motzkin, from the last name to the first: with a >= b > -1, there is a b only where a > -1.
  for (const [i, name] of [...ordered.entries()].reverse()) {
    const { lower, upper } = ranged(name, [
      ...placed,
      ...ordered.slice(0, i).map((earlier) => ({ name: earlier, lower: [], upper: [] })),
    ]);
    const implied = lower.flatMap((low) =>
      upper.flatMap((high) =>
        low === high ? [] : [comparison(low.value, low.strict || high.strict ? "<" : "<=", high.value)],
      ),
    );
    const added = implied.map(constraintOf).filter((c) => c.names.some((other) => solve(c, other)));
    constraints.push(...added.slice(0, MOST_IMPLIED));
  }
  for (const name of ordered) settle(ranged(name, placed));
  return {
    indices: placed.slice(0, count),
    reals: placed.slice(count),
    filters: constraints.map((constraint) => constraint.condition),
    conditions,
    text: conditions.map((condition) => printExpression(condition)).join(", "),
    ...(place && { place }),
  };
}

/** "m, n >= 0" bounds both names. */
function withSharedBounds(written: readonly Expression[]): Expression[] {
  return written.map((e, i) => {
    if (e.kind === "compare" || (e.kind === "call" && ["and", "or", "not"].includes(e.name))) return e;
    const next = written.slice(i + 1).find((later) => later.kind !== "name");
    if (e.kind === "name" && next?.kind === "compare" && next.operands[0]!.kind === "name") {
      return { ...next, operands: [e, ...next.operands.slice(1)] };
    }
    const mend = "Write ranges such as: n >= 1, 0 <= k <= n, -1 <= x <= 1";
    throw new InputError("bad-range", `${printExpression(e)} is not a range.`, mend, e.place);
  });
}

/** The links of a chain, and what follows from them: 0 <= k <= n says that 0 <= n. An infinite end says nothing, and |x| <= 1 is a chain. */
export function pairs(condition: Expression): Expression[] {
  if (condition.kind === "call" && condition.name === "and") return condition.args.flatMap(pairs);
  if (condition.kind !== "compare") return [condition];
  const { operands, operators } = condition;
  const [first, second] = operands as [Expression, Expression];
  if (operators.length === 1 && operators[0]!.startsWith("<") && first.kind === "call" && first.name === "abs") {
    const inside = first.args[0]!;
    return [comparison(build.negate(second), operators[0]!, inside), comparison(inside, operators[0]!, second)];
  }
  const isFinite = (e: Expression): boolean => !some(e, (node) => node.kind === "name" && isInfinity(node.name));
  return operands.flatMap((left, i) =>
    operands.slice(i + 1).flatMap((right, gap) => {
      const links = operators.slice(i, i + gap + 1);
      const strict = (["<", ">"] as const).find((sign) => links.every((link) => link.startsWith(sign)));
      const operator = gap === 0 ? links[0] : strict && (links.includes(strict) ? strict : links[0]);
      const isPlain = gap > 0 && build.rationalValue(left) && build.rationalValue(right);
      return operator && !isPlain && isFinite(left) && isFinite(right) ? [comparison(left, operator, right)] : [];
    }),
  );
}

type Bounds = Pick<Ranged, "lower" | "upper">;

/** Where the condition is linear in the name, or has it alone on one side. An equation gives one bound as both. */
function boundsFrom(
  condition: Expression,
  name: string,
  finder: UsageFinder,
  vocabulary: Vocabulary,
): Bounds | undefined {
  if (condition.kind !== "compare" || condition.operators[0] === "!=") return undefined;
  const [left, right] = condition.operands as [Expression, Expression];
  const isAlone = (side: Expression, other: Expression): boolean =>
    side.kind === "name" && side.name === name && !finder.of(other).names.has(name);
  const solved = isAlone(left, right)
    ? { value: right, flipped: false }
    : isAlone(right, left)
      ? { value: left, flipped: true }
      : some(condition, (node) => node.kind === "name" && vocabulary.definitions.has(node.name))
        ? undefined
        : solveLinear(left, right, name);
  if (!solved) return undefined;
  const operator = condition.operators[0]!;
  const bound = [{ value: solved.value, strict: !operator.includes("=") }];
  if (operator === "=") return { lower: bound, upper: bound };
  return operator.startsWith(">") !== solved.flipped ? { lower: bound, upper: [] } : { lower: [], upper: bound };
}

function solveLinear(
  left: Expression,
  right: Expression,
  name: string,
): { value: Expression; flipped: boolean } | undefined {
  try {
    const difference = toRationalFunction(build.subtract(left, right));
    const [rest, slope, higher] = difference?.isPolynomialIn(name) ? difference.coefficients(name) : [];
    const sign = higher ? undefined : slope?.constantValue()?.s;
    return sign === undefined ? undefined : { value: toExpression(rest!.divide(slope!).negate()), flipped: sign < 0n };
  } catch (error) {
    if (error instanceof DomainError) return undefined;
    throw error;
  }
}

function distinct(bounds: readonly Bound[]): Bound[] {
  return [...new Map(bounds.map((bound) => [`${bound.strict}${expressionKey(bound.value)}`, bound])).values()];
}
