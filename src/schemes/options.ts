// From what a user wrote to a choice of scheme, or to the reason why there is none.
import { MOST_DEGREE } from "../../numeric/schemes/limits";
import { NODE_SETS, range } from "../../numeric/schemes/nodes";
import type { Method, SchemeChoice } from "../../numeric/schemes/scheme";
import { SCHEMES } from "../../numeric/schemes/solve-discrete";
import { InputError } from "../../symbolic/errors";
import { catalogueEntry } from "../../symbolic/families/built-in";
import type { Family } from "../../symbolic/families/family";
import { nearest } from "../../symbolic/nearest";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import type { Problem } from "../../symbolic/problem/problem";
import { requirePointwise } from "../../symbolic/problem/weak";
import { badOption } from "../arguments";
import { readFamily } from "../matrix/read-family";
import { argumentScalar, quoted } from "../read/item";
import type { SchemeLabel, SchemeOptions } from "./types";

const METHODS = Object.keys(SCHEMES) as Method[];

/** Each scheme's basis, with the parameters that it has unless `family` gives others. */
const BASES: Readonly<Record<Method, string>> = {
  gjgomm: "generalized-jacobi",
  gjcomm: "generalized-jacobi",
  gltm: "lucas(1,1)",
  glcm: "lucas(1,1)",
  fibonacci: "fibonacci-coefficient",
  dickson: "dickson(1/2)",
};

function oneOf<T extends string>(value: unknown, what: string, known: readonly T[]): T {
  const text = String(value).trim().toLowerCase();
  if (known.includes(text as T)) return text as T;
  const near = nearest(text, known);
  const mend = `${near ? `Did you mean ${near}? ` : ""}The choices are ${known.join(", ")}.`;
  throw badOption(`There is no ${what} ${quoted(String(value))}.`, mend);
}

/** Families of the catalogue that are the Lucas paper's with fixed parameters. */
const LUCAS_CASES = ["pell-lucas", "fermat-lucas"];

function familyOf(method: Method, given: string | undefined): Family {
  const standard = BASES[method];
  const text = String(given ?? standard);
  const nameOf = (family: string): string | undefined => catalogueEntry(family.split("(")[0]!.trim())?.name;
  const [name, basis] = [nameOf(text), nameOf(standard)!];
  const mend =
    standard === basis ? "Leave out --family." : `Write --family '${standard}', with numbers of your choice.`;
  if (name !== basis && !(basis === "lucas" && LUCAS_CASES.includes(name ?? ""))) {
    throw badOption(`The basis of ${method} is ${basis}, not ${quoted(text)}.`, mend);
  }
  const family = readFamily(argumentScalar(name === basis && !text.includes("(") ? standard : text, "--family"));
  if (family.parameters.length > 0) throw badOption(`The family ${family.label} has a symbol for a parameter.`, mend);
  return method === "dickson" ? family.onInterval(RationalFunction.ZERO, RationalFunction.ONE) : family;
}

/** Whether any option of the schemes is given. Each of them needs `method`. */
export function wantsScheme(options: Omit<SchemeOptions, "degree"> & { readonly degree?: unknown }): boolean {
  const { method, degree, family, nodes, asPrinted } = options;
  return [method, degree, family, nodes, asPrinted || undefined].some((value) => value !== undefined);
}

/** "4..16" and "4..16:2" are ranges; anything else is one degree, or a fault. */
export function isDegreeRange(degree: unknown): boolean {
  return Array.isArray(degree) || /\.\./.test(String(degree));
}

function degreesOf(degree: unknown, most: number): number[] {
  if (Array.isArray(degree) && degree.length > 0) return degree.flatMap((each) => degreesOf(String(each), most));
  const parts = /^\s*(\d+)\s*(?:\.\.\s*(\d+)\s*(?:(?::|\.\.)\s*(\d+)\s*)?)?$/.exec(String(degree));
  const [first, last, step] = [Number(parts?.[1]), Number(parts?.[2] ?? parts?.[1]), Number(parts?.[3] ?? 1)];
  if (!(first <= last && step >= 1)) {
    const mend = "Give a whole number such as 8, a rising range such as 4..16, or one with a step: 4..16:2.";
    throw badOption(
      degree === undefined ? "A paper's scheme needs --degree." : `--degree is ${quoted(String(degree))}.`,
      mend,
    );
  }
  if (last > most) {
    const mend = "The default solver, without --method, chooses its own degree and goes much higher.";
    throw new InputError("limit", `--degree is past the limit of ${most} for a scheme on this many variables.`, mend);
  }
  return range(0, Math.floor((last - first) / step)).map((k) => first + k * step);
}

/** One choice for each degree. The problem is checked against the scheme's class. */
export function readChoices(
  problem: Problem,
  options: Omit<SchemeOptions, "degree"> & { readonly degree?: unknown },
): SchemeChoice[] {
  if (options.method === undefined) {
    const mend = `Add --method with one of ${METHODS.join(", ")}. The default solver chooses its own basis and degree.`;
    throw badOption("--degree, --family, --nodes and --as-printed belong to a paper's scheme.", mend);
  }
  const method = oneOf(options.method, "method", METHODS);
  requirePointwise(problem, `The scheme ${method}`, "Leave out --method: the default solver cuts the axis there.");
  const { leastDegree, paper, recognise } = SCHEMES[method];
  if (options.nodes !== undefined && method !== "gjcomm" && method !== "glcm") {
    throw badOption(`${method} has no choice of nodes.`, "--nodes is for gjcomm and glcm.");
  }
  if (options.asPrinted && (paper !== "lucas" || options.nodes !== undefined)) {
    const reason =
      paper === "lucas"
        ? "The printed scheme has no choice of nodes."
        : `${method} needs no repair: it runs as printed.`;
    throw badOption(reason, "Leave out --as-printed.");
  }
  const given = options.nodes ?? (method === "gjcomm" ? "jacobi" : undefined);
  const nodes = given === undefined ? undefined : oneOf(given, "set of nodes", NODE_SETS);
  const family = familyOf(method, options.family);
  recognise(problem);
  const degrees = degreesOf(options.degree, MOST_DEGREE[problem.axes.length - 1]!);
  if (Math.min(...degrees) < leastDegree) {
    throw badOption(
      `${method} has too few nodes below degree ${leastDegree}.`,
      `Give --degree ${leastDegree} or more.`,
    );
  }
  return degrees.map((degree) => ({ method, degree, family, nodes }));
}

export function labelOf({ method, family, nodes }: SchemeChoice): SchemeLabel {
  return { method, family: family.label, ...(nodes && { nodes }) };
}
