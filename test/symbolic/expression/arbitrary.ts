import fc from "fast-check";

const leaf = fc.constantFrom(
  "x",
  "a",
  "pi",
  "λ",
  "0",
  "1",
  "2",
  "12",
  "0.5",
  "2.0",
  "1e-3",
  "1e30",
  "1000000000000",
  "y''",
);

/** Valid formulas in every form of the grammar, as text. */
export const anyFormula: fc.Arbitrary<string> = fc.letrec<{ value: string; formula: string }>((tie) => {
  const value = tie("value");
  const joined = (...signs: string[]) =>
    fc.tuple(value, fc.constantFrom(...signs), value).map((parts) => parts.join(""));
  const inForm = (...forms: string[]) =>
    fc.tuple(fc.constantFrom(...forms), value).map(([form, inner]) => form.replace("#", inner));
  return {
    value: fc.oneof(
      { maxDepth: 5, depthSize: "large" },
      leaf,
      joined(" + ", " - ", "*", "/", "^"),
      joined(" + ", " - ", "*", "/", "^"),
      inForm("-#", "(#)", "(#)", "(#)!", "sin(#)", "f(#, 2)", "y'(#)", "diff(y, x, 4)(#)", "g([#], [])"),
    ),
    formula: fc.oneof(value, joined(" = ", " != ", " < 1 <= ", " > 0 and not 1 = ", " = 0 or 0 = ")),
  };
}).formula;

const PIECES = [
  ..."+-*/^()[]{},=<>!'|.;_\\ \t\n\"#:&$%e√²⁻⁽⁾−×πλΓ½ₓ∂\u00a0\u200b\ud835",
  ..."x y u t a 0 1 2 0.5 1e 99999 10^ sin gamma diff caputo mittagleffler u_x y' not and \\frac ** == != np. 𝑥 .diff( Derivative Rational( Sum[ \\[Pi]".split(
    " ",
  ),
];

/** Runs of the pieces that formulas are made of, in no order. */
export const anyJumble: fc.Arbitrary<string> = fc
  .array(fc.constantFrom(...PIECES), { maxLength: 12, size: "max" })
  .map((pieces) => pieces.join(""));
