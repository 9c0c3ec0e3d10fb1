// The main line of a checked proof: its generic case, with the others named beside it.
import * as build from "../../../symbolic/expression/build";
import { parseExpression } from "../../../symbolic/expression/parse";
import { printExpression } from "../../../symbolic/expression/print";
import { sumOf } from "../../../symbolic/polynomial/expression";
import type { Line, SideCase } from "../certificate";
import type { Checked } from "../checker/check";
import type { Goal } from "../checker/goal";
import { recurrenceTerms, termOfRecurrence } from "../checker/rules";
import { printIndex } from "../search/print";
import { identity } from "../terms/affine";
import { subtract } from "../terms/form";
import { descend, describe, dimensionOf, sideCases, weightOf } from "./cases";
import { generatingLine } from "./generating";
import { identitiesOf } from "./identities";

export function outlineOf(root: Checked): Line[] {
  const { context } = root.goal.region;
  context.work = Infinity;
  const given = new Set<string>();
  const fresh = (stem: string): string => {
    let name = stem;
    for (let i = 1; given.has(name) || context.isTaken(name); i++) name = `${stem}${i}`;
    given.add(name);
    return name;
  };
  const applied = (name: string, { region }: Goal): string =>
    region.variables.length > 0 ? `${name}(${region.variables.join(", ")})` : name;

  const lines: Line[] = [];
  let name = fresh("E");
  let of = applied(name, root.goal);
  /** What the present expression is the sum of. */
  let summands: Goal["at"][] = [root.goal.at];
  for (let proof = root; ;) {
    const { step, goal, parts } = proof;
    let [next] = parts;
    if (step.rule === "generate") return [...lines, { step: "generate", of, ...generatingLine(goal, of, fresh("z")) }];
    if (next === undefined)
      return [...lines, { step: "simplify", of, identities: identitiesOf(summands, goal.region) }];
    /** From here on, the expression is that of the goal `next`. */
    const rename = (): { of: string; name: string } => {
      const earlier = of;
      name = fresh("E");
      of = applied(name, next!.goal);
      summands = [next!.goal.at];
      return { of: earlier, name: of };
    };
    switch (step.rule) {
      case "cases": {
        const otherCases: SideCase[] = [];
        for (next = proof; next.step.rule === "cases";) {
          const main = mainPart(next.parts);
          otherCases.push(...next.parts.flatMap((part) => (part === main ? [] : sideCases(part, goal.region))));
          next = main;
        }
        if (otherCases.length > 0)
          lines.push({ step: "case", of, for: describe(next.goal.region, goal.region), otherCases });
        break;
      }
      case "residues":
      case "substitute": {
        next = mainPart(parts);
        const move = descend(identity(goal.region.variables), proof, parts.indexOf(next));
        const [{ index }, value] = [step, printIndex(move.get(step.index)!)];
        lines.push(
          step.rule === "residues"
            ? { step: "residues", of, index, modulus: step.modulus, shown: value }
            : { step: "substitute", of, index, value },
        );
        summands = summands.map(
          (at) => (point, over) => at(new Map([...move].map(([i, f]) => [i, f.substitute(point)])), over),
        );
        of = applied(name, next.goal);
        break;
      }
      case "induction": {
        const terms = step.recurrence.map(({ coefficient, at }) =>
          build.multiply(parseExpression(coefficient), build.call(name, ...at.map((text) => parseExpression(text)))),
        );
        lines.push({
          step: "induction",
          ...rename(),
          index: step.index,
          recurrence: `${printExpression(sumOf(terms))} = 0`,
          for: describe(next.goal.region),
          baseCases: parts.slice(1).flatMap((part) => sideCases(part, goal.region)),
        });
        summands = recurrenceTerms(step, goal).map(
          (term) => (point, over) => termOfRecurrence(term, goal, point, over),
        );
        break;
      }
      case "telescope":
      case "reverse": {
        const { rule, ...sum } = step;
        lines.push({ step: rule, of, name: fresh("G"), ...sum });
        summands.push((point, over) => subtract(parts[0]!.goal.at(point, over), goal.at(point, over)));
        break;
      }
      case "termwise": {
        const { region } = next.goal;
        lines.push({ step: "termwise", ...rename(), summand: step.term, for: describe(region) });
        break;
      }
      case "rescale":
        lines.push({ step: "rescale", of, variable: step.variable, value: step.value });
        summands = [next.goal.at];
        break;
      case "taylor":
      case "differentiate":
        lines.push({ step: step.rule, ...rename(), variable: step.variable, at: step.at });
    }
    proof = next;
  }
}

function mainPart(parts: readonly Checked[]): Checked {
  return parts.reduce((a, b) =>
    (dimensionOf(b) - dimensionOf(a) || Math.sign(weightOf(b)) - Math.sign(weightOf(a))) > 0 ? b : a,
  );
}
