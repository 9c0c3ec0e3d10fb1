import type { End } from "../../symbolic/exact/context";
import * as build from "../../symbolic/expression/build";
import { isGreekName } from "../../symbolic/expression/names";
import type { Expression } from "../../symbolic/expression/tree";
import type { Vocabulary } from "./claim";
import { DEMAND, type Usage } from "./usage";

/** The names whose kind the claim states itself. */
export interface Declared {
  readonly integers: readonly string[];
  readonly reals: readonly string[];
}

/** A condition of `for`, with the names in it. A comparison has two operands. */
export interface Constraint {
  readonly condition: Expression;
  readonly names: readonly string[];
}

const INDEX_NAME = /^[ijklmnIJMN]_?\d*$/;
const REAL_NAME = /^[abctuwxyz]_?\d*$/;

/** Tells which names of `for` are integers. The others are real. */
export function indexTest(
  constraints: readonly Constraint[],
  usage: Usage,
  { families }: Vocabulary,
  declared: Declared,
): (name: string) => boolean {
  const byItself = (name: string): boolean | undefined => {
    const demand = usage.names.get(name) ?? DEMAND.none;
    if (declared.integers.includes(name) || demand === DEMAND.integer) return true;
    if (declared.reals.includes(name) || hasFractionalRange(name, constraints)) return false;
    if (demand === DEMAND.value) return true;
    const isParameter = [...families.values()].some((family) => family.parameters.includes(name));
    if (isParameter || isGreekName(name) || REAL_NAME.test(name)) return false;
    if (INDEX_NAME.test(name)) return true;
    // Read as an integer, the s of "0 < s < 2" would have a claim proved by the one case s = 1.
    const isOrder = usage.orders.has(name) && ![...usage.orders].some((s) => hasFractionalRange(s, constraints));
    return (demand === DEMAND.likely && !isOrder && !looksContinuous(name, constraints)) || undefined;
  };
  return (name) => byItself(name) ?? constraints.some(({ names }) => names.includes(name) && names.some(byItself));
}

/** Whether the name is compared with a fraction, or lies between neighbouring integers and cannot be both. */
function hasFractionalRange(name: string, constraints: readonly Constraint[]): boolean {
  const ends = constantEnds(name, constraints);
  return ends.some((a) => a.value.d !== 1n || ends.some((b) => (a.strict || b.strict) && isUnitInterval(a, b)));
}

/** As in s > 0 or 0 <= p <= 1. For an integer, people write s >= 1 or p = 0..1. */
function looksContinuous(name: string, constraints: readonly Constraint[]): boolean {
  const ends = constantEnds(name, constraints);
  const lower = ends.filter(({ isLower }) => isLower);
  if (lower.some((low) => ends.some((high) => isUnitInterval(low, high)))) return true;
  return lower.length > 0 && lower.every(({ strict }) => strict);
}

function isUnitInterval(low: ConstantEnd, high: ConstantEnd): boolean {
  return low.isLower && !high.isLower && high.value.sub(low.value).equals(1);
}

interface ConstantEnd extends End {
  readonly isLower: boolean;
}

function constantEnds(name: string, constraints: readonly Constraint[]): ConstantEnd[] {
  return constraints.flatMap(({ condition }) => {
    if (condition.kind !== "compare") return [];
    const side = condition.operands.findIndex((e) => e.kind === "name" && e.name === name);
    const value = side >= 0 && build.rationalValue(condition.operands[1 - side]!);
    const operator = condition.operators[0]!;
    const isLower = operator.startsWith(side === 0 ? ">" : "<");
    return value ? [{ value, strict: !operator.includes("="), isLower }] : [];
  });
}
