// x·P(n) as a few neighbouring members.
import { type Checkpoint, DomainError } from "../../symbolic/errors";
import * as build from "../../symbolic/expression/build";
import { expressionKey } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { dependsOn, mapChildren, substitute } from "../../symbolic/expression/walk";
import { freshName, substituteFree } from "../../symbolic/families/binding";
import { evaluatePart } from "../../symbolic/families/evaluate";
import { type Family, X } from "../../symbolic/families/family";
import { Basis } from "../../symbolic/operators/basis";
import { toExpression, toFactoredExpression, toRationalFunction } from "../../symbolic/polynomial/expression";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { findClosedForm } from "./closed-form";
import { layoutOf } from "./layout";
import { Table } from "./table";
import { equation, writePiecewise } from "./write-term";

const { ZERO, ONE, constant } = RationalFunction;

/** x·P(n) = Σ at("n", 0) · P(n + offset) */
export interface Band {
  readonly offset: number;
  /** The coefficient in the row index + shift. */
  readonly at: (index: string, shift: number) => Expression;
}

export const POWERS: readonly Band[] = [{ offset: 1, at: () => build.ONE }];

/** Rows are compared with the rule up to this far past the start values, where it may still be 0/0. */
const IRREGULAR_ROWS = 3;

/** Undefined unless the recurrence is P(n) = (A x + B) P(n−1) + C P(n−2) + …, with x nowhere else. */
export function bandsByRecurrence(family: Family, checkpoint: Checkpoint): Band[] | undefined {
  const { recurrence, helpers, index } = family;
  if (recurrence === undefined || helpers.size > 0 || !build.isZero(recurrence.inhomogeneous)) return undefined;
  const atoms = new Atoms();
  const next = new Map([[index, build.add(build.name(index), build.ONE)]]);
  const [first = ZERO, ...others] = recurrence.coefficients.map((c) => atoms.read(substituteFree(c, next)));
  if (atoms.holdX || !first.isPolynomialIn(X) || first.degree(X) !== 1 || others.some((c) => c.dependsOn(X)))
    return undefined;
  const [free, slope] = first.coefficients(X) as [RationalFunction, RationalFunction];
  const rules = [ONE.negate(), free, ...others].map((c) => atoms.write(c.negate().divide(slope), toExpression));
  return withExceptions(family, rules, family.definition.start.length + IRREGULAR_ROWS, checkpoint);
}

/** For a family that is defined in another way, such as by a sum. They are confirmed on many rows, but not proved. */
export function bandsByFit(family: Family, checkpoint: Checkpoint): Band[] | undefined {
  const k = freshName("k", [...family.parameters, family.index]);
  const table = new Table({ operator: "multiply", family, to: undefined, order: 1 }, family.index, k, checkpoint);
  const layout = layoutOf(table);
  const found = layout?.width === undefined ? undefined : findClosedForm(table, layout);
  if (found?.formula.firstColumn.kind !== "weighted") return undefined;
  const { diagonals } = found.formula;
  const rules = Array.from({ length: 2 - diagonals.at(-1)!.offset }, (_, i) => {
    const diagonal = diagonals.find(({ offset }) => offset === 1 - i);
    return diagonal ? writePiecewise(diagonal.coefficient, table, []) : build.ZERO;
  });
  return withExceptions(family, rules, found.from, checkpoint);
}

/** From the coefficients of P(n + 1), P(n), …, as formulas in the family's index that may fail in the first rows. */
function withExceptions(
  family: Family,
  rules: readonly Expression[],
  count: number,
  checkpoint: Checkpoint,
): Band[] | undefined {
  const basis = new Basis(family, checkpoint);
  const rows = Array.from({ length: count }, (_, i) => basis.timesX(i));
  if (rows.some((row, i) => i + 1 - row[0]!.column >= rules.length)) return undefined;
  return rules.map((rule, depth) => {
    const offset = 1 - depth;
    const exceptions = rows.flatMap((row, i) => {
      const value = row.find(({ column }) => column === i + offset)?.value ?? ZERO;
      const isRegular = i + offset < 0 || valueAt(rule, family.index, i + basis.shift)?.equals(value);
      return isRegular ? [] : [{ row: i + basis.shift, value: toFactoredExpression(value) }];
    });
    const at = (index: string, shift: number): Expression => {
      const atoms = new Atoms();
      const moved = substituteFree(rule, new Map([[family.index, build.add(build.name(index), build.number(shift))]]));
      return exceptions.reduceRight(
        (others, { row, value }) =>
          build.call("if", equation(build.name(index), build.number(row - shift)), value, others),
        atoms.write(atoms.read(moved), toFactoredExpression),
      );
    };
    return { offset, at };
  });
}

function valueAt(e: Expression, index: string, n: number): RationalFunction | undefined {
  const [noFamilies, never] = [() => undefined, () => {}];
  try {
    return evaluatePart(e, new Map([[index, constant(n)]]), noFamilies, never);
  } catch (error) {
    if (error instanceof DomainError) return undefined;
    throw error;
  }
}

/** Arithmetic in which each call, and each power such as q^n, stands as a symbol. */
class Atoms {
  holdX = false;
  private readonly trees = new Map<string, Expression>();

  read(e: Expression): RationalFunction {
    return toRationalFunction(e, (node) => {
      const isPower = node.kind === "binary" && node.operator === "^" && build.rationalValue(node.right)?.d !== 1n;
      if (!isPower && ["number", "name", "negate", "binary"].includes(node.kind)) return undefined;
      const tree = mapChildren(node, (child) => this.write(this.read(child), toExpression));
      this.holdX ||= dependsOn(tree, X);
      const name = `~${expressionKey(tree)}`;
      this.trees.set(name, tree);
      return RationalFunction.symbol(name);
    })!;
  }

  write(f: RationalFunction, form: (f: RationalFunction) => Expression): Expression {
    return substitute(form(f), this.trees);
  }
}
