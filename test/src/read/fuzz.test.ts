import fc from "fast-check";
import { readProblem } from "../../../src/problem/read-problem";
import { InputError } from "../../../symbolic/errors";
import { anyFormula, anyJumble } from "../../symbolic/expression/arbitrary";

const PROBLEM = `name: "Huxley"
unknowns: [u]
domain:
  x: [0, 2*pi]
  t: &unit [0, 1]
parameters: { a: 1/2, λ: 0.1 }
define:
  g: sin(pi*x)
  y(x): >-
    exp(x)
equation: caputo(u, t, a) = u_xx - λ*u*(1 - u)^2
conditions:
  - u(x, 0) = g
  - u(0, t) = 0
  - 'diff(u, x)(1, t) = y''(1)'
guess: g
exact: exp(t)*g
manufacture: true
`;

const READERS: [string, string, (source: string | Uint8Array) => unknown][] = [["problem", PROBLEM, readProblem]];

const MARKS = [
  ..."\n\t -:,[]{}\"'#&*!|>?%\\\r\0",
  ": ",
  "- ",
  "\n  ",
  "*unit",
  "&unit ",
  "!!str ",
  "---\n",
  "<<: ",
  "~",
];

/** The sample with a few cuts, insertions and moves, or with one of its values replaced by a formula. */
function damaged(sample: string): fc.Arbitrary<string> {
  const position = fc.nat(sample.length);
  const piece = fc.tuple(position, fc.nat(30)).map(([from, length]) => sample.slice(from, from + length));
  const edit = fc.tuple(position, fc.nat(4), fc.oneof(fc.constantFrom("", ...MARKS), anyJumble, piece));
  const values = [...sample.matchAll(/(?<=: |= |, )[^\n,[\]{}]+/g)];
  return fc.oneof(
    fc
      .array(edit, { minLength: 1, maxLength: 3 })
      .map((edits) =>
        edits.reduce((text, [at, cut, added]) => text.slice(0, at) + added + text.slice(at + cut), sample),
      ),
    fc
      .tuple(fc.constantFrom(...values), anyFormula)
      .map(([{ index, 0: old }, formula]) => sample.slice(0, index) + formula + sample.slice(index + old.length)),
  );
}

describe.each(READERS)("the %s reader", (_, sample, read) => {
  const runs = (numRuns: number) => ({ seed: 1, numRuns: numRuns * Number(process.env.FUZZ ?? 1) });
  const resultOrPlacedError = (source: string | Uint8Array) => {
    try {
      read(source);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.place?.line).toBeGreaterThan(0);
      expect(error.mend).not.toBe("");
      expect(error.message).not.toMatch(/undefined|\[object|[\0-\x1f]/); // eslint-disable-line no-control-regex
    }
  };

  test("takes its sample", () => {
    expect(read(sample)).toBeDefined();
  });

  test("gives a result or an error with a place for any damaged file", () => {
    fc.assert(fc.property(damaged(sample), resultOrPlacedError), runs(400));
  });

  test("and for any bytes or JSON", () => {
    fc.assert(fc.property(fc.oneof(fc.uint8Array(), fc.json()), resultOrPlacedError), runs(100));
  });
});
