import Decimal from "decimal.js";
import { readDocument, type Source } from "../../../src/read/document";
import type { Item } from "../../../src/read/item";
import { formulaOf, keyed, oneOrList } from "../../../src/read/shapes";
import { rational } from "../../../symbolic/rational";
import { refusal } from "../../support/refusal";

function plain(item: Item): unknown {
  if (item.kind === "scalar") return item.text;
  return item.kind === "list" ? item.items.map(plain) : item.entries.map(({ key, value }) => [key.text, plain(value)]);
}

const CLEAN = "name: Poincaré’s x² – 1\nends: [0.10, 1e-400]\nclaims:\n  - id: a\n    claim: u(0, t) = 0\n";
const EXPECTED = [
  ["name", "Poincaré’s x² – 1"],
  ["ends", ["0.10", "1e-400"]],
  [
    "claims",
    [
      [
        ["id", "a"],
        ["claim", "u(0, t) = 0"],
      ],
    ],
  ],
];

test.each<[string, Source]>([
  ["clean", CLEAN],
  ["byte-order mark", Buffer.from(`\ufeff${CLEAN}`)],
  ["byte-order mark in a string", `\ufeff${CLEAN}`],
  ["UTF-16", Buffer.from(`\ufeff${CLEAN}`, "utf16le")],
  ["UTF-16, unmarked", Buffer.from(CLEAN, "utf16le")],
  ["UTF-16, big-endian", Buffer.from(`\ufeff${CLEAN}`, "utf16le").swap16()],
  ["Windows-1252", Buffer.from(CLEAN.replace("’", "\x92").replace("–", "\x96"), "latin1")],
  ["CRLF, trailing spaces and blank lines", CLEAN.replaceAll("\n", " \t\r\n\r\n")],
  ["CR", CLEAN.replaceAll("\n", "\r")],
  ["tabs", CLEAN.replaceAll("  ", "\t")],
  ["tabs and spaces", CLEAN.replace("    ", "\t")],
  ["no-break spaces", CLEAN.replaceAll(" ", "\u00a0")],
  ["a Markdown fence", `\`\`\`yaml\n${CLEAN}\`\`\`\n`],
  ["UTF-8 after a line of Windows-1252", Buffer.concat([Buffer.from("# caf\xe9\n", "latin1"), Buffer.from(CLEAN)])],
  ["document marks", `---\n${CLEAN}---\n`],
  ["commas in brackets", CLEAN.replace(/claims:.*/s, "claims: [{id: a, claim: u(0, t) = 0}]")],
  [
    "JSON",
    `{\n\t"name":"Poincar\\u00e9’s x² – 1","ends":[0.10,1e-400],\n\t"claims":[{"id":"a","claim":"u(0, t) = 0"}]}`,
  ],
])("%s", (_, source) => {
  expect(plain(readDocument(source))).toEqual(EXPECTED);
});

test("a list in brackets is not cut inside a formula", () => {
  expect(plain(readDocument("[u(0,t) = 0, u(1, t) = f(g(1, 2), 3)]"))).toEqual([
    "u(0,t) = 0",
    "u(1, t) = f(g(1, 2), 3)",
  ]);
});

test.each(["[y[0] == 1, u(0, t) == Sqrt[2]]", "{y[0] == 1, u(0, t) == Sqrt[2]}"])("Mathematica's %s", (list) => {
  expect(plain(readDocument(`a: ${list}`))).toEqual([["a", ["y(0) == 1", "u(0, t) == Sqrt(2)"]]]);
});

test("an object's numbers mean their shortest decimals", () => {
  const values = [0.1, 1e-30, 10n ** 30n, new Decimal("0.12345678901234567890123"), rational(-1, 3)];
  expect(plain(readDocument(values))).toEqual([
    "0.1",
    "1e-30",
    `1${"0".repeat(30)}`,
    "0.12345678901234567890123",
    "-1/3",
  ]);
  expect(refusal(() => readDocument({ a: [NaN] })).place?.file).toBe("input.a[0]");
});

const readFormula = (source: string) => () =>
  oneOrList(keyed(readDocument(source, "f.yaml"), "the file", ["equation"]).require("equation", "y' = y")).map((item) =>
    formulaOf(item, "the equation"),
  );

test.each([
  ["equation: 1 + ?", 1, 15, "no meaning"],
  ["EQUATION: 1 +\n   2 + ?", 2, 8, "no meaning"],
  ["equation: 'y'''' + ?'", 1, 20, "no meaning"],
  ['equation: "\\u2212 y +\\n ?"', 1, 25, "no meaning"],
  ["equation: >- # 1\n  1 +\n\n  1 ?\n", 4, 5, "no meaning"],
  ["equation:\r\n\t- x² + ?", 2, 9, "no meaning"],
  ['equation: "u_t = \\nu*u_xx"', 1, 18, "u_t = nu*u_xx"],
  ['equation: "\\sin(x)"', 1, 12, "LaTeX"],
  ["equaton: 1", 1, 1, 'Did you mean "equation"'],
  ["equation: 1\nequation: 2", 2, 1, "twice, first on line 1"],
  ["equation: 1\nEquation: 2", 2, 1, "twice"],
  ["equation: |y| = 1", 1, 11, 'equation: "|y| = 1"'],
  ["equation: - y'' = 1", 1, 11, `equation: "- y'' = 1"`],
  ["equation: [1 + x]*y = 1", 1, 11, 'equation: "[1 + x]*y = 1"'],
  ["equation: 'y' = 1'", 1, 11, "double quotes"],
  ["equation:\n  -y(0) = 1", 2, 3, "space after"],
  ["equation:\n  − y'' = 1", 2, 3, "minus sign"],
  ["equation:\n  y(0) = 1\n  y(1) = 0", 3, 3, "new formula"],
  ["equation:\n  - y(0) = 1\n   - y(1) = 0", 3, 4, "same column"],
  ["equation:\n  * y(0) = 1", 2, 3, '"- "'],
  ["equation: [1, 0,5]", 1, 16, "0.5"],
  ["domain: x: [0, 1]", 1, 9, "line of its own"],
  ["name:x\nequation: 1", 1, 6, "space after"],
  ["a\tb: c: d", 1, 6, 'quotes: "c: d"'],
  ["name: a: b", 1, 7, 'name: "a: b"'],
  ["", 1, 1, 'no "equation"'],
  ["a: 1\n---\nb: 2", 2, 1, "second"],
])("%j is refused at %i:%i", (source, line, column, words) => {
  const { place, message } = refusal(readFormula(source));
  expect(message).toContain(words);
  expect(place).toEqual({ file: "f.yaml", line, column });
});
