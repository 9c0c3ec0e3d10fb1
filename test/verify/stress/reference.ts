// Plain float64 versions of what the generated claims use. Of opmat they use only the parser.
import { parseExpression } from "../../../symbolic/expression/parse";
import { printExpression } from "../../../symbolic/expression/print";
import type { Expression } from "../../../symbolic/expression/tree";
import { children } from "../../../symbolic/expression/walk";

/** NaN at a pole. By Stirling's series, after a shift beyond 20. */
export function gamma(z: number): number {
  if (z <= 0 && Number.isInteger(z)) return NaN;
  if (z < 20) return gamma(z + 1) / z;
  const series = 1 / (12 * z) - 1 / (360 * z ** 3) + 1 / (1260 * z ** 5) - 1 / (1680 * z ** 7);
  return Math.exp((z - 0.5) * Math.log(z) - z + series) * Math.sqrt(2 * Math.PI);
}

/** 0 at a pole. */
export function overGamma(z: number): number {
  return 1 / gamma(z) || 0;
}

export function rising(z: number, count: number): number {
  return count === 0 ? 1 : z * rising(z + 1, count - 1);
}

export function factorial(n: number): number {
  return rising(1, n);
}

export function total(last: number, term: (k: number) => number): number {
  return last < 0 ? 0 : total(last - 1, term) + term(last);
}

function binomial(z: number, k: number): number {
  return rising(z - k + 1, k) / factorial(k);
}

/** From the distances of x from −1 and from 1. */
export function jacobi(n: number, a: number, b: number, plus: number, minus: number): number {
  return total(n, (s) => binomial(n + a, n - s) * binomial(n + b, s) * (-minus / 2) ** s * (plus / 2) ** (n - s));
}

export function laguerre(n: number, a: number, x: number): number {
  return total(n, (k) => (binomial(n + a, n - k) * (-x) ** k) / factorial(k));
}

export function gegenbauer(n: number, l: number, x: number): number {
  return total(
    n >> 1,
    (k) => ((-1) ** k * rising(l, n - k) * (2 * x) ** (n - 2 * k)) / factorial(k) / factorial(n - 2 * k),
  );
}

type Point = Readonly<Record<string, number>>;

const FUNCTIONS: Record<string, (a: number, b: number) => number> = { pochhammer: rising, floor: Math.floor };

/** A comparison is 1 or 0. Throws on anything that a condition is not expected to hold. */
function valueOf(e: Expression, point: Point): number {
  const [a, b] = children(e).map((child) => valueOf(child, point)) as [number, number];
  if (e.kind === "number") return e.value.valueOf();
  if (e.kind === "name" && e.name in point) return point[e.name]!;
  if (e.kind === "negate") return -a;
  if (e.kind === "binary") return { "+": a + b, "-": a - b, "*": a * b, "/": a / b, "^": a ** b }[e.operator];
  if (e.kind === "call" && e.name in FUNCTIONS) return FUNCTIONS[e.name]!(a, b);
  if (e.kind !== "compare") throw new Error(`${printExpression(e)} cannot be read.`);
  return Number({ "=": a === b, "!=": a !== b, "<": a < b, "<=": a <= b, ">": a > b, ">=": a >= b }[e.operators[0]!]);
}

const parsed = new Map<string, Expression>();

/** For a condition of a range, or of a verdict's `provided`. */
export function isMet(condition: string, point: Point): boolean {
  const value = (text: string): number =>
    valueOf(parsed.get(text) ?? parsed.set(text, parseExpression(text)).get(text)!, point);
  const [, each, last] = /^(.*) for 0 <= k <= (.*)$/.exec(condition) ?? [];
  if (each) return Array.from({ length: value(last!) + 1 }, (_, k) => k).every((k) => isMet(each, { ...point, k }));
  const [, pole] = /^(.*) is not 0 or a negative integer$/.exec(condition) ?? [];
  return pole ? !Number.isNaN(gamma(value(pole))) : value(condition) === 1;
}
