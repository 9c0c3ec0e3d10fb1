// Alqubori et al. (2026): u = Σ z_mn K_m(x) K_n(t) for m, n = 0 … J, collocated at the nodes x_k = k/(J + 1).
//
//   the equation     (x_m, x_n)           m = 1 … J − 1, n = 1 … J
//   initial value    (x_m, 0)             m = 1 … J + 1
//   boundary values  (0, x_n), (1, x_n)   n = 1 … J
//
// For two space variables the paper gives no nodes. Its tables are reproduced by the same ranges in x and y, with the
// faces y = 0, 1 at x_1 … x_(J+1) and the faces x = 0, 1 at x_1 … x_(J−1). The symmetric choice is singular.
import * as R from "../real/real";
import { equispaced } from "./nodes";
import { ProblemClass } from "./problem-class";
import { collocated } from "./rows";
import type { Scheme } from "./scheme";
import { SpaceTime } from "./space-time";

const CLASS =
  "equations such as Huxley's: one or two space variables, one derivative in t of an order in (0, 1], u_xx (and u_yy) " +
  "and terms of lower order, with u given at the start and on the boundary";

export const DICKSON: Scheme = {
  paper: "dickson",
  leastDegree: 2,
  recognise(problem) {
    const view = new ProblemClass(problem, "dickson", CLASS);
    const axes = new SpaceTime(view, [1, 2]);
    const rate = view.timeDerivative(axes.time);
    view.allowOnly((field) => field === rate || axes.space.some((axis) => view.pureOrder(field, axis) <= 2));
    for (const axis of axes.space) view.derivative(axis, 2);
    const [initial, values] = [axes.initial(), axes.ends([0])];
    view.requireNoOtherCondition();
    return {
      start: initial.value,
      discretise(setting) {
        const { degree: J, bits } = setting;
        const nodes = (last: number): R.Real[] => equispaced(1, last, J + 1, bits);
        const [inner, times, whole] = [nodes(J - 1), nodes(J), nodes(J + 1)];
        const bases = axes.bases(
          setting,
          "unit",
          axes.arranged(() => [R.ZERO, ...inner, R.ONE], [R.ZERO, ...times]),
        );
        const blocks = [
          collocated(
            view.normalised(rate),
            axes.arranged(() => inner, times),
            bases,
            setting,
          ),
          collocated(
            initial.residual,
            axes.arranged(() => whole, [R.ZERO]),
            bases,
            setting,
          ),
          ...axes.faceRows(values, { times, whole, inner, owner: 1 }, bases, setting),
        ];
        return { bases, blocks };
      },
    };
  },
};
