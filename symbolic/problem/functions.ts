import { add, call, divide, isOne, isZero, multiply, negate, number, ONE } from "../expression/build";
import { power, subtract, ZERO } from "../expression/build";
import type { Expression } from "../expression/tree";
import { children } from "../expression/walk";
import { branch } from "./switches";
import { type Fraction, rational, signedNumerator } from "../rational";

const HALF = number(rational(1, 2));
const TWO = number(2);
const MAX_FOLDED_FACTORIAL = 200n;

const inverse = (z: Expression): Expression => divide(ONE, z);

/**
 * Each function of DERIVED_FUNCTIONS in terms of the core ones. The forms are analytic wherever the function is, so
 * that their derivatives are right too: acot is atan(1/z), as in the DLMF.
 */
const REWRITES: ReadonlyMap<string, (z: Expression) => Expression> = new Map<string, (z: Expression) => Expression>([
  ["sec", (z) => inverse(apply("cos", z))],
  ["csc", (z) => inverse(apply("sin", z))],
  ["cot", (z) => divide(apply("cos", z), apply("sin", z))],
  ["sech", (z) => inverse(apply("cosh", z))],
  ["csch", (z) => inverse(apply("sinh", z))],
  ["coth", (z) => inverse(apply("tanh", z))],
  ["asec", (z) => apply("acos", inverse(z))],
  ["acsc", (z) => apply("asin", inverse(z))],
  ["acot", (z) => apply("atan", inverse(z))],
  ["asinh", (z) => apply("log", add(z, apply("sqrt", add(power(z, TWO), ONE))))],
  ["acosh", (z) => apply("log", add(z, apply("sqrt", subtract(power(z, TWO), ONE))))],
  ["atanh", (z) => multiply(HALF, apply("log", divide(add(ONE, z), subtract(ONE, z))))],
  ["asech", (z) => apply("acosh", inverse(z))],
  ["acsch", (z) => apply("asinh", inverse(z))],
  ["acoth", (z) => multiply(HALF, apply("log", divide(add(z, ONE), subtract(z, ONE))))],
  ["log10", (z) => divide(apply("log", z), apply("log", number(10)))],
  ["log2", (z) => divide(apply("log", z), apply("log", TWO))],
  ["log1p", (z) => apply("log", add(ONE, z))],
  ["expm1", (z) => subtract(apply("exp", z), ONE)],
  ["factorial", (z) => apply("gamma", add(z, ONE))],
]);

/** A call of a core or a derived function, folded where its value is plainly rational: sin(pi) is exactly 0. */
export function apply(name: string, ...args: Expression[]): Expression {
  const z = args[0]!;
  if (name === "if") return branch(children(z)[0]!, args[1]!, args[2]!);
  return REWRITES.get(name)?.(z) ?? (args.length === 1 ? exactValue(name, z) : undefined) ?? call(name, ...args);
}

function exactValue(name: string, z: Expression): Expression | undefined {
  if (isZero(z) && /^(sinh?|tanh?|asin|atan|erf)$/.test(name)) return ZERO;
  if (isZero(z) && /^(exp|cosh?|erfc)$/.test(name)) return ONE;
  if (isOne(z) && /^(log|acos)$/.test(name)) return ZERO;
  if (name === "log" && z.kind === "constant" && z.name === "e") return ONE;
  if (name === "sin" || name === "cos") {
    const quarterTurns = multipleOfPi(z)?.mul(2);
    if (quarterTurns?.d !== 1n) return undefined;
    const phase = (((signedNumerator(quarterTurns) + (name === "cos" ? 1n : 0n)) % 4n) + 4n) % 4n;
    return number([0, 1, 0, -1][Number(phase)]!);
  }
  if (z.kind !== "number") return undefined;
  if (name === "abs") return number(z.value.abs());
  if (name === "sign") return number(isZero(z) ? 0n : z.value.s);
  if (name === "floor") return number(z.value.floor());
  if (name === "sqrt") {
    const root = power(z, HALF);
    return root.kind === "number" ? root : undefined;
  }
  if (name !== "gamma" || z.value.d !== 1n || z.value.s < 0n || isZero(z) || z.value.n > MAX_FOLDED_FACTORIAL) {
    return undefined;
  }
  let factorial = 1n;
  for (let k = 2n; k < z.value.n; k++) factorial *= k;
  return number(factorial);
}

/** q, if e is written as q·π. */
function multipleOfPi(e: Expression): Fraction | undefined {
  if (e.kind === "constant") return e.name === "pi" ? rational(1) : undefined;
  if (e.kind === "negate") return multipleOfPi(negate(e))?.neg();
  if (e.kind !== "binary") return undefined;
  if (e.operator === "*" && e.left.kind === "number") return multipleOfPi(e.right)?.mul(e.left.value);
  if (e.operator === "/" && e.right.kind === "number" && !isZero(e.right))
    return multipleOfPi(e.left)?.div(e.right.value);
  return undefined;
}
