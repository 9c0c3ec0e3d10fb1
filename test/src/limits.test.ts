import { readFileSync } from "node:fs";
import { join } from "node:path";
import { MARCH_LIMITS } from "../../numeric/march/tuning";
import { MOST_BITS, PARTIAL_LIMITS } from "../../numeric/partial/tuning";
import { MOST_DEGREE, MOST_GUARD_BITS } from "../../numeric/schemes/limits";
import {
  MOST_BANDED_NODES,
  MOST_CUTS,
  MOST_NODES_OF_PDE_AXIS,
  MOST_UNKNOWNS,
  MOST_UNKNOWNS_IN_PIECES,
} from "../../numeric/adapt/limits";
import { LIMITS } from "../../src/limits";
import { MATRIX_LIMITS } from "../../src/matrix/limits";
import { EXACT_LIMITS } from "../../symbolic/exact/context";
import { LONGEST_RECURRENCE } from "../../symbolic/families/definition";
import { GROWTH_LIMITS } from "../../symbolic/families/growth";
import { POWER_LIMITS } from "../../symbolic/polynomial/expression";
import { EXACT_BYTES } from "../../symbolic/polynomial/memory";
import { CLAIM_LIMITS } from "../../verify/claims/limits";
import { DERIVE_LIMITS } from "../../verify/derive/limits";
import { PROOF_LIMITS } from "../../verify/proof/limits";
import { opmat, ROOT, scratchFolder } from "../support/command";

const IN_CODE = {
  ...LIMITS,
  ...MATRIX_LIMITS,
  ...CLAIM_LIMITS,
  ...EXACT_LIMITS,
  ...PROOF_LIMITS,
  MOST_DEGREE,
  MOST_GUARD_BITS,
  MOST_UNKNOWNS,
  MOST_BANDED_NODES,
  MOST_NODES_OF_PDE_AXIS,
  MOST_UNKNOWNS_IN_PIECES,
  MOST_CUTS,
  marchSteps: MARCH_LIMITS.steps,
  marchBytes: MARCH_LIMITS.bytes,
  marchDigits: Math.floor(MARCH_LIMITS.lostBits * Math.log10(2)),
  partialPieces: PARTIAL_LIMITS.pieces,
  partialAtOnce: PARTIAL_LIMITS.coefficients,
  partialKept: PARTIAL_LIMITS.kept,
  partialSize: PARTIAL_LIMITS.sizeDigits,
  partialDigits: Math.floor(MOST_BITS * Math.log10(2)),
  LONGEST_RECURRENCE,
  exactMegabytes: EXACT_BYTES / 1e6,
  powerDegree: POWER_LIMITS.degree,
  powerBits: POWER_LIMITS.bits,
  ratioDegree: DERIVE_LIMITS.ratioDegree,
  deriveOrder: DERIVE_LIMITS.order,
  deriveSymbols: DERIVE_LIMITS.symbols,
};

/** How each limit's row starts. */
const ROWS: Record<keyof typeof IN_CODE, string> = {
  partialPieces: "pieces on one space axis",
  partialAtOnce: "coefficients of one slab",
  partialKept: "coefficients of all slabs",
  partialSize: "decimal exponent",
  partialDigits: "working digits",
  fileBytes: "bytes of a problem",
  fileValues: "keys, values",
  fileNesting: "lists and maps",
  fileAliases: "YAML aliases",
  formulaCharacters: "characters of a formula",
  nameCharacters: "characters of a name",
  nesting: "brackets",
  depth: "operations inside",
  numberDigits: "digits of a literal",
  savedSolutionBytes: "bytes of a saved",
  digits: "`--digits`",
  axes: "variables",
  unknowns: "unknown functions",
  derivativeOrder: "order of a derivative in a problem",
  expandedSize: "terms of a formula",
  resolvedTerms: "distinct terms",
  gridPoints: "points of `--grid`",
  solutionDerivative: "order of a derivative of",
  MOST_DEGREE: "`--degree`",
  MOST_GUARD_BITS: "guard bits",
  MOST_UNKNOWNS: "coefficients in all",
  pieces: "pieces of a boundary problem",
  marchSteps: "steps of a march",
  marchBytes: "bytes of the series that a march",
  marchDigits: "digits that a march may lose",
  MOST_UNKNOWNS_IN_PIECES: "coefficients of an ODE in pieces",
  MOST_CUTS: "rounds of cutting",
  MOST_BANDED_NODES: "nodes of an ODE",
  MOST_NODES_OF_PDE_AXIS: "nodes on one axis",
  LONGEST_RECURRENCE: "members that a recurrence",
  exactMegabytes: "megabytes",
  powerDegree: "degree of a power in",
  powerBits: "bits of such a power",
  ratioDegree: "total degree",
  deriveOrder: "order of a derivative in `derive`",
  deriveSymbols: "symbols in `derive`",
  matrixSize: "`--size`",
  symbolicSize: "size and index",
  upTo: "`--up-to`",
  claimIndex: "start of an index",
  familyIndex: "index of a family",
  terms: "terms of a sum",
  integrandDegree: "degree of an integrand",
  degree: "degree of a power, and",
  numberBits: "bits of a power or",
  polynomialBits: "bits in all the terms",
  work: "operations on terms",
  index: "numbers in an index",
  claimSeconds: "seconds for one claim",
};

test("the manual states every limit, and only those", () => {
  const page = readFileSync(join(ROOT, "docs", "limits.md"), "utf8");
  const rows = [...page.matchAll(/^\| (.*?) +\| +(\d[\d,; ]*) \|$/gm)];
  const keyOf = (what: string) => Object.entries(ROWS).find(([, start]) => what.startsWith(start))?.[0] ?? what;
  const written = (value: number | readonly number[]) =>
    [value]
      .flat()
      .map((n) => n.toLocaleString("en"))
      .join("; ");
  expect(Object.fromEntries(rows.map(([, what, limit]) => [keyOf(what!), limit]))).toEqual(
    Object.fromEntries(Object.entries(IN_CODE).map(([key, value]) => [key, written(value)])),
  );
  for (const { start, perIndex } of Object.values(GROWTH_LIMITS)) {
    expect(page).toContain(`${written(start)} + ${written(perIndex)}n`);
  }
});

const ode = (right: string, more = "") =>
  `unknowns: y\ndomain: {x: [0, 1]}\nconditions: y(0) = 1\nequation: y' = ${right}\n${more}`;
const lines = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join("\n");
const SOLVE = "solve f.yaml";

test.each<[string, string, string, number | string]>([
  ["a large file", SOLVE, "# a comment\n".repeat(100_000), LIMITS.fileBytes],
  ["deep lists", SOLVE, "[".repeat(400_000), LIMITS.fileNesting],
  [
    "aliases of aliases",
    "verify f.yaml",
    `a0: &a0 x\n${lines(40, (i) => `a${i + 1}: &a${i + 1} [*a${i}, *a${i}]`)}`,
    LIMITS.fileValues,
  ],
  ["many aliases", "poly f.yaml 1", `a: &a x\nb: [${"*a, ".repeat(2000)}]`, LIMITS.fileAliases],
  ["a long formula", SOLVE, ode("y" + "*x".repeat(400_000)), LIMITS.formulaCharacters],
  ["a long name", SOLVE, ode("y" + "_x".repeat(50_000)), LIMITS.nameCharacters],
  ["deep brackets", SOLVE, ode("(".repeat(50_000)), LIMITS.nesting],
  ["a long product", SOLVE, ode("y" + "*x".repeat(5000)), LIMITS.depth],
  ["many large literals", SOLVE, ode("1e99999*".repeat(20_000) + "y"), LIMITS.fileBytes],
  ["10^10^10 in a problem", SOLVE, ode("10^10^10"), LIMITS.numberDigits],
  ["10^10^10 in a family", "poly f.yaml 1", "formula: P(n) = 10^10^10", "million digits"],
  ["10^10^10 in a claim", "verify f.yaml", "claim: 10^10^10 = 1", "million digits"],
  ["a tower of exponentials", SOLVE, ode("exp(exp(exp(100)))"), LIMITS.numberDigits],
  [
    "parameters that square",
    SOLVE,
    ode("a60", `parameters:\n a0: 3\n${lines(60, (i) => ` a${i + 1}: a${i}*a${i}`)}`),
    LIMITS.numberDigits,
  ],
  [
    "definitions that double",
    SOLVE,
    ode("g60", `define:\n g0: x\n${lines(60, (i) => ` g${i + 1}: sin(g${i})*g${i}`)}`),
    LIMITS.expandedSize,
  ],
  ["a derivative that swells", SOLVE, ode("diff(exp(sin(x^2))*tan(x), x, 100)"), LIMITS.resolvedTerms],
  ["a high order", SOLVE, ode("diff(y, x, 1e9)"), LIMITS.derivativeOrder],
  ["many unknowns", SOLVE, `unknowns:\n${lines(5000, (i) => `- y${i}`)}`, LIMITS.unknowns],
  ["four variables", SOLVE, `unknowns: u\ndomain:\n${lines(4, (i) => ` x${i}: [0, 1]`)}`, LIMITS.axes],
  ["many digits", `${SOLVE} --digits 1e9`, ode("y"), LIMITS.digits],
  ["a fine grid", `${SOLVE} --grid 1e12`, ode("y"), LIMITS.gridPoints],
  ["a large matrix", "matrix derivative legendre --size 1e9", "", MATRIX_LIMITS.matrixSize],
  ["a large matrix with symbols", "matrix derivative jacobi(a,b) --size 2000", "", MATRIX_LIMITS.symbolicSize],
  ["a far check", "verify f.yaml --up-to 1e12", "claim: 1 = 1", CLAIM_LIMITS.upTo],
  ["a long sum", "verify f.yaml", "claim: sum(k, 0, 10^9, k) = 1", EXACT_LIMITS.terms],
  ["a large power of a sum", "verify f.yaml", "claim: (1 + x + a + b)^5000 = 1", "limit"],
  ["a large product", "verify f.yaml", "claim: product(k, 1, 99999, 10^99999) = 1", "million digits"],
  ["a recurrence that squares", "poly f.yaml 40", "recurrence: P(n) = P(n-1)^2 + 1\nstart: [x]", "grow too fast"],
  ["a far member", "verify f.yaml", "families: {P: legendre}\nclaim: P(10^7) = 1", CLAIM_LIMITS.familyIndex],
])("%s is refused within 96 MB of heap", (_, command, text, limit) => {
  const cwd = scratchFolder({ "f.yaml": text });
  const { status, stdout, stderr } = opmat(command.split(" "), { cwd, nodeFlags: ["--max-old-space-size=96"] });
  expect(stderr.replaceAll(",", "")).toMatch(new RegExp(`^[^\\n]*\\b${limit}\\b[^\\n]*\\n$`));
  expect([status, stdout]).toEqual([2, ""]);
});
