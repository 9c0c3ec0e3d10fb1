import { checkGluedNames } from "../../../src/read/glued-names";
import { argumentScalar } from "../../../src/read/item";
import { refusal } from "../../support/refusal";

const check = (text: string) => () => checkGluedNames([argumentScalar(text, "claim")], ["x", "n", "xn"], ["P"]);

test.each([
  ["(x + a)^2 = x^2 + 2ax + a^2", 20, "a*x"],
  ["P(n + 1) = 2xP(n)", 13, "x*P"],
  ["x2 + 1", 1, "x^2"],
  ["Pₙ = 1", 1, "P(n)"],
])("%s is refused", (text, column, meant) => {
  expect(refusal(check(text))).toMatchObject({ place: { column }, mend: expect.stringContaining(meant) });
});

test.each(["xn + ab", "xi + i + nu + u", "x1*x2", "a_n + c2", "s + i + sin(x) + l*ln(x) + m*a*max(1, 2)"])(
  "%s stands",
  (text) => {
    expect(check(text)).not.toThrow();
  },
);
