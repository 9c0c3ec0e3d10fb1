import type { Checkpoint } from "../../symbolic/errors";
import { some } from "../../symbolic/expression/walk";
import { isCallOf } from "../../symbolic/families/definition";
import type { Claim, Statement, Vocabulary } from "../claims/claim";
import type { Certificate, StatementProof } from "./certificate";
import { check, reasonOf } from "./checker/check";
import { type Goal, goalOf } from "./checker/goal";
import { type Lemma, statementOf, withLemmas } from "./checker/lemma";
import { PROOF_LIMITS } from "./limits";
import { outlineOf } from "./outline/outline";
import { proposeLemma } from "./search/lemma";
import { search } from "./search/search";

export interface ProofSettings {
  /** Multiplies the allowance of work. */
  readonly effort?: number | undefined;
  readonly checkpoint?: Checkpoint | undefined;
}

/** A certificate that the checker has accepted, or why there is none. `reason` completes "Not proved, because …". */
export type Attempt = { readonly certificate: Certificate } | { readonly reason: string };

/** Tries to prove a claim for all its indices. The outcome does not depend on the speed of the machine. */
export function prove(claim: Claim, { effort = 1, checkpoint }: ProofSettings = {}): Attempt {
  if (claim.statements.length === 0) return { reason: "it is not stated as a formula" };
  const work = effort * PROOF_LIMITS.work;
  const toSearch = (statement: Statement, vocabulary: Vocabulary): Goal =>
    goalOf(statement, vocabulary, work, checkpoint);
  const proofOf = (statement: Statement, vocabulary: Vocabulary): StatementProof => {
    const proof = search(toSearch(statement, vocabulary));
    // The checker starts afresh, and has nothing of the search but the proof, whose formulas are text.
    const checked = check(proof, goalOf(statement, vocabulary, 2 * work, checkpoint));
    return { claim: statement.text, for: statement.range.text, outline: outlineOf(checked), proof };
  };
  const attemptWith = (lemmas: readonly { lemma: Lemma; proof: StatementProof }[]): Attempt =>
    orReason(() => {
      const vocabulary = withLemmas(
        claim,
        lemmas.map(({ lemma }) => lemma),
        claim.statements,
      );
      const own = claim.statements.map((statement) => proofOf(statement, vocabulary));
      return { certificate: { method: "deduction", statements: [...own, ...lemmas.map(({ proof }) => proof)] } };
    });

  const direct = attemptWith([]);
  if ("certificate" in direct) return direct;
  const lemmas = familiesByFormula(claim).flatMap((name) => {
    const found = orReason(() => {
      const lemma = proposeLemma(name, claim, toSearch);
      return lemma ? [{ lemma, proof: { ...proofOf(...statementOf(lemma, claim)), lemmaFor: name } }] : [];
    });
    return "reason" in found ? [] : found;
  });
  return lemmas.length > 0 ? attemptWith(lemmas) : direct;
}

function orReason<Result>(work: () => Result): Result | { reason: string } {
  try {
    return work();
  } catch (error) {
    return { reason: reasonOf(error) };
  }
}

/** The families that the claim may call and that a formula defines. */
function familiesByFormula({ families, definitions, statements }: Claim): string[] {
  const formulas = [
    ...statements.flatMap(({ left, right }) => [left, right]),
    ...[...definitions.values()].map((d) => d.body),
  ];
  const isCalled = (name: string): boolean =>
    formulas.some((e) => some(e, (node) => isCallOf(name, node) || (node.kind === "primes" && node.name === name)));
  return [...families].filter(([name, family]) => family.formula && isCalled(name)).map(([name]) => name);
}
