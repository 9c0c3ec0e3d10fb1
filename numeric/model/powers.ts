// The basis of an axis on which the solution has fractional powers: initial terms plus τ^ρ times a series in τ^β.
import { DomainError } from "../../symbolic/errors";
import { divide, multiply, number, ONE, subtract } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import { children, dependsOn, fieldsOf } from "../../symbolic/expression/walk";
import type { Axis, Problem } from "../../symbolic/problem/problem";
import { rational } from "../../symbolic/rational";
import { startExponents } from "../fractional/exponents";
import { evaluateConstant, sampleOnGrid } from "../evaluate/sample";
import * as R from "../real/real";
import type { Real } from "../real/real";
import { orderCeiling, replaceFields, roughly, same, wholeOrder } from "./fields";

export interface Powers {
  readonly beta: Expression;
  /** By unknown. */
  readonly rho: readonly Expression[];
}

/**
 * β is the largest number that divides every exponent which the orders and the data bring in; the series in τ^β then
 * converges geometrically. Where that β is tiny or does not exist, a small β makes each stray power τ^p a high power
 * p/β of the series' variable, whose coefficients fall like j^(−2p/β).
 *
 * `highest` holds each unknown's highest order. With a jump in the data, only β = ρ keeps the approximation bounded.
 */
export function choosePowers(
  problem: Problem,
  a: number,
  highest: readonly Expression[],
  { digits, jump }: { readonly digits: number; readonly jump: boolean },
): Powers | undefined {
  const axis = problem.axes[a]!;
  const equations = problem.equations.map(({ left, right }) => subtract(left, right));
  const all = [...equations, ...problem.conditions.map(({ left, right }) => subtract(left, right))];
  const orders = all.flatMap(fieldsOf).map((field) => field.orders[a]!);
  const dataExponents = all.flatMap((expression) => startExponents(expression, axis.name, axis.start)).map(roughly);
  const fractional = orders.some((order) => wholeOrder(order) === undefined);
  if (!fractional && (jump || dataExponents.length === 0)) return undefined;

  const [unit = ONE] = highest.filter((order) => roughly(order) > 0).sort((p, q) => roughly(p) - roughly(q));
  const sigma = roughly(unit);
  if (jump) return { beta: divide(unit, number(Math.ceil(sigma))), rho: highest };

  const whole = highest.some((order) => orderCeiling(order) > 1) || all.some((part) => hasWholePowers(part, axis));
  const exponents = [...orders.map(roughly), ...dataExponents, ...(whole ? [1] : [])];
  const singular = equations.some((equation) => isUnboundedAtStart(problem, a, equation));
  const lowest = Math.min(1, sigma, ...(singular ? dataExponents.filter((p) => p > 0) : []));
  // Measured: with p/β about half the digits, stray powers and smooth terms need about the same degree.
  const fine = Math.ceil((sigma / lowest) * Math.min(60, digits / 2 + 4));
  const exact = commonDivisor(exponents, sigma, Math.ceil(Math.max(1.5 * fine, 24 * sigma)));
  const beta = divide(unit, number(exact ?? fine));
  if (exact && !singular) return { beta, rho: highest };

  // The series must then start at the first power past the initial terms.
  const rho = highest.map((order) => {
    const room = roughly(order) - (orderCeiling(order) - 1);
    const steps = roughly(order) === 0 ? 0 : Math.ceil(room / roughly(beta) - 1e-9) - 1;
    return subtract(order, multiply(number(steps), beta));
  });
  return { beta, rho };
}

/** The least k ≤ most for which unit/k divides every exponent. A near miss only slows the convergence. */
function commonDivisor(exponents: readonly number[], unit: number, most: number): number | undefined {
  for (let k = 1; k <= most; k++) {
    if (exponents.every((p) => Math.abs((p * k) / unit - Math.round((p * k) / unit)) < 1e-11)) return k;
  }
  return undefined;
}

/** Whether the variable occurs other than as (variable − start)^p. */
function hasWholePowers(expression: Expression, axis: Axis): boolean {
  if (!dependsOn(expression, axis.name)) return false;
  if (expression.kind === "name") return true;
  const variable: Expression = { kind: "name", name: axis.name };
  const [base, exponent] = children(expression);
  const isOffset = same(base, subtract(variable, axis.start));
  if (isOffset && startExponents(expression, axis.name, axis.start).length > 0 && expression.kind !== "caputo") {
    return exponent !== undefined && dependsOn(exponent, axis.name);
  }
  return children(expression).some((child) => hasWholePowers(child, axis));
}

/** Whether the equation's data grow without bound toward the start, so that the highest derivative may do so too. */
function isUnboundedAtStart(problem: Problem, a: number, equation: Expression): boolean {
  const fields = fieldsOf(equation);
  const data = replaceFields(equation, (field) =>
    number(rational(7 + fields.findIndex((other) => same(other, field)), 11)),
  );
  const bits = 1024;
  const grid = problem.axes.map((axis, b) => {
    const start = evaluateConstant(axis.start, bits);
    const length = evaluateConstant(subtract(axis.end, axis.start), bits);
    const at = (tau: number): Real => R.add(start, R.multiply(length, R.fromNumber(tau), bits), bits);
    return { name: axis.name, points: (b === a ? [2 ** -200, 2 ** -600] : [0.371]).map(at) };
  });
  try {
    const [near, nearer] = sampleOnGrid(data, grid, 32, undefined, { relative: true });
    return R.magnitude(nearer!) > R.magnitude(near!) + 2;
  } catch (error) {
    if (error instanceof DomainError) return true;
    throw error;
  }
}
