import { matrix } from "../../../src/matrix/matrix";
import { poly } from "../../../src/matrix/poly";
import type { MatrixOptions, Operator } from "../../../src/matrix/types";
import { Stopped } from "../../../symbolic/errors";
import { rational } from "../../../symbolic/rational";
import { opmat, scratchFolder } from "../../support/command";
import { refusal } from "../../support/refusal";

const rows = (operator: Operator, family: string, options: MatrixOptions) =>
  matrix(operator, family, options)
    .toJSON()
    .rows.map((row) => row.join());

test("entries are Fractions where they are numbers", () => {
  expect(matrix("inversion", "dickson(alpha)", { size: 3 }).rows[2]).toEqual(["alpha", rational(0), rational(1)]);
  expect(poly("legendre", 2).coefficients).toEqual([rational(-1, 2), rational(0), rational(3, 2)]);
  expect(poly("fibonacci", 0).toJSON().coefficients).toEqual(["0"]);
});

test("extra columns keep a matrix exact, and cutting them is said", () => {
  expect(rows("integral", "legendre", { size: 2, interval: [0, 0.1] })).toEqual(["1/20,1/20,0", "-1/60,0,1/60"]);
  const cut = matrix("multiply", "legendre", { size: 2, square: true, transpose: true });
  expect(cut.toJSON()).toMatchObject({
    identity: "x P ~ P M",
    rows: [
      ["0", "1/3"],
      ["1", "0"],
    ],
  });
});

test("size 1, and an order beyond the size", () => {
  expect(rows("derivative", "jacobi(a,b)", { size: 1 })).toEqual(["0"]);
  expect(rows("derivative", "hermite", { size: 2, order: 1000 })).toEqual(["0,0", "0,0"]);
  expect(rows("integral", "lucas(a,b)", { size: 1 })).toEqual(["0,2/a"]);
});

test("a shifted index is said", () => {
  const result = matrix("power", "fibonacci", { size: 3 });
  expect(result.toJSON().rows[2]).toEqual(["1", "0", "1"]);
  expect(result.notes.join(" ")).toMatch(/P_i is member i \+ 1/);
});

test("the interval applies to both families, and set to every symbol", () => {
  expect(rows("connection", "chebyshev-t", { size: 3, to: "legendre", interval: "a,b" })[2]).toBe("-1/3,0,4/3");
  const set = { l: "1/2", b: rational(1, 2), nu: 0.5 };
  expect(rows("caputo", "gegenbauer(l)", { size: 3, order: "nu", interval: "0,b", set })).toEqual(
    rows("caputo", "legendre", { size: 3, order: "1/2", interval: "0,1" }),
  );
});

test("a symbolic order or interval reads as in a paper", () => {
  expect(rows("caputo", "monomial", { size: 3, order: "nu" })[2]).toBe("0,0,2/((1 - nu)*(2 - nu))");
  expect(rows("derivative", "legendre", { size: 2, interval: "a,b" })[1]).toBe("2/(b - a),0");
});

test("the projected matrix states its factor", () => {
  // D^(1/2) x = √x / Γ(3/2), whose mean over [0, 4] is 2 / Γ(5/2); and P_1 = x/2 − 1.
  const result = matrix("caputo", "legendre", { size: 2, order: "1/2", interval: "0,4", projected: true }).toJSON();
  expect([result.factor, result.rows[1]![0]]).toEqual(["1/(2*gamma(5/2))", "2"]);
});

test.each<[Operator, Partial<MatrixOptions>, RegExp]>([
  ["derivativ" as Operator, {}, /Did you mean derivative/],
  ["power", { size: 0 }, /whole number, 1 or more/],
  ["power", { size: 1e9 }, /limit is 2,000/],
  ["power", { size: 501, interval: "0,b" }, /With symbols/],
  ["power", { order: 2 }, /--order does not apply/],
  ["derivative", { order: "1/2" }, /use caputo/],
  ["caputo", {}, /needs an order/],
  ["caputo", { order: 2 }, /ordinary derivative/],
  ["caputo", { order: "1+nu" }, /single symbol/],
  ["fractional-integral", { order: -1 }, /positive/],
  ["caputo", { order: "pi" }, /Give a rational near it/],
  ["fractional-integral", { order: "e - 3" }, /positive/],
  ["power", { interval: "pi,3" }, /above its start/],
  ["power", { size: "3" as never }, /is the text "3"/],
  ["connection", {}, /second family/],
  ["multiply", { by: "1/x" }, /denominator/],
  ["multiply", { by: "(x+1)^(10^9)" }, /too large/],
  ["power", { interval: "0,5,1" }, /two ends, not 3/],
  ["power", { interval: "a,b", set: { a: "b" } }, /above its start/],
  ["power", { set: { q: 1 } }, /no symbol q/],
])("%s with %j is refused", (operator, options, message) => {
  expect(refusal(() => matrix(operator, "legendre", { size: 3, ...options })).message).toMatch(message);
});

test("pi and e are exact in entries, and numbers where decimals are asked for", () => {
  const D = matrix("derivative", "legendre", { size: 2, interval: "0,pi" });
  expect(D.rows[1]![0]).toBe("2/pi");
  expect(D.format("csv", { digits: 25 })).toContain("0.6366197723675813430755351,0");
  expect(poly("legendre", 1, { interval: "1,e" }).format("csv", { digits: 5 })).toBe("-2.1640,1.1640\n");
  expect(poly("laguerre(a)", 1, { interval: "0,pi" }).format("csv", { digits: 3 })).toBe("a + 2,-0.637\n");
});

test("the progress callback can stop the work", () => {
  expect(() => matrix("inversion", "jacobi(a,b)", { size: 400, onProgress: ({ seconds }) => seconds < 0.05 })).toThrow(
    Stopped,
  );
});

describe("the commands", () => {
  const file = "recurrence: Q(n) = 2*x*Q(n-1) + Q(n-2)\nstart: [1, 2*x]\n";

  test("matrix reads a family from a file and from standard input", () => {
    const cwd = scratchFolder({ "q.yaml": file });
    const run = opmat(["matrix", "connection", "q.yaml", "--to", "-", "--size", "2", "--interval", "-1,0", "--json"], {
      cwd,
      input: "family: monomial",
    });
    expect(JSON.parse(run.stdout).rows).toEqual([
      ["1", "0"],
      ["0", "2"],
    ]);
  });

  test("a fault in a file has its place, and exits 2", () => {
    const run = opmat(["poly", "q.yaml", "2"], { cwd: scratchFolder({ "q.yaml": file.replace("Q(n-2)", "R(n-2)") }) });
    expect(run).toMatchObject({
      status: 2,
      stdout: "",
      stderr: expect.stringContaining("q.yaml:1:33: There is no function or family R"),
    });
  });

  test("what families prints defines each family again", () => {
    for (const { name, parameters, recurrence, start, factor, interval } of JSON.parse(
      opmat(["families", "--json"]).stdout,
    ).families) {
      const again = poly({ recurrence, start, ...(factor && { factor, interval }) }, 4);
      expect(again.polynomial).toBe(poly(`${name}(${parameters})`, 4).polynomial);
    }
  });
});
