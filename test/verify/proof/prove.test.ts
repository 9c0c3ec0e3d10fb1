import { paperClaims, paperNames } from "../../../src/verify/papers";
import { InputError, Stopped } from "../../../symbolic/errors";
import * as build from "../../../symbolic/expression/build";
import { parseExpression } from "../../../symbolic/expression/parse";
import { printExpression } from "../../../symbolic/expression/print";
import { judgeClaim } from "../../../verify/claims/judge";
import { prove } from "../../../verify/proof/prove";
import { claimOf, mutantsOf, rejection, textbook } from "./helpers";

const THEOREMS = [
  "fibonacci/lemma-3.1",
  "fibonacci/theorem-3.1",
  "fibonacci/theorem-3.2",
  "fibonacci/theorem-3.3",
  "dickson/eq-2.13",
  "dickson/eq-2.14",
  "dickson/theorem-3.1",
  "dickson/theorem-3.2",
  "dickson/theorem-3.3",
  "dickson/corollary-3.1",
  "dickson/theorem-3.4",
  "jacobi/theorem-1",
  "jacobi/eq-7",
  "lucas/eq-10",
  "jacobi/eq-15",
  "jacobi/theorem-2",
];

/** The equations of the papers that have an index. */
const BUILT_IN = paperNames()
  .flatMap((paper) => paperClaims(paper))
  .map((claim) => claim.correction ?? claim)
  .filter(({ check, instance }) => !check && !instance)
  .filter(({ statements }) => statements.every((s) => s.comparison === "=") && statements[0].range.indices.length > 0);

/** Of each claim's mutants this many are tried, spread evenly. PROOF_MUTANTS=100 tries them all. */
const MUTANTS = Number(process.env.PROOF_MUTANTS ?? 1);

function isChecked(claim) {
  try {
    return judgeClaim(claim, { upTo: 5, effort: 0 }).verdict === "checked";
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

function expectNoFalseVariant(claim, certificate) {
  const [statement] = claim.statements;
  const { proof, real } = JSON.parse(JSON.stringify(certificate.statements[0]));
  // A proof that rests on lemmas or on a rewritten statement is no proof of the text alone, so it is sought again.
  const isDirect = rejection(proof, claim, statement, real) === undefined;
  const isAccepted = (variant) =>
    isDirect
      ? rejection(proof, claim, variant, real) === undefined
      : "certificate" in prove({ ...claim, statements: [variant] }, { effort: 0.1, record: new Map() });

  for (const { name } of statement.range.indices.slice(0, 1)) {
    const late = parseExpression(`if(${name} >= 300, 1, 0)`);
    expect(isAccepted({ ...statement, right: build.add(statement.right, late) })).toBe(false);
  }

  const all = [
    ...mutantsOf(statement.left).map((left) => ({ ...statement, left })),
    ...mutantsOf(statement.right).map((right) => ({ ...statement, right })),
  ];
  const accepted = all
    .filter((_, i) => (all.length - 1 - i) % Math.ceil(all.length / MUTANTS) === 0)
    .filter(isAccepted);
  // A mutation may change nothing, as in (-1)^(n + k).
  const wrong = accepted.filter((mutant) => !isChecked({ ...claim, statements: [mutant] }));
  expect(wrong.map(({ left, right }) => `${printExpression(left)} = ${printExpression(right)}`)).toEqual([]);
}

test.each(textbook().map((claim) => [claim.id, claim]))("%s is proved, and no false variant is", (_, claim) => {
  const attempt = prove(claim);
  expect(attempt).not.toHaveProperty("reason");
  expect(isChecked(claim)).toBe(true);
  expectNoFalseVariant(claim, attempt.certificate);
});

test("the papers' theorems are proved, and no false variant of a proved statement is", () => {
  const proved = BUILT_IN.flatMap((claim) => {
    const record = claim.searches?.() ?? new Map();
    const recorded = record.size;
    const { certificate, reason } = prove(claim, { effort: claim.effort, record });
    // If this fails, `npm run proofs` brings the record of the searches up to date.
    expect([claim.id, record.size]).toEqual([claim.id, recorded]);
    if ([...record.keys()].every((key) => "proof" in record.get(key)) && recorded > 0) expect(reason).toBeUndefined();
    if (certificate) expectNoFalseVariant(claim, certificate);
    return certificate ? [claim.id] : [];
  });
  expect(proved).toEqual(expect.arrayContaining(THEOREMS));
}, 600_000);

describe("the work", () => {
  const claim = claimOf("n >= 1", "diff(T(n), x) = n*U(n - 1)");

  test("ends with a reason when the allowance is used up", () => {
    expect(prove(claim, { effort: 1e-4 }).reason).toMatch(/allowance/);
  });

  test("can be stopped", () => {
    const checkpoint = () => {
      throw new Stopped("caller");
    };
    expect(() => prove(claim, { checkpoint })).toThrow(Stopped);
  });

  test("gives the same certificate each time", () => {
    expect(prove(claim)).toEqual(prove(claim));
  });
});

test.each([
  ["n >= 0", "F(n) <= 2^n", /inequality/],
  ["m >= 0, n >= 0", "T(m, T(n)) = T(m*n)", /depends on an index/],
  ["n >= 1", "log(2^n) = n*log(2)", /log/],
])("for %s, %s gets its reason", (range, claim, reason) => {
  expect(prove(claimOf(range, claim)).reason).toMatch(reason);
});
