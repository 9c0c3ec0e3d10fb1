import type { Checkpoint } from "../../symbolic/errors";
import type { Expression } from "../../symbolic/expression/tree";
import type { Family } from "../../symbolic/families/family";
import type { Problem } from "../../symbolic/problem/problem";
import type { Box } from "./box";
import type { NodeSet } from "./nodes";
import type { PaperBasis } from "./paper-basis";
import type { Rows } from "./rows";

export type Method = "gjgomm" | "gjcomm" | "gltm" | "glcm" | "fibonacci" | "dickson";

/** One discrete system of one of the papers. */
export interface SchemeChoice {
  readonly method: Method;
  /** The paper's N, M or J. */
  readonly degree: number;
  /** With rational parameters. */
  readonly family: Family;
  /** Undefined for the paper's own. */
  readonly nodes: NodeSet | undefined;
}

/** What a scheme's rows are built with. */
export interface Setting extends SchemeChoice {
  readonly box: Box;
  /** The precision of the rows. A basis adds the guard bits that it needs. */
  readonly bits: number;
  readonly checkpoint: Checkpoint;
}

export interface DiscreteSystem {
  /** One for each axis. */
  readonly bases: readonly PaperBasis[];
  /** As many rows in all as the bases have coefficients. */
  readonly blocks: readonly Rows[];
  /** How many bits of its integrals are right, where it has any. */
  readonly integralBits?: number;
}

/** A problem that lies in a scheme's class. */
export interface Recognised {
  /** Newton's start where the problem has no guess. */
  readonly start: Expression;
  discretise(setting: Setting): DiscreteSystem;
}

export interface Scheme {
  /** The paper that it comes from, as `opmat reproduce` names it. */
  readonly paper: string;
  readonly leastDegree: number;
  /** Throws InputError, with the reason, for a problem outside the class. */
  recognise(problem: Problem): Recognised;
}
