// Steps in a variable that is no index.
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import type { Step } from "../certificate";
import type { Goal } from "../checker/goal";
import { asInteger, identity, integer, substituteOne } from "../terms/affine";
import type { Context } from "../terms/context";
import { partsOf } from "../terms/term";
import { probe } from "./generic";
import { printIndex } from "./print";
import { type Forms, termsIn } from "./sums";

/** Where a family is integrated: differentiate, and take the value where the integral starts. */
export function differentiation({ simplified }: Forms): Step | undefined {
  const integrals = termsIn(simplified).flatMap(({ members }) =>
    members.filter(({ order }) => (asInteger(order) ?? 0) < 0),
  );
  for (const { argument } of integrals) {
    const symbols = argument.symbols();
    const variable = symbols.find((symbol) => symbol === "x") ?? symbols.at(-1);
    if (variable === undefined || argument.derivative(variable).dependsOn(variable)) continue;
    const start = integrals.find((other) => !other.argument.dependsOn(variable))?.argument ?? RationalFunction.ZERO;
    const at = start
      .subtract(substituteOne(argument, variable, RationalFunction.ZERO))
      .divide(argument.derivative(variable));
    return { rule: "differentiate", variable, at: printIndex(at) };
  }
  return undefined;
}

/** Where all families are taken at one point such as (2x − a − b)/(b − a): make that the variable. */
export function rescaling({ simplified }: Forms, context: Context): Step | undefined {
  const terms = termsIn(simplified);
  const [z, ...others] = terms
    .flatMap(({ members }) => members.map(({ argument }) => argument))
    .filter((f) => f.dependsOn("x"));
  if (z === undefined || z.symbols().length < 2 || !z.isPolynomialIn("x") || z.degree("x") !== 1) return undefined;
  if (!others.every((other) => other.equals(z))) return undefined;
  if (terms.some((term) => partsOf(term).some((f) => context.atomsIn(f).length > 0))) return undefined;
  if (
    terms.some(
      ({ powers, gammas }) =>
        powers.some(({ base }) => base.dependsOn("x")) || gammas.some(({ argument }) => argument.dependsOn("x")),
    )
  )
    return undefined;
  const [start, slope] = z.coefficients("x");
  return {
    rule: "rescale",
    variable: "x",
    value: printIndex(RationalFunction.symbol("x").subtract(start!).divide(slope!)),
  };
}

/** Where a family is differentiated to a general order: compare Taylor coefficients where its argument is `centre`. */
export function taylorStep(goal: Goal, centre: (family: string) => number): Step | undefined {
  const { result } = probe({ point: identity(goal.region.variables), region: goal.region }, goal.at);
  const members = termsIn(result).flatMap((term) => term.members);
  const member = members.find(({ order, argument }) => asInteger(order) === undefined && argument.dependsOn("x"));
  if (!member?.argument.isPolynomialIn("x") || member.argument.degree("x") !== 1) return undefined;
  const [start, slope] = member.argument.coefficients("x");
  return {
    rule: "taylor",
    variable: "x",
    at: printIndex(integer(centre(member.sequence.name)).subtract(start!).divide(slope!)),
  };
}
