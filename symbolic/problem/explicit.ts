// Equations solved for their highest derivatives, where elimination can do it.
import { divide, isZero, multiply, negate, subtract, ZERO } from "../expression/build";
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

/**
 * The pivots of elimination in ∂residuals/∂wanted. Where one is 0, the equations may have no solution for those fields, or
 * two of their solutions may meet.
 */
export function pivotsOf(residuals: readonly Expression[], wanted: readonly Field[]): Expression[] {
  const keys = new Set(wanted.map(expressionKey));
  let rows = residuals.map((residual) => {
    const open = fieldsOf(residual).filter((field) => keys.has(expressionKey(field)));
    return new Map(open.map((field) => [expressionKey(field), differentiateByField(residual, field)]));
  });
  const pivots: Expression[] = [];
  for (let coupled = 0; (rows = rows.filter(({ size }) => size > 0).sort((p, q) => p.size - q.size)).length > 0;) {
    const row = rows.shift()!;
    const [key, pivot] = [...row][0]!;
    pivots.push(pivot);
    row.delete(key);
    if (row.size > 0 && ++coupled > MOST_COUPLED) row.clear();
    for (const other of rows.filter((own) => own.has(key))) {
      const factor = divide(other.get(key)!, pivot);
      other.delete(key);
      for (const [column, entry] of row)
        other.set(column, subtract(other.get(column) ?? ZERO, multiply(factor, entry)));
    }
  }
  return pivots;
}
