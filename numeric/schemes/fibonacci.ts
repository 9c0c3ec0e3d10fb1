// Abd-Elhameed et al. (2025): u = Σ c_mn ψ_m(y) ψ_n(t) for m, n = 0 … M, collocated at the nodes x_k = (k + 1)/(M + 2).
//
//   the equation     (x_m, x_n)           m = 1 … M − 3, n = 1 … M
//   initial value    (x_m, 0)             m = 1 … M + 1
//   four conditions  (0, x_n), (1, x_n)   n = 1 … M
import * as R from "../real/real";
import { equispaced } from "./nodes";
import { ProblemClass } from "./problem-class";
import { collocated } from "./rows";
import type { Scheme } from "./scheme";
import { SpaceTime } from "./space-time";

const CLASS =
  "equations such as Kuramoto-Sivashinsky's: one space variable, one derivative in t of an order in (0, 1], and " +
  "derivatives in space up to the fourth, with u given at the start and, at each end, u and one of u_x and u_xx";

export const FIBONACCI: Scheme = {
  paper: "fibonacci",
  leastDegree: 3,
  recognise(problem) {
    const view = new ProblemClass(problem, "fibonacci", CLASS);
    const axes = new SpaceTime(view, [1]);
    const rate = view.timeDerivative(axes.time);
    view.allowOnly((field) => field === rate || view.pureOrder(field, axes.space[0]!) <= 4);
    const [initial, values, derivatives] = [axes.initial(), axes.ends([0]), axes.ends([1, 2])];
    view.requireNoOtherCondition();
    return {
      start: initial.value,
      discretise(setting) {
        const { degree: M, bits } = setting;
        const nodes = (first: number, last: number): R.Real[] => equispaced(first + 1, last + 1, M + 2, bits);
        const times = nodes(1, M);
        const bases = axes.bases(
          setting,
          "unit",
          axes.arranged(() => [...nodes(-1, M - 2), R.ONE], [R.ZERO, ...times]),
        );
        const faces = { times, whole: [], inner: [], owner: 0 };
        const blocks = [
          collocated(
            view.normalised(rate),
            axes.arranged(() => nodes(1, M - 3), times),
            bases,
            setting,
          ),
          collocated(
            initial.residual,
            axes.arranged(() => nodes(1, M + 1), [R.ZERO]),
            bases,
            setting,
          ),
          ...axes.faceRows(values, faces, bases, setting),
          ...axes.faceRows(derivatives, faces, bases, setting),
        ];
        return { bases, blocks };
      },
    };
  },
};
