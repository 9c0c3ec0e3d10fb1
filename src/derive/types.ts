// The public face of `derive`.
import type { Verdict } from "../../verify/claims/verdict";
import type { FamilyOptions, FamilySource } from "../matrix/types";

export type DeriveOperator =
  "inversion" | "derivative" | "integral" | "connection" | "power" | "multiply" | "caputo" | "fractional-integral";

export const DERIVE_FORMATS = ["text", "json", "latex", "yaml"] as const;
export type DeriveFormat = (typeof DERIVE_FORMATS)[number];

export interface DeriveOptions extends FamilyOptions {
  /** The other family of `connection`. */
  readonly to?: FamilySource | undefined;
  /** Of a derivative: a whole number, 1 by default. Of a fractional operator: a rational, or by default a symbol. */
  readonly order?: number | string | undefined;
}

interface Heading {
  readonly operator: DeriveOperator;
  /** What the names in the formulas stand for. */
  readonly families: Readonly<Record<string, string>>;
  readonly notes: readonly string[];
}

/** A formula with the verdict of `verify`. */
export type FormulaResult = Heading &
  Verdict & {
    readonly claim: string;
    readonly for: string;
    /** The functions in the claim that are sums themselves or depend on a parity, one equation each. */
    readonly definitions?: readonly string[];
    /** The rows before those of `for`, one equation each. */
    readonly firstRows: readonly string[];
  };

export interface RecurrenceResult extends Heading {
  readonly verdict: "no-formula";
  readonly message: string;
  /** The sum that defines the coefficients. */
  readonly expansion: string;
  readonly recurrence: string;
  /** A derived recurrence follows from the definitions. A fitted one was only compared with the matrix. */
  readonly origin: "derived" | "fitted";
}

/** What `opmat derive --json` prints. */
export type DeriveResult = FormulaResult | RecurrenceResult;

export type Derivation = DeriveResult & {
  /** What `opmat derive --format` prints. */
  format(format: DeriveFormat): string;
  toJSON(): DeriveResult;
  toString(): string;
};
