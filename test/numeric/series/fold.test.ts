import * as R from "../../../numeric/real/real";
import { evaluateSeries } from "../../../numeric/series/evaluate";
import { foldedToNodes } from "../../../numeric/series/fold";

const powers = { taylorTerms: 1, rho: R.ONE, beta: R.ONE, betaText: "1" };

test.each([{}, { powers }])("folding keeps the values at the nodes, and clears the degrees above them", (kind) => {
  const counts = [5, 4];
  const unit = { name: "x", start: R.ZERO, end: R.ONE };
  const axes = [
    { ...unit, size: 8 },
    { ...unit, size: 5, ...kind },
  ];
  const series = { axes, coefficients: Array.from({ length: 40 }, (_, k) => R.fromNumber(Math.sin(k * k + 1))) };
  const nodes = counts.map((n) =>
    Array.from({ length: n }, (_, i) => R.fromNumber(Math.cos(((2 * i + 1) * Math.PI) / (4 * n)) ** 2)),
  );
  const folded = foldedToNodes(series, counts, 80);
  const [before, after] = [series, folded].map((own) =>
    evaluateSeries(own, nodes, [], 80).map((value) => R.toNumber(value)),
  );
  after!.forEach((value, k) => expect(value).toBeCloseTo(before![k]!, 11));
  expect(folded.coefficients.filter((value) => !R.isZero(value))).toHaveLength(20);
});
