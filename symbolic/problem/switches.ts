// Piecewise formulas. A resolved one switches in abs(g), sign(g), if(g > 0, a, b) and floor(g), and nowhere else.
import { call, negate, number, subtract, ZERO } from "../expression/build";
import { expressionKey } from "../expression/key";
import type { Expression } from "../expression/tree";
import { children, replace } from "../expression/walk";
import { measure } from "./measure";

/** It switches where the argument passes 0, or any integer if it is `stepped`. */
export interface Switch {
  readonly argument: Expression;
  readonly stepped: boolean;
  readonly key: string;
}

/** By a switch's key: the sign or the floor of its argument on some interval. Undefined where that is not known. */
export type States = ReadonlyMap<string, number | undefined>;

export function branch(test: Expression, positive: Expression, otherwise: Expression): Expression {
  if (test.kind === "number") return test.value.gt(0) ? positive : otherwise;
  return call("if", { kind: "compare", operators: [">"], operands: [test, ZERO] }, positive, otherwise);
}

export function switchOf(e: Expression): Switch | undefined {
  if (e.kind !== "call" || !/^(abs|sign|if|floor)$/.test(e.name)) return undefined;
  const argument = e.name === "if" ? children(e.args[0]!)[0]! : e.args[0]!;
  const stepped = e.name === "floor";
  return measure(argument).isConstant ? undefined : { argument, stepped, key: `${stepped} ${expressionKey(argument)}` };
}

/** Whether a switch's own value passes through it without a jump, as that of abs, min and max does. */
export function isSeamless(e: Expression & { kind: "call" }): boolean {
  if (e.name !== "if") return e.name === "abs";
  const [test, a, b] = e.args as [Expression, Expression, Expression];
  return [subtract(a, b), subtract(b, a)].some((gap) => expressionKey(gap) === expressionKey(children(test)[0]!));
}

/** The formula with each switch whose state is known replaced by its branch. */
export function frozen(e: Expression, states: States): Expression {
  return replace(e, (node, inner) => {
    const state = states.get(switchOf(node)?.key ?? "");
    if (state === undefined || node.kind !== "call") return undefined;
    if (node.name === "if") return inner(node.args[state > 0 ? 1 : 2]!);
    if (node.name === "abs") return state < 0 ? negate(inner(node.args[0]!)) : inner(node.args[0]!);
    return number(state);
  });
}

/**
 * The first switch that has no state yet and passes the test, of those whose own arguments are decided. Dead branches
 * do not count.
 */
export function nextSwitch(root: Expression, states: States, test: (own: Switch) => boolean): Switch | undefined {
  const seen = new Set<Expression>();
  const visit = (e: Expression): Switch | undefined => {
    if (seen.has(e) || e.kind === "caputo") return undefined;
    seen.add(e);
    const own = switchOf(e);
    const found = own && (visit(own.argument) ?? (!states.has(own.key) && test(own) ? own : undefined));
    if (found) return found;
    const state = own && states.get(own.key);
    const live =
      e.kind === "call" && e.name === "if" && state !== undefined ? [e.args[state > 0 ? 1 : 2]!] : children(e);
    return live.reduce<Switch | undefined>((first, child) => first ?? visit(child), undefined);
  };
  return visit(root);
}
