// The last step of a proof by generating functions, for a reader.
import { substitute } from "../../../symbolic/exact/calculus";
import { printExact } from "../../../symbolic/exact/print";
import * as build from "../../../symbolic/expression/build";
import { parseExpression } from "../../../symbolic/expression/parse";
import { printExpression } from "../../../symbolic/expression/print";
import { X } from "../../../symbolic/families/definition";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { vanishingSeries } from "../checker/generate";
import { type Goal, simplifiedForm } from "../checker/goal";
import { printForm } from "../search/print";
import { termsIn } from "../search/sums";
import { VARIABLE } from "../terms/context";
import { type Form, ofTerms } from "../terms/form";
import { Region } from "../terms/region";
import { Z } from "../terms/sequence";

/** The series that reduces to 0, and the generating functions of the families in it. `of` names its coefficient. */
export function generatingLine(goal: Goal, of: string, z: string): { sum: string; functions: string[] } {
  const { region } = goal;
  const n = region.variables[0]!;
  const form = simplifiedForm(goal);
  const { weight, step } = vanishingSeries(form, region);
  const series = (from: number, factor: Form, over: Region, term: string, power: string): string => {
    const scaled = build.multiply(parseExpression(term), build.power(build.name(z), parseExpression(power)));
    const tree = parseExpression(printForm(factor, over));
    const isQuotient = tree.kind === "binary" && tree.operator === "/";
    const summand = isQuotient
      ? build.divide(build.multiply(tree.left, scaled), tree.right)
      : build.multiply(tree, scaled);
    return `sum(${n}, ${from}, inf, ${printExpression(summand)})`;
  };
  const names = new Map([[Z, RationalFunction.symbol(z)]]).set(VARIABLE, RationalFunction.symbol(X));
  const fromZero = region.everywhere().where(RationalFunction.symbol(n));
  const functions = [...new Set(termsIn(form).flatMap(({ members }) => members.map(({ sequence }) => sequence)))]
    .filter(({ hasVariable }) => hasVariable)
    .map(({ name, generating }) => {
      const closed = printExact(substitute(generating!.closed, names, {}));
      return `${series(0, generating!.weight(RationalFunction.symbol(n), fromZero), fromZero, `${name}(${n})`, n)} = ${closed}`;
    });
  const start = region.lowest(RationalFunction.symbol(n))!;
  return { sum: series(start, ofTerms(weight), region, of, step === 1 ? n : `${step}*${n}`), functions };
}
