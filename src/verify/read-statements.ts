import { InputError } from "../../symbolic/errors";
import { parseExpressionList } from "../../symbolic/expression/parse";
import { printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import type { Statement, Vocabulary } from "../../verify/claims/claim";
import type { Declared } from "../../verify/claims/kinds";
import { comparison, rangeOf } from "../../verify/claims/range";
import { validate, validateCondition } from "../../verify/claims/validate";
import type { Item } from "../read/item";
import { keyed, oneOrList, scalarOf } from "../read/shapes";
import { readRange } from "./read-range";
import { readFormula, rolesOf } from "./read-formula";

export const CLAIM_EXAMPLE = "claim: sum(k, 0, n, k) = n*(n + 1)/2";

/** The value of `claim`: a comparison, or a list of them, each of which may bring a `for` of its own. */
export function readStatements(
  item: Item,
  range: Item | undefined,
  vocabulary: Vocabulary,
  declared: Declared,
): Statement[] {
  return oneOrList(item).flatMap((inner) => {
    if (inner.kind !== "map" || item.kind !== "list") return readChain(inner, range, vocabulary, declared);
    const keys = keyed(inner, "a part of a claim", ["claim", "for"]);
    return readChain(keys.require("claim", CLAIM_EXAMPLE), keys.get("for") ?? range, vocabulary, declared);
  });
}

/** a = b <= c gives a = b and b <= c. */
function readChain(item: Item, rangeItem: Item | undefined, vocabulary: Vocabulary, declared: Declared): Statement[] {
  const scalar = scalarOf(item, "the claim");
  const { texts, integers, reals } = readRange(rangeItem);
  const roleOf = rolesOf([scalar, ...texts], vocabulary);
  const conditions = texts.flatMap(({ text, locate }) => parseExpressionList(text, locate, roleOf));
  const kinds = { integers: [...declared.integers, ...integers], reals: [...declared.reals, ...reals] };
  const formula = readFormula(scalar, roleOf);
  const links = linksOf(formula);
  const sides = links.flatMap(({ left, right }) => [left, right]);
  for (const condition of conditions) validateCondition(condition, vocabulary);
  for (const side of sides) validate(side, vocabulary);
  const range = rangeOf(conditions, sides, vocabulary, kinds, rangeItem?.place);
  return links.map((link) => {
    const { left, right } = link;
    const text = links.length > 1 ? printExpression(comparison(left, link.comparison, right)) : scalar.text;
    return { ...link, range, text: text.trim().replace(/\s+/g, " "), place: scalar.place };
  });
}

function linksOf(e: Expression): Pick<Statement, "left" | "comparison" | "right">[] {
  if (e.kind === "call" && e.name === "and") return e.args.flatMap(linksOf);
  if (e.kind !== "compare") {
    const mend = "Compare two sides with =, <, <=, > or >=.";
    throw new InputError("not-a-claim", "This is no equation or inequality.", mend, e.place);
  }
  return e.operators.map((operator, i) => {
    if (operator !== "!=") return { left: e.operands[i]!, comparison: operator, right: e.operands[i + 1]! };
    const mend = 'Write abs(left - right) > 0; for a factorial, put a space between "!" and "=".';
    throw new InputError("not-a-claim", "A claim cannot use !=.", mend, e.place);
  });
}
