import type { Expression } from "../../symbolic/expression/tree";
import { X } from "../../symbolic/families/family";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { checkCount, checkKeys } from "../arguments";
import { forDecimals } from "./constants";
import { entryTree, seriesTree } from "./formats/entries";
import { checkedFormat, exhibitLines, joinLines, jsonLines } from "./formats/index";
import { plainNotation, writeFormula } from "./formats/notation";
import { MATRIX_LIMITS } from "./limits";
import { checkpointOf, describe, FAMILY_OPTIONS, familyOf, placeFamilies } from "./options";
import type { FamilyMember, FamilyOptions, FamilySource, Format, FormatOptions, PolyResult } from "./types";

/** The member of a family at an index, counted as in its definition. Bad input throws an InputError. */
export function poly(source: FamilySource, index: number, options: FamilyOptions = {}): FamilyMember {
  checkKeys(options, FAMILY_OPTIONS);
  checkCount(index, "The index", 0, MATRIX_LIMITS.matrixSize);
  const family = placeFamilies([familyOf(source, "FAMILY", options.file)], options).families[0]!;
  if (family.parameters.length > 0) checkCount(index, "With symbols, the index", 0, MATRIX_LIMITS.symbolicSize);
  const checkpoint = checkpointOf(options);
  const member = family.polynomial(index, checkpoint);
  const values = member.isZero() ? [RationalFunction.ZERO] : member.coefficients(X);
  const subtracted = family.interval?.[0].symbols() ?? [];
  const exactTrees = values.map((value) => (checkpoint(), entryTree(value, subtracted)));
  const treesTo = (digits: number | undefined): Expression[] =>
    digits === undefined ? exactTrees : values.map((value) => entryTree(forDecimals(value, digits), subtracted));
  const symbols = family.parameters;

  const result = (digits?: number): PolyResult => {
    const [trees, notation] = [treesTo(digits), plainNotation(digits)];
    return {
      family: describe(family),
      index,
      symbols,
      polynomial: writeFormula(seriesTree(trees), notation),
      coefficients: trees.map((tree) => writeFormula(tree, notation)),
    };
  };
  const format = (name: Format, { digits }: FormatOptions = {}): string => {
    const checked = checkedFormat(name, digits);
    if (checked === "json") {
      const { coefficients, ...head } = result(digits);
      return joinLines(jsonLines(head, "coefficients", coefficients));
    }
    const [trees, comments] = [treesTo(digits), [`P is member ${index} of ${describe(family)}.`]];
    const item = checked === "csv" ? { name: "P", rows: [trees] } : { name: "P", value: seriesTree(trees) };
    return joinLines(exhibitLines({ comments, items: [item] }, checked, digits));
  };
  const polynomial = writeFormula(seriesTree(exactTrees), plainNotation());
  return {
    coefficients: values.map((value, k) => value.constantValue() ?? writeFormula(exactTrees[k]!, plainNotation())),
    polynomial,
    symbols,
    format,
    toJSON: () => result(),
    toString: () => polynomial,
  };
}
