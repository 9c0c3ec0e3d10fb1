import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Locator, Page } from "playwright-core";
import { example } from "../../src/examples/examples";
import { build, opmat, scratchFolder } from "../support/command";
import { expectWithin, Precise } from "../support/promise";
import { MARKUP, open, overflow } from "./chromium";

const folder = scratchFolder();
const PAGE = join(folder, "opmat-playground.html");
const BRATU = example("bratu").text;

beforeAll(() => {
  build("playground");
  expect(opmat(["playground"], { cwd: folder }).status).toBe(0);
});

const panelOf = (page: Page): Locator => page.getByRole("tabpanel");
const button = (page: Page, name: string): Locator => panelOf(page).getByRole("button", { name, exact: true });
const clipboard = (page: Page): Promise<string> => page.evaluate("navigator.clipboard.readText()");

async function result(page: Page): Promise<string> {
  await panelOf(page).locator(".output[aria-busy=false]:not(.stale)").waitFor();
  return panelOf(page).locator(".result").innerText();
}

async function copied(page: Page, label: string): Promise<string> {
  await button(page, `Copy ${label}`).click();
  await page.getByText(new RegExp(`^Copied (the )?${label}`)).waitFor();
  return clipboard(page);
}

test("it solves a fractional PDE from the gallery, with a typeset preview and plots", async () => {
  const page = await open(PAGE);
  await panelOf(page).getByLabel("Example").selectOption("huxley");
  await panelOf(page).getByLabel("Digits").fill("20");
  await page.getByLabel("Points").fill("x=1/6,t=1/4");
  await button(page, "Solve").click();
  const truth = new Precise(0.5).exp().div(2);
  expect(await result(page)).toContain(truth.toSignificantDigits(20).toString());
  expect(await panelOf(page).locator(".result svg[role=img]").count()).toBe(2);
  await panelOf(page).locator(".preview annotation", { hasText: "D_{t}^{\\sigma} u" }).waitFor({ state: "attached" });
  expectWithin(JSON.parse(await copied(page, "JSON")).points[0].values.u, truth, "3e-20");

  const [download] = await Promise.all([
    page.waitForEvent("download"),
    button(page, "Download saved solution").click(),
  ]);
  const saved = opmat(["eval", "-", "--at", "x=1/6,t=1/4", "--json"], { input: readFileSync(await download.path()) });
  expectWithin(JSON.parse(saved.stdout).points[0].values.u, truth, "3e-20");
});

test("it shows a long run's progress, stops it, and runs again", async () => {
  const page = await open(PAGE);
  await panelOf(page).getByLabel("Digits").fill("10000");
  await button(page, "Solve").click();
  await panelOf(page).getByText("digits so far").waitFor();
  await button(page, "Stop").click();
  await panelOf(page).getByText("Stopped.").waitFor();
  await panelOf(page).getByLabel("Digits").fill("20");
  await button(page, "Solve").click();
  expect(await result(page)).toContain("0.14053921440047179803");
});

test("it marks an error in place, until it is mended", async () => {
  const page = await open(PAGE);
  await page.getByLabel("Problem file").fill(BRATU.replace("lambda*exp", "lamda*exp"));
  expect(await page.locator("mark").textContent()).toBe("lamda");
  expect(await panelOf(page).getByRole("alert").innerText()).toMatch(/^Line 8, column 17: .*lambda/);
  await page.getByLabel("Problem file").fill(BRATU);
  await page.locator("mark").waitFor({ state: "detached" });
  await page.getByLabel("Points").fill("x=2");
  await page.locator("[name=at][aria-invalid=true]").waitFor();
});

test("it exports a matrix in each format, as the command does", async () => {
  const page = await open(PAGE);
  await page.getByRole("tab", { name: "Matrix" }).click();
  await page.getByLabel("Size").fill("3");
  await button(page, "Compute").click();
  await result(page);
  expect(await copied(page, "CSV")).toBe("0,0,0\n2,0,0\n0,6,0\n");

  await page.getByLabel("Operator").selectOption("caputo");
  await button(page, "Compute").click();
  await result(page);
  const command = "matrix caputo legendre --size 3 --interval 0,1 --order 1/2 --format".split(" ");
  for (const label of ["text", "JSON", "CSV", "LaTeX", "Mathematica", "SymPy", "MATLAB"]) {
    expect(await copied(page, label)).toBe(opmat([...command, label.toLowerCase()]).stdout);
  }
});

test("it refutes a claim, by keyboard alone", async () => {
  const page = await open(PAGE);
  for (const key of ["Tab", "ArrowRight", "ArrowRight", "Tab", "Tab", "Control+a"]) await page.keyboard.press(key);
  await page.keyboard.insertText(
    "claims:\n  - id: slip\n    for: n >= 0\n    claim: sum(k, 0, n, k^2) = n*(3*n - 1)/2",
  );
  await page.keyboard.press("Control+Enter");
  expect(await result(page)).toMatch(/slip\s+false\s+at n = 3/);
  const { counterexample } = JSON.parse(await copied(page, "JSON")).claims[0];
  expect(counterexample).toMatchObject({ left: "14", right: "12" });
});

test("a link carries the problem, and its text stays text", async () => {
  const problem = BRATU.replace("name: Bratu's equation", `name: ${JSON.stringify(MARKUP)}`);
  const first = await open(PAGE);
  await first.getByLabel("Problem file").fill(problem);
  await panelOf(first).getByLabel("Digits").fill("12");
  const page = await open(PAGE, new URL(await copied(first, "link")).hash);
  expect(await page.getByLabel("Problem file").inputValue()).toBe(problem);
  expect(await result(page)).toMatch(/0\.140539214400\s/);
  expect(await page.locator(".result svg > title").first().textContent()).toBe(MARKUP);

  for (const tab of ["matrix", "verify"]) {
    const values = new URLSearchParams({ tab, family: MARKUP, claims: MARKUP });
    await page.goto(`${page.url().split("#")[0]}#${values}`);
    await page.locator(`#${tab}-panel .fault:not(:empty)`).waitFor();
  }
  expect(await page.locator(".planted").count()).toBe(0);
});

test("each tab fits a narrow screen", async () => {
  const page = await open(PAGE, "", 360);
  for (const name of ["Solve", "Matrix", "Verify"]) {
    await page.getByRole("tab", { name }).click();
    expect(await result(page)).not.toBe("");
    expect(await overflow(page)).toBe(0);
  }
});
