import { readFileSync } from "node:fs";
import { join } from "node:path";
import { verify } from "../../../src/verify/verify";
import { opmat, scratchFolder } from "../../support/command";
import { refusal } from "../../support/refusal";

const wrong = "for: n >= 0\nclaim: sum(k, 0, n, k) = n^2\ncorrection: sum(k, 0, n, k) = n*(n + 1)/2\n";

test("a user's false claim is a no even with a correction, and a paper's is not", () => {
  expect(verify(wrong)).toMatchObject({ holds: false, claims: [{ correction: { verdict: "proved" } }] });
  expect(verify("dickson/eq-2.7")).toMatchObject({ holds: true, claims: [{ verdict: "false" }] });
});

test("a stopped check claims no more than it did", () => {
  const claim = { for: "n >= 0", claim: "n^2 >= n" };
  const stoppedAtOnce = verify(claim, { onProgress: () => false });
  expect(stoppedAtOnce).toMatchObject({ holds: false, claims: [{ verdict: "undecided" }] });
});

test("the statements of a claim are checked in step", () => {
  const claim = { for: "n >= 0", claim: ["n^2 >= n", "2^n >= n^2"] };
  const [judged] = verify(claim, { upTo: 1_000_000 }).claims;
  expect(judged).toMatchObject({ counterexample: { at: { n: "3" }, statement: "2^n >= n^2" } });
});

test("unknown papers, claims and options are refused", () => {
  expect(refusal(() => verify("dikson")).message).toContain("Did you mean dickson?");
  expect(refusal(() => verify("dickson/theorem-33")).message).toContain("dickson/theorem-3.3");
  expect(refusal(() => verify("lucas", { upto: 3 } as object)).message).toContain("upTo");
  expect(refusal(() => verify("lucas", { upTo: 1.5 })).code).toBe("bad-option");
});

test("the command prints the details, writes the report and exits 1", () => {
  const cwd = scratchFolder({ "a.yaml": wrong });
  const { status, stdout } = opmat(["verify", "a.yaml", "--explain", "--report", "a.html"], { cwd });
  expect(status).toBe(1);
  expect(stdout).toMatch(/at +n = 2\n +left +3\n +right +4\n +difference +-1\n/);
  expect(stdout).toContain("Proof of claim-1/correction");
  expect(readFileSync(join(cwd, "a.html"), "utf8")).toContain("claim-1");
});

test("the command takes a claim without a file", () => {
  const args = ["--family", "T=chebyshev-t", "--for", "n >= 0", "--claim", "T(n, cos(t)) = cos(n*t)"];
  const { status, stdout } = opmat(["verify", ...args, "--up-to", "5", "--effort", "0", "--json"]);
  expect(status).toBe(0);
  expect(JSON.parse(stdout).claims).toMatchObject([{ verdict: "checked", upTo: 5, integers: ["n"] }]);
});
