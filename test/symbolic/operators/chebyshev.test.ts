import {
  chebyshevDerivative,
  chebyshevIntegralRow,
  chebyshevValueRow,
  shiftedChebyshevPowers,
} from "../../../symbolic/operators/chebyshev";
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

test("the derivative is that of the definition", () => {
  new Operators(chebyshev).derivative(SIZE, 1).rows.forEach((row, i) => {
    const unit = Array.from({ length: SIZE }, (_, k) => BigInt(k === i));
    expect(chebyshevDerivative(unit)).toEqual(
      Array.from({ length: SIZE - 1 }, (_, k) => 2n * (row[k]?.integerValue() ?? 0n)),
    );
  });
});

test.each([0, 1, 3])("derivative %d at τ = 2 is that of the powers", (order) => {
  const falling = (k: number) => Array.from({ length: order }, (_, j) => BigInt(k - j)).reduce((p, q) => p * q, 1n);
  const byPowers = shiftedChebyshevPowers(SIZE).map((row) =>
    row.reduce((sum, c, k) => (k < order ? sum : sum + c * falling(k) * 2n ** BigInt(k - order)), 0n),
  );
  expect(chebyshevValueRow(SIZE, order, 1n, (value) => 6n * value)).toEqual(byPowers);
});
