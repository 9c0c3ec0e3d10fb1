// Runs the exported code. It needs SymPy and Octave, so it is no part of `npm test`: run `npm run test:exports`.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { decimalText } from "../../src/matrix/formats/notation";
import { poly } from "../../src/matrix/poly";
import { CASES } from "../src/matrix/awkward";
import { scratchFolder } from "../support/command";
import { value } from "../symbolic/families/support";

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

test("the SymPy export runs and is exact", () => {
  const programs = CASES.map((result) => {
    const point = result.symbols.map(
      (symbol, k) => `sympy.Symbol(${JSON.stringify(symbol)}): sympy.Rational(1, ${k + 2})`,
    );
    return `${result.format("sympy")}\nimport sympy\nprint(*M.subs({${point}}))`;
  });
  const huge = `${poly("lucas(1e5000,1)", 1).format("sympy")}\nprint(P/x == 10**5000)`;
  const rounded = `${CASES[1]!.format("sympy", { digits: 30 })}\nprint(M[2, 0])`;
  const { stdout, stderr } = spawnSync(python ?? "python3", ["-"], {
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

test("the MATLAB export runs in Octave", () => {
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
