import { invertBordered } from "../../../numeric/space/bordered";
import { CosineTransform } from "../../../numeric/linear/cosine";
import { invertReal } from "../../../numeric/linear/real-lu";
import { RealMatrix } from "../../../numeric/linear/real-matrix";
import * as R from "../../../numeric/real/real";
import { log2Error, log2Largest, randomReals } from "../linear/reals";

/** Random conditions and extra columns around cosines whose rows fall by `grading` bits each. */
function bordered(transform: CosineTransform, m: number, first: number, grading: number): R.Real[] {
  const size = transform.n + m;
  return randomReals(size * size, 400, size).map((entry, index) => {
    const [i, k] = [Math.floor(index / size) - m, (index % size) - first];
    const inside = i >= 0 && k >= 0 && k < transform.n;
    return inside ? R.timesPowerOfTwo(transform.cosine(k * (2 * i + 1)), -grading * i) : entry;
  });
}

test.each([
  [1, 1, 0, 0],
  [6, 0, 0, 0],
  [13, 2, 0, 0],
  [20, 4, 0, 0],
  [14, 2, 2, 1],
])("%i nodes and %i conditions, from column %i, give what elimination gives", (n, m, first, grading) => {
  const transform = new CosineTransform(n, 400);
  const matrix = new RealMatrix(n + m, n + m, bordered(transform, m, first, grading));
  const expected = invertReal(matrix, 380)!.entries;
  const { entries } = invertBordered(matrix, first, transform, 150, () => {})!;
  expect(log2Error(entries, expected) - log2Largest(expected)).toBeLessThan(-150);
});

test.each([1, 5])("a condition that repeats row %i is left to elimination", (row) => {
  const transform = new CosineTransform(8, 400);
  const entries = bordered(transform, 2, 0, 0).copyWithin(0, 10 * row, 10 * row + 10);
  expect(invertBordered(new RealMatrix(10, 10, entries), 0, transform, 150, () => {})).toBeUndefined();
});
