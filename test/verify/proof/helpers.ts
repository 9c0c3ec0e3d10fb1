import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readClaims } from "../../../src/verify/read-claims";
import * as build from "../../../symbolic/expression/build";
import { children, mapChildren } from "../../../symbolic/expression/walk";
import { check, reasonOf } from "../../../verify/proof/checker/check";
import { goalOf } from "../../../verify/proof/checker/goal";
import { PROOF_LIMITS } from "../../../verify/proof/limits";

const FAMILIES = {
  T: "chebyshev-t",
  U: "chebyshev-u",
  P: "legendre",
  H: "hermite",
  F: { recurrence: "F(n) = F(n-1) + F(n-2)", start: [0, 1] },
};

export function textbook() {
  return ["textbook", "special-functions"].flatMap((name) =>
    readClaims(readFileSync(join(__dirname, `${name}.yaml`), "utf8")),
  );
}

export function claimOf(range, claim, more = {}) {
  const families = Object.entries(FAMILIES).filter(([name]) => JSON.stringify([claim, more]).includes(`${name}(`));
  return readClaims({
    families: Object.fromEntries(families),
    claims: [{ id: "c", ...(range && { for: range }), claim, ...more }],
  })[0];
}

/** Why the checker rejects the proof, or undefined if it accepts it. */
export function rejection(proof, claim, statement = claim.statements[0], real = []) {
  try {
    check(proof, goalOf(statement, claim, 2 * PROOF_LIMITS.work, undefined, { real }));
    return undefined;
  } catch (error) {
    return reasonOf(error);
  }
}

/** Every formula that differs from this one in one number, sign or operator. */
export function mutantsOf(e) {
  const swapped = { "+": "-", "-": "+", "*": "/" };
  const own = [
    ...(e.kind === "number" ? [build.number(e.value.add(1))] : []),
    ...(e.kind === "negate" ? [e.operand] : []),
    ...(e.kind === "binary" && swapped[e.operator] ? [{ ...e, operator: swapped[e.operator] }] : []),
  ];
  const inner = children(e).flatMap((child) =>
    mutantsOf(child).map((mutant) => mapChildren(e, (other) => (other === child ? mutant : other))),
  );
  return [...own, ...inner];
}
