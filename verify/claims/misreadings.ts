import type { Bindings } from "../../symbolic/exact/evaluate";
import { isGreekName } from "../../symbolic/expression/names";
import { ClaimEvaluator } from "./evaluator";
import { Trail } from "./trail";
import { Trial, unlessUndefined } from "./trial";
import { DEMAND } from "./usage";

/** The conventions that a failing case leans on, and that its author may not have meant. */
export function misreadings({ claim, statement, checkpoint, parameters, context }: Trial, at: Bindings): string[] {
  const evaluator = new ClaimEvaluator(claim, context);
  unlessUndefined(() => new Trial(claim, statement, checkpoint, new Trail(), evaluator).sides(at));
  const { names } = evaluator.usage.of(statement.left, statement.right);
  const ranged = [...statement.range.indices, ...statement.range.reals].map(({ name }) => name);
  const ofName = (name: string): string | undefined => {
    if (ranged.includes(name)) {
      const isLikelyWhole = at.has(name) && /^[dpqrs]$/.test(name);
      return isLikelyWhole ? `${name} is read as a real number; for an integer add "integers: ${name}"` : undefined;
    }
    if (/^[iI]$/.test(name)) return `${name} is read as a real parameter; the imaginary unit is sqrt(-1)`;
    if (name === "E") return "E is read as a parameter; Euler's number is e";
    if (/^[a-z]{2,3}$/i.test(name) && !isGreekName(name)) return `${name} is read as one parameter`;
    const isLikelyIndex = /^[jkmn]$/.test(name) || (/^[pqrs]$/.test(name) && names.get(name)! >= DEMAND.likely);
    return isLikelyIndex ? `${name} has no range in "for", so it is read as any real number` : undefined;
  };
  const [first] = evaluator.takePremises().negatives;
  const negative =
    first &&
    `${first[0]}(${first[1]}) is taken as 0, as at every negative index; "negative: recurrence" in the family runs its rule backwards`;
  return [negative, ...parameters.map(ofName)].filter((remark) => remark !== undefined);
}
