import { add, divide, isOne, multiply, negate, ONE, power, subtract, ZERO } from "../../symbolic/expression/build";
import { expressionKey } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { dependsOn } from "../../symbolic/expression/walk";
import { separateCall } from "../evaluate/separate";
import { asPower } from "./near-start";

/** factor · τ^exponent · rest, where the factor is free of τ and the exponent is constant. */
export interface Term {
  readonly factor: Expression;
  readonly exponent: Expression;
  readonly rest: Expression;
}

/** A product or a sum that would give more terms than this is left whole. */
const MOST_TERMS = 48;

export function wholeTerm(e: Expression): Term {
  return { factor: ONE, exponent: ZERO, rest: e };
}

function times(a: Term, b: Term): Term {
  const [first, second] = expressionKey(a.rest) < expressionKey(b.rest) ? [a, b] : [b, a];
  return {
    factor: multiply(a.factor, b.factor),
    exponent: add(a.exponent, b.exponent),
    rest: multiply(first.rest, second.rest),
  };
}

function opposite(term: Term): Term {
  return { ...term, factor: negate(term.factor) };
}

/** Joins the terms that differ in their factors only. */
function collected(terms: readonly Term[]): Term[] {
  const byShape = new Map<string, Term>();
  for (const term of terms) {
    const key = `${expressionKey(term.exponent)} ${expressionKey(term.rest)}`;
    const known = byShape.get(key);
    byShape.set(key, known ? { ...known, factor: add(known.factor, term.factor) } : term);
  }
  return [...byShape.values()];
}

function product(left: readonly Term[], right: readonly Term[]): Term[] {
  return collected(left.flatMap((a) => right.map((b) => times(a, b))));
}

/** Sums of pure powers are multiplied out up to this power, since each term then has a closed form. */
const HIGHEST_EXPANDED_POWER = 12;

/** e as a sum of terms, for τ > 0. */
export function splitIntoTerms(e: Expression, tau: string): Term[] {
  const known = new Map<Expression, Term[]>();

  function termsOf(node: Expression): Term[] {
    let terms = known.get(node);
    if (!terms) {
      terms = split(node);
      if (!terms || terms.length > MOST_TERMS) terms = [wholeTerm(node)];
      known.set(node, terms);
    }
    return terms;
  }

  function split(node: Expression): Term[] | undefined {
    if (!dependsOn(node, tau)) return [{ factor: node, exponent: ZERO, rest: ONE }];
    if (node.kind === "name") return [{ factor: ONE, exponent: ONE, rest: ONE }];
    if (node.kind === "negate") return termsOf(node.operand).map(opposite);
    const raised = node.kind === "call" && node.name === "abs" ? undefined : asPower(node);
    if (raised) return splitPower(...raised);
    if (node.kind !== "binary") {
      const separated = separateCall(node, tau, () => true);
      return separated && termsOf(separated);
    }
    const [left, right] = [termsOf(node.left), termsOf(node.right)];
    if (node.operator === "+") return collected([...left, ...right]);
    if (node.operator === "-") return collected([...left, ...right.map(opposite)]);
    if (node.operator === "*") return product(left, right);
    if (node.operator === "^") return undefined;
    const { factor, exponent, rest } = right.length === 1 ? right[0]! : wholeTerm(node.right);
    return product(left, [
      { factor: divide(ONE, factor), exponent: subtract(ZERO, exponent), rest: divide(ONE, rest) },
    ]);
  }

  function splitPower(base: Expression, p: Expression): Term[] | undefined {
    const terms = termsOf(base);
    const n = p.kind === "number" && p.value.d === 1n ? Number(p.value.s * p.value.n) : undefined;
    if (terms.length > 1) {
      const pure = terms.every(({ rest }) => isOne(rest));
      if (n === undefined || n < 1 || n > HIGHEST_EXPANDED_POWER || !pure) return undefined;
      let result = terms;
      for (let k = 1; k < n && result.length <= MOST_TERMS; k++) result = product(result, terms);
      return result;
    }
    const { factor, exponent, rest } = terms[0]!;
    // A factor and a rest that are both negative have no real powers of their own.
    const apart = n !== undefined || isOne(rest);
    const inner = apart ? rest : multiply(factor, rest);
    return [{ factor: apart ? power(factor, p) : ONE, exponent: multiply(exponent, p), rest: power(inner, p) }];
  }

  return termsOf(e);
}
