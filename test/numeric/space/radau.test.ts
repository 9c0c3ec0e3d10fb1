import { chebyshevValues } from "../../../numeric/linear/clenshaw";
import * as R from "../../../numeric/real/real";
import { radauSpace } from "../../../numeric/space/radau";

const BITS = 300;
const gap = (a: R.Real, b: R.Real) => R.magnitude(R.subtract(a, b, 16));

test("the three Radau points are (4 ± √6)/10 and 1", () => {
  const [first, second, last] = radauSpace(3, 64).nodes.map((node) => R.toNumber(node));
  expect([first! - (4 - Math.sqrt(6)) / 10, second! - (4 + Math.sqrt(6)) / 10].every((d) => Math.abs(d) < 1e-15)).toBe(
    true,
  );
  expect(last).toBe(1);
});

test.each([2, 13, 120])("on %i nodes, a polynomial of that degree gets its own series and slopes", (count) => {
  const space = radauSpace(count, BITS);
  const series = Array.from({ length: count + 1 }, (_, k) => R.fromNumber(Math.sin(k * k + 1)));
  const values = chebyshevValues(series, 0, [R.ZERO, ...space.nodes], BITS + 32);
  space.toSeries(values, BITS).forEach((c, k) => expect(gap(c, series[k]!)).toBeLessThan(12 - BITS));
  const slopes = chebyshevValues(series, 1, space.nodes, BITS + 32);
  space.slopes.apply(values, 1, 1, BITS).forEach((slope, i) => expect(gap(slope, slopes[i]!)).toBeLessThan(24 - BITS));
});
