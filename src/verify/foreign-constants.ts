import { parseExpression } from "../../symbolic/expression/parse";
import type { Statement, Vocabulary } from "../../verify/claims/claim";
import { UsageFinder } from "../../verify/claims/usage";

/** Each constant, with the signs by which a formula shows that it is meant: Exp[…], or Python's ** and exp(…). */
const CONSTANTS = [
  { name: "E", value: "e", sign: /[A-Z]\w*\[|==|\*\*|\b(exp|log|ln)\b/i },
  { name: "I", value: "sqrt(-1)", sign: /[A-Z][a-z]+\[|\*\*|\bexp\([^)]*\bI\b/ },
];

/** Defines Mathematica's and SymPy's E and I, where the statements use them and say nothing else about them. */
export function withForeignConstants(
  vocabulary: Vocabulary,
  statements: readonly Statement[],
  declared: readonly string[],
): Vocabulary {
  const { families, definitions } = vocabulary;
  const signalled = CONSTANTS.filter(({ sign }) => statements.some(({ text }) => sign.test(text)));
  if (signalled.length === 0) return vocabulary;
  const { names, variables } = new UsageFinder(vocabulary).of(...statements.flatMap((s) => [s.left, s.right]));
  const taken = new Set([
    ...declared,
    ...variables,
    ...[...families.values()].flatMap(({ parameters }) => parameters),
    ...[...definitions.values()].flatMap(({ parameters }) => parameters),
    ...statements.flatMap(({ range }) => [...range.indices, ...range.reals].map(({ name }) => name)),
  ]);
  const added = signalled
    .filter(({ name }) => names.has(name) && !taken.has(name))
    .map(({ name, value }) => [name, { parameters: [], body: parseExpression(value) }] as const);
  return added.length > 0 ? { families, definitions: new Map([...definitions, ...added]) } : vocabulary;
}
