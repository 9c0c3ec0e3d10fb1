// What a formula means at its jumps. While it is being resolved it keeps dirac(g), and diff(f, x, axis) for a derivative
// of something that switches. An equation's `weak` form keeps them for good; everything else takes `pointwise`.
import { InputError, type Place } from "../errors";
import { call, name, number, ZERO } from "../expression/build";
import { differentiate } from "../expression/differentiate";
import { integerOrder } from "../expression/print";
import type { Expression } from "../expression/tree";
import { children, dependsOn, find, replace, some } from "../expression/walk";
import { measure } from "./measure";
import { type Problem, residualOf } from "./problem";
import { isSeamless, switchOf } from "./switches";

export function isCall(e: Expression, ...names: string[]): e is Expression & { kind: "call" } {
  return e.kind === "call" && names.includes(e.name);
}

export function isWeak(e: Expression): boolean {
  return some(e, (node) => isCall(node, "dirac", "diff"));
}

/** The derivative, held back; undefined where the formula is smooth in that variable. */
export function weakDerivative(e: Expression, variable: string, axis: number): Expression | undefined {
  const varies = (part: Expression): boolean => measure(part).hasField || dependsOn(part, variable);
  const mayJump = some(
    e,
    (node) => isCall(node, "dirac") || (switchOf(node) !== undefined && varies(switchOf(node)!.argument)),
  );
  return mayJump ? call("diff", e, name(variable), number(axis)) : undefined;
}

/** Its value between the jumps. */
export function pointwise(e: Expression): Expression {
  return replace(e, (node, inner) => {
    if (isCall(node, "dirac")) return ZERO;
    if (!isCall(node, "diff")) return undefined;
    const [operand, variable, axis] = node.args as [Expression, Expression & { kind: "name" }, Expression];
    return differentiate(inner(operand), variable.name, integerOrder(axis));
  });
}

/** The same where a point load has no meaning. */
export function withoutLoads(e: Expression, place: Place | undefined): Expression {
  if (!some(e, (node) => isCall(node, "dirac"))) return pointwise(e);
  throw new InputError(
    "bad-argument",
    "dirac has no value here.",
    "Use it only as a term of an equation, outside caputo.",
    place,
  );
}

/** Throws unless the problem means the same pointwise. `method` starts a sentence. */
export function requirePointwise({ equations, conditions }: Problem, method: string, mend: string): void {
  const refusal = (what: string, place: Place | undefined): InputError =>
    new InputError("unsupported", `${method} cannot take ${what}.`, mend, place);
  for (const { weak, place } of equations) {
    if (weak && some(weak, (node) => isCall(node, "dirac"))) throw refusal("a point load", place);
    const jumps = (node: Expression): boolean =>
      isCall(node, "diff") && some(children(node)[0]!, (part) => isCall(part, "if", "sign", "floor"));
    if (weak && some(weak, jumps)) throw refusal("a derivative of piecewise data", place);
  }
  const sided = conditions.find((relation) =>
    find(residualOf(relation), (node) => node.kind === "field" && node.side !== undefined),
  );
  if (sided) throw refusal("a one-sided value", sided.place);
}

/** Throws unless each point load, and each jump under a derivative, stays at one value of one of these axes' variables. */
export function requireFixedJumps({ equations, axes }: Problem, spatial: readonly number[]): void {
  const axesOf = (e: Expression): number[] =>
    [...axes.keys()].filter((a) => measure(e).hasField || dependsOn(e, axes[a]!.name));
  const isFixed = (e: Expression): boolean => axesOf(e).length === 1 && spatial.includes(axesOf(e)[0]!);
  const loadsIn = (e: Expression): boolean => some(e, (node) => isCall(node, "dirac"));
  const isRefused = (node: Expression): boolean => {
    if (isCall(node, "dirac")) return !isFixed(node.args[0]!);
    if (node.kind === "binary" && node.operator === "*") return loadsIn(node.left) && loadsIn(node.right);
    if (!isCall(node, "diff")) return false;
    const axis = integerOrder(node.args[2]!)!;
    return some(node.args[0]!, (part) => {
      const own = part.kind === "call" && !isSeamless(part) ? switchOf(part) : undefined;
      return own !== undefined && axesOf(own.argument).includes(axis) && !isFixed(own.argument);
    });
  };
  const refused = equations.find(({ weak }) => weak && some(weak, isRefused));
  if (!refused) return;
  throw new InputError(
    "unsupported",
    "A partial equation takes a point load, or the derivative of a jump, only at a fixed value of one space variable.",
    "Smooth it, as with a narrow Gaussian or tanh.",
    refused.place,
  );
}
