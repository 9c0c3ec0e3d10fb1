// A definition that calls itself, such as f(n): if(n < 2, n, f(n - 1) + f(n - 2)), is a family from index 0 on.
import { DomainError, InputError } from "../../../symbolic/errors";
import { Undecidable } from "../../../symbolic/exact/context";
import { isRational } from "../../../symbolic/exact/value";
import * as build from "../../../symbolic/expression/build";
import type { Expression } from "../../../symbolic/expression/tree";
import { some } from "../../../symbolic/expression/walk";
import { define, isCallOf } from "../../../symbolic/families/definition";
import { Family, X } from "../../../symbolic/families/family";
import { toExpression } from "../../../symbolic/polynomial/expression";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import type { Definition, Vocabulary } from "../../claims/claim";
import { ClaimEvaluator } from "../../claims/evaluator";
import { plus } from "../terms/affine";
import { type Context, INDEX, Refusal } from "../terms/context";
import { ofRational } from "../terms/form";
import { Region, Undecided } from "../terms/region";
import { Families } from "./families";
import type { Scope } from "./scope";
import { holds } from "./translate";

const LATEST_START = 8;

/** Those of the definitions that are linear recurrences in their one argument, by name. */
export function recursiveFamilies(vocabulary: Vocabulary, context: Context): Map<string, Family> {
  const found = new Map<string, Family>();
  for (const [name, definition] of vocabulary.definitions) {
    if (definition.parameters.length !== 1 || !some(definition.body, (node) => isCallOf(name, node))) continue;
    for (let start = 1; start <= LATEST_START && !found.has(name); start++) {
      try {
        found.set(name, asFamily(name, definition, start, vocabulary, context));
      } catch (error) {
        if (![Undecided, Refusal, DomainError, InputError, Undecidable].some((kind) => error instanceof kind))
          throw error;
      }
    }
  }
  return found;
}

function asFamily(
  name: string,
  definition: Definition,
  start: number,
  vocabulary: Vocabulary,
  context: Context,
): Family {
  const index = definition.parameters[0]!;
  const n = RationalFunction.symbol(INDEX);
  const region = new Region(context, [INDEX]).where(plus(n, -start));
  const none = new Map<string, Family>();
  const values = new Map([[index, ofRational(n)]]);
  const scope: Scope = { role: "family", values, families: none, library: new Families(none, context) };
  // The body must mean the same in a family's definition as it does in a claim.
  const evaluator = new ClaimEvaluator(vocabulary, { checkpoint: () => context.spend(1) });
  const isForeign = (node: Expression): boolean =>
    (node.kind === "name" || node.kind === "call") &&
    node.name !== name &&
    (vocabulary.definitions.has(node.name) || vocabulary.families.has(node.name) || /^(pi|e)$/.test(node.name));
  const refusal = new Refusal(`${name} is no linear recurrence`);
  if (index === X || some(definition.body, isForeign) || evaluator.usage.ofDefinition(definition).variables.size > 0)
    throw refusal;

  let rule = definition.body;
  while (isCallOf("if", rule)) rule = rule.args[holds(rule.args[0]!, scope, region) ? 1 : 2]!;
  const isEarlier = (e: Expression): boolean =>
    e.kind === "binary" &&
    e.operator === "-" &&
    e.left.kind === "name" &&
    e.left.name === index &&
    e.right.kind === "number" &&
    e.right.value.gte(1);
  if (some(rule, (node) => isCallOf(name, node) && !isEarlier(node.args[0]!))) throw refusal;
  const first = Array.from({ length: start }, (_, i) => {
    const value = evaluator.evaluate(build.call(name, build.number(i)), new Map());
    if (!isRational(value)) throw refusal;
    return toExpression(value);
  });
  const left = build.call(name, build.name(index));
  const defined = define({ name, index, left, right: rule, start: first, helpers: none });
  if (defined.recurrence === undefined || defined.recurrence.coefficients.length > start) throw refusal;
  return new Family(name, defined);
}
