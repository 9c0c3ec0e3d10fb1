import { evaluateConstant, sampleOnGrid } from "../../numeric/evaluate/sample";
import { fromDecimalString, toDecimalString } from "../../numeric/real/decimal";
import * as R from "../../numeric/real/real";
import { evaluateSeries } from "../../numeric/series/evaluate";
import { errorAt } from "../../numeric/adapt/error-map";
import { readPoint } from "../../src/problem/read-point";
import { readProblem } from "../../src/problem/read-problem";
import { product } from "../../src/solve/lists";
import { foundData } from "../../src/solve/solution";
import { solve } from "../../src/solve/solve";
import type { Solution, Status } from "../../src/solve/types";
import { add, multiply, name, subtract } from "../../symbolic/expression/build";
import { printExpression } from "../../symbolic/expression/print";
import { substitute } from "../../symbolic/expression/walk";
import type { Case } from "./generate";

export interface Verdict {
  readonly outcome: Status | "wrong" | "crashed";
  readonly detail: string;
  /** The time limit ended the search. */
  readonly stopped: boolean;
}

/** Equally spaced and Chebyshev points of each axis, by the number of axes. */
const GRID = [97, 17, 6];
const NEAR_AN_END = [1e-3, 1e-5, 1e-9];

export const cpuSeconds = (): number => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

/** Solves a problem that has `exact`, and holds every estimate against the true error. */
export function judge({ text, digits, spots }: Pick<Case, "text" | "digits" | "spots">, seconds = Infinity): Verdict {
  const deadline = cpuSeconds() + seconds;
  let stopped = false;
  try {
    const at = [0, 0.3, 1].map((tau) => pointAt(text, tau, spots));
    const solution = solve(text, { digits, at, onProgress: () => !(stopped ||= cpuSeconds() > deadline) });
    const fault = solution.status === "no-solution" ? undefined : findFault(text, solution, at, spots);
    const detail = fault ? `${solution.status}, but ${fault}` : `${solution.digits} digits. ${solution.message}`;
    return { outcome: fault ? "wrong" : solution.status, detail, stopped };
  } catch (error) {
    return {
      outcome: "crashed",
      detail: String((error as Error).stack)
        .split("\n", 4)
        .join(" "),
      stopped,
    };
  }
}

function pointAt(text: string, tau: number, spots: Case["spots"]): string {
  const coordinates = readProblem(text).problem.axes.map(({ name, start, end }, i) => {
    const spot = spots[i]?.filter((spot) => spot > 0 && spot < 1);
    const own = tau > 0 && tau < 1 ? (spot?.[spot.length >> 1] ?? tau) : tau;
    return `${name}=${printExpression(start)} + ${own}*(${printExpression(subtract(end, start))})`;
  });
  return coordinates.join();
}

function findFault(text: string, solution: Solution, at: readonly string[], spots: Case["spots"]): string | undefined {
  const { problem, exact, parameters } = readProblem(text);
  const { axes } = problem;
  const { outcome } = foundData(solution);
  const bits = outcome.bits + 64;
  const printed = solution.toJSON();
  const read = (decimal: string) => fromDecimalString(decimal, bits);
  const distance = (a: R.Real, b: R.Real) => R.abs(R.subtract(a, b, bits));
  const show = (x: R.Real) => toDecimalString(x, 3);
  const taus = axes.map((_, i) => samplePoints(GRID[axes.length - 1]!, spots[i] ?? []));
  const onUnitBox = new Map(axes.map((a) => [a.name, add(a.start, multiply(name(a.name), subtract(a.end, a.start)))]));

  for (const unknown of outcome.unknowns) {
    const formula = exact.get(unknown.name)!;
    const { errorEstimate, maxError = "0" } = printed.unknowns![unknown.name]!;
    const estimate = read(errorEstimate);
    const above = (error: R.Real, bound: R.Real, where: string) =>
      R.compare(error, bound) > 0
        ? `${unknown.name} errs by ${show(error)} ${where}, estimate ${show(bound)}`
        : undefined;

    const grid = axes.map((axis, i) => ({ name: axis.name, points: taus[i]! }));
    const truths = sampleOnGrid(substitute(formula, onUnitBox), grid, bits);
    const values = evaluateSeries(unknown.series, taus, [], outcome.bits);
    const scale = truths.map(R.abs).reduce((a, b) => (R.compare(a, b) > 0 ? a : b));
    const errors = values.map((value, k) => distance(value, truths[k]!));
    const worst = errors.reduce((best, error, k) => (R.compare(error, errors[best]!) > 0 ? k : best), 0);
    const points = product(taus);
    const where = (k: number) => `at unit point ${points[k]!.map(show).join(", ")}`;
    let fault = above(errors[worst]!, estimate, where(worst)) ?? above(read(maxError), estimate, "by maxError");
    points.forEach((point, k) => (fault ??= above(errors[k]!, errorAt(unknown, point), `${where(k)} (own estimate)`)));

    printed.points!.forEach((point, k) => {
      const coordinates = readPoint(at[k]!, { axes, parameters });
      const truth = evaluateConstant(substitute(formula, new Map(axes.map((a, i) => [a.name, coordinates[i]!]))), bits);
      const error = distance(read(point.values[unknown.name]!), truth);
      fault ??= above(error, read(point.errorEstimates[unknown.name]!), `as printed at ${at[k]}`);
    });

    // The grid may miss the very top of the solution, hence the factor 2.
    const promised = R.multiply(R.timesPowerOfTwo(scale, 1), read(`1e-${solution.requestedDigits}`), bits);
    if (solution.status === "solved" && R.compare(estimate, promised) > 0) {
      fault ??= `the estimate ${show(estimate)} is too large for a solution of size ${show(scale)}`;
    }
    if (fault) return fault;
  }
  return undefined;
}

function samplePoints(count: number, spots: readonly number[]): R.Real[] {
  const even = Array.from({ length: count + 1 }, (_, i) => i / count);
  const clustered = even.map((tau) => Math.sin((Math.PI * tau) / 2) ** 2);
  const ends = [1e-30, ...NEAR_AN_END, ...NEAR_AN_END.map((gap) => 1 - gap)];
  const all = new Set([...even, ...clustered, ...ends, ...spots].filter((tau) => tau >= 0 && tau <= 1));
  return [...all].map((tau) => R.fromNumber(tau));
}
