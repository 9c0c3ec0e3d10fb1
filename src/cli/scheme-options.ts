// The options of `opmat solve` that choose a paper's scheme.
import { type Command, Option } from "commander";
import { badOption } from "../arguments";
import { isDegreeRange } from "../schemes/options";
import type { SchemeOptions } from "../schemes/types";

export interface SchemeFlags extends Omit<SchemeOptions, "degree"> {
  readonly degree?: string;
  readonly latex?: boolean;
}

export const SCHEME_EXAMPLES = [
  "opmat solve examples/jacobi-3.yaml --method gjcomm --degree 12 --nodes legendre",
  "opmat solve examples/dickson-6.2.yaml --method dickson --degree 4..12:2 --latex",
];

export function addSchemeOptions(command: Command): Command {
  const options = [
    new Option("--method <scheme>", "gjgomm, gjcomm, gltm, glcm, fibonacci or dickson"),
    new Option("--degree <n>", "the paper's N, M or J; 4..16 or 4..16:2 gives a convergence table"),
    new Option("--family <family>", "the basis with other parameters: 'lucas(3,1)' or 'dickson(0.3)'"),
    new Option("--nodes <set>", "for gjcomm and glcm: legendre, chebyshev-t, chebyshev-u or jacobi"),
    new Option("--as-printed", "for gltm and glcm: give the exact rank of the singular system as printed"),
    new Option("--latex", "print the convergence table as LaTeX").conflicts(["json", "csv"]),
  ];
  for (const option of options) command.addOption(option.helpGroup("A paper's scheme in place of the default solver:"));
  return command;
}

export function wantsTable({ degree }: SchemeFlags): boolean {
  return isDegreeRange(degree);
}

/** For one degree. The library judges the values, and reads the degree from its text. */
export function schemeOptionsOf({ method, degree, family, nodes, asPrinted, latex }: SchemeFlags): SchemeOptions {
  if (latex) throw badOption("--latex prints a convergence table.", "Give --method and a range, as in --degree 4..16.");
  return { method, degree: degree as SchemeOptions["degree"], family, nodes, asPrinted };
}
