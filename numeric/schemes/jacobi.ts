// Abd-Elhameed (2015): y = q + Σ c_i φ_i for i = 0 … N, where φ_i = (x − a)²(b − x) P_i^(1,2) and the quadratic q meets
// the three conditions. The rows are ∫ R P_i^(1,2) dx = 0 (GJGOMM), or R = 0 at N + 1 nodes (GJCOMM).
import { add, divide, multiply, name, negate, subtract } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import type { Problem } from "../../symbolic/problem/problem";
import { RealMatrix } from "../linear/real-matrix";
import * as R from "../real/real";
import { familyOf, gaussNodes } from "./nodes";
import { PaperBasis } from "./paper-basis";
import { ProblemClass, withoutFields } from "./problem-class";
import { Quadrature } from "./quadrature";
import { collocated, kroneckerRows, type Rows } from "./rows";
import { fejerRule } from "./rules";
import type { Scheme, Setting } from "./scheme";
import { sum } from "./tables";
import { TestFunctions } from "./test-functions";

const CONDITIONS = "with y(a), y(b) and y'(a) given";

interface ThirdOrder {
  readonly view: ProblemClass;
  /** q, which is the solution at c = 0. */
  readonly lifting: Expression;
  /** The basis, and the rows that fix q. */
  frame(setting: Setting): { basis: PaperBasis; conditions: Rows[] };
}

function thirdOrder(problem: Problem, method: string, description: string): ThirdOrder {
  const view = new ProblemClass(problem, method, description);
  if (problem.axes.length > 1) throw view.outside("it is a partial differential equation");
  view.allowOnly((field) => view.pureOrder(field, 0) <= 3);
  view.derivative(0, 3);
  const [left, slope, right] = [
    view.condition(0, "start", [0]),
    view.condition(0, "start", [1]),
    view.condition(0, "end", [0]),
  ];
  view.requireNoOtherCondition();

  const { name: x, start, end } = problem.axes[0]!;
  const [offset, length] = [subtract(name(x), start), subtract(end, start)];
  const bend = divide(subtract(divide(subtract(right.value, left.value), length), slope.value), length);
  return {
    view,
    lifting: add(left.value, multiply(offset, add(slope.value, multiply(offset, bend)))),
    frame(setting) {
      const basis = basisOf(setting, setting.degree + 4);
      const at = (residual: Expression, tau: R.Real): Rows => collocated(residual, [[tau]], [basis], setting);
      return { basis, conditions: [at(left.residual, R.ZERO), at(slope.residual, R.ZERO), at(right.residual, R.ONE)] };
    },
  };
}

function basisOf(setting: Setting, size: number): PaperBasis {
  const anchors = fejerRule(size, setting.bits).taus;
  return new PaperBasis({ ...setting, length: setting.box.sides[0]!.length, variable: "unit", anchors });
}

export const GJCOMM: Scheme = {
  paper: "jacobi",
  leastDegree: 0,
  recognise(problem) {
    const { view, lifting, frame } = thirdOrder(problem, "gjcomm", `y''' = F(x, y, y', y''), ${CONDITIONS}`);
    const residual = view.normalised(view.derivative(0, 3));
    return {
      start: lifting,
      discretise(setting) {
        const { basis, conditions } = frame(setting);
        const nodes = gaussNodes(setting.nodes ?? "jacobi", setting.degree + 1, setting.bits, setting.checkpoint);
        return { bases: [basis], blocks: [...conditions, collocated(residual, [nodes], [basis], setting)] };
      },
    };
  },
};

export const GJGOMM: Scheme = {
  paper: "jacobi",
  leastDegree: 0,
  recognise(problem) {
    const description = `linear equations of third order, ${CONDITIONS} (gjcomm takes nonlinear ones)`;
    const { view, lifting, frame } = thirdOrder(problem, "gjgomm", description);
    // The paper's standard form: a Galerkin solution changes when the equation is multiplied by a function.
    const top = view.derivative(0, 3);
    const leading = view.coefficient(top);
    const terms = view.fields.map((field) => ({
      order: view.pureOrder(field, 0),
      coefficient: divide(view.coefficient(field), leading),
    }));
    const source = negate(divide(withoutFields(view.residual), leading));
    return {
      start: lifting,
      discretise(setting) {
        const { degree, bits, box } = setting;
        const { basis, conditions } = frame(setting);
        const testBasis = basisOf({ ...setting, family: familyOf("jacobi") }, degree + 1);
        const tests = new TestFunctions(testBasis, degree + 1, basis.size, box.sides[0]!.length, bits);
        const quadrature = new Quadrature(setting);
        const moments = (data: Expression): R.Real[] => quadrature.integrate(data, [tests.moments]);
        const entries = terms
          .map(({ order, coefficient }) => {
            const table = basis.derivative(order, tests.taus);
            return tests.against(table, order === 3 ? undefined : moments(coefficient)).entries;
          })
          .reduce((total, part) => sum(total, part, bits));
        const matrix = new RealMatrix(degree + 1, basis.size, entries);
        const rows = kroneckerRows([[matrix]], tests.ofData().applyAlong(moments(source), 1, 1, bits), [tests.mixing]);
        return { bases: [basis], blocks: [...conditions, rows], integralBits: quadrature.settledBits };
      },
    };
  },
};
