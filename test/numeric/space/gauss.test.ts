import { rational } from "../../../symbolic/rational";
import { number } from "../../../symbolic/expression/build";
import { legendreSeries, memoryAt } from "../../../numeric/fractional/memory";
import * as R from "../../../numeric/real/real";
import { ruleNodes } from "../../../numeric/space/gauss";
import { slabNodes } from "../../../numeric/space/slab";
import { pi } from "../../../numeric/functions/elementary";

const BITS = 300;

test.each([1, 2, 7, 40])("the %i nodes of each rule have the sum that their polynomial gives", (n) => {
  const sumOf = (rule: "Gauss" | "Radau") => ruleNodes(rule, n, BITS).reduce((sum, tau) => R.add(sum, tau, BITS + 32));
  expect(R.magnitude(R.subtract(sumOf("Gauss"), R.fromNumber(n / 2), 8))).toBeLessThan(-BITS);
  expect(
    R.magnitude(R.subtract(sumOf("Radau"), R.fromFraction(rational(n * n, 2 * n - 1), BITS + 32), 8)),
  ).toBeLessThan(-BITS);
});

test.each([1 + 2 ** -20, 3, 2 ** 40])("the memory of s² on graded slabs up to 1 is right at t = %d", (time) => {
  const [count, ends] = [9, [0, 2 ** -60, 2 ** -8, 1 / 4, 1].map((end) => R.fromNumber(end))];
  const times = (a: R.Real, b: R.Real) => R.multiply(a, b, 2 * BITS);
  const past = ends.slice(1).map((to, k) => {
    const length = R.subtract(to, ends[k]!, R.EXACT);
    const slopes = slabNodes(count, BITS).map((tau) =>
      times(R.add(ends[k]!, times(length, tau), 2 * BITS), times(R.TWO, length)),
    );
    return { from: ends[k]!, to, count, series: legendreSeries(slopes, count, BITS) };
  });
  // ∫₀¹ 2s (t − s)^(−1/2) ds = 4/3 · (2t^(3/2) − (2t + 1) √(t − 1))
  const t = R.fromNumber(time);
  const roots = [t, R.subtract(t, R.ONE, R.EXACT), pi(2 * BITS)].map((x) => R.sqrt(x, 2 * BITS));
  const twice = times(R.TWO, t);
  const bracket = R.subtract(times(twice, roots[0]!), times(R.add(twice, R.ONE, R.EXACT), roots[1]!), 2 * BITS);
  const truth = R.divide(times(bracket, R.fromNumber(4)), times(roots[2]!, R.fromNumber(3)), BITS);
  const [value] = memoryAt(past, number(rational(1, 2)), [t], 1, BITS);
  expect(R.magnitude(R.subtract(value!, truth, 8)) - R.magnitude(truth)).toBeLessThan(12 - BITS);
});
