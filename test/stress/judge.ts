import Decimal from "decimal.js";
import { fromDecimalString, toDecimalString } from "../../numeric/real/decimal";
import type * as R from "../../numeric/real/real";
import { evaluateApproximant } from "../../numeric/series/approximant";
import { errorsOn } from "../../numeric/adapt/error-map";
import { readPoint } from "../../src/problem/read-point";
import { readProblem } from "../../src/problem/read-problem";
import { product } from "../../src/solve/lists";
import { foundData } from "../../src/solve/solution";
import { solve } from "../../src/solve/solve";
import type { Solution, Status } from "../../src/solve/types";
import { subtract } from "../../symbolic/expression/build";
import { printExpression } from "../../symbolic/expression/print";
import type { Case } from "./generate";
import { truthOf } from "./truth";

export interface Verdict {
  readonly outcome: Status | "wrong" | "crashed";
  readonly detail: string;
  /** The time limit ended the search. */
  readonly stopped: boolean;
  /** log10 of the estimate over the largest true error that was found, for the unknown where that is least. */
  readonly caution?: number;
}

/** Equally spaced and Chebyshev points of each axis, by the number of axes. */
const GRID = [61, 17, 6];
/** Where the points near the faces matter most. */
const COARSE_GRID = 5;
/** The truth has this many digits beyond the estimate, for what cancels in it. */
const SPARE_DIGITS = 25;
const NEAR_AN_END = [1e-3, 1e-5, 1e-9];

export const cpuSeconds = (): number => (process.cpuUsage().user + process.cpuUsage().system) / 1e6;

/** Solves a problem that has `exact`, and holds every estimate against the true error. */
export function judge(
  { text, digits, spots, asked = [0, 0.3, 1] }: Pick<Case, "text" | "digits" | "spots" | "asked">,
  seconds = Infinity,
): Verdict {
  const deadline = cpuSeconds() + seconds;
  let stopped = false;
  try {
    const at = asked.map((tau) => pointAt(text, tau, spots));
    const solution = solve(text, { digits, at, onProgress: () => !(stopped ||= cpuSeconds() > deadline) });
    const { fault, caution } =
      solution.status === "no-solution" ? ({} as Finding) : findFault(text, solution, at, spots);
    const detail = fault ? `${solution.status}, but ${fault}` : `${solution.digits} digits. ${solution.message}`;
    return { outcome: fault ? "wrong" : solution.status, detail, stopped, ...(caution !== undefined && { caution }) };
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

interface Finding {
  fault?: string | undefined;
  caution?: number;
}

function findFault(text: string, solution: Solution, at: readonly string[], spots: Case["spots"]): Finding {
  const { problem, exact, parameters } = readProblem(text);
  // A march that was stopped answers for a shorter interval.
  const { axes, outcome } = foundData(solution);
  const printed = solution.toJSON();
  const Rough = Decimal.clone({ precision: 60 });
  const constant = (e: Parameters<typeof truthOf>[0], kind: Decimal.Constructor) => truthOf(e, [], kind)([]);
  const shared = Math.max(
    0,
    ...axes.map(({ start, end }) => constant(start, Rough).e - constant(subtract(end, start), Rough).e),
  );
  const D = Decimal.clone({ precision: Math.max(solution.digits, solution.requestedDigits) + SPARE_DIGITS + shared });
  const decimal = (x: R.Real) => new D(toDecimalString(x, D.precision));
  const show = (x: Decimal) => x.toExponential(2);
  const shares = axes.map((_, i) =>
    samplePoints(solution.status === "solved-at-points" ? COARSE_GRID : GRID[axes.length - 1]!, spots[i] ?? []),
  );
  const taus = shares.map((list) => list.map((share) => fromDecimalString(share, outcome.bits + 64)));
  const grid = product(
    axes.map(({ start, end }, i) => {
      const [from, to] = [constant(start, D), constant(end, D)];
      return shares[i]!.map((share) => (share === "1" ? to : from.plus(to.minus(from).times(share))));
    }),
  );
  let caution = Infinity;

  for (const unknown of outcome.unknowns) {
    const truth = truthOf(
      exact.get(unknown.name)!,
      axes.map(({ name }) => name),
      D,
    );
    const { errorEstimate, maxError = "0" } = printed.unknowns![unknown.name]!;
    const estimate = new D(errorEstimate);
    const truths = grid.map(truth);
    const scale = truths.reduce((most, value) => (value.abs().gt(most) ? value.abs() : most), new D(0));
    const noise = (scale.isZero() ? new D(1) : scale).times(`1e${shared + SPARE_DIGITS / 5 - D.precision}`);
    const above = (error: Decimal, bound: Decimal, where: string) =>
      error.gt(bound.plus(noise))
        ? `${unknown.name} errs by ${show(error)} ${where}, estimate ${show(bound)}`
        : undefined;

    // Where the formula has no value, as x log x at 0, the error is NaN and counts for nothing.
    const errors = evaluateApproximant(unknown.pieces, taus, [], outcome.bits).map((value, k) =>
      decimal(value).minus(truths[k]!).abs(),
    );
    if (errors.filter((error) => error.isNaN()).length > errors.length / 8) return { fault: "the truth has no value" };
    let fault = above(new D(maxError), estimate, "by maxError");
    errorsOn(unknown, taus, outcome.bits).forEach((own, k) => {
      const bound = D.min(estimate, decimal(own));
      if (errors[k]!.gt(bound)) fault ??= above(errors[k]!, bound, `at ${grid[k]!.map(show).join(", ")}`);
    });
    printed.points!.forEach((point, k) => {
      if (outcome.end && !point.values[unknown.name]) return;
      const value = truth(
        readPoint(at[k]!, { axes: problem.axes, parameters }).map((coordinate) => constant(coordinate, D)),
      );
      fault ??= above(
        value.minus(point.values[unknown.name]!).abs(),
        new D(point.errorEstimates[unknown.name]!),
        `as printed at ${at[k]}`,
      );
    });

    // The grid may miss the very top of the solution, hence the factor 2.
    if (solution.status === "solved" && estimate.gt(scale.times(`2e-${solution.requestedDigits}`))) {
      fault ??= `the estimate ${show(estimate)} is too large for a solution of size ${show(scale)}`;
    }
    const atPoints = printed.points!.map(({ errorEstimates }) => new D(errorEstimates[unknown.name] ?? 0));
    if (
      solution.status === "solved-at-points" &&
      D.max(...atPoints).gt(scale.times(`2e-${solution.requestedDigits}`))
    ) {
      fault ??= `a point's estimate is too large for a solution of size ${show(scale)}`;
    }
    if (fault) return { fault };
    const worst = errors.reduce((most, error) => (error.gt(most) ? error : most), new D(maxError));
    if (worst.gt(noise)) caution = Math.min(caution, Math.log10(estimate.div(worst).toNumber()));
  }
  return Number.isFinite(caution) ? { caution } : {};
}

function samplePoints(count: number, spots: readonly number[]): string[] {
  const even = Array.from({ length: count + 1 }, (_, i) => i / count);
  const clustered = even.map((tau) => Math.sin((Math.PI * tau) / 2) ** 2);
  const ends = [1e-15, ...NEAR_AN_END, ...NEAR_AN_END.map((gap) => 1 - gap)];
  return [...new Set([...even, ...clustered, ...ends, ...spots].filter((tau) => tau >= 0 && tau <= 1))].map(String);
}
