// The quantities that the papers tabulate, for one solution of one scheme.
import { evaluateConstant } from "../../numeric/evaluate/sample";
import * as R from "../../numeric/real/real";
import type { Real } from "../../numeric/real/real";
import { Box, type Grid } from "../../numeric/schemes/box";
import { sliceAt } from "../../numeric/schemes/distance";
import { range } from "../../numeric/schemes/nodes";
import { collocated } from "../../numeric/schemes/rows";
import { fejerRule } from "../../numeric/schemes/rules";
import type { DiscreteSolution } from "../../numeric/schemes/solve-discrete";
import { applyEach } from "../../numeric/schemes/tables";
import { evaluateSeries } from "../../numeric/series/evaluate";
import { indicesOf } from "../../numeric/series/tensor";
import type { Checkpoint } from "../../symbolic/errors";
import { divide, number, subtract } from "../../symbolic/expression/build";
import { parseExpression } from "../../symbolic/expression/parse";
import type { Expression } from "../../symbolic/expression/tree";
import { substitute } from "../../symbolic/expression/walk";
import type { Axis, Problem } from "../../symbolic/problem/problem";
import type { Cell } from "../../verify/tables/cells";
import type { Settings } from "../../verify/tables/printed-table";
import { maxError } from "../solve/max-error";

/** An example, solved by a scheme. */
export interface Experiment {
  readonly problem: Problem;
  readonly exact: Expression | undefined;
  readonly solution: DiscreteSolution;
}

/** The error is nearly a polynomial of a few degrees more than the solution, and the rule must integrate its square. */
const NORM_SPARE_POINTS = 16;

/** Theorem 5.3 of the Dickson paper, with z_k = (alpha + 1)(alpha + 2) u_k / 2. */
const TRUNCATION_BOUND =
  "exp((alpha + 2)^2*(u1 + u2)/2) * ((alpha + 1)*(alpha + 2)/2)^(J + 1) * (u1^(J + 1) + u2^(J + 1)) / gamma(J + 1)";

/** The constants that the settings' texts stand for. */
export function constantsOf(settings: Settings): Map<string, Expression> {
  const pi = new Map<string, Expression>([["pi", { kind: "constant", name: "pi" }]]);
  return new Map(Object.entries(settings).map(([key, text]) => [key, substitute(parseExpression(text), pi)]));
}

export function truncationBound({ parameters, degree }: Cell): number {
  const values = constantsOf(parameters).set("J", number(degree));
  return R.toNumber(evaluateConstant(substitute(parseExpression(TRUNCATION_BOUND), values), 64));
}

function tauOf({ start, end }: Axis, point: Expression, bits: number): Real {
  return evaluateConstant(divide(subtract(point, start), subtract(end, start)), bits);
}

/** |left − right| of the equation at a point, through the scheme's own tables. */
function residualAt({ problem, solution }: Experiment, grid: Grid, box: Box, checkpoint: Checkpoint): number {
  const { left, right } = problem.equations[0]!;
  const { system, anchorValues, bits } = solution;
  const rows = collocated(subtract(left, right), grid, system.bases, { box, checkpoint });
  const images = rows.factors.map((factors) => applyEach(factors, anchorValues, bits));
  return Math.abs(R.toNumber(rows.at(images, bits).residual()[0]!));
}

/** Every measure of a cell but the bound, which needs no solution. */
export function measure({ measure: kind, at }: Cell, experiment: Experiment, checkpoint: Checkpoint): number {
  const { problem, exact, solution } = experiment;
  const { series, bits } = solution;
  const held = constantsOf(at);
  const taus = problem.axes.map((axis) => (held.has(axis.name) ? tauOf(axis, held.get(axis.name)!, bits) : undefined));
  const box = new Box(problem.axes, bits, checkpoint);
  const errors = (grid: Grid): number[] => {
    const truths = box.sample(exact!, grid);
    return evaluateSeries(series, grid, [], bits).map((value, k) => R.toNumber(R.subtract(value, truths[k]!, 64)));
  };
  const norm = (values: (grid: Grid) => number[]): number => {
    const rules = taus.map((tau, a) =>
      tau ? { taus: [tau], weights: [R.ONE] } : fejerRule(2 * series.axes[a]!.size + NORM_SPARE_POINTS, bits),
    );
    const shape = rules.map((rule) => rule.taus.length);
    const weight = (k: number): number =>
      indicesOf(shape, k).reduce(
        (all, i, a) => all * R.toNumber(rules[a]!.weights[i]!) * (taus[a] ? 1 : R.toNumber(box.sides[a]!.length)),
        1,
      );
    return Math.sqrt(
      values(rules.map((rule) => rule.taus)).reduce((total, value, k) => total + weight(k) * value ** 2, 0),
    );
  };

  switch (kind) {
    case "point":
      return Math.abs(errors(taus.map((tau) => [tau!]))[0]!);
    case "diagonal":
      return Math.max(...range(1, 9).map((k) => Math.abs(errors(taus.map(() => [R.fromNumber(k / 10)]))[0]!)));
    case "l2":
      return norm(errors);
    case "relative-l2":
      return norm(errors) / norm((grid) => box.sample(exact!, grid).map((value) => R.toNumber(value)));
    case "residual":
      return residualAt(
        experiment,
        taus.map((tau) => [tau!]),
        box,
        checkpoint,
      );
    default: {
      const slice = taus.reduceRight((rest, tau, a) => (tau ? sliceAt(rest, a, tau, bits) : rest), series);
      const free = problem.axes.filter(({ name }) => !held.has(name));
      return R.toNumber(maxError([slice], substitute(exact!, held), free, bits, checkpoint)!);
    }
  }
}
