import Decimal from "decimal.js";
import { reproduce } from "../../../src/reproduce/reproduce";
import { opmat } from "../../support/command";
import { refusal } from "../../support/refusal";
import independent from "../../verify/tables/independent-values.json";

/** Each scheme and each measure comes up. */
const SAMPLE =
  "jacobi/3 jacobi/6 lucas/2 lucas/5 lucas/8 fibonacci/4 fibonacci/5 dickson/1 dickson/4 dickson/6 dickson/7";

test.each(SAMPLE.split(" "))("%s agrees with an independent computation at 100 digits", (table) => {
  const expected = (independent as Record<string, string>)[table]!.split(" ").map(Number);
  const { rows } = reproduce(table);
  expect(rows).toHaveLength(expected.length);
  rows.forEach(({ recomputed }, i) => {
    expect(Math.abs(Number(recomputed) - expected[i]!)).toBeLessThanOrEqual(2e-4 * expected[i]!);
  });
});

describe("the Lucas paper", () => {
  let result: ReturnType<typeof reproduce>;
  beforeAll(() => void (result = reproduce("lucas")));

  test("has 67 impossible cells, and none that is reproduced", () => {
    expect(result.summary).toMatchObject([{ cells: 86, verdicts: { impossible: 67, "not-reproduced": 19 } }]);
  });

  test("has certificates that a reader can check", () => {
    const Wide = Decimal.clone({ precision: 40 });
    const pi = Wide.acos(-1);
    const solutions: Record<string, (x: Decimal, t: Decimal) => Decimal> = {
      "lucas-5": (x, t) => t.neg().exp().times(x.sin()),
      "lucas-6": (x, t) => t.pow(2).times(x.sin()),
      "lucas-7": (x, t) => t.times(pi.pow(2)).neg().exp().times(x.times(pi).sin()),
      "lucas-8b": (x, t) => t.neg().exp().times(x.sinh()),
    };
    const read = (text: string) => new Wide(text.split("/")[0]!).div(text.split("/")[1] ?? 1);
    for (const { example, printed, degree, certificate } of result.rows.filter((row) => row.verdict === "impossible")) {
      const { lowerBound, variable, at } = certificate!;
      const points = certificate!.points.map(read);
      const u = solutions[example]!;
      const f = (point: Decimal) => (variable === "x" ? u(point, read(at.t!)) : u(read(at.x!), point));
      const weights = points.map((p) => points.reduce((w, q) => (p === q ? w : w.div(p.minus(q))), new Wide(1)));
      const combination = Wide.sum(...weights.map((weight, i) => weight.times(f(points[i]!))));
      const bound = combination.abs().div(Wide.sum(...weights.map((weight) => weight.abs())));
      expect(points).toHaveLength(degree + 2);
      expect(bound.gte(lowerBound) && Number(lowerBound) > Number(printed)).toBe(true);
    }
  });
});

test("the caller can stop it", () => {
  expect(reproduce([], { onProgress: () => false })).toMatchObject({ complete: false, rows: [] });
});

test("a wrong name gets the likely one", () => {
  expect(refusal(() => reproduce("dixon")).message).toContain("dickson");
  expect(refusal(() => reproduce("jacobi/7")).mend).toBe("It has 1 to 6.");
});

test("the command puts the summary first, and its JSON has a row for each cell", () => {
  expect(opmat(["reproduce", "jacobi/3"]).stdout).toMatch(/^paper +cells +reproduced.*\njacobi +4 +3 +0 +1 /);
  const { status, stdout } = opmat(["reproduce", "jacobi/3", "--json"]);
  const first = { paper: "jacobi", table: "3", printed: "1.00234e-6", recomputed: "1.00267e-6", verdict: "reproduced" };
  expect(status).toBe(0);
  expect(JSON.parse(stdout).rows[0]).toMatchObject(first);
});
