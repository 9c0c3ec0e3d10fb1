import { join } from "node:path";
import type { Page } from "playwright-core";
import { example } from "../../src/examples/examples";
import { opmat, scratchFolder } from "../support/command";
import { MARKUP, open, overflow } from "./chromium";

const cwd = scratchFolder({
  "heat.yaml": example("heat").text.replace("Heat equation", JSON.stringify(MARKUP)),
  "claims.yaml": `claims:\n  - { id: slip, note: ${JSON.stringify(MARKUP)}, for: n >= 0, claim: 2^n = n + 1 }`,
});

/** The report of a command, on a narrow screen. */
async function reportOf(command: string): Promise<Page> {
  expect(opmat([...command.split(" "), "--report", "report.html"], { cwd }).stderr).toBe("");
  const page = await open(join(cwd, "report.html"), "", 360);
  expect(await page.locator("footer").innerText()).toContain(`opmat ${command} --report report.html`);
  expect([await overflow(page), await page.locator(".planted").count()]).toEqual([0, 0]);
  return page;
}

test("of a solution: the problem in KaTeX's fonts, the result and two plots", async () => {
  const page = await reportOf("solve heat.yaml --digits 10 --at x=1/2,t=0 --plot heat.svg");
  expect([await page.title(), await page.locator("h1").textContent()]).toEqual([MARKUP, MARKUP]);
  expect(await page.locator("annotation").first().textContent()).toContain("u_{t} = u_{xx}");
  const fonts =
    "document.fonts.ready.then((all) => [...all].filter((f) => f.status === 'loaded').map((f) => f.family))";
  expect(await page.evaluate(fonts)).toContain("KaTeX_Math");
  expect(await page.locator("main").innerText()).toMatch(/Solved to \d+ digits.*error estimate.*0\.5000000000\s/s);
  expect(await page.locator("figure").count()).toBe(2);

  const plot = await open(join(cwd, "heat.svg"));
  expect(await plot.evaluate("[document.title, document.querySelector('parsererror')]")).toEqual([MARKUP, null]);
});

test("long values wrap, so that no exponent is out of sight", async () => {
  const page = await reportOf("solve examples/predator-prey.yaml --digits 40");
  await page.setViewportSize({ width: 400, height: 800 });
  const hidden =
    "(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth)(document.querySelector('.values > div'))";
  expect(await page.evaluate(hidden)).toBe(0);
});

test("of claims: the verdict and the counterexample", async () => {
  const text = await (await reportOf("verify claims.yaml")).locator("main").innerText();
  expect(text).toMatch(/slip\s+false\s+at n = 2/);
  expect(text).toContain(MARKUP);
});

test("of a paper's table: a row for each cell", async () => {
  const { rows } = JSON.parse(opmat(["reproduce", "jacobi/3", "--json"]).stdout);
  const page = await reportOf("reproduce jacobi/3");
  const shown = await page.locator("table").last().locator("tbody td:nth-child(3)").allInnerTexts();
  expect(shown).toEqual(rows.map((row: { recomputed: string }) => row.recomputed));
});

test("of a range of degrees: a mark for each", async () => {
  const page = await reportOf("solve examples/jacobi-3.yaml --method gjcomm --degree 4..8:2");
  expect(await page.locator("figure circle").count()).toBe(3);
});
