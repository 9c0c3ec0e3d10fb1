// What the solver needs to know about a problem, whatever the degree.
import { InputError } from "../../symbolic/errors";
import { isZero, number, subtract, ZERO } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import { fieldsOf } from "../../symbolic/expression/walk";
import { type Axis, type Problem, residualOf } from "../../symbolic/problem/problem";
import { Formula } from "../evaluate/formula";
import { backwardDiffusion } from "./backward";
import { governingEquations, type KnownBlock, makeBlocks, type OpenBlock } from "./blocks";
import { assignConditions, checkCount, type Condition, heldAxis } from "./conditions";
import { type CornerConflict, findCornerConflicts } from "./corners";
import { orderCeiling, replaceFields, roughly, same, withDataGathered } from "./fields";
import { choosePowers, type Powers } from "./powers";

export interface Model {
  readonly problem: Problem;
  /** orders[unknown][axis]: the highest order, rounded up. */
  readonly orders: readonly (readonly number[])[];
  /** conditions[unknown][axis], one for each order. */
  readonly conditions: readonly (readonly Condition[][])[];
  /** By axis, where the basis has fractional powers. */
  readonly powers: readonly (Powers | undefined)[];
  /** The axis whose conditions are all at its start. */
  readonly time: number | undefined;
  /** The parts of the first axis on which the equations are smooth. Mostly there is one. */
  readonly segments: readonly Segment[];
  /** The unknown that is the true position, where the ends of segments move with the solution. */
  readonly position: number | undefined;
  readonly known: readonly KnownBlock[];
  readonly open: readonly OpenBlock[];
  readonly linear: boolean;
  /** Unknowns for which 0 solves their share of the problem, whatever the others are. */
  readonly vanishing: ReadonlySet<number>;
  readonly conflicts: readonly CornerConflict[];
  /** Whether some conflict is gross. */
  readonly clashing: boolean;
  /** Why the problem is ill-posed, if it is known to be. */
  readonly illPosed: string | undefined;
}

export interface Segment {
  readonly axis: Axis;
  /** By unknown. */
  readonly equations: readonly Formula[];
  /** What ties it to the segment before. */
  readonly joins: readonly Formula[];
  /** Whether its start moves with the solution. */
  readonly moves: boolean;
}

/** `powers` fixes the basis, so that the solutions of neighbouring problems can stand in for each other. */
export function analyse(problem: Problem, digits: number, powers?: Model["powers"]): Model {
  const highest = highestOrders(problem);
  const orders = highest.map((own) => own.map(orderCeiling));
  const time = timeAxis(problem);
  const illPosed = backwardDiffusion(problem, time);
  checkCount(problem, orders, () => (illPosed ? ` ${illPosed}` : ""));
  const conditions = assignConditions(problem, orders);
  const conflicts = findCornerConflicts(problem, conditions);
  const jump = conflicts.some((conflict) => conflict.jump && conflict.gross);
  const { known, open } = makeBlocks(problem, conditions, time);
  const segments = segmentsOf(problem, time);
  const formulas = [
    ...open.flatMap(({ formula }) => formula ?? []),
    ...segments.flatMap((own) => [...own.equations, ...own.joins]),
  ];
  return {
    problem,
    orders,
    conditions,
    powers:
      powers ??
      problem.axes.map((_, a) =>
        segments.length > 1
          ? undefined
          : choosePowers(
              problem,
              a,
              highest.map((own) => own[a]!),
              { digits, jump },
            ),
      ),
    time,
    segments,
    position: problem.segments?.moving.length ? problem.unknowns.length - 1 : undefined,
    known,
    open,
    linear: formulas.every(({ linear }) => linear),
    vanishing: vanishingUnknowns(problem, orders),
    conflicts,
    clashing: conflicts.some((conflict) => conflict.gross),
    illPosed,
  };
}

/** Whether the solver may cut the axis into pieces: an ODE in plain polynomials. */
export function isDivisible({ powers }: Model): boolean {
  return powers.length === 1 && !powers[0];
}

/** An odd number of periodic conditions determines an interpolant only beside an odd number of nodes. */
export function hasOddTies({ conditions }: Model, axis: number): boolean {
  return conditions.some(
    (own) =>
      own[axis]!.length % 2 === 1 &&
      own[axis]!.some(({ functional }) => new Set(functional.map(({ at }) => at)).size > 1),
  );
}

export function highestOrder({ orders }: Model): number {
  return Math.max(...orders.flat());
}

function segmentsOf(problem: Problem, time: number | undefined): Segment[] {
  const axis = problem.axes[0]!;
  const {
    points = [axis.start, axis.end],
    equations = [problem.equations.map(residualOf)],
    joins = [],
  } = problem.segments ?? {};
  const governing = governingEquations(problem, time);
  return equations.map((own, k) => ({
    axis: { ...axis, start: points[k]!, end: points[k + 1]! },
    equations: governing.map((e) => new Formula(withDataGathered(own[e]!))),
    joins: (joins[k - 1] ?? []).map((join) => new Formula(join)),
    moves: problem.segments?.moving.includes(k) ?? false,
  }));
}

/** By unknown and axis. */
export function highestOrders(problem: Problem): Expression[][] {
  const fields = problem.equations.flatMap((equation) => fieldsOf(residualOf(equation)));
  return problem.unknowns.map((name, u) => {
    if (problem.segments?.moving.length && u === problem.unknowns.length - 1) return [number(2)];
    const own = fields.filter((field) => field.unknown === name);
    if (own.length === 0) {
      const cause = `The unknown ${name} occurs in no equation.`;
      throw new InputError(
        "unused-unknown",
        cause,
        "Use it, or remove it from the unknowns.",
        problem.equations[0]?.place,
      );
    }
    return problem.axes.map((_, a) =>
      own.map((field) => field.orders[a]!).reduce((best, order) => (roughly(order) > roughly(best) ? order : best)),
    );
  });
}

export function timeAxis(problem: Problem): number | undefined {
  const initial = [...problem.axes.keys()].filter((a) => {
    const own = problem.conditions.filter((relation) => heldAxis(relation) === a);
    const fields = own.flatMap(({ left, right }) => fieldsOf(subtract(left, right)));
    return fields.length > 0 && fields.every((field) => same(field.at[a], problem.axes[a]!.start));
  });
  return initial.find((a) => problem.axes[a]!.name === "t") ?? initial.at(-1);
}

/** The largest set of unknowns whose vanishing satisfies one equation each, and as many conditions as they have. */
function vanishingUnknowns(problem: Problem, orders: Model["orders"]): Set<number> {
  const { unknowns } = problem;
  const { equations = [problem.equations.map(residualOf)], joins = [] } = problem.segments ?? {};
  const all = [...unknowns.keys()];
  const subsets =
    unknowns.length <= 6
      ? Array.from({ length: 2 ** unknowns.length - 1 }, (_, k) => all.filter((u) => ((k + 1) >> u) & 1))
      : all.map((u) => [u]);
  const found = subsets
    .sort((p, q) => q.length - p.length)
    .find((subset) => {
      const names = subset.map((u) => unknowns[u]!);
      const satisfied = (residuals: readonly Expression[]): number =>
        residuals.filter((residual) =>
          isZero(replaceFields(residual, (field) => (names.includes(field.unknown) ? ZERO : field))),
        ).length;
      const slots = subset.flatMap((u) => orders[u]!).reduce((sum, order) => sum + order, 0);
      return (
        equations.every((own) => satisfied(own) >= subset.length) &&
        [problem.conditions.map(residualOf), ...joins].every((own) => satisfied(own) >= slots)
      );
    });
  return new Set(found);
}
