// The conditions on real parameters under which every part of a claim has a value, read from its text.
//
// A proof, like the exact evaluation of a case, is for general parameters. Where these conditions hold, both sides are
// continuous in the parameters, so the identity holds there too.
import { Facts } from "../../symbolic/exact/facts";
import * as build from "../../symbolic/expression/build";
import type { Claim, Statement, Vocabulary } from "./claim";
import { ConditionReader } from "./condition-reader";
import { ClaimEvaluator } from "./evaluator";
import { pinnedValue } from "./pins";
import { type Condition, conditionText, factsFrom, Provisos } from "./provisos";
import { pairs } from "./range";
import { type Proviso, Site } from "./site";

/** Every condition, beyond its ranges, on which a claim that holds rests. */
export function providedFor(claim: Claim, provisos: Provisos): string[] {
  const met = provisos.strongest.filter(({ comparison }) => comparison !== "!=");
  const read = (given: readonly Condition[]): Proviso[] =>
    claim.statements.flatMap((statement) => openConditions(statement, claim, given));
  const all = new Provisos();
  const first = read(met);
  for (const condition of [...provisos.strongest, ...first.flatMap((proviso) => proviso.condition ?? [])])
    all.add(condition);
  // x > 0 also settles x + n != 0.
  const rest = first.every(({ condition }) => condition)
    ? []
    : read(all.strongest).filter(({ condition }) => !condition);
  return [...new Set([...all.strongest.map(conditionText), ...rest.map(({ text }) => text), ...provisos.remarks])];
}

/** Those that follow neither from the range nor from the `given` ones. The `demoted` indices count as real parameters. */
export function openConditions(
  { left, right, range }: Statement,
  vocabulary: Vocabulary,
  given: readonly Condition[],
  demoted: readonly string[] = [],
): Proviso[] {
  const pins = range.reals.flatMap((real) =>
    pinnedValue(real) ? [[real.name, { parameters: [], body: pinnedValue(real)!.value }] as const] : [],
  );
  const own = { families: vocabulary.families, definitions: new Map([...vocabulary.definitions, ...pins]) };
  const start = new Site(new ClaimEvaluator(own), {
    facts: Facts.NONE.and(factsFrom(given)),
    nonzero: given.filter(({ comparison }) => comparison === "!=").map(({ value }) => value),
    integers: range.indices.map(({ name }) => name),
    demoted,
    ranges: new Map(),
    hidden: [],
  });
  const bounds = range.conditions.flatMap(pairs);
  const reader = new ConditionReader(own);
  for (const site of start.where(build.call("and", ...bounds)))
    for (const side of [left, right]) reader.visit(side, site);
  return reader.found;
}
