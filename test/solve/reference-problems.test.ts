// The problems of test/problems against values that were found without opmat; reference.json says how.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { SolveResult } from "../../src/solve/types";
import { opmat, ROOT } from "../support/command";
import { expectAtMost, expectConsistent, expectWithin, Precise } from "../support/promise";

interface Reference {
  readonly expect?: "refuse";
  readonly digits?: number;
  /** Set where the solution is not smooth, and the digits may be out of reach. */
  readonly leastDigits?: number;
  readonly points?: readonly { at: Record<string, string>; unknown: string; value: string }[];
  readonly scale: Readonly<Record<string, string>>;
}

const FOLDER = join(ROOT, "test", "problems");
const references: Record<string, Reference> = JSON.parse(readFileSync(join(FOLDER, "reference.json"), "utf8"));
const REFERENCE_ERROR = "1e-44";

/** The slow problems, and those on several axes, are solved to fewer digits, to keep the tests quick. */
const SLOW: Record<string, number> = {
  "hard-coefficient": 3,
  "hard-spike": 3,
  "trap-growth": 10,
  "trap-ill-conditioned": 10,
};
const digitsFor = (name: string, { points, digits = 30 }: Reference): number =>
  SLOW[name] ?? Math.min(digits, [30, 12, 6][Object.keys(points?.[0]?.at ?? { x: 0 }).length - 1]!);

test.each(Object.entries(references))("%s", (name, reference) => {
  const points = reference.points ?? [];
  const at = points.map(({ at }) => `--at=${Object.entries(at).map((pair) => pair.join("="))}`);
  const run = opmat(["solve", join(FOLDER, `${name}.yaml`), "--json", `--digits=${digitsFor(name, reference)}`, ...at]);
  const result: SolveResult = JSON.parse(run.stdout);
  expect(run.status).toBe(result.status.startsWith("solved") ? 0 : 1);
  if (reference.expect === "refuse") {
    expect(result).toEqual({
      status: "no-solution",
      requestedDigits: 30,
      digits: 0,
      message: expect.stringMatching(/\w/),
    });
    return;
  }

  if (reference.leastDigits === undefined) expect(result.status).toBe("solved");
  else expect(result.digits).toBeGreaterThanOrEqual(Math.min(reference.leastDigits, result.requestedDigits));
  expectConsistent(result);
  points.forEach(({ unknown, value }, i) => {
    const { values, errorEstimates } = result.points![i]!;
    const scale = new Precise(reference.scale[unknown]!);
    expectWithin(values[unknown]!, value, scale.times(REFERENCE_ERROR).plus(errorEstimates[unknown]!));
    if (result.status === "solved") expectAtMost(scale.div(result.unknowns![unknown]!.scale).ln().abs(), 0.7);
  });
});
