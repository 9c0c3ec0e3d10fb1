// A formula as an equation in the language of claims.
import * as build from "../../symbolic/expression/build";
import type { Expression } from "../../symbolic/expression/tree";
import { X } from "../../symbolic/families/family";
import { toExpression, toFactoredExpression } from "../../symbolic/polynomial/expression";
import { RationalFunction } from "../../symbolic/polynomial/rational-function";
import type { Formula, Strand } from "./formula";
import { SYMBOLIC, type Table } from "./table";
import type { Piecewise } from "./term";
import { equation, writeLinear, writePiecewise } from "./write-term";

const { ZERO, constant, symbol } = RationalFunction;

/** What the claim calls the family, and the one that it expands in. */
export interface FamilyNames {
  readonly from: string;
  readonly to: string;
}

export class FormulaWriter {
  private readonly start: RationalFunction;

  constructor(
    private readonly table: Table,
    private readonly names: FamilyNames,
  ) {
    this.start = table.task.family.interval?.[0] ?? ZERO;
  }

  /** L P(n) */
  left(n: Expression): Expression {
    const { operator, order } = this.table.task;
    const [x, member] = [build.name(X), build.call(this.names.from, n)];
    switch (operator) {
      case "inversion":
        return build.power(x, n);
      case "derivative":
        return build.call("diff", member, x, ...(order === 1 ? [] : [build.number(order)]));
      case "integral":
        return build.call("integral", member, x, toExpression(this.start), x);
      case "multiply":
        return build.multiply(x, member);
      default:
        return member;
    }
  }

  /** Q(j) */
  member(j: Expression): Expression {
    return this.table.task.operator === "power" ? build.power(build.name(X), j) : build.call(this.names.to, j);
  }

  general(formula: Formula): Expression {
    const { firstColumn } = formula;
    const n = symbol(this.table.n);
    const terms = [
      ...formula.diagonals.map(({ offset, coefficient }) => this.term(coefficient, n.add(constant(offset)), formula)),
      ...formula.strands.map((strand) => this.sum(strand, formula)),
      ...(firstColumn.kind === "separate" ? [this.term(firstColumn.coefficient, constant(this.bottom), formula)] : []),
      ...formula.remainder.map((coefficient, power) =>
        build.multiply(this.coefficient(coefficient), build.power(build.name(X), build.number(power))),
      ),
    ];
    return equation(this.left(build.name(this.table.n)), terms.reduce(build.add, build.ZERO));
  }

  /** One row of the matrix, as it stands. */
  row(n: number): Expression {
    const sheet = this.table.at(SYMBOLIC);
    const terms = sheet
      .columns(n)
      .reverse()
      .map((j) =>
        build.multiply(toFactoredExpression(sheet.entry(n, j), this.start.symbols()), this.member(build.number(j))),
      );
    return equation(this.left(build.number(n)), [...terms, toExpression(sheet.remainder(n))].reduce(build.add));
  }

  private get bottom(): number {
    return this.table.at(SYMBOLIC).firstColumn;
  }

  private sum({ offset, step, first, coefficient }: Strand, formula: Formula): Expression {
    const { firstColumn } = formula;
    const top = symbol(this.table.n).add(constant(offset));
    const column = top.subtract(symbol(this.table.k).scale(step));
    const lowest = this.bottom + (firstColumn.kind === "weighted" ? 0 : 1);
    const reach = writeLinear(top.subtract(constant(lowest)).divide(constant(step)));
    let weight = build.ONE;
    if (firstColumn.kind === "weighted" && !firstColumn.weight.equals(RationalFunction.ONE)) {
      const isFirst = equation(toExpression(column), build.number(this.bottom));
      weight = build.call("if", isFirst, toFactoredExpression(firstColumn.weight), build.ONE);
    }
    const last = step === 1 ? reach : build.call("floor", reach);
    const term = this.term(coefficient, column, formula, weight);
    return build.call("sum", build.name(this.table.k), build.number(first), last, term);
  }

  private term(coefficient: Piecewise, column: RationalFunction, formula: Formula, weight = build.ONE): Expression {
    const j = toExpression(column);
    const atStart =
      formula.firstColumn.kind === "constant" ? build.call(this.names.to, j, toExpression(this.start)) : build.ZERO;
    return build.multiply(
      build.multiply(this.coefficient(coefficient), weight),
      build.subtract(this.member(j), atStart),
    );
  }

  private coefficient(terms: Piecewise): Expression {
    return writePiecewise(terms, this.table, this.start.symbols());
  }
}
