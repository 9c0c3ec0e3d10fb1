import Big from "big.js";
import { sampleOnGrid } from "../../numeric/evaluate/sample";
import * as R from "../../numeric/real/real";
import { range } from "../../numeric/schemes/nodes";
import { largestMagnitude } from "../../numeric/series/tensor";
import { add, multiply, name, number, subtract } from "../../symbolic/expression/build";
import { printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { substitute } from "../../symbolic/expression/walk";
import type { Axis } from "../../symbolic/problem/problem";
import { rational } from "../../symbolic/rational";
import type { Cell } from "../../verify/tables/cells";
import { approximationLowerBound } from "../../verify/tables/lower-bound";
import { constantsOf, type Experiment } from "./measures";
import type { LowerBoundCertificate } from "./types";

/** The certificate's points are multiples of 1/200 of the interval, so that a reader can check it. */
const PARTS = 200;
/** The samples are rounded to this many bits of the largest, from values with more. */
const SAMPLE_BITS = 128;

/** start + steps · (end − start)/PARTS */
function along({ start, end }: Axis, steps: Expression): Expression {
  return add(start, multiply(multiply(steps, number(rational(1, PARTS))), subtract(end, start)));
}

function certificateOn(
  axis: Axis,
  degree: number,
  exact: Expression,
  held: ReadonlyMap<string, Expression>,
): LowerBoundCertificate {
  const line = substitute(exact, new Map([...held, [axis.name, along(axis, name(axis.name))]]));
  const steps = range(0, PARTS).map((k) => R.fromNumber(k));
  const values = sampleOnGrid(line, [{ name: axis.name, points: steps }], SAMPLE_BITS + 16);
  const exponent = Math.max(largestMagnitude(values), -SAMPLE_BITS) - SAMPLE_BITS;
  const samples = values.map((value) => R.nearestInteger(R.timesPowerOfTwo(value, -exponent)));
  const { points, bound } = approximationLowerBound(samples, degree);
  // bound · 2^exponent, exactly, and then cut to four digits.
  const decimal = new Big(`${bound * 5n ** BigInt(-exponent)}e${exponent}`);
  return {
    lowerBound: decimal.prec(4, Big.roundDown).toExponential(),
    degree,
    variable: axis.name,
    at: Object.fromEntries([...held].map(([key, value]) => [key, printExpression(value)])),
    points: points.map((k) => printExpression(along(axis, number(k)))),
  };
}

/** The highest bound on a cell's maximum: along each free axis, with the other free ones at their start or middle. */
export function certificateOf(cell: Cell, { problem, exact, solution }: Experiment): LowerBoundCertificate {
  const fixed = constantsOf(cell.at);
  const free = problem.axes.filter((axis) => !fixed.has(axis.name));
  const certificates = free.flatMap((axis) =>
    (free.length > 1 ? [0, PARTS / 2] : [0]).map((steps) => {
      const others = free
        .filter((other) => other !== axis)
        .map((other) => [other.name, along(other, number(steps))] as const);
      const degree = solution.series.axes[problem.axes.indexOf(axis)]!.size - 1;
      return certificateOn(axis, degree, exact!, new Map([...fixed, ...others]));
    }),
  );
  return certificates.reduce((best, next) => (Number(next.lowerBound) > Number(best.lowerBound) ? next : best));
}
