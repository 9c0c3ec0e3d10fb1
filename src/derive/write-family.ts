// A family as a claims file states it, so that the file stands alone.
import * as build from "../../symbolic/expression/build";
import { printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { mapChildren } from "../../symbolic/expression/walk";
import { builtInFamily, catalogueEntry } from "../../symbolic/families/built-in";
import { isCallOf } from "../../symbolic/families/definition";
import type { Family } from "../../symbolic/families/family";
import { generatingEquation } from "../../symbolic/families/generating";
import { textOf } from "../matrix/options";

/** What `readFamily` reads back as this family, under this name. */
export function familyEntry(family: Family, name: string): string | object {
  const interval = family.interval && { interval: family.interval.map(textOf) };
  const builtIn = builtInText(family);
  if (builtIn !== undefined) return interval ? { family: builtIn, ...interval } : builtIn;

  const { definition } = family;
  const { index, rule, start, factor, helpers } = definition;
  const renamed = (e: Expression): Expression => {
    const inner = mapChildren(e, renamed);
    return isCallOf(definition.name, inner) ? { ...inner, name } : inner;
  };
  const text = (e: Expression): string => printExpression(renamed(e));
  const values = [...family.values].map(([symbol, value]) => [symbol, textOf(value)]).filter(([a, b]) => a !== b);
  const families = [...helpers].map(([other, helper]) => [other, familyEntry(helper, other)]);
  return {
    ...(helpers.size > 0 && { families: Object.fromEntries(families) }),
    ...(definition.generating
      ? { generating: printExpression(generatingEquation(definition.generating, name, index)) }
      : { [definition.recurrence ? "recurrence" : "formula"]: `${name}(${index}) = ${text(rule)}` }),
    ...(start.length > 0 && { start: start.map(text) }),
    ...(factor && { factor: text(factor) }),
    ...(values.length > 0 && { parameters: Object.fromEntries(values) }),
    ...interval,
  };
}

/** A file may give its family the name of a built-in one, so the definitions are compared. */
function builtInText(family: Family): string | undefined {
  const entry = catalogueEntry(family.label.replace(/[( ].*/s, ""));
  if (entry === undefined) return undefined;
  const { name, parameters = [] } = entry;
  const textsOf = ({ definition: { rule, start, factor = build.ONE } }: Family): string =>
    [rule, factor, ...start].map((e) => printExpression(e)).join();
  if (textsOf(builtInFamily(name, parameters.map(build.name))) !== textsOf(family)) return undefined;
  const args = parameters.map((symbol) => (family.values.has(symbol) ? textOf(family.values.get(symbol)!) : symbol));
  return args.length > 0 ? `${name}(${args.join(", ")})` : name;
}
