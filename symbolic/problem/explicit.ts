// Equations solved for their highest derivatives, where elimination can do it.
import { divide, isZero, negate, ZERO } from "../expression/build";
import { differentiateByField } from "../expression/differentiate";
import { expressionKey } from "../expression/key";
import type { Expression, Field } from "../expression/tree";
import { fieldsOf, replace } from "../expression/walk";

/** Elimination among more equations than this makes formulas that cost more than the linear systems they spare. */
const MOST_COUPLED = 12;

export function withFields(e: Expression, values: ReadonlyMap<string, Expression>): Expression {
  return replace(e, (node) => (node.kind === "field" ? values.get(expressionKey(node)) : undefined));
}

/**
 * A formula for each of the `wanted` fields, by its key, in the other fields. Undefined where at some stage no equation
 * is linear in one of them. A pivot may be 0 without looking so.
 */
export function solvedFor(
  residuals: readonly Expression[],
  wanted: readonly Field[],
): Map<string, Expression> | undefined {
  const keys = new Set(wanted.map(expressionKey));
  const openIn = (e: Expression): Field[] => fieldsOf(e).filter((field) => keys.has(expressionKey(field)));
  const solutions = new Map<string, Expression>();
  let rest = residuals.map((residual) => ({ residual, open: openIn(residual) }));
  for (let coupled = 0; rest.length > 0;) {
    rest.sort((p, q) => p.open.length - q.open.length);
    const pivot = firstPivot(rest);
    if (!pivot || (pivot.row.open.length > 1 && ++coupled > MOST_COUPLED)) return undefined;
    const { row, key, slope } = pivot;
    const value = negate(divide(withFields(row.residual, new Map([[key, ZERO]])), slope));
    const known = new Map([[key, value]]);
    if (coupled > 0) for (const [other, solution] of solutions) solutions.set(other, withFields(solution, known));
    solutions.set(key, value);
    rest = rest.flatMap((own) => {
      if (own === row || !own.open.some((field) => expressionKey(field) === key)) return own === row ? [] : [own];
      const residual = withFields(own.residual, known);
      return [{ residual, open: openIn(residual) }];
    });
  }
  return solutions;
}

interface Row {
  readonly residual: Expression;
  readonly open: readonly Field[];
}

function firstPivot(rows: readonly Row[]): { row: Row; key: string; slope: Expression } | undefined {
  for (const row of rows) {
    for (const field of row.open) {
      const [key, slope] = [expressionKey(field), differentiateByField(row.residual, field)];
      if (!isZero(slope) && !fieldsOf(slope).some((own) => expressionKey(own) === key)) return { row, key, slope };
    }
  }
  return undefined;
}
