import { echelonRows } from "../../../numeric/schemes/exact-rank";
import { lucasRank } from "../../../numeric/schemes/lucas-rank";
import { rational } from "../../../symbolic/rational";

test("exact elimination tells a dependent row from one that differs by 1 in 10^40", () => {
  const big = 10n ** 40n;
  const rank = (rows: bigint[][]): number => echelonRows(rows.map((row) => new Map(row.entries()))).length;
  const [first, second] = [
    [big, 2n, 3n],
    [5n, 7n, 11n],
  ];
  expect(rank([first, second, [big + 5n, 9n, 14n]])).toBe(2);
  expect(rank([first, second, [big + 6n, 9n, 14n]])).toBe(3);
});

test.each([2, 3, 4, 5, 6, 9, 10])("the printed tau system lacks floor(M/2) equations at M = %i", (degree) => {
  const size = (degree + 1) ** 2;
  for (const diffusion of [rational(1), rational(7, 3)]) {
    const { rank } = lucasRank({ method: "gltm", version: "printed", degree, diffusion });
    expect(rank).toBe(size - Math.floor(degree / 2));
  }
});

test("the printed collocation system has the ranks of a dense elimination in the Lucas basis", () => {
  expect([4, 5, 6].map((degree) => lucasRank({ method: "glcm", version: "printed", degree }))).toEqual([
    { rank: 97, size: 125 },
    { rank: 176, size: 216 },
    { rank: 291, size: 343 },
  ]);
});

test.each(["gltm", "glcm"] as const)("the repaired %s system is regular", (method) => {
  for (const degree of [2, 3, 4, 5]) {
    const { rank, size } = lucasRank({ method, version: "repaired", degree });
    expect(rank).toBe(size);
  }
});
