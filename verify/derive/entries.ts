// One entry of the matrix of powers or of its inverse, as a formula in its row and its column.
import { linearForm } from "../../symbolic/exact/facts";
import * as build from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import { replace, some } from "../../symbolic/expression/walk";
import { freeNames, substituteFree } from "../../symbolic/families/binding";
import { toExpression, toFactoredExpression, toRationalFunction } from "../../symbolic/polynomial/expression";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import { comparison } from "../claims/range";
import { findClosedForm } from "./closed-form";
import { layoutOf } from "./layout";
import { SYMBOLIC, Table } from "./table";
import type { Piecewise } from "./term";
import { equation, writeLinear, writePiecewise } from "./write-term";

const { constant } = RationalFunction;

/** Row n has the columns from `firstColumn` to n + `offset`. */
export interface Entries {
  readonly firstColumn: number;
  readonly offset: number;
  /** The entry, for a column in that range. */
  at(row: RationalFunction, column: RationalFunction): Expression;
}

/** Undefined where no closed form is found, or where the rows have a remainder. */
export function entriesOf(table: Table): Entries | undefined {
  const layout = layoutOf(table);
  const found = layout && findClosedForm(table, layout);
  if (!found || found.formula.remainder.length > 0) return undefined;
  const { diagonals, strands, firstColumn: first } = found.formula;
  const sheet = table.at(SYMBOLIC);
  const { firstColumn } = sheet;

  const at: Entries["at"] = (row, column) => {
    const isIn = (value: RationalFunction, at: number): Expression => equation(writeLinear(value), build.number(at));
    const only = (condition: Expression, value: Expression, other = build.ZERO): Expression =>
      build.call("if", condition, value, other);
    const written = (coefficient: Piecewise, k: RationalFunction): Expression => {
      const values = new Map([[table.n, writeLinear(row)]]).set(table.k, writeLinear(k));
      const indices = [...row.symbols(), ...column.symbols()];
      return withLinearPartsTidied(substituteFree(writePiecewise(coefficient, table, []), values), indices);
    };
    const depth = (offset: number): RationalFunction => row.add(constant(offset)).subtract(column);
    const inStrands = strands.map(({ offset, step, first: start, coefficient }) => {
      let value = written(coefficient, depth(offset).divide(constant(step)));
      if (step > 1)
        value = only(equation(build.call("mod", writeLinear(depth(offset)), build.number(step)), build.ZERO), value);
      const isWhole = start === 0 && layout.offset - offset < step;
      return isWhole ? value : only(comparison(writeLinear(depth(offset)), ">=", build.number(start * step)), value);
    });
    let entry = inStrands.reduce(build.add, build.ZERO);
    if (first.kind === "separate")
      entry = only(isIn(column, firstColumn), written(first.coefficient, constant(0)), entry);
    if (first.kind === "weighted" && !first.weight.equals(constant(1)))
      entry = build.multiply(entry, only(isIn(column, firstColumn), toFactoredExpression(first.weight), build.ONE));
    for (const { offset, coefficient } of diagonals)
      entry = build.add(entry, only(isIn(depth(0), -offset), written(coefficient, constant(0))));
    // The rows before the pattern, as they stand.
    for (let n = found.from - 1; n >= sheet.firstRow; n--) {
      const cells = sheet.columns(n).map((j) => ({ j, value: toFactoredExpression(sheet.entry(n, j)) }));
      const isAlone = n + layout.offset === firstColumn && cells.length === 1;
      const own = isAlone
        ? cells[0]!.value
        : cells.reduce((rest, { j, value }) => only(isIn(column, j), value, rest), build.ZERO);
      entry = only(isIn(row, n), own, entry);
    }
    return entry;
  };
  const fitsFirstRows = Array.from({ length: found.from }, (_, n) => n).every(
    (n) => n < sheet.firstRow || sheet.columns(n).every((j) => j <= n + layout.offset),
  );
  return fitsFirstRows ? { firstColumn, offset: layout.offset, at } : undefined;
}

/** n − (n − l) is l, and (−1)^(2n − l) is (−1)^l. */
function withLinearPartsTidied(e: Expression, indices: readonly string[]): Expression {
  return replace(e, (node) => {
    const isSign = node.kind === "binary" && node.operator === "^" && build.rationalValue(node.left)?.equals(-1);
    const exponent = isSign ? toRationalFunction(node.right) : undefined;
    if (exponent?.bottom === 1n) {
      const odd = exponent.numerator.terms().filter(({ coefficient }) => coefficient.n % 2n === 1n);
      const terms = odd.map(({ powers: [first] }) => (first ? RationalFunction.symbol(first[0]) : constant(1)));
      return build.power(build.number(-1), toExpression(RationalFunction.sum(terms)));
    }
    if (
      node.kind !== "binary" ||
      !"+-/".includes(node.operator) ||
      !freeNames(node).some((name) => indices.includes(name))
    )
      return undefined;
    const value = some(node, (part) => part.kind === "binary" && part.operator === "^")
      ? undefined
      : toRationalFunction(node);
    return value && linearForm(value) ? writeLinear(value) : undefined;
  });
}
