// A PDE in pieces from the outside: its status, files, pictures and coefficients.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { coefficients, example, loadSolution, plot, solve } from "../../src";
import { problem } from "../numeric/drivers/problems";
import { opmat, scratchFolder } from "../support/command";
import { expectAtMost, expectWithin } from "../support/promise";

const JUMP = problem("x 0 1; t 0 1", "u_t = u_xx", "u(x, 0) = 1; u(0, t) = 0; u(1, t) = 0");
const AT = ["x=0.3,t=0.2"];
const solution = solve(JUMP, { digits: 8, at: AT });
const folder = scratchFolder();

test("a saved solution gives the same values and estimates, and keeps its status only where it has the digits", () => {
  const saved = solution.save();
  expect(JSON.parse(saved).version).toBe(2);
  expect(loadSolution(saved, { at: AT }).toJSON()).toEqual(solution.toJSON());
  expect([...loadSolution(saved).csv(7)]).toEqual([...solution.csv(7)]);
  expect(loadSolution(saved, { at: ["x=1e-5,t=1e-9"] })).toMatchObject({
    status: "not-reached",
    message: expect.stringContaining("solve again with them"),
  });
});

test.each([
  ["a box that is missing", (own: { pieces: unknown[] }) => own.pieces.shift()],
  ["a box that is inside out", (own: { pieces: { box: string[][] }[] }) => own.pieces[0]!.box[0]!.reverse()],
])("%s makes a file damaged", (_, spoil) => {
  const saved = JSON.parse(solution.save());
  spoil(saved.unknowns[0]);
  expect(() => loadSolution(JSON.stringify(saved))).toThrow(/damaged/);
});

test("the command exits 0, and a grid's points count as asked for", () => {
  const file = join(folder, "jump.yaml");
  writeFileSync(file, JUMP);
  const run = opmat(["solve", file, "--digits=8", "--grid=41", "--json"]);
  const { status, points } = JSON.parse(run.stdout);
  expect([run.status, status]).toEqual([0, "solved-at-points"]);
  for (const { errorEstimates } of points) expectAtMost(errorEstimates.u, 1e-8);
});

test("the text and the plot say where the digits are", () => {
  expect(String(solution)).toContain("Solved to 8 digits at the points, and to 0 everywhere.");
  expect(plot(solution)).toMatch(/Hatched: fewer than 8 digits/);
  expect(plot(solution)).toMatch(/<path d="M[^"]*" fill="none" stroke="#ff5c4d"/);
  expect(plot(solve(example("heat").text, { digits: 8 }))).not.toContain("Hatched");
});

test("slabs give one series of coefficients where one holds the digits, and otherwise one for each box", () => {
  const text = problem(
    "x 0 2*pi; t 0 1",
    "u_t + u*u_x = u_xx",
    "u(x, 0) = 2*sin(x)/(2 + cos(x)); u(0, t) = u(2*pi, t); u_x(0, t) = u_x(2*pi, t)",
  );
  const { pieces, coefficients: rows } = coefficients(solve(text, { digits: 8 }), "chebyshev-t").unknowns.u!;
  // T_j(0) is 1, 0, −1, 0, …, and T_j(1/2) is cos(jπ/3).
  const value = (rows as string[][]).reduce(
    (sum, row, i) =>
      row.reduce((own, c, j) => own + Number(c) * Math.cos((i * Math.PI) / 3) * Math.cos((j * Math.PI) / 2), sum),
    0,
  );
  expect(pieces).toBeUndefined();
  expectWithin(value, -Math.exp(-0.5), 1e-8);

  const kinked = problem(
    "x 0 1; t 0 1",
    "u_t = diff(if(x < 1/2, 1, 3)*u_x, x)",
    "u(x, 0) = min(3*x, x + 1); u(0, t) = 0; u(1, t) = 2",
  );
  expect(coefficients(solve(kinked, { digits: 12 }), "legendre").unknowns.u!.pieces).toMatchObject([
    { box: { x: ["0", "1/2"], t: ["0", "1"] } },
    { box: { x: ["1/2", "1"], t: ["0", "1"] } },
  ]);
});
