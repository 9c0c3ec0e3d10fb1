import { InputError, type Place } from "../errors";
import { parseExpression } from "../expression/parse";
import { printExpression } from "../expression/print";
import type { Expression } from "../expression/tree";
import { find } from "../expression/walk";
import { toRationalFunction } from "../polynomial/expression";
import type { RationalFunction } from "../polynomial/rational-function";
import { CATALOGUE, type CatalogueEntry } from "./catalogue";
import { constantOf } from "./constant";
import { define } from "./definition";
import { Family } from "./family";
import { defineByGeneratingFunction } from "./generating";

/** Case, hyphens, underscores and spaces do not count: ChebyshevT is chebyshev-t. */
export function catalogueEntry(name: string): CatalogueEntry | undefined {
  const bare = (text: string): string => text.toLowerCase().replace(/[-_\s\u2010-\u2015\u2212]/g, "");
  return CATALOGUE.find((entry) => [entry.name, ...(entry.aliases ?? [])].some((known) => bare(known) === bare(name)));
}

/** jacobi(a,b) */
export function signatureOf({ name, parameters = [] }: Pick<CatalogueEntry, "name" | "parameters">): string {
  return parameters.length > 0 ? `${name}(${parameters.join(",")})` : name;
}

export function builtInFamily(name: string, args: readonly Expression[] = [], place?: Place): Family {
  const entry = catalogueEntry(name);
  if (entry === undefined) {
    throw new InputError("unknown-family", `There is no family called ${name}.`, "`opmat families` lists them.", place);
  }
  const { parameters = [], defaults = [] } = entry;
  const given = args.length > 0 ? args : defaults.map((text) => parseExpression(text));
  if (given.length !== parameters.length) {
    const wanted = ["no argument", "one argument", "two arguments"][parameters.length];
    const mend = `Write ${signatureOf(entry)}${parameters.length > 0 ? ", with rationals or symbols" : ""}.`;
    throw new InputError("family-arguments", `${entry.name} takes ${wanted}, not ${args.length}.`, mend, place);
  }
  const values = new Map(parameters.map((parameter, i) => [parameter, constantOf(given[i]!, "A family's argument")]));
  const label = args.length > 0 ? `${entry.name}(${args.map((arg) => printExpression(arg)).join(",")})` : entry.name;
  const ends = entry.interval?.map((end) => toRationalFunction(parse(end))) as
    [RationalFunction, RationalFunction] | undefined;

  const [left, right] = entry.rule.split("=").map(parse) as [Expression, Expression];
  const member = find(left, (node) => node.kind === "call") as Expression & { kind: "call" };
  const parts = { name: member.name, index: "n", left, right, start: entry.start.map(parse), helpers: new Map() };
  const catalogued = {
    ...(entry.generating && { generating: defineByGeneratingFunction(parse(entry.generating)).generating }),
    ...(entry.explicit && { explicit: parse(entry.explicit), centre: entry.centre }),
  };
  return new Family(
    label,
    { ...define(entry.factor ? { ...parts, factor: parse(entry.factor) } : parts), catalogued },
    values,
    ends,
  );
}

function parse(text: string): Expression {
  return parseExpression(text, () => ({ file: "built-in family", line: 1, column: 1 }));
}
