// Linear relations between forms. Each form is multiplied by a symbol of its own, its tag, and all are simplified as one.
import type { Nested } from "../../../symbolic/polynomial/nested";
import { FIRST_PRIME, PrimeField } from "../../../symbolic/polynomial/prime-field";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { coefficientsIn } from "../../../symbolic/polynomial/symbols";
import { type Context, sizeOf } from "../terms/context";
import { add, type Form, multiply, ofRational } from "../terms/form";
import type { Region } from "../terms/region";
import type { Term } from "../terms/term";

const { ZERO } = RationalFunction;

/** Sorts after every name of a user, which makes it an outer symbol of each polynomial. */
export function tag(number: number): string {
  return `\uffff${number}`;
}

/** Σ tag(first + i) · forms[i] */
export function tagged(forms: readonly Form[], first: number, region: Region): Form {
  return add(...forms.map((form, i) => multiply(form, ofRational(RationalFunction.symbol(tag(first + i))), region)));
}

/**
 * Values for the tags 0 … count − 1, free of the symbol `free`, for which all the terms vanish. Tag 0 is 1, and of the
 * others as few of the last as possible are used.
 */
export function relation(
  terms: readonly Term[],
  count: number,
  context: Context,
  free?: string,
): RationalFunction[] | undefined {
  const rows = terms.flatMap(({ coefficient }) => {
    context.spend((sizeOf(coefficient) * count) / 16);
    const columns = Array.from({ length: count }, (_, i) => coefficientsIn(coefficient.top, tag(i))[1] ?? 0n);
    if (free === undefined) return [columns];
    const split = columns.map((entry) => coefficientsIn(entry, free));
    const length = Math.max(...split.map((parts) => parts.length));
    return Array.from({ length }, (_, degree) => split.map((parts) => parts[degree] ?? 0n));
  });
  const shape = shapeOfSolution(rows, count);
  if (shape === undefined) return undefined;
  const system = shape.rows.map((row) => [...shape.columns, 0].map((j) => RationalFunction.over(rows[row]![j]!, 1n)));
  const solution = solve(system, context);
  return (
    solution &&
    Array.from({ length: count }, (_, j) =>
      j === 0 ? RationalFunction.ONE : (solution[shape.columns.indexOf(j)] ?? ZERO),
    )
  );
}

/** Modulo a prime and at one point: the columns that a solution uses, and as many rows that determine it. */
function shapeOfSolution(rows: readonly Nested[][], count: number): { rows: number[]; columns: number[] } | undefined {
  const field = new PrimeField(FIRST_PRIME);
  const point = new Map<string, number>();
  const image = (p: Nested): number => {
    if (typeof p === "bigint") return field.of(p);
    const at = point.get(p.symbol) ?? point.set(p.symbol, field.sample()).get(p.symbol)!;
    return p.coefficients.reduce<number>(
      (sum, c, i) => field.reduce(sum + image(c) * field.power(at, p.degrees[i]!)),
      0,
    );
  };
  const images = rows.map((row) => row.map(image));
  /** Gauss–Jordan elimination: each pivot's column and row, and what is left of column 0. */
  const eliminate = (columns: readonly number[]): { pivots: Map<number, number>; target: number[] } => {
    const matrix = images.map((row) => [...row]);
    const pivots = new Map<number, number>();
    for (const column of columns) {
      const at = matrix.findLastIndex((row, i) => row[column] !== 0 && !pivots.has(i));
      if (at < 0) continue;
      pivots.set(at, column);
      const [pivot, inverse] = [matrix[at]!, field.inverse(matrix[at]![column]!)];
      for (const row of matrix.filter((other) => other !== pivot && other[column] !== 0)) {
        const factor = field.reduce(row[column]! * inverse);
        pivot.forEach((entry, j) => (row[j] = field.reduce(row[j]! - factor * entry)));
      }
    }
    return { pivots, target: matrix.map((row) => row[0]!) };
  };
  const { pivots, target } = eliminate(Array.from({ length: count - 1 }, (_, j) => j + 1));
  if (target.some((entry, i) => entry !== 0 && !pivots.has(i))) return undefined;
  const columns = [...pivots].filter(([row]) => target[row] !== 0).map(([, column]) => column);
  return { rows: [...eliminate(columns).pivots.keys()], columns };
}

/** The y with A y + b = 0, for the rows of (A b). The smallest entry is the pivot. */
function solve(system: RationalFunction[][], context: Context): RationalFunction[] | undefined {
  const size = system.length;
  const pivotRows = new Map<number, RationalFunction[]>();
  let rest = system;
  while (rest.length > 0) {
    let best: { row: RationalFunction[]; column: number; cost: number } | undefined;
    for (const row of rest) {
      const entries = row.filter((entry) => !entry.isZero()).length;
      for (let column = 0; column < size; column++) {
        const cost = sizeOf(row[column]!) * entries ** 2;
        if (!row[column]!.isZero() && cost < (best?.cost ?? Infinity)) best = { row, column, cost };
      }
    }
    if (best === undefined) return undefined;
    const { row: chosen, column } = best;
    const pivot = chosen.map((entry) => context.times(entry, chosen[column]!.inverse()));
    pivotRows.set(column, pivot);
    rest = rest
      .filter((row) => row !== chosen)
      .map((row) => row.map((entry, j) => context.plus(entry, context.times(row[column]!.negate(), pivot[j]!))));
  }
  const solution = new Array<RationalFunction>(size).fill(ZERO);
  for (const [column, row] of [...pivotRows].reverse()) {
    solution[column] = solution
      .reduce((sum, y, j) => context.plus(sum, context.times(y, row[j]!)), row[size]!)
      .negate();
  }
  return solution;
}
