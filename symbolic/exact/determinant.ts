import { RationalFunction } from "../polynomial/rational-function";
import { multiply, negate, sum } from "./arithmetic";
import type { Context } from "./context";
import { type Exact, isRational, ONE, ZERO } from "./value";

/** The determinant of no rows is 1. */
export function determinant(rows: readonly (readonly Exact[])[], context: Context): Exact {
  if (rows.length === 0) return ONE;
  const rational = rows.map((row) => row.filter(isRational));
  return rational.every((row) => row.length === rows.length)
    ? byElimination(rational, context)
    : withoutDivision(rows, context);
}

/** Bareiss's elimination: each entry is a minor, so polynomials stay polynomials. */
function byElimination(rows: RationalFunction[][], context: Context): RationalFunction {
  let [previous, sign] = [ONE, 1];
  while (rows.length > 0) {
    const at = rows.findIndex((row) => !row[0]!.isZero());
    if (at < 0) return ZERO;
    const [pivot, ...rest] = rows[at]!;
    rows = rows.toSpliced(at, 1).map(([first, ...others]) =>
      others.map((entry, j) => {
        context.checkpoint?.();
        return entry.multiply(pivot!).subtract(first!.multiply(rest[j]!)).divide(previous);
      }),
    );
    [previous, sign] = [pivot!, at % 2 === 0 ? sign : -sign];
  }
  return previous.scale(sign);
}

/** R. S. Bird (2011), "A simple division-free algorithm for computing determinants". It needs no test for 0. */
function withoutDivision(rows: readonly (readonly Exact[])[], context: Context): Exact {
  let current = rows;
  for (let step = 1; step < rows.length; step++) {
    const diagonal = current.map((row, i) => row[i]!);
    current = current.map((row, i) => {
      const upper = [negate(sum(diagonal.slice(i + 1))), ...row.slice(i + 1)];
      return row.map((_, j) => {
        context.checkpoint?.();
        return sum(upper.map((entry, k) => multiply(entry, rows[i + k]![j]!)));
      });
    });
  }
  return rows.length % 2 === 1 ? current[0]![0]! : negate(current[0]![0]!);
}
