import Decimal from "decimal.js";
import type { SolveResult } from "../../src/solve/types";

export const Precise = Decimal.clone({ precision: 400 });

/** Checks that the printed figures of a result agree with one another, as the promise has them. */
export function expectConsistent(result: SolveResult): void {
  const each = Object.values(result.unknowns!).map(({ scale, errorEstimate }) => {
    if (errorEstimate === "0") return result.requestedDigits;
    let digits = 0;
    while (new Precise(errorEstimate).times(`1e${digits + 1}`).lte(scale)) digits++;
    return digits;
  });
  expect(result.digits).toBe(Math.min(...each));
  if (result.status === "solved") expect(result.digits).toBeGreaterThanOrEqual(result.requestedDigits);
  for (const { errorEstimates } of result.points!) {
    for (const [name, estimate] of Object.entries(errorEstimates)) {
      expectAtMost(estimate, result.unknowns![name]!.errorEstimate);
    }
  }
}

export function expectAtMost(value: Decimal.Value, bound: Decimal.Value): void {
  const shown = (x: Decimal.Value): string => new Precise(x).toExponential(3);
  expect(`${shown(value)} ${new Precise(value).lte(bound) ? "<=" : ">"} ${shown(bound)}`).toContain("<=");
}

export function expectWithin(value: Decimal.Value, truth: Decimal.Value, bound: Decimal.Value): void {
  expectAtMost(new Precise(value).minus(truth).abs(), bound);
}
