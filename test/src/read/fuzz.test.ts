import fc from "fast-check";
import { readFamilyFile } from "../../../src/matrix/read-family";
import { readProblem } from "../../../src/problem/read-problem";
import { readClaims } from "../../../src/verify/read-claims";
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

const FAMILY = `name: Pell
recurrence: (n + 1)*Q(n) = 2*a*x*Q(n-1) + L(n-1)*Q(n-2)
start: [1, 2*x]
interval: &unit [0, 1]
parameters: { a: 1/2 }
families:
  L: jacobi(0, b)
  M:
    formula: M(n) = sum(k, 0, n, binomial(n, k)*x^k)
`;

const CLAIMS = `families:
  L: lucas(a, b)
  Q:
    recurrence: Q(n) = 2*x*Q(n-1) + Q(n-2)
    start: &unit [1, 2*x]
define:
  c(n, k): binomial(n-k, k)
claims:
  - id: power-form
    for: n >= 1, 0 <= j <= n
    upTo: 3
    claim: Q(n) = sum(k, 0, floor(n/2), c(n, k)*(2*x)^(n-2*k))
  - claim: "abs(L(2, x)) <= 2 + b"
    for: -1 < x < 1
    samples: { a: [1/2, 1], b: 1 }
`;

const READERS: [string, string, (source: string | Uint8Array) => unknown][] = [
  ["problem", PROBLEM, readProblem],
  ["family", FAMILY, readFamilyFile],
  ["claims", CLAIMS, readClaims],
];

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
    fc.assert(fc.property(damaged(sample), resultOrPlacedError), runs(300));
  });

  test("and for any bytes or JSON", () => {
    fc.assert(fc.property(fc.oneof(fc.uint8Array(), fc.json()), resultOrPlacedError), runs(100));
  });
});
