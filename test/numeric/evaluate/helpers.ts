import { type Axis, evaluateConstant } from "../../../numeric/evaluate/sample";
import { log2Abs, type Real, subtract } from "../../../numeric/real/real";
import { parseExpression } from "../../../symbolic/expression/parse";
import type { Expression } from "../../../symbolic/expression/tree";
import { replace } from "../../../symbolic/expression/walk";

/** Parses data, with pi and e as the constants. */
export function data(text: string): Expression {
  return replace(parseExpression(text), (node) =>
    node.kind === "name" && (node.name === "pi" || node.name === "e")
      ? { kind: "constant", name: node.name }
      : undefined,
  );
}

export function axis(name: string, ...points: string[]): Axis {
  return { name, points: points.map((text) => evaluateConstant(data(text), 100)) };
}

/** The least number of bits to which the values agree with the expected ones, each relative to itself. */
export function agreeingBits(values: readonly Real[], expected: readonly Real[]): number {
  if (values.length !== expected.length || values.length === 0) return -Infinity;
  const bits = values.map((value, i) => {
    const miss = log2Abs(subtract(value, expected[i]!, 30));
    return miss === -Infinity ? Infinity : log2Abs(expected[i]!) - miss;
  });
  return Math.min(...bits);
}
