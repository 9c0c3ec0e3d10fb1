import { divide, subtract } from "../../symbolic/expression/build";
import { differentiateByField } from "../../symbolic/expression/differentiate";
import type { Field } from "../../symbolic/expression/tree";
import { fieldsOf } from "../../symbolic/expression/walk";
import type { Problem } from "../../symbolic/problem/problem";
import { sign } from "../real/real";
import { atShare, valueIfDefined } from "./corners";
import { differentiatedAxes, roughly } from "./fields";

/** Where the sign is tried, in 97ths of each interval. */
const SHARES = [3, 22, 47, 71, 94];

/**
 * Says why the problem is ill-posed, if it is diffusion run backward or an elliptic equation with initial data.
 * In a·D_t^σ u + b·D_x^2k u + …, a wave of number ω grows without bound as ω does where (−1)^k b/a < 0.
 * Only a single equation without mixed derivatives is judged, and only where a and b do not depend on u.
 */
export function backwardDiffusion(problem: Problem, time: number | undefined): string | undefined {
  if (time === undefined || problem.equations.length > 1) return undefined;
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
