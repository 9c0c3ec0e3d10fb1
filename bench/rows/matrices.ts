// Exact operational matrices, beside exact inversion in PARI/GP and SymPy.
import { join } from "node:path";
import { rational } from "../../symbolic/rational";
import { execute, executeWatched, measure, median, OPMAT, ROOT } from "../measure";
import { comparison, duration, limit, type Row } from "../table";
import { pari, python } from "../tools";

const JACOBI = "jacobi(1,2)";
const [COMPARED_SIZE, LARGE_SIZE, SYMBOLIC_SIZE] = [200, 1000, 40];

const command = (family: string, size: number): string[] => {
  return [process.execPath, OPMAT, "matrix", "derivative", family, "--size", `${size}`, "--format", "csv"];
};
const lastRow = (csv: string): string[] => csv.trimEnd().split(/\r?\n/).at(-1)!.split(",");
const wholeSeconds = (args: readonly string[]): number => median([0, 1, 2].map(() => execute(args).seconds));

/** At x = 1, P_j = j + 1 and P_n' = n (n + 1)(n + 4)/4. */
function checkJacobi(size: number, row: readonly string[]): void {
  const terms = row.map((entry, j) => {
    const [top, bottom = "1"] = entry.split("/");
    return rational(BigInt(top!), BigInt(bottom)).mul(j + 1);
  });
  const n = size - 1;
  if (terms.reduce((sum, term) => sum.add(term)).equals(rational(n * (n + 1) * (n + 4), 4))) return;
  throw new Error(`Row ${n} does not sum to the derivative at 1.`);
}

/** D_n' = n Σ alpha^k D_(n−1−2k), the D_0 term halved. */
function checkDickson(size: number, row: readonly string[]): void {
  const n = size - 1;
  const power = (k: number): string => (k === 0 ? "" : k === 1 ? "*alpha" : `*alpha^${k}`);
  const expected = row.map((_, j) => ((n - j) % 2 === 0 ? "0" : `${n}${power((n - 1 - j) / 2)}${j === 0 ? "/2" : ""}`));
  if (row.length !== size || row.join() !== expected.join()) throw new Error(`Row ${n} is not the known one.`);
}

export const matrixRows: Row[] = [
  {
    name: "matrix-jacobi",
    *run() {
      const size = COMPARED_SIZE;
      const expected = lastRow(execute(command(JACOBI, size)).output);
      checkJacobi(size, expected);
      const check = (row: readonly string[]): void => {
        if (row.join() !== expected.join()) throw new Error("The last rows differ.");
      };
      const library = [process.execPath, join(ROOT, "bench", "peers", "matrix.mjs"), "derivative", JACOBI, `${size}`];
      const ours = { ...measure(library, check), wholeSeconds: wholeSeconds(command(JACOBI, size)) };
      const work = `derivative matrix of ${JACOBI}, size ${size}`;
      yield comparison(work, ours, "PARI/GP", () => measure(pari("matrix.gp"), check, `runmatrix(${size})`), 10);
      yield comparison(work, ours, "SymPy", () => measure([...python("matrix.py", "sympy"), `${size}`], check), 100);
    },
  },
  {
    name: "matrix-large",
    *run() {
      const { output, megabytes } = executeWatched(command(JACOBI, LARGE_SIZE));
      checkJacobi(LARGE_SIZE, lastRow(output));
      if (megabytes === undefined) return;
      const what = `memory for the derivative matrix of ${JACOBI}, size 1,000`;
      yield limit(what, "1,024 MB", `${megabytes.toFixed(0)} MB`, megabytes / 1024, "≤", 1);
    },
  },
  {
    name: "matrix-symbolic",
    *run() {
      const work = command("dickson(alpha)", SYMBOLIC_SIZE);
      checkDickson(SYMBOLIC_SIZE, lastRow(execute(work).output));
      const [small, large] = [wholeSeconds(command("dickson(alpha)", 1)), wholeSeconds(work)];
      const what = `whole process, derivative matrix of dickson(alpha), size 1 to ${SYMBOLIC_SIZE}`;
      yield limit(what, duration(small), duration(large), large / small, "≤", 2);
    },
  },
];
