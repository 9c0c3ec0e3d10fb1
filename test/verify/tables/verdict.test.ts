import { cellsOf, PAPERS } from "../../../verify/tables/cells";
import { type Evidence, judge } from "../../../verify/tables/verdict";

test.each<[string, Evidence]>([
  ["reproduced", { printed: "1.00234e-6", recomputed: 1.00267e-6 }],
  ["reproduced", { printed: "0", recomputed: 0 }],
  ["close", { printed: "9.51416e-6", recomputed: 9.92003e-6 }],
  ["rounding", { printed: "3.62647e-13", recomputed: 0 }],
  ["rounding", { printed: "4.44089e-16", recomputed: 3.70609e-16 }],
  ["misprint", { printed: "4.371e3", recomputed: 4.371001e-3 }],
  ["misprint", { printed: "2.2778e-4", recomputed: 6.22781e-4 }],
  ["misprint", { printed: "1.91068e-13", recomputed: 1.78482e-12, printedL2: 6.42968e-13 }],
  ["rounding", { printed: "1.91068e-13", recomputed: 1.78482e-12, printedL2: 1e-13 }],
  ["not-reproduced", { printed: "4.37e-5", recomputed: 4.37e-3 }],
  ["impossible", { printed: "0", recomputed: 3.5e-3, lowerBound: () => 1.83e-3 }],
  ["impossible", { printed: "4.06e-3", recomputed: 8.9e-3, lowerBound: () => 4.075e-3 }],
  // 4.07e-3 may be what is left of 4.079e-3.
  ["not-reproduced", { printed: "4.07e-3", recomputed: 8.9e-3, lowerBound: () => 4.075e-3 }],
])("%s: %j", (verdict, evidence) => {
  expect(judge(evidence).verdict).toBe(verdict);
});

test("the four papers print 470 cells, each with its settings", () => {
  const cells = PAPERS.flatMap(cellsOf);
  expect(cells).toHaveLength(470);
  for (const cell of cells) {
    expect(cell.degree).toBeGreaterThan(1);
    expect(cell.printed).toMatch(/^(0|\d\.\d+e-?\d+)$/);
  }
  expect(cells.find((cell) => cell.printed === "2.19664e-6")).toMatchObject({
    example: "dickson-6.4",
    parameters: { sigma: "0.75", k: "1" },
    at: { x: "0.9", t: "0.9" },
  });
});
