// A closed form for a whole row, and its comparison with the matrix.
import { X } from "../../symbolic/families/family";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import type { Point, Table } from "./table";
import { type Piecewise, type Values, valuesOf } from "./term";

/** coefficient(n) · Q(n + offset) */
export interface Diagonal {
  readonly offset: number;
  readonly coefficient: Piecewise;
}

/** Σ coefficient(n, k) · Q(n + offset − step · k), from k = first on. */
export interface Strand extends Diagonal {
  readonly step: number;
  readonly first: number;
}

/** The first column often departs from the pattern. */
export type FirstColumn =
  /** The sums include it, with their term multiplied by the weight. */
  | { readonly kind: "weighted"; readonly weight: RationalFunction }
  /** The sums stop before it. It is the constant of integration: each Q(j) stands with its value at the start. */
  | { readonly kind: "constant" }
  /** The sums stop before it, and it has a formula of its own. */
  | { readonly kind: "separate"; readonly coefficient: Piecewise };

export interface Formula {
  readonly diagonals: readonly Diagonal[];
  readonly strands: readonly Strand[];
  readonly firstColumn: FirstColumn;
  /** The coefficients of x^0, x^1, … in the remainder. */
  readonly remainder: readonly Piecewise[];
}

/** The first row from which the formula equals the matrix, exactly, up to `lastRow`. */
export function holdsFrom(formula: Formula, table: Table, point: Point, lastRow: number): number {
  const sheet = table.at(point);
  const { firstColumn } = formula;
  const bottom = sheet.firstColumn;
  const placed = <Part extends { coefficient: Piecewise }>(part: Part): Part & { values: Values } => {
    return { ...part, values: valuesOf(part.coefficient, table, point) };
  };
  const [diagonals, strands] = [formula.diagonals.map(placed), formula.strands.map(placed)];
  const separate = firstColumn.kind === "separate" ? placed(firstColumn).values : undefined;
  const weight = firstColumn.kind === "weighted" ? firstColumn.weight.substitute(point) : undefined;
  const remainder = formula.remainder.map((coefficient) => valuesOf(coefficient, table, point));

  const holds = (n: number): boolean => {
    table.checkpoint();
    const terms = diagonals.map(({ offset, values }) => [n + offset, values(n, 0)] as const);
    if (separate) terms.push([bottom, separate(n, 0)]);
    for (const { offset, step, first, values } of strands) {
      for (let k = first, j = n + offset - step * k; j >= bottom; k++, j -= step) {
        if (j > bottom) terms.push([j, values(n, k)]);
        else if (weight) terms.push([j, values(n, k)?.multiply(weight)]);
      }
    }
    const row = new Map<number, RationalFunction>(sheet.columns(n).map((j) => [j, sheet.entry(n, j).negate()]));
    for (const [j, value] of terms) {
      if (value === undefined) return false;
      // A member before the first is 0, which a negative power of x is not.
      if (j >= bottom || table.task.operator === "power") row.set(j, row.get(j)?.add(value) ?? value);
    }
    if (firstColumn.kind === "constant") row.delete(bottom);
    const rest = remainder.map((values) => values(n, 0));
    return (
      [...row.values()].every((difference) => difference.isZero()) &&
      rest.every((value) => value !== undefined) &&
      RationalFunction.fromCoefficients(X, rest).equals(sheet.remainder(n))
    );
  };
  let from = lastRow + 1;
  while (from > 0 && holds(from - 1)) from--;
  return from;
}
