// An equation whose form depends on the sign of a linear function of its parameters, one sign at a time.
import { DomainError } from "../../symbolic/errors";
import { isZero, subtract } from "../../symbolic/exact/arithmetic";
import { substitute } from "../../symbolic/exact/calculus";
import { Divergence, Undecidable } from "../../symbolic/exact/context";
import { type Fact, factsOf } from "../../symbolic/exact/facts";
import { kinksOf } from "../../symbolic/exact/piecewise";
import type { Bindings } from "../../symbolic/exact/scope";
import { possibleSigns } from "../../symbolic/exact/sign";
import { type Exact, isRational } from "../../symbolic/exact/value";
import { vanishes } from "../../symbolic/exact/vanishing";
import { factoriseQuotient } from "../../symbolic/polynomial/factor";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { passesFilters } from "./cases";
import { Trial } from "./trial";

/** Each cut triples the cases. */
const MOST_CUTS = 5;

/** True only if the sides agree exactly on every piece of the range, and on the cuts between them. */
export function holdsByCases(trial: Trial, point: Bindings, more: readonly Fact[] = [], depth = 0): boolean {
  const context = trial.contextAt(point, more);
  if (context.facts!.isEmpty() || !passesFilters(trial.statement.range, trial.evaluator, point)) return depth > 0;
  let turnings: Exact[];
  try {
    const { left, right } = trial.sides(point, { more });
    const difference = subtract(left, right);
    if (depth > 0 && (isZero(difference) || vanishes(difference, context))) return true;
    turnings = kinksOf(difference);
  } catch (error) {
    if (!(error instanceof Undecidable || error instanceof DomainError)) throw error;
    // A pole on a cut is a condition that the claim's text shows.
    if (error instanceof DomainError)
      return !(error instanceof Divergence) && trial.parameters.some((name) => point.has(name));
    turnings = error.turning ? [error.turning] : [];
  }
  const cut = turnings
    .filter(isRational)
    .flatMap((turning) =>
      factoriseQuotient(turning)
        .factors.filter(({ linear }) => linear)
        .map(({ base }) => RationalFunction.of(base)),
    )
    .find((f) => f.symbols().every((name) => trial.parameters.includes(name)) && possibleSigns(f, context).length > 1);
  if (!cut || depth >= MOST_CUTS) return false;

  const name = cut.symbols().at(-1)!;
  const onCut = new Map([[name, RationalFunction.symbol(name).subtract(cut.divide(cut.derivative(name)))]]);
  const pinned = new Map([
    ...[...point].map(([other, value]) => [other, substitute(value, onCut, context)] as const),
    ...onCut,
  ]);
  return (
    ([">", "<"] as const).every((side) => holdsByCases(trial, point, [...more, ...factsOf(cut, side)], depth + 1)) &&
    holdsByCases(
      trial,
      pinned,
      more.map((fact) => ({ ...fact, value: fact.value.substitute(onCut) })),
      depth + 1,
    )
  );
}
