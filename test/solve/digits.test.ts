import fc from "fast-check";
import { fromDecimalString, toDecimalString, withoutTrailingZeros } from "../../numeric/real/decimal";
import { ZERO } from "../../numeric/real/real";
import type { SolvedUnknown } from "../../numeric/drivers/outcome";
import { estimateText, fullDigits, reachedDigits, supportedText } from "../../src/solve/digits";
import { expectAtMost, expectWithin, Precise } from "../support/promise";

const BITS = 400;
const real = (text: string) => fromDecimalString(text, BITS);
const unknown = (scale: string, estimate: string): SolvedUnknown => ({
  name: "y",
  series: { axes: [], coefficients: [] },
  scale: real(scale),
  errorEstimate: real(estimate),
});

test("digits follow from the printed figures, not from the computed ones", () => {
  expect(reachedDigits([unknown("2.7", "3.95e-33")], 30)).toBe(32);
  expect(reachedDigits([unknown("1.05", "1.01e-30")], 30)).toBe(29); // the estimate prints as 1.1e-30
  expect(reachedDigits([unknown("1.1", "1.01e-30")], 30)).toBe(30);
  expect(reachedDigits([unknown("1e-400", "0.99e-420"), unknown("1e40", "0.99e30")], 30)).toBe(10);
  expect(reachedDigits([unknown("1", "50")], 30)).toBe(0);
  expect(reachedDigits([unknown("0", "0")], 17)).toBe(17);
});

test("trailing zeros go, and no others", () => {
  const texts = ["100", "1.000e-30", "0.2500", "10.0", "1.50e+10"];
  expect(texts.map(withoutTrailingZeros)).toEqual(["100", "1e-30", "0.25", "10", "1.5e+10"]);
});

test("a value below its estimate has no digits", () => {
  expect(supportedText(real("3e-40"), real("1e-33"), 30)).toBeUndefined();
  expect(supportedText(ZERO, ZERO, 30)).toBe("0");
});

test("at any magnitude, text is right to its last place and a full value loses nothing", () => {
  const mantissa = fc.oneof(fc.bigInt(1n, 10n ** 50n), fc.constantFrom(10n ** 50n - 1n, 10n ** 49n, 5n * 10n ** 49n));
  const cases = fc.tuple(mantissa, fc.integer({ min: -500, max: 500 }), fc.integer({ min: 1, max: 999 }), fc.nat(50));
  fc.assert(
    fc.property(cases, ([digits, exponent, lead, gap]) => {
      const [value, estimate] = [`${digits}e${exponent}`, `${lead}e${exponent + gap}`];
      expectAtMost(toDecimalString(real(estimate), 60), estimateText(real(estimate)));
      const full = toDecimalString(real(value), fullDigits(real(value), real(estimate), 1, BITS));
      expectWithin(full, value, new Precise(estimate).div(1000));

      const text = supportedText(real(value), real(estimate), 30);
      if (text === undefined) return expectAtMost(value, new Precise(estimate).times(21));
      const [shown, power = "0"] = text.split("e") as [string, string?];
      const unit = new Precise(`1e${Number(power) - (shown.split(".")[1]?.length ?? 0)}`);
      expectWithin(text, value, unit.minus(estimate));
    }),
    { seed: 1, numRuns: 500 },
  );
});
