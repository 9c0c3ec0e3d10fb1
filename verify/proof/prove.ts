import type { Checkpoint } from "../../symbolic/errors";
import { some } from "../../symbolic/expression/walk";
import { Family } from "../../symbolic/families/family";
import type { Claim, Statement, Vocabulary } from "../claims/claim";
import { ClaimEvaluator } from "../claims/evaluator";
import type { Condition } from "../claims/provisos";
import type { Certificate, StatementProof } from "./certificate";
import { check, reasonOf } from "./checker/check";
import { withInnerSumsClosed } from "./checker/double-sums";
import { type Goal, goalOf } from "./checker/goal";
import { explicitStatement, type Lemma, statementOf, withFormulas, withLemmas } from "./checker/lemma";
import { coefficientStatement, endlessSumIn, seriesConditions } from "./checker/power-series";
import { PROOF_LIMITS } from "./limits";
import { outlineOf } from "./outline/outline";
import { guessClosedForm } from "./search/inner-sum";
import { proposeLemma } from "./search/lemma";
import { powersOf } from "./search/powers";
import { search } from "./search/search";
import { Refusal } from "./terms/context";

export interface ProofSettings {
  /** Multiplies the allowance of work. */
  readonly effort?: number | undefined;
  /** Conditions on the parameters that the verdict lists already. */
  readonly given?: readonly Condition[] | undefined;
  readonly checkpoint?: Checkpoint | undefined;
}

/**
 * A certificate that the checker has accepted, with what it rests on beside the given conditions; or why there is none.
 * `reason` completes "Not proved, because …".
 */
export type Attempt =
  { readonly certificate: Certificate; readonly provided: readonly string[] } | { readonly reason: string };

/** Tries to prove a claim for all its indices. The outcome does not depend on the speed of the machine. */
export function prove(claim: Claim, settings: ProofSettings = {}): Attempt {
  if (claim.statements.length === 0) return { reason: "it is not stated as a formula" };
  const prover = new Prover(settings);
  try {
    const own = claim.statements.map((statement) => prover.proofOf(statement, claim));
    const certificate: Certificate = { method: "deduction", statements: [...own, ...prover.lemmas.values()] };
    return { certificate, provided: [...prover.provided] };
  } catch (error) {
    return { reason: reasonOf(error) };
  }
}

class Prover {
  /** By their text. */
  readonly lemmas = new Map<string, StatementProof>();
  readonly provided = new Set<string>();
  private readonly work: number;

  constructor(private readonly settings: ProofSettings) {
    this.work = (settings.effort ?? 1) * PROOF_LIMITS.work;
  }

  proofOf(statement: Statement, vocabulary: Vocabulary): StatementProof {
    const sum = statement.comparison === "=" && endlessSumIn(statement, vocabulary);
    if (!sum)
      return unlessUnproved(() => this.byInnerSums(statement, vocabulary)) ?? this.byAnyReading(statement, vocabulary);
    const powers = powersOf(sum, statement, vocabulary);
    const proof = this.byAnyReading(coefficientStatement(statement, vocabulary, sum, powers), vocabulary);
    for (const condition of seriesConditions(sum, powers, vocabulary)) this.provided.add(condition);
    return { ...proof, coefficientsOf: statement.text };
  }

  /** As it is written, or else in a way that gets past what stood in the way. The first failure is the one told. */
  private byAnyReading(statement: Statement, vocabulary: Vocabulary): StatementProof {
    try {
      return this.checked(statement, vocabulary);
    } catch (failure) {
      const remedy = failure instanceof Refusal ? failure.remedy : undefined;
      const indices = remedy ? statement.range.indices.map(({ name }) => name) : [];
      const choices = indices.length > 2 ? indices.map((kept) => indices.filter((name) => name !== kept)) : [];
      const others = [
        ...[...indices.map((name) => [name]), ...choices].map(
          (real) => () => this.checked(statement, vocabulary, real),
        ),
        ...(remedy === "formulas" ? [() => this.byFormulas(statement, vocabulary)] : []),
        () => this.byRecurrences(statement, vocabulary),
      ];
      reasonOf(failure);
      for (const attempt of others) {
        const proof = unlessUnproved(attempt);
        if (proof) return proof;
      }
      throw failure;
    }
  }

  /** With the inner sum of each double sum in closed form. */
  private byInnerSums(original: Statement, vocabulary: Vocabulary): StatementProof | undefined {
    if (original.comparison !== "=") return undefined;
    const evaluator = new ClaimEvaluator(vocabulary, { checkpoint: this.settings.checkpoint });
    const { statement, lemmas } = withInnerSumsClosed(original, vocabulary, (inner) =>
      guessClosedForm(inner, evaluator),
    );
    if (lemmas.length === 0) return undefined;
    const proofs = lemmas.map((lemma) => this.lemma("an inner sum", [lemma, vocabulary]));
    return this.resting({ ...this.checked(statement, vocabulary), summedFrom: original.text }, proofs);
  }

  /** With the classical families as explicit sums. */
  private byFormulas(statement: Statement, vocabulary: Vocabulary): StatementProof | undefined {
    const lemmas = familiesIn(statement, vocabulary).flatMap(([name, family]) => {
      const lemma = explicitStatement(name, family);
      return lemma ? [{ name, lemma }] : [];
    });
    if (lemmas.length === 0) return undefined;
    const names = lemmas.map(({ name }) => name);
    const proof = this.checked(statement, withFormulas(vocabulary, names));
    return this.resting(
      proof,
      lemmas.map(({ name, lemma }) => this.lemma(name, lemma)),
    );
  }

  /** With a recurrence for each family whose formula is a sum. */
  private byRecurrences(statement: Statement, vocabulary: Vocabulary): StatementProof | undefined {
    const found = familiesIn(statement, vocabulary).flatMap(([name, { formula }]) => {
      const attempt = (): { lemma: Lemma; proof: StatementProof } | undefined => {
        const lemma = proposeLemma(name, vocabulary, (...of) => goalOf(...of, this.work, this.settings.checkpoint));
        return lemma && { lemma, proof: this.lemma(name, statementOf(lemma, vocabulary)) };
      };
      return (formula && unlessUnproved(attempt)) ?? [];
    });
    if (found.length === 0) return undefined;
    const replaced = withLemmas(
      vocabulary,
      found.map(({ lemma }) => lemma),
      [statement],
    );
    return this.resting(
      this.checked(statement, replaced),
      found.map(({ proof }) => proof),
    );
  }

  /** A lemma holds for general parameters, without the claim's conditions. */
  private lemma(name: string, [statement, vocabulary]: [Statement, Vocabulary]): StatementProof {
    return this.lemmas.get(statement.text) ?? { ...this.checked(statement, vocabulary, [], []), lemmaFor: name };
  }

  private resting(proof: StatementProof, lemmas: readonly StatementProof[]): StatementProof {
    for (const lemma of lemmas) this.lemmas.set(lemma.claim, lemma);
    return proof;
  }

  private checked(
    statement: Statement,
    vocabulary: Vocabulary,
    real: readonly string[] = [],
    given = this.settings.given,
  ): StatementProof {
    const goal = (work: number): Goal => goalOf(statement, vocabulary, work, this.settings.checkpoint, { given, real });
    const proof = search(goal(this.work));
    // The checker starts afresh, and has nothing of the search but the proof, whose formulas are text.
    const outline = outlineOf(check(proof, goal(2 * this.work)));
    return { claim: statement.text, for: statement.range.text, ...(real.length > 0 && { real }), outline, proof };
  }
}

function unlessUnproved<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch (error) {
    reasonOf(error);
    return undefined;
  }
}

/** The families that the statement may call. */
function familiesIn({ left, right }: Statement, { families, definitions }: Vocabulary): [string, Family][] {
  const formulas = new Set([left, right]);
  const called = new Set<string>();
  for (const formula of formulas) {
    some(formula, (node) => {
      const definition = "name" in node && called.add(node.name) && definitions.get(node.name);
      if (definition) formulas.add(definition.body);
      return false;
    });
  }
  return [...families].filter(([name]) => called.has(name));
}
