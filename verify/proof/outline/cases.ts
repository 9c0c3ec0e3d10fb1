// The cases of a proof, in words of the indices.
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import type { SideCase, Step } from "../certificate";
import type { Checked } from "../checker/check";
import { indexExpression } from "../checker/rules";
import { printIndex } from "../search/print";
import { asInteger, identity, plus, type Point, substituteOne } from "../terms/affine";
import type { Region } from "../terms/region";

const SPLITS: readonly Step["rule"][] = ["cases", "residues", "substitute", "empty"];

/** How many steps of the proof are more than a split into cases or a simplification. */
export function weightOf({ step, parts }: Checked): number {
  const own = SPLITS.includes(step.rule) || step.rule === "simplify" ? 0 : 1;
  return parts.reduce((total, part) => total + weightOf(part), own);
}

/** The most indices that are free in one of the cases into which the proof splits; −1 if there is no point. */
export function dimensionOf({ step, goal, parts }: Checked): number {
  return SPLITS.includes(step.rule) ? Math.max(-1, ...parts.map(dimensionOf)) : goal.region.variables.length;
}

/** A finite case is listed point by point. Any other is told by what sets it apart from `whole`. */
export function sideCases(proof: Checked, whole: Region): SideCase[] {
  if (dimensionOf(proof) > 0) {
    return [{ for: describe(proof.goal.region, whole), by: weightOf(proof) > 0 ? "argument" : "simplification" }];
  }
  return pointsOf(proof, identity(whole.variables))
    .map((point) => [...point.values()].map((value) => asInteger(value)!))
    .sort((p, q) => p.map((value, i) => value - q[i]!).find(Boolean) ?? 0)
    .map((values) => ({
      for: values.map((value, i) => `${whole.variables[i]} = ${value}`).join(", "),
      by: "evaluation",
    }));
}

/** The inequalities that cut `part` out of `whole`, or all that it has if there is no `whole`. */
export function describe(part: Region, whole: Region = part.everywhere()): string {
  const equations: RationalFunction[] = [];
  for (const f of [...part.constraints].reverse()) {
    const known = whole.where(...equations, ...equations.map((other) => other.negate()));
    if (part.implies(f.negate()) && !(known.implies(f) && known.implies(f.negate()))) equations.push(f);
  }
  const flat = whole.where(...equations, ...equations.map((f) => f.negate()));
  return [
    ...equations.map((f) => comparison(f, "=", part)),
    ...part.conditionsWithin(flat).map((f) => comparison(f, ">=", part)),
  ].join(", ");
}

/** The indices of the goal above, in those of part `i` of the step. */
export function descend(point: Point, { step, goal }: Checked, i: number): Point {
  if (step.rule !== "residues" && step.rule !== "substitute") return point;
  const value =
    step.rule === "residues"
      ? plus(RationalFunction.symbol(step.index).scale(step.modulus), i)
      : indexExpression(step.value, goal);
  return new Map([...point].map(([index, old]) => [index, substituteOne(old, step.index, value)]));
}

function pointsOf(proof: Checked, point: Point): Point[] {
  if (!SPLITS.includes(proof.step.rule)) return [point];
  return proof.parts.flatMap((part, i) => pointsOf(part, descend(point, proof, i)));
}

/** f ≥ 0 or f = 0, solved for the innermost index. */
function comparison(f: RationalFunction, sign: "=" | ">=", { variables }: Region): string {
  const index = variables.findLast((variable) => f.dependsOn(variable))!;
  const slope = asInteger(f.derivative(index))!;
  const left = RationalFunction.symbol(index).scale(Math.abs(slope));
  const right = left.subtract(f.scale(Math.sign(slope)));
  return `${printIndex(left)} ${sign === ">=" && slope < 0 ? "<=" : sign} ${printIndex(right)}`;
}
