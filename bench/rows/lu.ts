// The float64 LU beside the product that it is built on.
import { applyFloatAlong, factorFloat, matrixToFactor } from "../../numeric/linear/float";
import { median } from "../measure";
import { figure, limit, type Row } from "../table";

const SIZE = 2000;
/** The product is faster at a size that stays in the cache, and LU is held to the better of its two rates. */
const CACHED_SIZE = 576;

function timed<Result>(work: () => Result, times: number[]): Result {
  const start = process.cpuUsage();
  const result = work();
  const { user, system } = process.cpuUsage(start);
  times.push((user + system) / 1e6);
  return result;
}

export const luRow: Row = {
  name: "lu",
  *run() {
    const a = Float64Array.from({ length: SIZE * SIZE }, (_, k) => Math.sin(k * k));
    const productTimes: number[] = [];
    const cachedTimes: number[] = [];
    const luTimes: number[] = [];
    const part = a.slice(0, CACHED_SIZE ** 2);
    for (let run = 0; run < 5; run++) {
      const square = timed(() => applyFloatAlong(a, SIZE, SIZE, a, 1, SIZE), productTimes);
      for (let k = 0; k < 5; k++)
        timed(() => applyFloatAlong(part, CACHED_SIZE, CACHED_SIZE, part, 1, CACHED_SIZE), cachedTimes);
      const copy = matrixToFactor(SIZE);
      copy.set(a);
      const factors = timed(() => factorFloat(copy, SIZE), luTimes);
      // Each checks the other: A⁻¹ takes a column of A² to that column of A.
      const column = factors?.solve(square.filter((_, k) => k % SIZE === run));
      if (!column?.every((entry, i) => Math.abs(entry - a[i * SIZE + run]!) < 1e-8)) throw new Error("A⁻¹A² is not A.");
    }
    const product = (2 * Math.max(SIZE ** 3 / median(productTimes), CACHED_SIZE ** 3 / median(cachedTimes))) / 1e9;
    const lu = ((2 / 3) * SIZE ** 3) / median(luTimes) / 1e9;
    yield limit(
      "float64 product at its best to LU of size 2,000",
      `${figure(product)} GFLOP/s`,
      `${figure(lu)} GFLOP/s`,
      lu / product,
      "≥",
      0.6,
    );
  },
};
