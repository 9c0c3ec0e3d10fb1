/**
 * One rule, applied to a goal: "this expression is 0 at all these integer points". It leaves simpler goals.
 * All formulas are texts in the language of claims; P(n, z, q) is the q-th derivative of P(n) at z.
 */
export type Step =
  /** No point is left. */
  | { readonly rule: "empty" }
  /** Γ(z + 1) = z Γ(z) and the families' recurrences reduce the expression to rational functions that are 0. */
  | { readonly rule: "simplify" }
  /** The generating function of the expression in its one index reduces to 0. */
  | { readonly rule: "generate" }
  /** Leaves the points with condition ≥ 0, then the others. */
  | { readonly rule: "cases"; readonly condition: string }
  /** Leaves the goal with modulus · index + r in place of the index, for r = 0, 1, … */
  | { readonly rule: "residues"; readonly index: string; readonly modulus: number }
  /** The index has this value at every point. Leaves the goal without that index. */
  | { readonly rule: "substitute"; readonly index: string; readonly value: string }
  /**
   * Induction on an index. Leaves the recurrence Σ coefficient · E(at) = 0 where all of `where` are ≥ 0, then, for each
   * of `where`, the base cases in which it is the first to fail.
   */
  | {
      readonly rule: "induction";
      readonly index: string;
      readonly indices: readonly string[];
      readonly recurrence: readonly { readonly coefficient: string; readonly at: readonly string[] }[];
      readonly where: readonly string[];
    }
  /** Adds G(to + 1) − G(from) − Σ (G(k + 1) − G(k)), which is 0. */
  | ({ readonly rule: "telescope" } & SumOver)
  /** Adds Σ (G(from + to − k) − G(k)), which is 0. */
  | ({ readonly rule: "reverse" } & SumOver)
  /** Leaves G, with the variable as one more index, then the expression less Σ G. */
  | ({ readonly rule: "termwise" } & SumOver)
  /** Leaves the goal with `value`, which is of degree 1 in the variable, in its place. */
  | { readonly rule: "rescale"; readonly variable: string; readonly value: string }
  /** Leaves the derivative of every order at one point, with the order as one more index. */
  | { readonly rule: "taylor"; readonly variable: string; readonly at: string }
  /** Leaves the derivative, then the value at one point. */
  | { readonly rule: "differentiate"; readonly variable: string; readonly at: string };

export interface SumOver {
  readonly variable: string;
  readonly from: string;
  readonly to: string;
  /** G */
  readonly term: string;
}

/** A step, with a proof of each goal that it leaves. */
export type Proof = Step & { readonly parts?: readonly Proof[] };

/** A case that is off the main line of a proof. */
export interface SideCase {
  readonly for: string;
  /** It has no index left; it reduces to 0 as it stands; or it needs further steps, which are in `proof`. */
  readonly by: "evaluation" | "simplification" | "argument";
}

/** A step of the main line of a proof, for a reader. `of` names the expression that is being shown to be 0. */
export type Line = { readonly of: string } & (
  | { readonly step: "case"; readonly for: string; readonly otherCases: readonly SideCase[] }
  | { readonly step: "residues"; readonly index: string; readonly modulus: number; readonly shown: string }
  | { readonly step: "substitute"; readonly index: string; readonly value: string }
  | {
      readonly step: "induction";
      readonly index: string;
      /** The name of the recurrence's left side, which later lines show to be 0. */
      readonly name: string;
      readonly recurrence: string;
      readonly for: string;
      readonly baseCases: readonly SideCase[];
    }
  | ({ readonly step: "telescope" | "reverse"; readonly name: string } & SumOver)
  | { readonly step: "termwise"; readonly name: string; readonly summand: string; readonly for: string }
  | { readonly step: "rescale"; readonly variable: string; readonly value: string }
  | { readonly step: "differentiate" | "taylor"; readonly name: string; readonly variable: string; readonly at: string }
  /** `sum` reduces to 0, by these generating functions of the families. */
  | {
      readonly step: "generate";
      readonly sum: string;
      readonly functions: readonly string[];
    }
  /** `identities` are of rational functions: like terms of the recurrence, each divided by the first. */
  | { readonly step: "simplify"; readonly identities: readonly string[] }
);

export interface StatementProof {
  readonly claim: string;
  readonly for: string;
  /** Set where this is no statement of the claim, but one that the others use: for this family or definition, or for "an inner sum". */
  readonly lemmaFor?: string;
  /** Set where the statement compares the coefficients of this identity of power series. */
  readonly coefficientsOf?: string;
  /** Set where the statement is this one with its inner sums in closed form, if need be in the other order. */
  readonly summedFrom?: string;
  /** The indices that the proof reads as real parameters. No part of the claim has a pole at their whole values. */
  readonly real?: readonly string[];
  /** The families whose recurrence was found to be that of the orthogonal polynomials of an integrand's weight. */
  readonly orthogonal?: readonly string[];
  readonly outline: readonly Line[];
  /** Of left − right = 0. */
  readonly proof: Proof;
}

/** Why a claim is true for every index. */
export type Certificate =
  /** There are finitely many cases, and each was evaluated exactly. */
  | { readonly method: "evaluation"; readonly cases: number }
  /** One proof for each statement of the claim, and then for each lemma. */
  | { readonly method: "deduction"; readonly statements: readonly StatementProof[] };
