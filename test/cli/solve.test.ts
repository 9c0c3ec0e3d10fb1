import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync, chmodSync } from "node:fs";
import { join } from "node:path";
import { example } from "../../src/examples/examples";
import { commandPath, opmat, scratchFolder } from "../support/command";
import { expectConsistent, expectWithin } from "../support/promise";

const BRATU = "examples/bratu.yaml";
const MIDDLE = "0.14053921440047179803";

function inShell(script: string, cwd: string) {
  const args = ["-o", "pipefail", "-c", script.replace("opmat", '"$0" "$1"'), process.execPath, commandPath()];
  return spawnSync("bash", args, { cwd, encoding: "utf8", timeout: 100_000 });
}

test("with no options: a summary and a small table, from any folder", () => {
  const { status, stdout, stderr } = opmat(["solve", BRATU], { cwd: scratchFolder() });
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/^Bratu's equation\nSolved to \d+ digits/);
  expect(stdout).toMatch(new RegExp(`^0.5 +${MIDDLE}\\d{10}$`, "m"));
});

test("standard input, --set and --json", () => {
  const args = ["solve", "-", "--set", "lambda=0", "--at", "x=1/3", "--json"];
  const result = JSON.parse(opmat(args, { input: example("bratu").text }).stdout);
  expect(result.points).toEqual([{ at: { x: "1/3" }, values: { y: "0" }, errorEstimates: { y: "0" } }]);
  expectConsistent(result);
});

test("options copied from a word processor keep their meaning, and so does a minus sign", () => {
  const { stdout } = opmat(["solve", "examples/airy.yaml", "–digits", "5", "—at", "−pi", "−−json"]);
  expect(JSON.parse(stdout)).toMatchObject({ requestedDigits: 5, points: [{ at: { x: "−pi" } }] });
});

test("a grid as CSV and as JSON", () => {
  const lines = opmat(["solve", BRATU, "--grid", "5", "--csv"]).stdout.trimEnd().split("\n");
  expect(lines.map((line) => line.split(",")[0])).toEqual(["x", "0", "0.25", "0.5", "0.75", "1"]);
  expect(lines[3]).toContain(`0.5,${MIDDLE}`);
  const { points } = JSON.parse(opmat(["solve", BRATU, "--at", "1/7", "--grid", "3", "--json"]).stdout);
  expect(points.map(({ at }: { at: { x: string } }) => at.x)).toEqual(["1/7", "0", "0.5", "1"]);
  expectWithin(points[2].values.y, MIDDLE, "1e-20");
});

test("a grid is streamed, and a closed pipe is silent", () => {
  const { status, stdout, stderr } = inShell(`opmat solve ${BRATU} --grid 100000000 --csv | head -2`, scratchFolder());
  expect([status, stdout, stderr]).toEqual([0, "x,y\n0,0\n", ""]);
});

test("--max-seconds ends the search, and a grid too", () => {
  const search = opmat(["solve", BRATU, "--digits", "9000", "--max-seconds", "0.5", "--json"]);
  expect(search.status).toBe(1);
  expect(JSON.parse(search.stdout).message).toMatch(/time/);
  const grid = opmat(["solve", BRATU, "--grid", "100000000", "--csv", "--max-seconds", "0.5"]);
  expect(grid.status).toBe(1);
  expect(grid.stderr).toMatch(/grid is incomplete/);
});

test("eval repeats what solve printed", () => {
  const cwd = scratchFolder();
  const solved = opmat(["solve", BRATU, "--at", "x=1/3", "--save", "b.json"], { cwd });
  expect(opmat(["eval", "b.json", "--at", "x=1/3"], { cwd })).toEqual(solved);
  expect(readdirSync(cwd)).toEqual(["b.json"]);
});

test("--coefficients joins the JSON of solve and of eval", () => {
  const cwd = scratchFolder();
  const input = "unknowns: y\ndomain: {x: [-1, 1]}\nequation: y' = 3*x\nconditions: y(1) = 1";
  const flags = ["--coefficients", "legendre", "--grid", "2", "--json"];
  const solved = JSON.parse(opmat(["solve", "-", "--save", "y.json", ...flags], { cwd, input }).stdout);
  expect(solved.unknowns.y.coefficients.slice(0, 3).map(Number)).toEqual([0, 0, 1]);
  expect(solved.points).toHaveLength(2);
  expect(JSON.parse(opmat(["eval", "y.json", ...flags], { cwd }).stdout)).toEqual(solved);
});

test("a write that fails halfway leaves the old file, and the result is printed", () => {
  const cwd = scratchFolder({ "b.json": "old" });
  const { status, stdout, stderr } = inShell(`ulimit -f 1; opmat solve ${BRATU} --digits 60 --save b.json`, cwd);
  expect(status).toBe(2);
  expect(stdout).toContain(MIDDLE);
  expect(stderr).toMatch(/^error: Cannot write b.json: .*\n$/);
  expect([readdirSync(cwd), readFileSync(join(cwd, "b.json"), "utf8")]).toEqual([["b.json"], "old"]);
});

test("a write goes through a link and keeps the file's permissions", () => {
  const cwd = scratchFolder({ "b.json": "old" });
  chmodSync(join(cwd, "b.json"), 0o600);
  symlinkSync("b.json", join(cwd, "link.json"));
  opmat(["solve", BRATU, "--save", "link.json"], { cwd });
  expect(lstatSync(join(cwd, "link.json")).isSymbolicLink()).toBe(true);
  expect(statSync(join(cwd, "b.json")).mode & 0o777).toBe(0o600);
  expect(readFileSync(join(cwd, "b.json"), "utf8")).toContain("opmat-solution");
});

test("no solution writes nothing, and the problem's own file is never overwritten", () => {
  const cwd = scratchFolder({ "b.yaml": example("bratu").text });
  expect(opmat(["solve", "b.yaml", "--set", "lambda=4", "--save", "b.json"], { cwd }).status).toBe(1);
  expect(opmat(["solve", "b.yaml", "--save", "./b.yaml"], { cwd }).status).toBe(2);
  expect([readdirSync(cwd), readFileSync(join(cwd, "b.yaml"), "utf8")]).toEqual([["b.yaml"], example("bratu").text]);
});

test("Ctrl-C ends a long run and leaves nothing", async () => {
  const cwd = scratchFolder();
  const child = spawn(process.execPath, [commandPath(), "solve", BRATU, "--digits", "9000", "--save", "b.json"], {
    cwd,
  });
  setTimeout(() => child.kill("SIGINT"), 500);
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect(readdirSync(cwd)).toEqual([]);
});

test.each([
  [["solve", "missing.yaml"], /Cannot read missing.yaml: there is no such file/],
  [["solve", "bratu"], /write examples\/bratu.yaml/],
  [["solve", BRATU, "--save", "-"], /Name a file/],
  [["solve", BRATU, "--plot", "a.png"], /SVG only/],
  [["solve", BRATU, "--interval", "0,1"], /belongs to --coefficients/],
  [["solve", BRATU, "--coefficients", "legendr"], /legendre/],
  [["solve", "."], /it is a folder/],
  [["solve", BRATU, "--digits", "0"], /--digits is "0"/],
  [["solve", BRATU, "--digits", "1e9"], /the limit is 10,000/],
  [["solve", BRATU, "--at", "x=2"], /^--at:1:3: .*outside the domain/],
  [["solve", BRATU, "--set", "lamda=2"], /lambda/],
  [["solve", BRATU, "--set", "lambda=0,5"], /decimal comma/],
  [["solve", BRATU, "--set", "lambda"], /name=value/],
  [["solve", BRATU, "--set", "lambda=1", "--set", "lambda=2"], /set twice. Run once for each value/],
  [["solve", BRATU, "--csv", "--json"], /cannot be used with/],
  [["solve", BRATU, "--max-seconds", "-1"], /positive/],
  [["eval", BRATU], /not a saved solution/],
])("%j exits 2", (args, cause) => {
  const { status, stdout, stderr } = opmat(args);
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(cause);
  expect(stderr).not.toMatch(/^\s+at /m);
});
