// Checks of the options of `solve` and of a solution's methods.
import { badOption, checkCount, checkKeys } from "../arguments";
import { LIMITS } from "../limits";
import { quoted } from "../read/item";
import { SCHEME_OPTIONS } from "../schemes/types";
import type { EvaluateOptions, SolveOptions } from "./types";

export const DEFAULT_DIGITS = 30;

const OPTIONS: readonly (keyof SolveOptions)[] = [
  ...(["digits", "at", "set", "maxSeconds", "onProgress", "file"] as const),
  ...SCHEME_OPTIONS,
];

export function checkOptions(options: SolveOptions): void {
  checkKeys(options, OPTIONS);
  const { digits, maxSeconds, at } = options;
  if (digits !== undefined) checkCount(digits, "The number of digits", 1, LIMITS.digits);
  if (maxSeconds !== undefined && !(maxSeconds > 0)) {
    throw badOption(`maxSeconds is ${quoted(String(maxSeconds))}.`, "Give a positive number of seconds.");
  }
  if (at !== undefined && !Array.isArray(at)) throw badOption("`at` is no list.", 'Write at: [{ x: "1/2" }].');
}

export function checkGrid(count: number, axes: number): void {
  const most = Math.floor(LIMITS.gridPoints ** (1 / axes) + 1e-6);
  checkCount(count, "The number of grid points on each axis", 2, most);
}

/** One order for each variable. */
export function derivativeOrders(derivative: EvaluateOptions["derivative"], variables: readonly string[]): number[] {
  const mend = `Name the variable, as in { ${variables[0]}: 1 }. The variables are ${variables.join(", ")}.`;
  const isBare = derivative !== undefined && typeof derivative !== "object";
  if (isBare && variables.length > 1) throw badOption("The derivative has no variable.", mend);
  const orders = new Map(isBare ? [[variables[0]!, derivative]] : Object.entries(derivative ?? {}));
  for (const [name, order] of orders) {
    if (!variables.includes(name)) throw badOption(`${quoted(name)} is not a variable.`, mend);
    checkCount(order, "The order of the derivative", 0, LIMITS.solutionDerivative);
  }
  return variables.map((name) => orders.get(name) ?? 0);
}
