import { paperClaims, paperNames } from "../../../src/verify/papers";
import { judgeClaim } from "../../../verify/claims/judge";
// Model-labelled, from exact and 100-digit computations made apart from this project.
import independent from "./independent-verdicts.json";

const claims = paperNames().flatMap(paperClaims);
const HOLDS = /^(checked|proved)$/;

test("every statement of the independent list is entered, and no other", () => {
  expect(claims.map(({ id }) => id).sort()).toEqual(Object.values(independent).flat().sort());
});

test.each(claims.map((claim) => [claim.id, claim] as const))("%s has the independent verdict", (id, claim) => {
  const judged = judgeClaim(claim, { effort: 0 });
  const isFalse = independent.false.includes(id);
  expect(judged.verdict).toMatch(isFalse ? /^false$/ : HOLDS);
  expect(judged.correction?.verdict ?? "none").toMatch(isFalse ? HOLDS : /none/);
  expect(judged.reading !== undefined).toBe(independent.unreadable.includes(id));
  if (["fibonacci/theorem-3.1", "dickson/theorem-3.3"].includes(id)) expect(judged).toMatchObject({ upTo: 40 });
});
