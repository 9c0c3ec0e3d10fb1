import { divide, subtract, ZERO } from "../../symbolic/expression/build";
import { differentiateByField } from "../../symbolic/expression/differentiate";
import type { Field } from "../../symbolic/expression/tree";
import { fieldsOf } from "../../symbolic/expression/walk";
import { type Problem, residualOf } from "../../symbolic/problem/problem";
import { factorFloat } from "../linear/float";
import { schurForm } from "../linear/schur";
import { sign, toNumber } from "../real/real";
import { largestAbsolute } from "../series/tensor";
import { atShare, valueIfDefined } from "./corners";
import { differentiatedAxes, roughly } from "./fields";

/** Where the sign is tried, in 97ths of each interval. */
const SHARES = [3, 22, 47, 71, 94];
/** As a share of the matrix. Rounding moves a multiple eigenvalue 0 by a root of float64's precision. */
const CLEARLY_POSITIVE = 1e-4;

/**
 * Says why the problem is ill-posed, if it is diffusion run backward or an elliptic equation with initial data.
 * In a·D_t^σ u + b·D_x^2k u + …, a wave of number ω grows without bound as ω does where (−1)^k b/a < 0.
 * Only an equation without mixed derivatives is judged, and only where a and b do not depend on u.
 */
export function backwardDiffusion(problem: Problem, time: number | undefined): string | undefined {
  if (time === undefined) return undefined;
  if (problem.equations.length > 1) return backwardSystem(problem, time);
  const residual = subtract(problem.equations[0]!.left, problem.equations[0]!.right);
  const fields = fieldsOf(residual);
  if (fields.some((field) => differentiatedAxes(field).length > 1)) return undefined;
  const leading = (axis: number): Field =>
    fields.reduce((best, field) => (roughly(field.orders[axis]!) > roughly(best.orders[axis]!) ? field : best));
  const timeOrder = roughly(leading(time).orders[time]!);
  if (timeOrder === 0 || timeOrder > 2) return undefined;

  for (const [axis, { name }] of problem.axes.entries()) {
    const order = roughly(leading(axis).orders[axis]!);
    if (axis === time || order === 0 || order % 2 !== 0) continue;
    const ratio = divide(differentiateByField(residual, leading(axis)), differentiateByField(residual, leading(time)));
    if (fieldsOf(ratio).length > 0) continue;
    const wrong = SHARES.some((share) => {
      const value = valueIfDefined(atShare(problem, ratio, share));
      return value && sign(value) === (order % 4 === 0 ? -1 : 1);
    });
    if (!wrong) continue;
    const kind = timeOrder < 2 ? "backward diffusion" : "an elliptic equation with initial data";
    return (
      `The problem is ill-posed (${kind}): with this sign of the derivative of order ${order} in ${name}, ` +
      `ever finer ripples grow ever faster in ${problem.axes[time]!.name}.`
    );
  }
  return undefined;
}

/** A u_t + B u_xx + … = 0, with nothing of higher order, diffuses backward where A⁻¹B has an eigenvalue to the right of 0. */
function backwardSystem(problem: Problem, time: number): string | undefined {
  const residuals = problem.equations.map(residualOf);
  const fields = residuals.flatMap(fieldsOf);
  const n = residuals.length;
  if (
    fields.some(
      (field) =>
        differentiatedAxes(field).length > 1 || field.orders.some((order, a) => roughly(order) > (a === time ? 1 : 2)),
    )
  )
    return undefined;
  const matrixOf = (axis: number, order: number, share: number): Float64Array =>
    Float64Array.from({ length: n * n }, (_, k) => {
      const residual = residuals[Math.floor(k / n)]!;
      const field = fieldsOf(residual).find(
        (own) => own.unknown === problem.unknowns[k % n] && roughly(own.orders[axis]!) === order,
      );
      const weight = field ? differentiateByField(residual, field) : ZERO;
      const value = fieldsOf(weight).length === 0 ? valueIfDefined(atShare(problem, weight, share)) : undefined;
      return value ? toNumber(value) : NaN;
    });
  const growsAlong = (axis: number, share: number): boolean => {
    const [mass, diffusion] = [factorFloat(matrixOf(time, 1, share), n), matrixOf(axis, 2, share)];
    if (!mass) return false;
    const columns = problem.unknowns.flatMap((_, j) => [...mass.solve(diffusion.filter((_, k) => k % n === j))]);
    const triangle = schurForm(Float64Array.from(columns), n)?.triangle;
    return (
      triangle !== undefined &&
      problem.unknowns.some((_, j) => triangle[j * n + j]! > CLEARLY_POSITIVE * largestAbsolute(triangle))
    );
  };
  const axis = problem.axes.find((_, a) => a !== time && SHARES.some((share) => growsAlong(a, share)));
  return (
    axis &&
    `The problem is ill-posed (backward diffusion): with these derivatives of order 2 in ${axis.name}, ` +
      `ever finer ripples of some mix of the unknowns grow ever faster in ${problem.axes[time]!.name}.`
  );
}
