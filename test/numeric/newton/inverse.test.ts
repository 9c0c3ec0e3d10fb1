import { RealMatrix } from "../../../numeric/linear/real-matrix";
import { deflate } from "../../../numeric/newton/deflation";
import { invert } from "../../../numeric/newton/inverse";
import { refine } from "../../../numeric/newton/refine";
import * as R from "../../../numeric/real/real";

const checkpoint = () => {};
const SIZE = 24;
const wanted = Array.from({ length: SIZE }, (_, i) => R.fromNumber(1 + (i % 5)));

/** An exact matrix of which `count` rows differ from sums of other rows by 2^−bits. */
function nearlySingular(count: number, bits: number) {
  const entry = (i: number, j: number) => Math.round(50 * Math.sin((i + 1) * (j + 2) * (i + j + 3)));
  const entries = Array.from({ length: SIZE * SIZE }, (_, k) => {
    const [i, j] = [Math.floor(k / SIZE), k % SIZE];
    if (i >= count) return R.fromNumber(entry(i, j));
    const sum = entry(count + (i % 3), j) + (i + 1) * entry(SIZE - 1 - (i % 2), j);
    return R.add(R.fromNumber(sum), R.fromNumber(entry(i, j), -bits), 1000);
  });
  const matrix = new RealMatrix(SIZE, SIZE, entries);
  const filled = (exponent: number) => new Array<number>(SIZE).fill(exponent);
  const dense = () => matrix.toFloat().map((value) => value / 64);
  return {
    size: SIZE,
    apply: (x: readonly R.Real[], bits: number) => matrix.applyAlong(x, 1, 1, bits),
    scaled: () => ({ rowExponents: filled(6), columnExponents: filled(0), dense }),
  };
}

const errorBits = (x: readonly R.Real[]) =>
  -Math.max(...x.map((value, i) => R.log2Abs(R.subtract(value, wanted[i]!, 64))));

test.each([1, 3, 7])("deflation solves a system with %i tiny singular values", (count) => {
  const operator = nearlySingular(count, 150);
  const solve = deflate(operator, operator.scaled(), checkpoint)!(400)!;
  expect(errorBits(solve(operator.apply(wanted, 1000)))).toBeGreaterThan(200);
});

test.each([
  [0, 0],
  [2, 30],
  [2, 150],
  [16, 150],
])("with %i singular values of 2^−%i, refinement gives 300 bits", (count, bits) => {
  const operator = nearlySingular(count, bits);
  const inverse = invert(operator, { checkpoint, conditionBits: 0, mostConditionBits: 600 });
  expect(Math.abs(inverse.conditionBits - bits)).toBeLessThan(20);
  const settings = { guardBits: inverse.conditionBits + 16, trustedBits: Infinity, checkpoint };
  expect(errorBits(refine(operator, inverse, operator.apply(wanted, 1000), 300, settings).x)).toBeGreaterThan(290);
});

test("a condition number past the limit counts as singular", () => {
  expect(() => invert(nearlySingular(1, 900), { checkpoint, conditionBits: 0, mostConditionBits: 300 })).toThrow(
    /singular/,
  );
});
