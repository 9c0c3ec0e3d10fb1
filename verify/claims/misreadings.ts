import type { Bindings } from "../../symbolic/exact/evaluate";
import { X } from "../../symbolic/families/family";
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
  const isKnown = (name: string): boolean => name === X || names.has(name) || claim.definitions.has(name);
  const ofName = (name: string): string | undefined => {
    if (name.length > 1 && !isGreekName(name) && [...name].every(isKnown)) {
      return `${name} is read as one parameter; for a product write ${[...name].join("*")}`;
    }
    if (ranged.includes(name)) {
      const isLikelyWhole = at.has(name) && /^[dpqrs]$/.test(name);
      return isLikelyWhole ? `${name} is read as a real number; for an integer add "integers: ${name}"` : undefined;
    }
    if (/^[iI]$/.test(name)) return `${name} is read as a real parameter; the imaginary unit is sqrt(-1)`;
    const isLikelyIndex = /^[jkmn]$/.test(name) || (/^[pqrs]$/.test(name) && names.get(name)! >= DEMAND.likely);
    return isLikelyIndex ? `${name} has no range in "for", so it is read as any real number` : undefined;
  };
  const negative = evaluator.negativeMember && `${evaluator.negativeMember} is taken as 0, as at every negative index`;
  return [negative, ...parameters.map(ofName)].filter((remark) => remark !== undefined);
}
