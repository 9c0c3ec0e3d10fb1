// A family that is given by a formula may be replaced by a recurrence, once that is proved from the formula.
// A classical one may be replaced by its explicit sum, once that is proved from the recurrence.
import * as build from "../../../symbolic/expression/build";
import { parseExpression } from "../../../symbolic/expression/parse";
import { expressionKey, printExpression } from "../../../symbolic/expression/print";
import type { Expression } from "../../../symbolic/expression/tree";
import { some } from "../../../symbolic/expression/walk";
import { define } from "../../../symbolic/families/definition";
import { Family, X } from "../../../symbolic/families/family";
import { toExpression } from "../../../symbolic/polynomial/expression";
import type { Statement, Vocabulary } from "../../claims/claim";
import { Refusal } from "../terms/context";
import { fixedParameters } from "./parameters";

/** family(index) = rule, from the index `start` on. */
export interface Lemma {
  readonly family: string;
  readonly rule: string;
  readonly start: number;
}

/** What is to be proved, in a vocabulary of that one family. */
export function statementOf({ family: name, rule, start }: Lemma, { families }: Vocabulary): [Statement, Vocabulary] {
  const family = families.get(name)!;
  const { index } = family;
  const indices = [{ name: index, lower: [{ value: build.number(start), strict: false }], upper: [] }];
  const statement: Statement = {
    left: build.call(name, build.name(index)),
    comparison: "=",
    right: parseExpression(rule),
    range: { indices, reals: [], filters: [], conditions: [], text: `${index} >= ${start}` },
    text: `${name}(${index}) = ${rule}`,
  };
  return [statement, { families: new Map([[name, family]]), definitions: new Map() }];
}

/** The vocabulary for `statements`, with each lemma's family defined by its first members and the lemma. */
export function withLemmas(
  vocabulary: Vocabulary,
  lemmas: readonly Lemma[],
  statements: readonly Statement[],
): Vocabulary {
  const families = new Map(vocabulary.families);
  for (const lemma of lemmas) {
    const name = lemma.family;
    const family = families.get(name)!;
    const { index, parameters } = family;
    const [{ left, right }] = statementOf(lemma, vocabulary);
    const start = Array.from({ length: lemma.start }, (_, n) => toExpression(family.member(n)));
    const definition = define({ name, index, left, right, start, helpers: new Map() });
    // The rule must mean the same in a definition as in a claim, and the lemma is for general parameters only.
    const isForeign = (e: Expression): boolean =>
      (e.kind === "call" && e.name !== name) ||
      (e.kind === "name" && (![X, index, ...parameters].includes(e.name) || /^(pi|e)$/.test(e.name)));
    const isSpecial = ({ range }: Statement): boolean =>
      range.indices.some((other) => parameters.includes(other.name)) ||
      fixedParameters(range, vocabulary, new Set()).size > 0;
    const isSolved = expressionKey(definition.rule) === expressionKey(right);
    const order = definition.recurrence?.coefficients.length ?? Infinity;
    if (!isSolved || order > lemma.start || some(right, isForeign) || statements.some(isSpecial)) {
      throw new Refusal(`the formula of ${name} could not be replaced by a recurrence`);
    }
    families.set(name, new Family(family.label, definition));
  }
  return { ...vocabulary, families };
}

/** That a built-in family is its explicit sum, for general parameters. Undefined where it has none. */
export function explicitStatement(name: string, { label, definition }: Family): [Statement, Vocabulary] | undefined {
  const { catalogued, factor, negative } = definition;
  if (!catalogued?.explicit || factor || negative) return undefined;
  const families = new Map([[name, new Family(label, definition)]]);
  return statementOf(
    { family: name, rule: printExpression(catalogued.explicit), start: 0 },
    { families, definitions: new Map() },
  );
}

/** The member and the sum are polynomials in the parameters, so they agree at all their values. */
export function withFormulas(vocabulary: Vocabulary, names: readonly string[]): Vocabulary {
  const families = new Map(vocabulary.families);
  for (const name of names) {
    const family = families.get(name)!;
    const { name: own, index, catalogued } = family.definition;
    families.set(
      name,
      family.redefined({
        name: own,
        index,
        start: [],
        rule: catalogued!.explicit!,
        helpers: new Map(),
        catalogued: {},
      }),
    );
  }
  return { ...vocabulary, families };
}
