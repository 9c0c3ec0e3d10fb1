import { FORMULA_LIMITS } from "../symbolic/expression/limits";
import { PROBLEM_LIMITS } from "../symbolic/problem/limits";

/** Input past one of these is refused at once. docs/limits.md states them all. */
export const LIMITS = {
  ...FORMULA_LIMITS,
  /** Of a problem, family or claims file. */
  fileBytes: 1_000_000,
  /** Keys, values and lists in such a file, with every alias written out. */
  fileValues: 20_000,
  /** Lists and maps inside one another. */
  fileNesting: 50,
  fileAliases: 1000,
  digits: 10_000,
  savedSolutionBytes: 400_000_000,
  /** Of --grid, on all axes together. */
  gridPoints: 1_000_000_000,
  /** The order of a derivative that a solution is asked for. */
  solutionDerivative: 100,
  ...PROBLEM_LIMITS,
} as const;
