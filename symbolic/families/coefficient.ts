// A recurrence's coefficient is needed at every index, so it is worth multiplying out once.
import { DomainError } from "../errors";
import type { Expression } from "../expression/tree";
import { some } from "../expression/walk";
import { type Leaf, toRationalFunction } from "../polynomial/expression";
import type { Nested } from "../polynomial/nested";
import { RationalFunction } from "../polynomial/rational-function";
import { coefficientsIn, fromCoefficients } from "../polynomial/symbols";
import { X } from "./definition";

/** The value at an index, or undefined where the formula as written has to be evaluated. */
export type Coefficient = (n: number) => RationalFunction | undefined;

const NEVER: Coefficient = () => undefined;

/**
 * For + − * / and squares of the index, x and parameters that have rational values, with no x in a divisor.
 * There is no value where a divisor is 0, even one that cancels: the family decides what 0/0 means.
 */
export function multipliedOut(
  e: Expression,
  index: string,
  values: ReadonlyMap<string, RationalFunction>,
): Coefficient {
  const divisors: Expression[] = [];
  const isUnfit = some(e, (node) => {
    if (node.kind === "name") return node.name !== index && node.name !== X && !values.get(node.name)?.constantValue();
    if (node.kind !== "binary") return node.kind !== "number" && node.kind !== "negate";
    if (node.operator === "/") divisors.push(node.right);
    const isSquare = node.left.kind === "name" && node.right.kind === "number" && node.right.value.equals(2);
    return node.operator === "^" && !isSquare;
  });
  if (isUnfit) return NEVER;

  let parts: RationalFunction[];
  try {
    const leaf: Leaf = (node) => (node.kind === "name" ? values.get(node.name) : undefined);
    parts = [e, ...divisors].map((part) => toRationalFunction(part, leaf)!);
  } catch (error) {
    if (error instanceof DomainError) return NEVER;
    throw error;
  }
  const [whole, ...below] = parts as [RationalFunction, ...RationalFunction[]];
  if (below.some((divisor) => divisor.dependsOn(X))) return NEVER;

  const inIndex = (polynomial: Nested): bigint[] => coefficientsIn(polynomial, index) as bigint[];
  const [tops, bottom] = [coefficientsIn(whole.top, X).map(inIndex), inIndex(whole.bottom)];
  const zeros = below.map(({ top }) => inIndex(top));
  return (n) => {
    const point = BigInt(n);
    const at = (polynomial: readonly bigint[]): bigint => polynomial.reduceRight((sum, c) => sum * point + c, 0n);
    if (zeros.some((divisor) => at(divisor) === 0n)) return undefined;
    return RationalFunction.over(fromCoefficients(X, tops.map(at)), at(bottom));
  };
}
