// Where there is no closed form: a recurrence for the coefficients c(n, j) of L P(n) = Σ c(n, j) Q(j).
import * as build from "../../symbolic/expression/build";
import { printExpression } from "../../symbolic/expression/print";
import type { Expression } from "../../symbolic/expression/tree";
import { type Family, X } from "../../symbolic/families/family";
import { Operators } from "../../symbolic/operators/matrices";
import { toExpression, toFactoredExpression } from "../../symbolic/polynomial/expression";
import { overCommonDenominator, RationalFunction } from "../../symbolic/polynomial/rational-function";
import { type Layout, WINDOW } from "./layout";
import { lift } from "./lift";
import { DERIVE_LIMITS } from "./limits";
import { type Band, bandsByFit, bandsByRecurrence, POWERS } from "./multiplication";
import { polynomialOf } from "./ratio";
import { findRelation, monomialsUpTo, type Sample } from "./relation";
import { type Point, SYMBOLIC, type Table, UNSEEN_ROWS } from "./table";
import type { FormulaWriter } from "./write-formula";
import { equation } from "./write-term";

const { constant, symbol } = RationalFunction;

export interface CoefficientRecurrence {
  /** L P(n) = Σ c(n, j) Q(j) */
  readonly expansion: Expression;
  readonly recurrence: Expression;
  /** A derived recurrence follows from the definitions. A fitted one was only compared with the matrix. */
  readonly origin: "derived" | "fitted";
  /** Where it holds, and what its other letters mean. */
  readonly remarks: readonly string[];
}

type Found = Omit<CoefficientRecurrence, "expansion">;
type Direction = readonly [rows: number, columns: number];
const DIAGONAL: Direction = [1, 1];

/** `fresh` turns a letter into a name that is not taken. */
export function findRecurrence(
  table: Table,
  layout: Layout | undefined,
  writer: FormulaWriter,
  fresh: (letter: string) => string,
): CoefficientRecurrence {
  return new RecurrenceSearch(table, layout, writer, fresh).find();
}

class RecurrenceSearch {
  private readonly n: RationalFunction;
  private readonly j: RationalFunction;
  private readonly bottom: number;

  constructor(
    private readonly table: Table,
    private readonly layout: Layout | undefined,
    private readonly writer: FormulaWriter,
    private readonly fresh: (letter: string) => string,
  ) {
    [this.n, this.j] = [symbol(table.n), symbol(fresh("j"))];
    this.bottom = table.at(SYMBOLIC).firstColumn;
  }

  find(): CoefficientRecurrence {
    const found = this.byMultiplication() ?? this.fitted() ?? this.triangular();
    const { operator, family } = this.table.task;
    const hasRemainder = family.factor !== undefined && (operator === "derivative" || operator === "integral");
    const term = build.multiply(this.c(this.n, this.j), this.writer.member(toExpression(this.j)));
    const sum = build.call("sum", toExpression(this.j), build.number(this.bottom), this.lastColumn(), term);
    const eta = build.call(this.fresh("eta"), toExpression(this.n));
    const remarks = [
      ...found.remarks,
      ...(hasRemainder ? [`${printExpression(eta)} is the remainder after division by the common factor.`] : []),
      ...(this.layout ? [] : [`${printExpression(this.lastColumn())} is the last column of row ${this.table.n}.`]),
    ];
    const expansion = equation(this.writer.left(toExpression(this.n)), hasRemainder ? build.add(sum, eta) : sum);
    return { ...found, expansion, remarks };
  }

  private lastColumn(): Expression {
    if (this.layout === undefined) return build.call(this.fresh("d"), toExpression(this.n));
    return toExpression(this.n.add(constant(this.layout.offset)));
  }

  private c(n: RationalFunction, j: RationalFunction): Expression {
    return build.call(this.fresh("c"), toExpression(n), toExpression(j));
  }

  /** L(x P) = x L P + extra, where extra is P for the derivative and −∫∫P for the integral. */
  private byMultiplication(): Found | undefined {
    const { operator, family, to, order } = this.table.task;
    if (operator === "multiply" || order !== 1) return undefined;
    let isFitted = false;
    const bandsOf = (each: Family): Band[] | undefined => {
      if (each.factor || new Operators(each.withValues(this.table.point())).flaw(WINDOW)) return undefined;
      const derived = bandsByRecurrence(each, this.table.checkpoint);
      isFitted ||= derived === undefined;
      return derived ?? bandsByFit(each, this.table.checkpoint);
    };
    const own = bandsOf(family);
    const rows = operator === "inversion" ? POWERS : own;
    const columns = operator === "power" ? POWERS : to ? bandsOf(to) : own;
    if (rows === undefined || columns === undefined) return undefined;
    const { n, j } = this;
    const left = rows.map(({ offset, at }) => build.multiply(at(this.table.n, 0), this.c(n.add(constant(offset)), j)));
    const right = columns.map(({ offset, at }) => {
      const source = j.subtract(constant(offset));
      return build.multiply(at(this.fresh("j"), -offset), this.c(n, source));
    });
    if (operator === "derivative") {
      right.push(build.call("if", equation(toExpression(j), toExpression(n)), build.ONE, build.ZERO));
    } else if (operator === "integral") {
      const i = symbol(this.fresh("i"));
      const term = build.multiply(this.c(n, i), this.c(i, j));
      right.push(build.negate(build.call("sum", toExpression(i), build.number(this.bottom), this.lastColumn(), term)));
    }
    const first = printExpression(this.writer.row(this.table.at(SYMBOLIC).firstRow));
    return {
      recurrence: equation(left.reduce(build.add), right.reduce(build.add)),
      origin: isFitted ? "fitted" : "derived",
      remarks: [
        `It starts from ${first}. A term whose ${this.fresh("c")} lies outside the sum is left out.`,
        ...(isFitted
          ? ["It rests on a rule for x times a member that was fitted to many rows, and is not proved."]
          : []),
      ],
    };
  }

  /** The shortest relation, with polynomial coefficients, along the rows or down the columns; else on the diagonals. */
  private fitted(): Found | undefined {
    const { layout } = this;
    if (layout === undefined) return undefined;
    const straight: Direction[] = [
      [0, layout.period],
      [layout.period, 0],
    ];
    for (const directions of [straight, [DIAGONAL]]) {
      for (let order = 1; order <= DERIVE_LIMITS.recurrenceOrder; order++) {
        for (let degree = 0; degree <= DERIVE_LIMITS.recurrenceDegree; degree++) {
          for (const direction of directions) {
            const found = this.fitOne(layout, direction, order, degree);
            if (found) return found;
          }
        }
      }
    }
    return undefined;
  }

  private fitOne(layout: Layout, direction: Direction, order: number, degree: number): Found | undefined {
    const { table } = this;
    const monomials = monomialsUpTo(degree, true);
    const fit = (point: Point): RationalFunction[] | undefined =>
      findRelation(() => this.samples(point, layout, direction, order), monomials, table.checkpoint);
    const relation = fit(table.point()) && lift(table, fit);
    if (relation === undefined) return undefined;
    const whole = overCommonDenominator(relation).tops.map((top) => RationalFunction.over(top, 1n));
    const polynomials = Array.from({ length: order + 1 }, (_, i) =>
      polynomialOf(table, monomials, whole.slice(i * monomials.length)),
    );
    return this.confirmed(polynomials, layout, direction);
  }

  /** Σ polynomials[i] · (the entry i steps on) = 0, tried on rows that the fit did not read. */
  private confirmed(polynomials: readonly RationalFunction[], layout: Layout, direction: Direction): Found | undefined {
    const { table, bottom } = this;
    const [point, lastRow] = [table.unseenPoint(), table.deepestRow + UNSEEN_ROWS];
    const placed = polynomials.map((p) => p.substitute(point));
    for (const { n, k, values } of this.samples(point, layout, direction, polynomials.length - 1, lastRow)) {
      table.checkpoint();
      const indices = new Map([[table.n, constant(n)]]).set(table.k, constant(k));
      if (!RationalFunction.sumOfProducts(placed.map((p, i) => [p.substitute(indices), values[i]!])).isZero())
        return undefined;
    }
    const terms = polynomials.map((p, i) => {
      const [n, j] = [this.n.add(constant(i * direction[0])), this.j.add(constant(i * direction[1]))];
      const coefficient = p.substitute(new Map([[table.k, this.j]]));
      return build.multiply(toFactoredExpression(coefficient), this.c(n, j));
    });
    const sum = terms.reverse().reduce(build.add);
    const isNegated = printExpression(sum).startsWith("-");
    const range = `rows from ${layout.regularRow} on and columns from ${bottom + 1} on`;
    return {
      recurrence: equation(isNegated ? terms.map(build.negate).reduce(build.add) : sum, build.ZERO),
      origin: "fitted",
      remarks: [`It relates entries of the sum in ${range}. It holds up to row ${lastRow}, and is not proved beyond.`],
    };
  }

  /** Here k is the column. */
  private *samples(
    point: Point,
    { regularRow, offset }: Layout,
    [down, across]: Direction,
    order: number,
    lastRow: number = DERIVE_LIMITS.lastRow,
  ): Generator<Sample> {
    const sheet = this.table.at(point);
    for (let n = regularRow; n + order * down <= lastRow; n++) {
      for (let k = this.bottom + 1; k <= n + offset + Math.min(0, order * (down - across)); k++) {
        yield { n, k, values: Array.from({ length: order + 1 }, (_, i) => sheet.entry(n + i * down, k + i * across)) };
      }
    }
  }

  /** Back substitution, which every basis allows. */
  private triangular(): Found {
    const { operator, family, to = family } = this.table.task;
    const { n, j } = this;
    const i = symbol(this.fresh("i"));
    const power = j.add(constant(operator === "power" ? 0 : (to.factor?.degree(X) ?? 0) - this.bottom));
    const of = (letter: string, index: RationalFunction, m = toExpression(power)): Expression =>
      build.call(this.fresh(letter), toExpression(index), m);
    const higher = build.multiply(this.c(n, i), of("q", i));
    const sum = build.call("sum", toExpression(i), toExpression(j.add(constant(1))), this.lastColumn(), higher);
    const m = this.fresh("m");
    const meaning = (letter: string, index: RationalFunction, whole: Expression): string =>
      `${printExpression(of(letter, index, build.name(m)))} is the coefficient of x^${m} in ${printExpression(whole)}.`;
    return {
      recurrence: equation(this.c(n, j), build.divide(build.subtract(of("f", n), sum), of("q", j))),
      origin: "derived",
      remarks: [
        meaning("f", n, this.writer.left(toExpression(n))),
        meaning("q", i, this.writer.member(toExpression(i))),
      ],
    };
  }
}
