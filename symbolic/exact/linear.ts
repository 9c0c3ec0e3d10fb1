// Sums and rational multiples of exact values. They leave every factor as it is.
import { RationalFunction } from "../polynomial/rational-function";
import { type Exact, isRational, ONE, type Term, termsOf, ZERO } from "./value";

export function sum(values: readonly Exact[]): Exact {
  if (values.every(isRational)) return RationalFunction.sum(values);
  const alike = new Map<string, Term[]>();
  for (const term of values.flatMap(termsOf)) {
    if (!alike.get(term.key)?.push(term)) alike.set(term.key, [term]);
  }
  const terms = [...alike.values()]
    .map((group) =>
      group.length === 1
        ? group[0]!
        : { ...group[0]!, coefficient: RationalFunction.sum(group.map((term) => term.coefficient)) },
    )
    .filter((term) => !term.coefficient.isZero())
    .sort((a, b) => (a.key < b.key ? -1 : 1));
  return terms.some((term) => term.key !== "") ? { terms } : (terms[0]?.coefficient ?? ZERO);
}

export function add(a: Exact, b: Exact): Exact {
  return isRational(a) && isRational(b) ? a.add(b) : sum([a, b]);
}

export function negate(value: Exact): Exact {
  return isRational(value) ? value.negate() : scale(value, ONE.negate());
}

export function subtract(a: Exact, b: Exact): Exact {
  return add(a, negate(b));
}

export function scale(value: Exact, by: RationalFunction): Exact {
  if (isRational(value)) return value.multiply(by);
  return by.isZero() ? ZERO : { terms: value.terms.map((t) => ({ ...t, coefficient: t.coefficient.multiply(by) })) };
}
