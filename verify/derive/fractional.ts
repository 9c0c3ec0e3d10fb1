// The general row of a fractional operator from 0, as the papers find it: P(n) = Σ c(n, l) x^l, the operator takes x^l to
// l!/Γ(l + 1 − σ) x^(l − σ), and x^l = Σ d(l, j) P(j).

import type { Checkpoint } from "../../symbolic/errors";
import * as build from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import { some } from "../../symbolic/expression/walk";
import { freshName } from "../../symbolic/families/binding";
import { isCallOf, X } from "../../symbolic/families/definition";
import { Family } from "../../symbolic/families/family";
import { firstSurvivingPower } from "../../symbolic/operators/fractional";
import { toExpression } from "../../symbolic/polynomial/expression";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { type Entries, entriesOf } from "./entries";
import { DERIVE_LIMITS } from "./limits";
import { Table } from "./table";
import { equation } from "./write-term";

const { constant, symbol } = RationalFunction;

export const FRACTIONAL = ["caputo", "fractional-integral"] as const;

export interface FractionalTask {
  readonly operator: (typeof FRACTIONAL)[number];
  readonly family: Family;
  readonly order: RationalFunction;
}

export interface FractionalFormula {
  /** For index ≥ from. */
  readonly claim: Expression;
  readonly index: string;
  readonly from: number;
  /** The entries that are sums themselves or depend on a parity, as equations. */
  readonly definitions: readonly Expression[];
  /** Whether the right side is in the family, or else in powers of x. */
  readonly isExpanded: boolean;
}

/** It is a conjecture for the judge. `name` is what the claim calls the family. */
export function deriveFractional(
  { operator, family, order }: FractionalTask,
  name: string,
  checkpoint: Checkpoint,
): FractionalFormula {
  const taken = [...family.parameters, ...order.symbols(), name, ...family.helpers.keys()];
  const fresh = (letter: string): string => freshName(letter, taken);
  const [n, l, j, i] = ["n", "l", "j", "i"].map((letter) => symbol(fresh(letter))) as [
    RationalFunction,
    RationalFunction,
    RationalFunction,
    RationalFunction,
  ];
  const definitions: Expression[] = [];
  const x = build.name(X);

  const entries = (kind: "power" | "inversion", letter: string): Entries | undefined => {
    const of = (own: Family): Entries | undefined =>
      entriesOf(
        new Table({ operator: kind, family: own, to: undefined, order: 1 }, fresh("n"), fresh("k"), checkpoint),
      );
    const direct = of(family);
    const length = !direct && !family.factor ? family.interval?.[1] : undefined;
    const standard = length && of(new Family(family.label, family.definition, family.values));
    const found = standard ?? direct;
    const at: Entries["at"] = (row, column) => {
      const entry = standard ? moved(kind, standard, length, row, column, i) : direct!.at(row, column);
      if (!some(entry, (node) => isCallOf("sum", node) || isCallOf("mod", node))) return entry;
      const call = build.call(fresh(letter), toExpression(row), toExpression(column));
      definitions.push(equation(call, entry));
      return call;
    };
    return found && { ...found, at };
  };
  const first = Array.from({ length: 2 }, (_, k) => k).find((k) => !family.member(k, checkpoint).isZero()) ?? 0;
  const powers = entries("power", "c") ?? byTaylor(family, name, first, checkpoint);
  const inversion = family.factor ? undefined : entries("inversion", "d");

  const sigma = operator === "caputo" ? order : order.negate();
  const least = operator === "caputo" ? firstSurvivingPower(order) : 0;
  const last = n.add(constant(powers.offset));
  const weight = build.divide(
    build.call("factorial", toExpression(l)),
    build.call("gamma", toExpression(l.add(constant(1)).subtract(sigma))),
  );
  const term = times(powers.at(n, l), weight);
  const sum = (index: RationalFunction, from: Expression, to: RationalFunction, body: Expression): Expression =>
    build.call("sum", toExpression(index), from, toExpression(to), body);
  let series = sum(l, build.number(least), last, times(term, build.power(x, toExpression(l))));
  if (inversion) {
    const lowest = toExpression(j.subtract(constant(inversion.offset)));
    const from = least > 0 ? build.call("max", lowest, build.number(least)) : lowest;
    const entry = sum(l, from, last, times(term, inversion.at(l, j)));
    series = sum(
      j,
      build.number(inversion.firstColumn),
      last.add(constant(inversion.offset)),
      times(entry, build.call(name, toExpression(j))),
    );
  }
  const left = build.call(operator.replace("-", "_"), build.call(name, toExpression(n)), x, toExpression(order));
  const claim = equation(left, times(build.power(x, toExpression(sigma.negate())), series));
  return { claim, index: fresh("n"), from: first, definitions, isExpanded: inversion !== undefined };
}

/** The factors stay in their order, each quotient as it is. */
function times(left: Expression, right: Expression): Expression {
  if (build.isOne(left)) return right;
  return right.kind === "binary" && "*/".includes(right.operator)
    ? { ...right, left: times(left, right.left) }
    : { kind: "binary", operator: "*", left, right };
}

/** From the entries in z = 2x/length − 1, by the binomial theorem. */
function moved(
  kind: "power" | "inversion",
  standard: Entries,
  length: RationalFunction,
  row: RationalFunction,
  column: RationalFunction,
  i: RationalFunction,
): Expression {
  const [r, c, k] = [row, column, i].map(toExpression) as [Expression, Expression, Expression];
  const half = length.divide(constant(2));
  const offset = constant(standard.offset);
  if (kind === "inversion") {
    const term = times(build.call("binomial", r, k), standard.at(i, column));
    return times(
      build.power(toExpression(half), r),
      build.call("sum", k, toExpression(column.subtract(offset)), r, term),
    );
  }
  const sign = build.power(build.number(-1), toExpression(i.subtract(column)));
  const term = times(times(sign, build.call("binomial", k, c)), standard.at(row, i));
  return times(
    build.power(toExpression(half.inverse()), c),
    build.call("sum", k, c, toExpression(row.add(offset)), term),
  );
}

/** Where the coefficients have no closed form, they are left as derivatives at 0. */
function byTaylor(family: Family, name: string, first: number, checkpoint: Checkpoint): Entries {
  const rows = Array.from({ length: DERIVE_LIMITS.latestStart }, (_, k) => first + k);
  const offset = Math.max(...rows.map((n) => family.polynomial(n, checkpoint).degree(X) - n));
  const at: Entries["at"] = (row, column) => {
    const callee = build.call("diff", build.call(name, toExpression(row)), build.name(X), toExpression(column));
    return build.divide({ kind: "apply", callee, args: [build.ZERO] }, build.call("factorial", toExpression(column)));
  };
  return { firstColumn: 0, offset, at };
}
