import { spawnSync } from "node:child_process";
import { join } from "node:path";
import Decimal from "decimal.js";
import fc from "fast-check";
import katex from "katex";
import { decimalText } from "../../../src/matrix/formats/notation";
import { matrix } from "../../../src/matrix/matrix";
import { poly } from "../../../src/matrix/poly";
import { rational } from "../../../symbolic/rational";
import { scratchFolder } from "../../support/command";
import { value } from "../../symbolic/families/support";

const NAMES = ["lambda", "gamma", "I", "E", "N", "a_1", "M", "end", "Matrix", "__proto__", "é", "s_end"];
const awkward = {
  name: 'a *) b\nprint(1) ^^0a " coding: rot13',
  recurrence: `P(n) = (x/3 + ${NAMES.map((name, i) => `${i + 1}*${name}`).join(" + ")})*P(n-1)`,
  start: ["1/(2*lambda)"],
};
const CASES = [
  matrix("power", awkward, { size: 2 }),
  matrix("inversion", "legendre", { size: 4, interval: "0,1" }),
  matrix("derivative", "generalized-jacobi", { size: 3, interval: "a,b" }),
  matrix("caputo", "jacobi(gamma,c)", { size: 2, order: "nu", projected: true }),
  matrix("power", "monomial", { size: 3, interval: "0,1e-200" }),
];

/** The entries with the k-th symbol at 1/(k + 2). */
function entriesAtPoint({ symbols, toJSON }: Pick<(typeof CASES)[0], "symbols" | "toJSON">) {
  const point = new Map(symbols.map((symbol, k) => [symbol, value(`1/${k + 2}`)]));
  return toJSON()
    .rows.flat()
    .map((entry) => value(entry).substitute(point).constantValue()!);
}
const expected = CASES.map((result) => entriesAtPoint({ symbols: result.symbols, toJSON: () => result.toJSON() }));

const works = (command: string, ...args: string[]) => spawnSync(command, args, { stdio: "ignore" }).status === 0;
const python = ["/usr/bin/python3", "python3"].find((name) =>
  works(name, "-c", "import importlib.util as u; assert u.find_spec('sympy')"),
);

(python ? test : test.skip)("the SymPy export runs and is exact", () => {
  const programs = CASES.map((result) => {
    const point = result.symbols.map(
      (symbol, k) => `sympy.Symbol(${JSON.stringify(symbol)}): sympy.Rational(1, ${k + 2})`,
    );
    return `${result.format("sympy")}\nimport sympy\nprint(*M.subs({${point}}))`;
  });
  const huge = `${poly("lucas(1e5000,1)", 1).format("sympy")}\nprint(P/x == 10**5000)`;
  const rounded = `${CASES[1]!.format("sympy", { digits: 30 })}\nprint(M[2, 0])`;
  const { stdout, stderr } = spawnSync(python!, ["-"], {
    input: [...programs, huge, rounded].join("\n"),
    encoding: "utf8",
  });
  expect(stderr).toBe("");
  expect(stdout.trim().split("\n")).toEqual([
    ...expected.map((entries) => entries.map((q) => q.toFraction()).join(" ")),
    "True",
    `0.${"3".repeat(30)}`,
  ]);
});

(works("octave-cli", "--version") ? test : test.skip)("the MATLAB export runs in Octave", () => {
  const programs = CASES.map((result) => {
    const code = result.format("matlab");
    const renamed = new Map([...code.matchAll(/^% (\w+) stands for (.*)\.$/gm)].map((match) => [match[1], match[2]!]));
    const args = /^M = @\((.*?)\)/m
      .exec(code)?.[1]!
      .split(", ")
      .map((name) => `1/${result.symbols.indexOf(renamed.get(name) ?? name) + 2}`);
    return `${code}\nprintf("%.17g ", M${args ? `(${args})` : ""}'); printf("\\n");`;
  });
  const script = [...programs, poly("legendre", 3).format("matlab"), "disp(P([1/2, 1])(1))"].join("\n");
  const { stdout } = spawnSync("octave-cli", ["-qf", join(scratchFolder({ "pasted.m": script }), "pasted.m")], {
    encoding: "utf8",
  });
  const lines = stdout
    .trim()
    .split("\n")
    .map((line) =>
      line
        .trim()
        .split(" ")
        .map((text) => Number(text.replace("Inf", "Infinity"))),
    );
  expect(lines.at(-1)).toEqual([-0.4375]);
  expected.forEach((entries, i) =>
    entries.forEach((entry, j) => {
      const wanted = Number(decimalText(entry, 17));
      expect(lines[i]![j] === wanted || Math.abs(lines[i]![j]! / wanted - 1) < 1e-13).toBe(true);
    }),
  );
  expect(CASES[4]!.format("matlab")).toContain(`'4${"0".repeat(400)}'`);
});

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
