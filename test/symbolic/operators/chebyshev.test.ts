import { chebyshevIntegralRow, shiftedChebyshevPowers } from "../../../symbolic/operators/chebyshev";
import { Operators } from "../../../symbolic/operators/matrices";
import { type Row, sparse } from "../../../symbolic/operators/rows";
import { family, value } from "../families/support";

const SIZE = 30;
const chebyshev = family("chebyshev-t");
const integers = (row: Row) => row.map((entry) => entry.integerValue());

test("the integral rows are those of the definition, but for the constant", () => {
  new Operators(chebyshev).integral(SIZE, 1).rows.forEach((row, i) => {
    const entries = sparse(row).map(({ column, value }) => ({ column, value: value.constantValue() }));
    expect(chebyshevIntegralRow(i)).toEqual(entries.filter(({ column }) => column > 0));
  });
});

test("the shifted powers are those of the definition", () => {
  const { rows } = new Operators(chebyshev.onInterval(value("0"), value("1"))).power(SIZE);
  expect(shiftedChebyshevPowers(SIZE)).toEqual(rows.map(integers));
});
