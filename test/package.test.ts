import { execFileSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { build, ROOT, scratchFolder } from "./support/command";

const USE = 'solve(example("bratu").text, { digits: 20 }).evaluate("1/2").toFixed(20)';

function project(files: Record<string, string>): (...args: string[]) => string {
  const cwd = scratchFolder(files);
  mkdirSync(join(cwd, "node_modules"));
  symlinkSync(ROOT, join(cwd, "node_modules", "opmat"), "junction");
  return (...args) => execFileSync(process.execPath, args, { cwd, encoding: "utf8" });
}

test("the library loads by import and by require", () => {
  build("library");
  const node = project({
    "a.mjs": `import { example, solve } from "opmat"; console.log(${USE});`,
    "a.cjs": `const { example, solve } = require("opmat"); console.log(${USE});`,
  });
  expect([node("a.mjs"), node("a.cjs")]).toEqual(Array(2).fill("0.14053921440047179803\n"));
});

test("its declarations are complete, and catch a wrong option", () => {
  build("types");
  const source = `import { example, solve } from "opmat";
    export const value: string = ${USE};
    // @ts-expect-error
    solve("", { digits: "many" });`;
  const node = project({ "a.mts": source, "a.cts": source });
  const tsc = require.resolve("typescript/bin/tsc");
  expect(node(tsc, "--noEmit", "--strict", "--module", "node16", "--lib", "es2022", "a.mts", "a.cts")).toBe("");
});
