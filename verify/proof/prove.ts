import type { Checkpoint } from "../../symbolic/errors";
import { some } from "../../symbolic/expression/walk";
import { Family } from "../../symbolic/families/family";
import type { Claim, Statement, Vocabulary } from "../claims/claim";
import { ClaimEvaluator } from "../claims/evaluator";
import type { Condition } from "../claims/provisos";
import type { Certificate, StatementProof, Step } from "./certificate";
import { check, reasonOf } from "./checker/check";
import { coefficientLemma } from "./checker/coefficients";
import { withInnerSumsClosed } from "./checker/double-sums";
import { type Goal, goalOf, type Reading } from "./checker/goal";
import { explicitStatement, type Lemma, statementOf, withFormulas, withLemmas } from "./checker/lemma";
import { fixedParameters } from "./checker/parameters";
import { coefficientStatement, endlessSumIn, seriesConditions } from "./checker/power-series";
import { applyStep } from "./checker/rules";
import { PROOF_LIMITS } from "./limits";
import { outlineOf } from "./outline/outline";
import { recalled, type SearchRecord } from "./record";
import { fractionalOperatorIn, guessCoefficients } from "./search/coefficients";
import { guessClosedForm } from "./search/inner-sum";
import { proposeLemma } from "./search/lemma";
import { powersOf } from "./search/powers";
import { search } from "./search/search";
import { taylorStep } from "./search/variable";
import { Refusal } from "./terms/context";

export interface ProofSettings {
  /** Multiplies the allowance of work. */
  readonly effort?: number | undefined;
  /** Conditions on the parameters that the verdict lists already. */
  readonly given?: readonly Condition[] | undefined;
  /** Searches that need not be made again. The long ones that are made are added. */
  readonly record?: SearchRecord | undefined;
  readonly checkpoint?: Checkpoint | undefined;
}

/**
 * A certificate that the checker has accepted, with what it rests on beside the given conditions and the families
 * that it met at a negative index; or why there is none.
 * `reason` completes "Not proved, because …".
 */
export type Attempt =
  | { readonly certificate: Certificate; readonly provided: readonly string[]; readonly readAsZero: readonly string[] }
  | { readonly reason: string };

/** Tries to prove a claim for all its indices. The outcome does not depend on the speed of the machine. */
export function prove(claim: Claim, settings: ProofSettings = {}): Attempt {
  if (claim.statements.length === 0) return { reason: "it is not stated as a formula" };
  const prover = new Prover({ record: claim.searches?.(), ...settings });
  try {
    const own = claim.statements.map((statement) => prover.proofOf(statement, claim));
    const certificate: Certificate = { method: "deduction", statements: [...own, ...prover.lemmas.values()] };
    return { certificate, provided: [...prover.provided], readAsZero: [...prover.readAsZero] };
  } catch (error) {
    return { reason: reasonOf(error) };
  }
}

class Prover {
  /** By their text. */
  readonly lemmas = new Map<string, StatementProof>();
  readonly provided = new Set<string>();
  readonly readAsZero = new Set<string>();
  private readonly work: number;

  constructor(private readonly settings: ProofSettings) {
    this.work = (settings.effort ?? 1) * PROOF_LIMITS.work;
  }

  proofOf(statement: Statement, vocabulary: Vocabulary): StatementProof {
    const sum = statement.comparison === "=" && endlessSumIn(statement, vocabulary);
    if (!sum)
      return (
        unlessUnproved(() => this.bySimplerSums(statement, vocabulary)) ?? this.byAnyReading(statement, vocabulary)
      );
    const powers = powersOf(sum, statement, vocabulary);
    const proof = this.byAnyReading(coefficientStatement(statement, vocabulary, sum, powers), vocabulary);
    for (const condition of seriesConditions(sum, powers, vocabulary)) this.provided.add(condition);
    return { ...proof, coefficientsOf: statement.text };
  }

  /** As it is written, or else in a way that gets past what stood in the way. The first failure is the one told. */
  private byAnyReading(statement: Statement, vocabulary: Vocabulary): StatementProof {
    try {
      return this.checked("written", statement, vocabulary);
    } catch (failure) {
      const remedy = failure instanceof Refusal ? failure.remedy : undefined;
      const indices = remedy ? statement.range.indices.map(({ name }) => name) : [];
      const choices = indices.length > 2 ? indices.map((kept) => indices.filter((name) => name !== kept)) : [];
      const others = [
        ...[...indices.map((name) => [name]), ...choices].map(
          (real) => () => this.checked(`real ${real.join()}`, statement, vocabulary, { real }),
        ),
        () => this.byFormulas(statement, vocabulary, remedy !== "formulas" && !fractionalOperatorIn(statement)),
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

  /** With the inner sum of each double sum in closed form, and Taylor coefficients for a sum that gives them. */
  private bySimplerSums(original: Statement, vocabulary: Vocabulary): StatementProof | undefined {
    if (original.comparison !== "=" || fixedParameters(original.range, vocabulary, new Set()).size > 0)
      return undefined;
    const evaluator = new ClaimEvaluator(vocabulary, { checkpoint: this.settings.checkpoint });
    const { statement, lemmas } = withInnerSumsClosed(original, vocabulary, (inner) =>
      guessClosedForm(inner, evaluator),
    );
    const guess = guessCoefficients(statement, namesIn(statement, vocabulary), vocabulary, evaluator);
    if (lemmas.length === 0 && !guess) return undefined;
    const proofs = lemmas.map((lemma) => this.lemma("an inner sum", [lemma, vocabulary]));
    const [lemma, replaced = vocabulary] = guess ? coefficientLemma(guess, vocabulary) : [];
    if (lemma) proofs.push(this.lemma(guess!.name, [lemma, vocabulary]));
    const proof = this.checked("sums", statement, replaced);
    return this.resting(lemmas.length > 0 ? { ...proof, summedFrom: original.text } : proof, proofs);
  }

  /** With the classical families as explicit sums. `byTaylor` compares the coefficients of those sums. */
  private byFormulas(statement: Statement, vocabulary: Vocabulary, byTaylor: boolean): StatementProof | undefined {
    const lemmas = familiesIn(statement, vocabulary).flatMap(([name, family]) => {
      const lemma = explicitStatement(name, family);
      return lemma ? [{ name, lemma }] : [];
    });
    if (lemmas.length === 0) return undefined;
    const centre = (name: string): number => vocabulary.families.get(name)?.definition.catalogued?.centre ?? 0;
    const first = byTaylor
      ? taylorStep(goalOf(statement, vocabulary, this.work, this.settings.checkpoint), centre)
      : undefined;
    if (byTaylor && !first) return undefined;
    const explicit = withFormulas(
      vocabulary,
      lemmas.map(({ name }) => name),
    );
    const proof = this.checked(byTaylor ? "taylor" : "formulas", statement, explicit, {}, first);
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
      this.checked("recurrences", statement, replaced),
      found.map(({ proof }) => proof),
    );
  }

  /** A lemma holds for general parameters, without the claim's conditions. */
  private lemma(name: string, [statement, vocabulary]: [Statement, Vocabulary]): StatementProof {
    return (
      this.lemmas.get(statement.text) ?? {
        ...this.checked("lemma", statement, vocabulary, { given: [] }),
        lemmaFor: name,
      }
    );
  }

  private resting(proof: StatementProof, lemmas: readonly StatementProof[]): StatementProof {
    for (const lemma of lemmas) this.lemmas.set(lemma.claim, lemma);
    return proof;
  }

  /** `way` tells this attempt from the others at the same statement. `first` is a step to begin with. */
  private checked(
    way: string,
    statement: Statement,
    vocabulary: Vocabulary,
    { real = [], given = this.settings.given }: Reading = {},
    first?: Step,
  ): StatementProof {
    const { text, range } = statement;
    const goal = (work: number): Goal => goalOf(statement, vocabulary, work, this.settings.checkpoint, { given, real });
    const proof = recalled(this.settings.record, `${way}: ${text}; ${range.text}`, this.work, () => {
      const start = goal(this.work);
      return {
        spent: () => this.work - start.region.context.work,
        run: () => (first ? { ...first, parts: applyStep(first, start).map((part) => search(part)) } : search(start)),
      };
    });
    // The checker starts afresh, and has nothing of the search but the proof, whose formulas are text.
    const accepted = check(proof, goal(2 * this.work));
    const outline = outlineOf(accepted);
    for (const name of accepted.goal.library.readAsZero) this.readAsZero.add(name);
    const orthogonal = [...accepted.goal.region.context.orthogonal];
    return {
      claim: text,
      for: range.text,
      ...(real.length > 0 && { real }),
      ...(orthogonal.length > 0 && { orthogonal }),
      outline,
      proof,
    };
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

/** The names that the statement uses, directly or through definitions. */
function namesIn({ left, right }: Statement, { definitions }: Vocabulary): string[] {
  const formulas = new Set([left, right]);
  const names = new Set<string>();
  for (const formula of formulas) {
    some(formula, (node) => {
      const definition = "name" in node && names.add(node.name) && definitions.get(node.name);
      if (definition) formulas.add(definition.body);
      return false;
    });
  }
  return [...names];
}

function familiesIn(statement: Statement, vocabulary: Vocabulary): [string, Family][] {
  const names = namesIn(statement, vocabulary);
  return [...vocabulary.families].filter(([name]) => names.includes(name));
}
