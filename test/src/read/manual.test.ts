import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readProblem } from "../../../src/problem/read-problem";
import { expressionKey } from "../../../symbolic/expression/print";
import { refusal } from "../../support/refusal";

const page = readFileSync(join(__dirname, "..", "..", "..", "docs", "input.md"), "utf8");

/** The formulas in each cell of each row of a section's table. */
function table(heading: string): string[][][] {
  const section = page.split("\n## ").find((text) => text.startsWith(heading))!;
  const formulas = (cell: string) => [...cell.matchAll(/`(.+?)`/g)].map(([, formula]) => formula!);
  return section.match(/^\| `.*/gm)!.map((row) => row.split("|").slice(1).map(formulas));
}

function meaning(formula: string): string {
  const source = { unknowns: "y", domain: { x: [0, 1] }, parameters: { a: 2, lambda: 3 }, equation: `y' = ${formula}` };
  return expressionKey(readProblem(source).problem.equations[0]!.right);
}

test.each(table("Other spellings"))("%s reads as %s", ([written], [clean]) => {
  expect(meaning(written!)).toBe(meaning(clean!));
});

test.each(table("What is refused"))("%s is refused, and its mends are taken", (written, _, mends) => {
  for (const formula of written) expect(refusal(() => meaning(formula)).place).toBeDefined();
  for (const formula of mends) expect(() => meaning(formula)).not.toThrow();
});
