import { paperClaims } from "../../../src/verify/papers";
import { InputError, Stopped } from "../../../symbolic/errors";
import * as build from "../../../symbolic/expression/build";
import { parseExpression } from "../../../symbolic/expression/parse";
import { judgeClaim } from "../../../verify/claims/judge";
import { prove } from "../../../verify/proof/prove";
import { claimOf, mutantsOf, rejection, textbook } from "./helpers";

const THEOREMS = [
  "fibonacci/lemma-3.1",
  "fibonacci/theorem-3.1",
  "fibonacci/theorem-3.2",
  "dickson/eq-2.13",
  "dickson/eq-2.14",
  "dickson/theorem-3.1",
  "dickson/theorem-3.3",
  "dickson/corollary-3.1",
  "lucas/eq-10",
  "jacobi/eq-15",
  "jacobi/theorem-2",
].flatMap((id) => paperClaims(id));

/** Of each claim's mutants this many are tried, spread evenly. */
const MUTANTS = 2;

function isChecked(claim) {
  try {
    return judgeClaim(claim, { upTo: 7, effort: 0 }).verdict === "checked";
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

describe.each([...THEOREMS, ...textbook()].map((claim) => [claim.id, claim]))("%s", (_, claim) => {
  test("is proved, and its certificate proves no false variant", () => {
    const attempt = prove(claim);
    expect(attempt).not.toHaveProperty("reason");
    const [statement] = claim.statements;
    const { proof } = JSON.parse(JSON.stringify(attempt.certificate.statements[0]));

    const late = parseExpression(`if(${statement.range.indices[0].name} = 300, 1, 0)`);
    expect(rejection(proof, claim, { ...statement, right: build.add(statement.right, late) })).toBeDefined();

    const all = [
      ...mutantsOf(statement.left).map((left) => ({ ...statement, left })),
      ...mutantsOf(statement.right).map((right) => ({ ...statement, right })),
    ];
    const accepted = all
      .filter((_, i) => i % Math.ceil(all.length / MUTANTS) === 0)
      .filter((mutant) => rejection(proof, claim, mutant) === undefined);
    // A mutation may change nothing, as in (-1)^(n + k).
    expect(accepted.filter((mutant) => !isChecked({ ...claim, statements: [mutant] }))).toEqual([]);
  });
});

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
