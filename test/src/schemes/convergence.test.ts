import { convergence } from "../../../src/schemes/convergence";
import { opmat } from "../../support/command";
import { refusal } from "../../support/refusal";
import { paper } from "./problems";

test("errors and condition numbers of gltm are those of an independent computation", () => {
  const { status, errors, rows } = convergence(paper("lucas-5"), { method: "gltm", degree: "2..7:2" });
  expect([status, errors]).toEqual(["solved", "exact"]);
  expect(rows.map(({ error }) => Number(error).toExponential(2))).toEqual(["1.35e-2", "7.18e-5", "2.60e-7"]);
  expect(rows.map(({ conditionNumber }) => conditionNumber)).toEqual(["8.7e+4", "7.3e+12", "2.5e+21"]);
  expect(rows[0]!.order).toBeUndefined();
  expect(Number(rows[1]!.order)).toBeCloseTo(Math.log2(1.35e-2 / 7.18e-5), 1);
});

test("the basis's parameters change the condition number, and not the error", () => {
  const rowFor = (family: string) => convergence(paper("lucas-5"), { method: "gltm", degree: [4], family }).rows[0]!;
  const [half, three] = [rowFor("lucas(1/2,1)"), rowFor("lucas(3,1)")];
  // The norms are estimated from below, and the independent values have two digits.
  expect(Number(half.conditionNumber) / 1.5e16).toBeGreaterThan(0.9);
  expect(Number(half.conditionNumber)).toBeLessThanOrEqual(1.5e16);
  expect(three.conditionNumber).toBe("9.6e+10");
  expect(half.error).toBe(three.error);
});

test("Galerkin's condition number is that of the paper's exact matrix", () => {
  const A = [
    [-121 / 20, -721 / 60, -60],
    [179 / 60, -18499 / 420, -2521 / 56],
    [-6, 1007 / 56, -45371 / 280],
  ];
  const at = (i: number, j: number) => A[i % 3]![j % 3]!;
  const cofactor = (i: number, j: number) => at(i + 1, j + 1) * at(i + 2, j + 2) - at(i + 1, j + 2) * at(i + 2, j + 1);
  const determinant = A[0]!.reduce((sum, entry, j) => sum + entry * cofactor(0, j), 0);
  const inverse = A.map((row, i) => row.map((_, j) => cofactor(j, i) / determinant));
  const norm = (M: number[][]) => Math.max(...M.map((row) => row.reduce((sum, entry) => sum + Math.abs(entry), 0)));
  const [row] = convergence(paper("jacobi-2"), { method: "gjgomm", degree: [2] }).rows;
  expect(row!.conditionNumber).toBe((norm(A) * norm(inverse)).toExponential(1));
});

test("without `exact` the errors are estimates, a little above the true ones", () => {
  const options = { method: "gjcomm", degree: "4..12:4" } as const;
  const known = convergence(paper("jacobi-3"), options);
  const blind = convergence(paper("jacobi-3").replace(/exact:.*/, ""), options);
  expect(blind.errors).toBe("estimate");
  blind.rows.forEach(({ error }, i) => {
    expect(Number(error) / Number(known.rows[i]!.error)).toBeGreaterThan(1);
    expect(Number(error) / Number(known.rows[i]!.error)).toBeLessThan(2.1);
  });
});

test("an error below the digits is marked, and has no order", () => {
  const { rows } = convergence(paper("fibonacci-6.2"), { method: "fibonacci", degree: "4..5" });
  expect(rows[0]!.message).toBeUndefined();
  expect(rows[1]!.order).toBeUndefined();
  expect(rows[1]!.message).toContain("below the 30 digits");
});

test("a stopped table keeps its rows", () => {
  const onProgress = ({ degree }: { degree: Record<string, number> }) => degree.x !== 6;
  const problem = paper("jacobi-3").replace(/exact:.*/, "");
  const table = convergence(problem, { method: "gjcomm", degree: "5..7", onProgress });
  expect(table.status).toBe("not-reached");
  expect(table.rows.map(({ degree }) => degree)).toEqual([5]);
});

test.each(["8..4", "4..", "4..8:0", "4.5..8", "4..1000000000"])("the range %s is refused", (degree) => {
  expect(refusal(() => convergence(paper("jacobi-2"), { method: "gjgomm", degree })).reason).toContain("--degree");
});

describe("the command", () => {
  const table = (...flags: string[]) =>
    opmat(["solve", "examples/lucas-5.yaml", "--method", "gltm", "--degree", "2..4:2", ...flags]);

  test("prints CSV, and says beside it that the scheme is repaired", () => {
    const { status, stdout, stderr } = table("--csv");
    expect(status).toBe(0);
    expect(stdout).toMatch(
      /^degree,size,error,order,conditionNumber,seconds\n2,9,1\.348\d+e-2,,8\.7e\+4,[\d.]+\n4,25,/,
    );
    expect(stderr).toContain("repaired");
  });

  test("prints LaTeX", () => {
    expect(table("--latex").stdout).toMatch(/^\\begin\{tabular\}[^]*\$4\$ & \$25\$ & \$7\.175\d+ \\times 10\^\{-5\}\$/);
  });

  test("refuses what needs one degree", () => {
    expect(table("--grid", "3")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("--grid needs one degree"),
    });
  });
});
