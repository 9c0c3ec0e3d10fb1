// The places where a formula can be sharp, read from the formula.
import { call, multiply, ONE, rationalValue, subtract } from "../expression/build";
import { expressionKey } from "../expression/print";
import type { Expression } from "../expression/tree";
import { some } from "../expression/walk";
import { switchOf } from "./switches";

/** A function is sharp where |argument| is least and the argument changes fast: relatively, or else absolutely. */
export interface Trigger {
  readonly argument: Expression;
  readonly relative: boolean;
  /** Whether it only changes from one smooth branch to another. */
  readonly switches: boolean;
  /** Whether it stays bounded there, as a root does, so that no narrow peak can come of it. */
  readonly bounded: boolean;
  /** The terms whose argument it is. */
  readonly terms: readonly Expression[];
}

const STEEP = new Set(["exp", "sinh", "cosh", "tanh", "atan", "erf", "erfc", "mittagleffler"]);
const SINGULAR_AT_ZERO = new Set(["log", "sqrt", "gamma"]);

export function triggersOf(expression: Expression): Trigger[] {
  const triggers = new Map<string, Trigger>();
  some(expression, (node) => {
    const note = (argument: Expression, relative: boolean, bounded = false, switches = false): void => {
      const key = `${relative} ${switches} ${expressionKey(argument)}`;
      const { terms = [], bounded: others = true } = triggers.get(key) ?? {};
      triggers.set(key, { argument, relative, switches, bounded: bounded && others, terms: [...terms, node] });
    };
    if (node.kind === "call") {
      const argument = node.args.at(-1)!;
      if (STEEP.has(node.name)) note(argument, false);
      if (SINGULAR_AT_ZERO.has(node.name)) note(argument, true, node.name === "sqrt");
      const own = switchOf(node);
      if (own)
        note(
          own.stepped ? call("sin", multiply({ kind: "constant", name: "pi" }, argument)) : own.argument,
          true,
          true,
          true,
        );
      if (node.name === "tan") note(call("cos", argument), true);
      if (node.name === "asin" || node.name === "acos") note(subtract(ONE, multiply(argument, argument)), true, true);
    } else if (node.kind === "binary" && node.operator === "/") note(node.right, true);
    else if (node.kind === "binary" && node.operator === "^") {
      const exponent = rationalValue(node.right);
      if (!exponent || exponent.d !== 1n || exponent.s < 0n) note(node.left, true, exponent?.gt(0));
      if (!exponent || exponent.abs().gt(32n)) note(multiply(node.right, call("log", call("abs", node.left))), false);
    }
    return false;
  });
  return [...triggers.values()];
}
