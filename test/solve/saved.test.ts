import { readFileSync } from "node:fs";
import { join } from "node:path";
import { example, InputError, loadSolution, solve } from "../../src";
import { expectWithin, Precise } from "../support/promise";

/** `solve examples/huxley.yaml --digits 12 --save`, as the first release wrote it. It must never be written anew. */
const VERSION_1 = readFileSync(join(__dirname, "saved-version-1.json"), "utf8");

test("a file of version 1 still gives its values", () => {
  const solution = loadSolution(VERSION_1);
  expect(solution.digits).toBeGreaterThanOrEqual(12);
  expect(solution.unknowns.u!.basis).toEqual({ t: "t^(1/2)" });
  expectWithin(solution.evaluate("x=1/6,t=sigma^2"), new Precise(0.5).exp().div(2), solution.unknowns.u!.errorEstimate);
});

test("saving and loading changes no figure", () => {
  const at = ["t=1/3", "t=10"];
  const solution = solve(example("predator-prey").text, { digits: 20, at });
  const loaded = loadSolution(solution.save(), { at });
  expect(loaded.toJSON()).toEqual(solution.toJSON());
});

test("a file that is cut off anywhere says so", () => {
  for (const length of [0, 1, 12, 40, 500, VERSION_1.length - 3]) {
    expect(() => loadSolution(VERSION_1.slice(0, length), { file: "a.json" })).toThrow(/^a.json is cut off/);
  }
});

test("a newer file and another kind of file say so", () => {
  expect(() => loadSolution(VERSION_1.replace('"version": 1', '"version": 3'))).toThrow(/newer opmat/);
  for (const text of [example("bratu").text, "null", '{"status":"solved"}']) {
    expect(() => loadSolution(text)).toThrow(/not a saved solution/);
  }
});

test("any value of the wrong kind is refused by name", () => {
  const saved = JSON.parse(VERSION_1);
  const damage = (parent: Record<string, unknown>): void => {
    for (const [key, value] of Object.entries(parent).slice(0, Array.isArray(parent) ? 2 : undefined)) {
      if (key === "madeBy") continue;
      parent[key] = true;
      expect(() => loadSolution(JSON.stringify(saved))).toThrow(InputError);
      parent[key] = value;
      if (typeof value === "object") damage(value as Record<string, unknown>);
    }
  };
  damage(saved);
  saved.unknowns[0].coefficients.pop();
  expect(() => loadSolution(JSON.stringify(saved))).toThrow(/"unknowns\[0\].coefficients" is missing or wrong/);
});
