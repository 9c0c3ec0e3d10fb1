// An initial value problem as the march sees it: a list of components, and the time from 0 on.
import { add, isZero, name, number, subtract } from "../../symbolic/expression/build";
import type { Expression, Field } from "../../symbolic/expression/tree";
import { fieldsOf, some, substitute } from "../../symbolic/expression/walk";
import { pivotsOf } from "../../symbolic/problem/explicit";
import { measure } from "../../symbolic/problem/measure";
import { type Problem, residualOf } from "../../symbolic/problem/problem";
import { switchOf } from "../../symbolic/problem/switches";
import { triggersOf } from "../../symbolic/problem/triggers";
import { Formula } from "../evaluate/formula";
import { valueIfDefined } from "../model/corners";
import { orderCeiling, same, wholeOrder } from "../model/fields";
import { highestOrders } from "../model/model";
import { partition } from "../model/partition";
import { hasUnknownSwitch } from "../model/stretches";
import * as R from "../real/real";

/** A part of the time in which only the equations' own switches change them. Its formulas are in the elapsed time. */
export interface Leg {
  readonly end: Expression;
  readonly equations: readonly Expression[];
  /** What ties it to the leg before, in one-sided values. */
  readonly joins: readonly Expression[];
}

export class Evolution {
  readonly variable: string;
  /** First the states, which are each unknown's derivatives below its highest; then the unknowns of order 0. */
  readonly components: readonly Field[];
  readonly states: number;
  /** The states whose slope is the next state. */
  readonly lowerStates: readonly number[];
  /** By unknown. */
  readonly highest: readonly Field[];
  readonly legs: readonly Leg[];
  private readonly firsts = new Map<string, number>();

  constructor(
    readonly problem: Problem,
    readonly orders: readonly number[],
  ) {
    const { unknowns, axes, equations, segments } = problem;
    const { start, end } = axes[0]!;
    this.variable = axes[0]!.name;
    this.highest = unknowns.map((unknown, u) => fieldOf(unknown, orders[u]!));
    const states = unknowns.flatMap((unknown, u) => Array.from({ length: orders[u]! }, (_, k) => fieldOf(unknown, k)));
    this.states = states.length;
    this.components = [...states, ...this.highest.filter((_, u) => orders[u] === 0)];
    this.components.forEach(({ unknown }, c) => this.firsts.has(unknown) || this.firsts.set(unknown, c));
    this.lowerStates = [...states.keys()].filter((c) => states[c + 1]?.unknown === states[c]!.unknown);
    const elapsed = new Map([[this.variable, add(start, name(this.variable))]]);
    this.legs = (segments?.equations ?? [equations.map(residualOf)]).map((own, k) => ({
      end: subtract(segments?.points[k + 1] ?? end, start),
      equations: isZero(start) ? own : own.map((residual) => substitute(residual, elapsed)),
      joins: segments?.joins[k - 1] ?? [],
    }));
  }

  /** The component that a field is, or whose slope it is. */
  placeOf({ unknown, orders: [order] }: Field): { component: number; isSlope: boolean } {
    const k = wholeOrder(order!)!;
    const isSlope = k > 0 && k === this.orders[this.problem.unknowns.indexOf(unknown)];
    return { component: this.firsts.get(unknown)! + k - Number(isSlope), isSlope };
  }

  /** The component that holds an unknown's values. */
  componentOf(u: number): number {
    return this.firsts.get(this.problem.unknowns[u]!)!;
  }

  /** Whether it has no switch and no algebraic unknown. */
  isPlain(): boolean {
    const switches = (equation: Expression): boolean => some(equation, (node) => switchOf(node) !== undefined);
    return this.states === this.components.length && this.legs.length === 1 && !this.legs[0]!.equations.some(switches);
  }

  isLinear(): boolean {
    return this.legs.every(({ equations }) => equations.every((equation) => new Formula(equation).linear));
  }

  /** The formulas of the time alone at whose zeros the equations are singular. */
  singularData(): Expression[] {
    return this.legs
      .flatMap(({ equations }) => [
        ...pivotsOf(equations, this.highest),
        ...triggersOf({ kind: "list", items: equations }).flatMap((own) =>
          own.relative && !own.switches ? [own.argument] : [],
        ),
      ])
      .filter((argument) => !measure(argument).hasField && !measure(argument).isConstant);
  }

  isSingularAtEnd(): boolean {
    const end = new Map([[this.variable, this.legs.at(-1)!.end]]);
    return this.singularData().some((argument) => R.isZero(valueIfDefined(substitute(argument, end)) ?? R.ONE));
  }

  /** The field that is a state's slope. */
  rateOf(state: number): Field {
    const { unknown, orders } = this.components[state]!;
    return fieldOf(unknown, wholeOrder(orders[0]!)! + 1);
  }
}

export function fieldOf(unknown: string, order: number): Field {
  return { kind: "field", unknown, orders: [number(order)], at: [undefined] };
}

/**
 * For an ODE of whole orders. Undefined unless its conditions are at the start, or state jumps, and are enough. An
 * algebraic unknown may have one too.
 */
export function evolutionOf(problem: Problem, digits: number): Evolution | undefined {
  const { start } = problem.axes[0]!;
  const heldBy = (own: Problem): Field[][] => own.conditions.map((relation) => fieldsOf(residualOf(relation)));
  const held = heldBy(problem).flat();
  if (!held.every(({ at, side }) => side || same(at[0], start))) return undefined;
  const isParted = held.some(({ side }) => side) || problem.equations.some(({ weak }) => weak);
  if (isParted && hasUnknownSwitch(problem)) return undefined;
  const parted = isParted ? partition(problem, digits).fixed : problem;
  const orders = highestOrders(problem).map(([order]) => orderCeiling(order!));
  const states = orders.reduce((sum, order) => sum + order, 0);
  const isInitial = (fields: readonly Field[]): boolean =>
    fields.length > 0 &&
    fields.every(
      ({ at, unknown, orders: [order] }) =>
        same(at[0], start) && wholeOrder(order!)! <= orders[problem.unknowns.indexOf(unknown)]!,
    );
  const surplus = parted.conditions.length - states;
  const fits = states > 0 && surplus >= 0 && surplus <= orders.filter((order) => order === 0).length;
  return fits && heldBy(parted).every(isInitial) ? new Evolution(parted, orders) : undefined;
}
