// Youssri, Abd-Elhameed and Sayed (2022): u is a sum of products of φ_0 … φ_M, and the heat equation is integrated once:
//
//   R = u − K ∫_0^t Δu ds − u(·, 0) − ∫_0^t g ds,   with the nodes t_k = (k + 1) T/(M + 2), and x_i likewise.
//
// Both schemes are singular as printed (see lucas-rank.ts). These are the repaired ones:
//
//   GLTM  ∫∫ R φ_j(x) φ_i(t) = 0 for j = 0 … M − 2 and i = 0 … M; both boundary values at t_0 … t_M.
//   GLCM  R = 0 at i, j = 1 … M − 1 and k = 0 … M; the faces in x at j = 0 … M, and those in y at i = 1 … M − 1.
import { divide, negate, ZERO } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import type { Problem } from "../../symbolic/problem/problem";
import { evaluateConstant } from "../evaluate/sample";
import type { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { around } from "../series/tensor";
import { equispaced, gaussNodes } from "./nodes";
import type { PaperBasis } from "./paper-basis";
import { equalConstants, ProblemClass, withoutFields } from "./problem-class";
import { Quadrature } from "./quadrature";
import { interpolated, kroneckerRows } from "./rows";
import { fejerRule } from "./rules";
import type { Scheme } from "./scheme";
import { type Ends, SpaceTime } from "./space-time";
import { applyEach, scaledRows, sum } from "./tables";
import { TestFunctions } from "./test-functions";

const CLASSES = {
  gltm: "u_t = K*u_xx + g(x, t) with a constant K > 0, and u given at the start and at both ends (glcm takes two space variables)",
  glcm: "u_t = K*(u_xx + u_yy) + g(x, y, t) with a constant K > 0, and u given at the start and on the four sides (gltm takes one space variable)",
};

export interface Heat {
  readonly axes: SpaceTime;
  readonly diffusion: Expression;
  readonly source: Expression;
  readonly initial: Expression;
  readonly ends: readonly Ends[];
}

export function recogniseHeat(problem: Problem, method: "gltm" | "glcm"): Heat {
  const view = new ProblemClass(problem, method, CLASSES[method]);
  const axes = new SpaceTime(view, [method === "gltm" ? 1 : 2]);
  view.timeDerivative(axes.time);
  view.allowOnly(
    (field) => view.pureOrder(field, axes.time) === 1 || axes.space.some((a) => view.pureOrder(field, a) === 2),
  );
  const leading = view.coefficient(view.derivative(axes.time, 1));
  const factors = axes.space.map((a) => negate(divide(view.coefficient(view.derivative(a, 2)), leading)));
  const [diffusion, other = diffusion] = factors as [Expression, Expression?];
  if (!factors.every((factor) => view.isConstant(factor)))
    throw view.outside("its diffusion coefficient is not constant");
  if (!equalConstants(diffusion, other)) throw view.outside("its two diffusion coefficients differ");
  if (R.sign(evaluateConstant(diffusion, 64)) <= 0) throw view.outside("its diffusion coefficient is not positive");
  const [initial, ends] = [axes.initial().value, axes.ends([0])];
  view.requireNoOtherCondition();
  return { axes, diffusion, source: negate(divide(withoutFields(view.residual), leading)), initial, ends };
}

/** The images whose sum is u − K ∫ Δu ds. `reduce` takes an axis's table at its points to its functionals. */
function integratedHeat(
  { axes, diffusion }: Heat,
  bases: readonly PaperBasis[],
  grid: readonly (readonly Real[])[],
  reduce: (table: RealMatrix, axis: number) => RealMatrix,
  bits: number,
): RealMatrix[][] {
  const values = bases.map((basis, a) => reduce(basis.derivative(0, grid[a]!), a));
  const factor = evaluateConstant(negate(diffusion), bits);
  const past = scaledRows(reduce(bases[axes.time]!.integral(grid[axes.time]!), axes.time), () => factor, bits);
  const terms = axes.space.map((a) =>
    values.with(axes.time, past).with(a, reduce(bases[a]!.derivative(2, grid[a]!), a)),
  );
  return [values, ...terms];
}

export const GLTM: Scheme = {
  paper: "lucas",
  leastDegree: 2,
  recognise(problem) {
    const heat = recogniseHeat(problem, "gltm");
    const { axes } = heat;
    return {
      start: ZERO,
      discretise(setting) {
        const { degree: M, bits, box } = setting;
        const { taus } = fejerRule(M + 1, bits);
        const bases = axes.bases(setting, "offset", [taus, taus]);
        const tests = axes
          .arranged(() => M - 1, M + 1)
          .map((count, a) => new TestFunctions(bases[a]!, count, M + 1, box.sides[a]!.length, bits));
        const grid = tests.map((test) => test.taus);
        const images = integratedHeat(heat, bases, grid, (table, a) => tests[a]!.against(table), bits);

        const quadrature = new Quadrature(setting);
        const moments = tests.map((test) => test.moments);
        const plain = tests.map((test) => test.ofData());
        const integrated = plain.with(axes.time, tests[axes.time]!.ofIntegratedData());
        const target = sum(
          applyEach(plain, quadrature.integrate(heat.initial, moments), bits),
          applyEach(integrated, quadrature.integrate(heat.source, moments), bits),
          bits,
        );
        const faces = { times: equispaced(1, M + 1, M + 2, bits), whole: [], inner: [], owner: 0 };
        const blocks = [
          kroneckerRows(
            images,
            target,
            tests.map((test) => test.mixing),
          ),
          ...axes.faceRows(heat.ends, faces, bases, setting),
        ];
        return { bases, blocks, integralBits: quadrature.settledBits };
      },
    };
  },
};

export const GLCM: Scheme = {
  paper: "lucas",
  leastDegree: 2,
  recognise(problem) {
    const heat = recogniseHeat(problem, "glcm");
    const { axes } = heat;
    return {
      start: ZERO,
      discretise(setting) {
        const { degree: M, nodes, bits, box, checkpoint } = setting;
        const times = nodes ? gaussNodes(nodes, M + 1, bits, checkpoint) : equispaced(1, M + 1, M + 2, bits);
        const inner = nodes ? gaussNodes(nodes, M - 1, bits, checkpoint) : times.slice(1, M);
        const { taus: anchors } = fejerRule(M + 1, bits);
        const bases = axes.bases(setting, "offset", [anchors, anchors, anchors]);
        const grid = axes.arranged(() => inner, times);

        const quadrature = new Quadrature(setting);
        const upTo = (end: Real): Real[] =>
          quadrature.integrate(
            heat.source,
            grid.map((taus, a) => (a === axes.time ? { end, count: 1 } : { taus })),
          );
        const slices = times.map(upTo);
        const [, stride] = around(
          grid.map((taus) => taus.length),
          axes.time,
        );
        const target = box.sample(heat.initial, grid).map((value, k) => {
          const slice = slices[Math.floor(k / stride) % times.length]!;
          const integral = slice[Math.floor(k / (stride * times.length)) * stride + (k % stride)]!;
          return R.add(value, R.multiply(integral, box.sides[axes.time]!.length, bits), bits);
        });
        const images = integratedHeat(heat, bases, grid, (table) => table, bits);
        const faces = axes.faceRows(heat.ends, { times, whole: times, inner, owner: 0 }, bases, setting);
        const blocks = [{ ...kroneckerRows(images, target), grid }, ...faces].map((rows) => interpolated(rows, bits));
        return { bases, blocks, integralBits: quadrature.settledBits };
      },
    };
  },
};
