import fc from "fast-check";
import type { Family } from "../../../symbolic/families/family";
import { derivative, integral } from "../../../symbolic/operators/calculus";
import { type Expansion, Operators } from "../../../symbolic/operators/matrices";
import { projectedCaputo } from "../../../symbolic/operators/projected";
import { derivativeRows } from "../../../symbolic/operators/recurrent";
import { matrixProduct, type Row, sparse, unitRow } from "../../../symbolic/operators/rows";
import { RationalFunction } from "../../../symbolic/polynomial/rational-function";
import { evaluate } from "../../../symbolic/exact/evaluate";
import { parseExpression } from "../../../symbolic/expression/parse";
import { refusal } from "../../support/refusal";
import { anyBasis, family, value } from "../families/support";

const RUNS = { seed: 11, numRuns: 40 };
const anySize = fc.integer({ min: 1, max: 6 });
const keys = (rows: readonly Row[]) =>
  rows.map((row) => sparse(row).map(({ column, value }) => `${column}: ${value.key()}`));
const times = (left: Expansion, right: Expansion) => matrixProduct(left.rows, right.rows, () => {});
const identity = (size: number) => Array.from({ length: size }, (_, i) => unitRow(i));
const table = (...rows: string[]) => rows.map((row) => (row === "" ? [] : row.split(",").map(value)));
const memberOf = (of: Operators, i: number) => of.family.member(i + of.basis.shift);

/** The polynomials that the rows stand for. */
function sums(of: Operators, { rows, remainder }: Expansion): RationalFunction[] {
  return rows.map((row, i) =>
    RationalFunction.sum([...row.map((c, j) => c.multiply(memberOf(of, j))), remainder?.[i] ?? RationalFunction.ZERO]),
  );
}

function holds(check: (operators: Operators, size: number) => void, bases = anyBasis): void {
  fc.assert(
    fc.property(bases, anySize, (basis, size) => check(new Operators(basis), size)),
    RUNS,
  );
}

const anyFamily: fc.Arbitrary<Family> = fc.oneof(
  { arbitrary: anyBasis, weight: 5 },
  { arbitrary: fc.constant(family("generalized-jacobi").onInterval(value("1"), value("b"))), weight: 1 },
);

test("inversion times power is the identity", () => {
  holds((of, size) => expect(keys(times(of.inversion(size), of.power(size)))).toEqual(keys(identity(size))));
});

test("integrating and then differentiating is the identity", () => {
  holds((of, size) => {
    for (const order of [0, 1, 2]) {
      expect(keys(times(of.integral(size, order), of.derivative(size + order, order)))).toEqual(keys(identity(size)));
    }
  });
});

test("the product rule: XD − DX = I", () => {
  holds((of, size) => {
    const x = value("x");
    const after = times(of.multiply(size, x), of.derivative(size + 1, 1));
    const before = times(of.derivative(size, 1), of.multiply(size, x));
    expect(keys(after.map((row, i) => row.map((c, j) => c.subtract(before[i]![j] ?? RationalFunction.ZERO))))).toEqual(
      keys(identity(size)),
    );
  });
});

test("each row sums to the operator applied to the member itself", () => {
  holds((of, size) => {
    const start = of.family.interval?.[0] ?? RationalFunction.ZERO;
    const f = value("c - x^2/3");
    const cases: [Expansion, (p: RationalFunction) => RationalFunction][] = [
      [of.derivative(size, 2), (p) => derivative(p, 2)],
      [of.integral(size, 2), (p) => integral(integral(p, start), start)],
      [of.multiply(size, f), (p) => p.multiply(f)],
    ];
    for (const [matrix, operator] of cases) {
      sums(of, matrix).forEach((sum, i) => expect(sum.key()).toBe(operator(memberOf(of, i)).key()));
      expect(matrix.rows.every((row) => row.length <= matrix.columns)).toBe(true);
    }
  }, anyFamily);
});

test("connections compose", () => {
  fc.assert(
    fc.property(anyBasis, anyBasis, anyBasis, fc.integer({ min: 1, max: 4 }), (first, second, third, size) => {
      const [p, q, r] = [new Operators(first), new Operators(second), new Operators(third)];
      expect(keys(times(p.connection(size, q), q.connection(size, r)))).toEqual(keys(p.connection(size, r).rows));
      expect(sums(q, p.connection(size, q)).at(-1)!.key()).toBe(memberOf(p, size - 1).key());
    }),
    RUNS,
  );
});

test("the Caputo matrix undoes the fractional integral", () => {
  // For 0 < K < 1, D^K = I^(1−K) d/dx and I^K I^(1−K) = I. With t = x − a, I^K (t^(−K) q) / Γ(1−K) multiplies t^k in q
  // by (1−K)_k / k!, and D^K (t^K q) / Γ(1+K) multiplies it by (1+K)_k / k!.
  holds((of, size) => {
    const start = of.family.interval?.[0] ?? RationalFunction.ZERO;
    const inT = (p: RationalFunction) => p.substitute(new Map([["x", value("x").add(start)]]));
    const weighted = (q: RationalFunction, shift: string) =>
      RationalFunction.fromCoefficients(
        "x",
        inT(q)
          .coefficients("x")
          .map((c, k) =>
            c.multiply(evaluate(parseExpression(`pochhammer(1 + ${shift}, ${k})/${k}!`)) as RationalFunction),
          ),
      );
    for (const order of ["1/3", "nu"]) {
      sums(of, of.fractionalIntegral(size, value(order))).forEach((q, i) =>
        expect(weighted(q, order).key()).toBe(inT(memberOf(of, i)).key()),
      );
      sums(of, of.caputo(size, value(order))).forEach((q, i) => {
        const member = inT(memberOf(of, i));
        expect(weighted(q, `(-${order})`).key()).toBe(member.subtract(member.coefficients("x")[0]!).key());
      });
    }
  }, anyFamily);
});

test("a Caputo order above 1 sends the low powers to 0", () => {
  // D^(3/2) x² = 2 x^(1/2) / Γ(3/2), and Γ(3/2) = −Γ(−1/2)/4.
  expect(keys(new Operators(family("monomial")).caputo(3, value("3/2")).rows)).toEqual(keys(table("", "", "0,0,-8")));
});

test.each([
  ["legendre", "1", "1/2"],
  ["legendre", "1", "5/2"],
  ["jacobi(1,2)", "(1-x)*x^2", "3/4"],
])(
  "the projected Caputo matrix of %s with weight %s and order %s is the orthogonal projection",
  (name, weight, order) => {
    const shifted = family(name).onInterval(value("0"), value("1"));
    const { rows, above, below } = projectedCaputo(shifted, 4, value(order), () => {});
    const gammas = (args: readonly RationalFunction[]) =>
      args.map((z) => `gamma(${z.constantValue()!.toFraction()})`).join("*");
    rows.forEach((row, i) =>
      row.forEach((entry, j) => {
        const members = new Map([
          ["f", shifted.member(i)],
          ["g", shifted.member(j)],
          ["m", entry],
        ]);
        const residual = `integral(${weight}*g*caputo(f, x, ${order}), x, 0, 1) - ${gammas(above)}/(${gammas(below)})*m*integral(${weight}*g^2, x, 0, 1)`;
        expect(evaluate(parseExpression(residual), members)).toEqual(RationalFunction.ZERO);
      }),
    );
  },
);

test("the projection has no pole for Chebyshev at order 1/2, and needs a Jacobi family", () => {
  const { rows } = projectedCaputo(family("chebyshev-t"), 2, value("1/2"), () => {});
  // D^(1/2) (2x − 1) is a multiple of √x, whose Chebyshev coefficients on [0, 1] start 2/π, 4/(3π).
  expect(rows[1]![1]!.divide(rows[1]![0]!).key()).toBe(value("2/3").key());
  for (const name of ["hermite", "dickson(1)", "bernoulli", "jacobi(-3/2,1)", "generalized-jacobi"]) {
    expect(refusal(() => projectedCaputo(family(name), 3, value("1/2"), () => {})).code).toBe("not-jacobi");
  }
});

describe("the papers' printed matrices", () => {
  test("H and eta of Abd-Elhameed (2015), for N = 5", () => {
    const { rows, remainder } = new Operators(
      family("generalized-jacobi").onInterval(value("a"), value("b")),
    ).derivative(6, 1);
    const printed = table("", "20", "-12,21", "56,-8,24", "-40,45,-20/3,55/2", "108,-24,44,-6,156/5");
    expect(keys(rows.map((row) => row.map((c) => c.multiply(value("b - a")))))).toEqual(keys(printed));
    remainder!.forEach((eta, i) => {
      const last = i % 2 === 0 ? `a + ${i + 2}*b - ${i + 3}*x` : `a - ${i + 2}*b + ${i + 1}*x`;
      expect(eta.key()).toBe(value(`${i + 1}*(x - a)*(${last})`).key());
    });
  });

  test("the derivative of the Fibonacci-coefficient polynomials", () => {
    const { rows } = new Operators(family("fibonacci-coefficient")).derivative(5, 1);
    expect(keys(rows)).toEqual(keys(table("", "1", "-1,2", "-3,-1,3", "-4,-3,-1,4")));
  });

  test("Dickson's inversion and derivative", () => {
    const of = new Operators(family("dickson(alpha)").onInterval(value("0"), value("1")));
    const inversion = table("1/2", "1/4,1/2", "alpha/4+1/8,1/2,1/4", "3*alpha/8+1/16,3*alpha/8+3/8,3/8,1/8");
    expect(keys(of.inversion(4).rows)).toEqual(keys(inversion));
    expect(keys(of.derivative(5, 1).rows)).toEqual(keys(table("", "1", "0,4", "3*alpha,0,6", "0,8*alpha,0,8")));
  });
});

test("only a matrix that does not exist is refused", () => {
  expect(refusal(() => new Operators(family("lucas(0,1)")).derivative(3, 1)).reason).toMatch(
    /no basis: its member 1 is 0/,
  );
  expect(refusal(() => new Operators(family("jacobi(-2,-2)")).inversion(3)).reason).toMatch(/member 2 is 0/);
  expect(refusal(() => new Operators(family("generalized-jacobi")).inversion(3)).code).toBe("no-basis");
  expect(keys(new Operators(family("jacobi(-2,-2)")).inversion(2).rows)).toEqual(keys(table("1", "0,-1")));
  expect(keys(new Operators(family("lucas(0,1)")).power(3).rows)).toEqual(keys(table("2", "", "2")));
});

test("a family in another letter than x is told how to name its variable", () => {
  const inT = family({ recurrence: "P(n) = t*P(n-1)", start: [1] });
  expect(refusal(() => new Operators(inT).inversion(3)).mend).toContain("`variable: t`");
});

// The last two overflow doubles: in a product, and in the columns themselves.
test.each([
  "legendre",
  "chebyshev-t",
  "chebyshev-v",
  "jacobi(1,2)",
  "hermite",
  "laguerre(2)",
  "jacobi(7,4)",
  "jacobi(1/3,2/7)",
])("the short cuts give the derivative of %s as Leibniz's rule does", (name) => {
  const operators = new Operators(family(name).onInterval(value("-1/2"), value("3")));
  expect(keys(operators.derivative(70, 1).rows)).toEqual(keys(derivativeRows(operators.basis, 70, 1)));
});
