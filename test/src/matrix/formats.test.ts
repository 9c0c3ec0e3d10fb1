import Decimal from "decimal.js";
import fc from "fast-check";
import katex from "katex";
import { decimalText } from "../../../src/matrix/formats/notation";
import { matrix } from "../../../src/matrix/matrix";
import { poly } from "../../../src/matrix/poly";
import { rational } from "../../../symbolic/rational";
import { CASES, NAMES } from "./awkward";

test("KaTeX parses the LaTeX", () => {
  const wide = matrix("integral", "hermite", { size: 12 });
  for (const result of [...CASES, wide, poly("jacobi(alpha,beta)", 3), poly("hermite", 30)]) {
    for (const digits of [undefined, 3])
      katex.renderToString(result.format("latex", { digits }), { displayMode: true, strict: "error" });
  }
  expect(CASES[1]!.format("latex")).toContain("\\frac{1}{3} & \\frac{1}{2} & \\frac{1}{6} & 0 \\\\");
  expect(CASES[0]!.format("latex")).not.toContain("^^");
  expect(poly("legendre", 2).format("latex", { digits: 3 })).toContain("P = 1.5 \\, x^{2} - 0.5");
});

test("Mathematica gets no built-in name, no pattern and no open comment", () => {
  const text = CASES[0]!.format("mathematica");
  const code = text.replace(/^\(\* (?:(?!\(\*|\*\)).)* \*\)\n/gm, "");
  expect(code).toMatch(/^M = \{[^_"]*\};\n$/);
  const names = new Set(code.slice(1).match(/[^\W\d]\w*/g));
  expect(names.size).toBe(NAMES.length);
  for (const name of names) expect(name).toMatch(/^[a-z]/);
  expect(poly("lucas(1e-30,1)", 1).format("mathematica", { digits: 20 })).toContain("P = 1`20*^-30*x;");
});

test("CSV holds the entries, and no cell is a spreadsheet formula", () => {
  expect(matrix("power", "dickson(alpha)", { size: 3, interval: "0,1" }).format("csv")).toBe(
    "2,0,0\n-1,2,0\n(-(2*alpha - 1)),-4,4\n",
  );
});

test("the JSON text is toJSON", () => {
  for (const result of [...CASES, poly("jacobi(a,b)", 2)])
    expect(JSON.parse(result.format("json"))).toEqual(result.toJSON());
});

test("decimals are correctly rounded", () => {
  const anyInteger = fc.oneof(fc.bigInt(1n, 2000n), fc.bigInt(1n, 10n ** 60n));
  fc.assert(
    fc.property(anyInteger, anyInteger, fc.integer({ min: 1, max: 25 }), (top, bottom, digits) => {
      const Rounded = Decimal.clone({ precision: digits, rounding: Decimal.ROUND_HALF_EVEN });
      return new Rounded(`${-top}`).div(`${bottom}`).equals(decimalText(rational(-top, bottom), digits));
    }),
    { seed: 5, numRuns: 500 },
  );
  expect([rational(100), rational(1, 8), rational(1001, 1000), rational(0)].map((q) => decimalText(q, 3))).toEqual([
    "100",
    "0.125",
    "1.00",
    "0",
  ]);
});
