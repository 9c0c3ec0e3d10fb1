import { paperClaims, paperNames } from "../../../src/verify/papers";
import { parseExpression } from "../../../symbolic/expression/parse";
import type { Expression } from "../../../symbolic/expression/tree";
import { children, some } from "../../../symbolic/expression/walk";
import type { Claim, Statement } from "../../../verify/claims/claim";
import { Clock } from "../../../verify/claims/clock";
import { Search } from "../../../verify/claims/search";
import { Trial } from "../../../verify/claims/trial";

const LEVELS = 6;

const binary = (operator: "+" | "*", left: Expression, right: string): Expression => {
  return { kind: "binary", operator, left, right: parseExpression(right) };
};

/** Each way to change one node. Nothing is folded. */
function* mutants(e: Expression, change: (node: Expression) => Expression | undefined): Generator<Expression> {
  const own = change(e);
  if (own) yield own;
  for (const [i, child] of children(e).entries()) {
    const isName =
      e.kind === "call" &&
      ["sum", "product", "integral", "diff", "caputo"].includes(e.name) &&
      child.kind === "name" &&
      i === Number(!["sum", "product"].includes(e.name));
    for (const mutant of isName ? [] : mutants(child, change)) {
      const parts = children(e).with(i, mutant);
      if (e.kind === "binary") yield { ...e, left: parts[0]!, right: parts[1]! };
      if (e.kind === "negate") yield { ...e, operand: mutant };
      if (e.kind === "call") yield { ...e, args: parts };
      if (e.kind === "compare") yield { ...e, operands: parts };
      if (e.kind === "apply") yield { ...e, callee: parts[0]!, args: parts.slice(1) };
    }
  }
}

function isRefuted(claim: Claim, statement: Statement): boolean {
  const search = new Search(new Trial(claim, statement, new Clock().checkpoint));
  search.extend(search.trial.cases.first + LEVELS);
  return search.failure?.kind === "false";
}

const identities = paperNames()
  .flatMap(paperClaims)
  .map((claim) => claim.correction ?? claim)
  .filter((claim) => !claim.check && claim.statements.some(({ comparison }) => comparison === "="));

const isZero = (e: Expression): boolean => e.kind === "number" && e.value.equals(0);

test.each(identities.map((claim) => [claim.id, claim] as const))("%s does not survive a mutation", (_, claim) => {
  for (const statement of claim.statements.filter(({ comparison }) => comparison === "=")) {
    const refutes = (right: Expression): boolean => isRefuted(claim, { ...statement, right });
    const { left, right, range } = statement;
    expect(refutes(right)).toBe(false);
    expect(refutes(binary("+", right, "1/10^30"))).toBe(true);

    // No sign, factor or index shows in a condition such as y(0) = 0.
    if (!isRefuted(claim, { ...statement, right: parseExpression("0") })) {
      const negated = (node: Expression) =>
        node.kind === "binary" && "+-".includes(node.operator)
          ? { ...node, right: binary("*", node.right, "-1") }
          : undefined;
      const isDifference = isZero(right) && left.kind === "binary" && "+-".includes(left.operator);
      if (isDifference) expect(isRefuted(claim, { ...statement, left: negated(left)! })).toBe(true);
      continue;
    }
    expect(refutes(binary("*", right, "-1"))).toBe(true);
    expect(refutes(binary("*", right, "1001/1000"))).toBe(true);

    // One use of an index is moved by 1. Some uses do not matter, such as the end of a sum whose next term is 0.
    const isIndex = (node: Expression) => node.kind === "name" && range.indices.some(({ name }) => name === node.name);
    if (!some(right, isIndex)) continue;
    const moved = [...mutants(right, (node) => (isIndex(node) ? binary("+", node, "-1") : undefined))];
    expect(moved.some(refutes)).toBe(true);
  }
});
