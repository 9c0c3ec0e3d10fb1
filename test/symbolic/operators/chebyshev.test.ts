import { chebyshevDerivativeRow, shiftedChebyshevPowers } from "../../../symbolic/operators/chebyshev";

test("small rows are the classical ones", () => {
  expect(chebyshevDerivativeRow(5)).toEqual([5n, 0n, 10n, 0n, 10n]);
  expect(shiftedChebyshevPowers(4)).toEqual([[1n], [-1n, 2n], [1n, -8n, 8n], [-1n, 18n, -48n, 32n]]);
});
