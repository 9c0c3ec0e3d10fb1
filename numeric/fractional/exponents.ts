import { multiply, subtract } from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import { children, dependsOn, some } from "../../symbolic/expression/walk";
import { approximate, asPower, fraction, nearFraction, NearStart } from "./near-start";

/** Two exponents this close in float64 are taken as equal. */
const SAME = 1e-14;

/**
 * The distinct constant, non-integer powers p with which (variable − start)^p occurs in e: 1/2 for sqrt(sin(t)), and
 * 1/2 and 3/2 for (t^(1/2))^3. A Caputo derivative of data adds its order. Fields are passed over.
 */
export function startExponents(e: Expression, variable: string, start: Expression): Expression[] {
  const near = new NearStart(variable, start);
  const found = new Map<number, Expression>();
  some(near.shifted(e), (node) => {
    const isCaputo = node.kind === "caputo" && node.variable === near.tau;
    const exponent = isCaputo ? node.order : asPower(node) ? near.order(node) : undefined;
    if (!exponent) return false;
    const value = approximate(exponent);
    // A power past float64's range is as smooth at the start as a whole one.
    const whole = !Number.isFinite(value) || approximate(subtract(exponent, fraction(Math.round(value), 1))) === 0;
    if (!whole && !found.has(value)) found.set(value, exponent);
    return false;
  });
  return [...found.values()];
}

/** The exponents may be this many times their common step at most. */
const MOST_MULTIPLES = 200;

/** The exponents p_i such that e is τ^order times an analytic function of the τ^p_i, judged by its form. */
function stepsOf(e: Expression, near: NearStart): Expression[] {
  const steps: Expression[] = [];
  some(e, (node) => {
    if (!dependsOn(node, near.tau) || asPower(node)) return false;
    if (node.kind === "binary" && (node.operator === "+" || node.operator === "-")) {
      steps.push(subtract(near.order(node.left), near.order(node.right)));
    } else if (node.kind === "call" || (node.kind === "binary" && node.operator === "^")) {
      steps.push(...children(node).map((argument) => near.order(argument)));
    }
    return false;
  });
  return steps;
}

/**
 * The largest β for which e, in terms of τ, looks like τ^order times an analytic function of τ^β; undefined where its
 * exponents have no practical common step, or where it holds log τ.
 */
export function commonStep(e: Expression, near: NearStart): Expression | undefined {
  const isLogOfTau = (node: Expression): boolean =>
    node.kind === "call" && node.name === "log" && approximate(near.order(node.args[0]!)) !== 0;
  if (some(e, isLogOfTau)) return undefined;
  const steps = stepsOf(e, near)
    .map((step) => ({ step, value: approximate(step) }))
    .filter(({ value }) => value !== 0)
    .sort((a, b) => Math.abs(a.value) - Math.abs(b.value));
  const least = steps[0];
  if (!least) return fraction(1, 1);
  let parts = 1;
  for (const { value } of steps) {
    const multiple = Math.abs((value / least.value) * parts);
    const ratio = nearFraction(multiple, MOST_MULTIPLES, SAME * multiple);
    if (!ratio || ratio[0] > MOST_MULTIPLES) return undefined;
    parts *= ratio[1];
  }
  return multiply(fraction(Math.sign(least.value), parts), least.step);
}
