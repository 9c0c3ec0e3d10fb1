import { gamma } from "../../../numeric/functions/gamma";
import * as R from "../../../numeric/real/real";
import { factorBits, imageCoefficients, imagesByPowers } from "../../../numeric/series/diagonal";
import { basisRows, chebyshevRow } from "../../../numeric/series/rows";
import { Stopped } from "../../../symbolic/errors";
import { log2Error } from "../linear/reals";

const n = R.fromNumber;
const ratio = (p: number, q: number, bits: number) => R.divide(n(p), n(q), bits);
const points = [n(1e-12), n(0.001), n(0.3), n(0.9), R.ONE];

test.each([1, 2, 9, 60, 300])("the recurrence for %i images agrees with sums of powers", (terms) => {
  const wide = factorBits(terms, 200);
  const factors = Array.from({ length: terms }, (_, k) => R.sqrt(ratio(k + 1, terms, wide), wide));
  const values = points.flatMap((s) => chebyshevRow(terms, 0, s, 140));
  const images = imageCoefficients(factors, 100).applyAlong(values, points.length, 1, 120);
  expect(log2Error(images, imagesByPowers(factors, points, 200))).toBeLessThan(-100);
});

describe.each<[string, (bits: number) => [R.Real, R.Real, R.Real | number]]>([
  ["order 37/100", (bits) => [ratio(37, 100, bits), ratio(1, 100, bits), ratio(37, 100, bits)]],
  ["order 1/2 below ρ = 5/3", (bits) => [ratio(5, 3, bits), ratio(1, 6, bits), R.HALF]],
  ["an irrational order", (bits) => [R.sqrt(R.HALF, bits), ratio(1, 16, bits), R.sqrt(R.HALF, bits)]],
  ["a second derivative that annuls the first power", (bits) => [R.ONE, ratio(1, 3, bits), 2]],
])("%s", (_, parameters) => {
  const rows = (taus: R.Real[], bits: number, checkpoint?: () => void) => {
    const [rho, beta, order] = parameters(bits + 16);
    const powers = { taylorTerms: 1, rho, beta, betaText: "" };
    return basisRows({ size: 41, powers }, order, taus, bits, checkpoint).entries;
  };

  test("rows made together agree with rows made singly at a higher precision", () => {
    const together = rows(points, 120);
    points.forEach((tau, i) => {
      const single = rows([tau], 260);
      const size = Math.max(...single.map(R.magnitude));
      expect(log2Error(together.slice(41 * i, 41 * (i + 1)), single) - size).toBeLessThan(-112);
    });
  });

  test("the first power obeys the power rule", () => {
    const [rho, , order] = parameters(200);
    if (typeof order === "number") return expect(rows(points, 120).at(-40)).toBe(R.ZERO);
    const above = R.add(rho, R.ONE, 200);
    const expected = R.divide(gamma(above, 200), gamma(R.subtract(above, order, 200), 200), 200);
    expect(log2Error([rows(points, 120).at(-40)!], [expected])).toBeLessThan(-116);
  });

  test("a checkpoint stops them", () => {
    const stop = () => {
      throw new Stopped("time");
    };
    expect(() => rows(points, 120, stop)).toThrow(Stopped);
  });
});
