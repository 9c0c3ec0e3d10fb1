// What the solver needs to know about a problem, whatever the degree.
import { InputError } from "../../symbolic/errors";
import { isZero, subtract, ZERO } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import { dependsOn, fieldsOf } from "../../symbolic/expression/walk";
import type { Problem, Relation } from "../../symbolic/problem/problem";
import { magnitude, ONE } from "../real/real";
import { backwardDiffusion } from "./backward";
import { type KnownBlock, makeBlocks, type OpenBlock } from "./blocks";
import { assignConditions, checkCount, type Condition, heldAxis } from "./conditions";
import { type CornerConflict, findCornerConflicts, valueIfDefined } from "./corners";
import { orderCeiling, replaceFields, roughly, same } from "./fields";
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
  readonly known: readonly KnownBlock[];
  readonly open: readonly OpenBlock[];
  readonly linear: boolean;
  /** Unknowns for which 0 solves their share of the problem, whatever the others are. */
  readonly vanishing: ReadonlySet<number>;
  /** How far the problem's constants are from 1, in bits: so much may cancel in exp(1e-60·y) − 1. */
  readonly spreadBits: number;
  readonly conflicts: readonly CornerConflict[];
  /** Whether some conflict is gross. */
  readonly clashing: boolean;
  /** Why the problem is ill-posed, if it is known to be. */
  readonly illPosed: string | undefined;
}

export const MOST_SPREAD_BITS = 4096;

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
  const constants = open
    .flatMap((block) => block.formula.data)
    .filter((part) => !problem.axes.some((axis) => dependsOn(part, axis.name)))
    .map((constant) => Math.abs(magnitude(valueIfDefined(constant) ?? ONE)))
    .filter(Number.isFinite);
  return {
    problem,
    orders,
    conditions,
    powers:
      powers ??
      problem.axes.map((_, a) =>
        choosePowers(
          problem,
          a,
          highest.map((own) => own[a]!),
          { digits, jump },
        ),
      ),
    time,
    known,
    open,
    linear: open.every((block) => block.formula.linear),
    vanishing: vanishingUnknowns(problem, orders),
    spreadBits: Math.min(MOST_SPREAD_BITS, Math.max(0, ...constants)),
    conflicts,
    clashing: conflicts.some((conflict) => conflict.gross),
    illPosed,
  };
}

function highestOrders(problem: Problem): Expression[][] {
  const fields = problem.equations.flatMap(({ left, right }) => fieldsOf(subtract(left, right)));
  return problem.unknowns.map((name) => {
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

function timeAxis(problem: Problem): number | undefined {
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
  const all = [...unknowns.keys()];
  const subsets =
    unknowns.length <= 6
      ? Array.from({ length: 2 ** unknowns.length - 1 }, (_, k) => all.filter((u) => ((k + 1) >> u) & 1))
      : all.map((u) => [u]);
  const found = subsets
    .sort((p, q) => q.length - p.length)
    .find((subset) => {
      const names = subset.map((u) => unknowns[u]!);
      const satisfied = (relations: readonly Relation[]): number =>
        relations.filter(({ left, right }) =>
          isZero(replaceFields(subtract(left, right), (field) => (names.includes(field.unknown) ? ZERO : field))),
        ).length;
      const slots = subset.flatMap((u) => orders[u]!).reduce((sum, order) => sum + order, 0);
      return satisfied(problem.equations) >= subset.length && satisfied(problem.conditions) >= slots;
    });
  return new Set(found);
}
