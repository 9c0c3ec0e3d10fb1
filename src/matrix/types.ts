// The public face of matrices and polynomials.
import type { Fraction } from "../../symbolic/rational";

export const OPERATORS = [
  "power",
  "inversion",
  "derivative",
  "integral",
  "multiply",
  "connection",
  "caputo",
  "fractional-integral",
] as const;
export type Operator = (typeof OPERATORS)[number];

export const FORMATS = ["text", "json", "csv", "latex", "mathematica", "sympy", "matlab"] as const;
export type Format = (typeof FORMATS)[number];

/** A built-in family such as "jacobi(1,b)", a family file's text or bytes, or an object of the same shape. */
export type FamilySource = string | Uint8Array | object;

/** A rational or a symbol: "1/3", "alpha", a Fraction, or a number, which is read as the decimal that it prints as. */
export type ExactValue = string | number | bigint | Fraction;

/** A Fraction, or the text of a reduced rational function where symbols are left. */
export type Entry = Fraction | string;

export interface FamilyOptions {
  /** "0,1" or ["a", "b"]. The members become P_i((2x − a − b)/(b − a)). */
  readonly interval?: string | readonly [ExactValue, ExactValue] | undefined;
  /** Values for symbols. */
  readonly set?: Readonly<Record<string, ExactValue>> | undefined;
  /** The name of the family's file, for messages. */
  readonly file?: string | undefined;
  /** Called several times a second. Returning false ends the computation with a `Stopped` error. */
  readonly onProgress?: ((progress: { readonly seconds: number }) => boolean | void) | undefined;
}

export interface MatrixOptions extends FamilyOptions {
  /** The number of members, which is the number of rows. */
  readonly size: number;
  /** Of a derivative or an integral (1 by default), or of a fractional operator. */
  readonly order?: ExactValue | undefined;
  /** The other family of `connection`. */
  readonly to?: FamilySource | undefined;
  /** The polynomial of `multiply`; x by default. */
  readonly by?: ExactValue | undefined;
  /** Cuts the extra columns, after which the identity is only approximate. */
  readonly square?: boolean | undefined;
  readonly transpose?: boolean | undefined;
  /** For `caputo`: the truncated form D^K P ~ c M P of the Jacobi families. */
  readonly projected?: boolean | undefined;
}

export interface FormatOptions {
  /** Writes numbers as decimals, rounded to this many significant digits. */
  readonly digits?: number | undefined;
}

export interface OperationalMatrix {
  /** Row i expands L P_i. */
  readonly rows: readonly (readonly Entry[])[];
  /** What M satisfies, such as "dP/dx = M P". */
  readonly identity: string;
  /** What the letters of the identity stand for, and anything else that the reader must know. */
  readonly notes: readonly string[];
  readonly symbols: readonly string[];
  /** The polynomials eta, for a family that the operator does not map to itself. */
  readonly remainder?: readonly string[];
  /** The irrational factor c of a projected matrix. */
  readonly factor?: string;
  /** What `opmat matrix --format` prints. */
  format(format: Format, options?: FormatOptions): string;
  toJSON(): MatrixResult;
  toString(): string;
}

/** What `opmat matrix --json` prints. */
export interface MatrixResult {
  readonly operator: Operator;
  readonly family: string;
  readonly size: number;
  readonly identity: string;
  readonly notes: readonly string[];
  readonly symbols: readonly string[];
  readonly factor?: string;
  readonly remainder?: readonly string[];
  readonly rows: readonly (readonly string[])[];
}

export interface FamilyMember {
  /** From x^0 up to the degree. The zero polynomial has the one coefficient 0. */
  readonly coefficients: readonly Entry[];
  readonly polynomial: string;
  readonly symbols: readonly string[];
  /** What `opmat poly --format` prints. */
  format(format: Format, options?: FormatOptions): string;
  toJSON(): PolyResult;
  toString(): string;
}

/** What `opmat poly --json` prints. */
export interface PolyResult {
  readonly family: string;
  readonly index: number;
  readonly symbols: readonly string[];
  readonly polynomial: string;
  readonly coefficients: readonly string[];
}

/** A built-in family. Its keys from `recurrence` on are those of a family file. */
export interface FamilyDescription {
  readonly name: string;
  readonly title: string;
  readonly aliases: readonly string[];
  readonly normalisation: string;
  readonly parameters: readonly string[];
  readonly recurrence: string;
  readonly start: readonly string[];
  readonly factor?: string;
  readonly interval?: readonly [string, string];
}

/** Decimals, in one level of lists for each axis. */
export type NestedStrings = readonly string[] | readonly NestedStrings[];

/** Σ coefficients[i][j] · functions.x[i] · functions.t[j], and likewise on one axis or three. */
export interface CoefficientSum {
  /** By axis, as formulas in which P(i, z) is the family's member i at z. */
  readonly functions: Readonly<Record<string, readonly string[]>>;
  readonly coefficients: NestedStrings;
}

export interface CoefficientsResult {
  readonly family: string;
  readonly note: string;
  /** Where one series cannot hold the digits, each function is 0 off its piece, and `pieces` has the sums apart. */
  readonly unknowns: Readonly<
    Record<
      string,
      CoefficientSum & {
        readonly pieces?: readonly (CoefficientSum & {
          /** On the first axis. */
          readonly interval: readonly [string, string];
          /** On every axis, where there are several. Where boxes overlap, the last counts. */
          readonly box?: Readonly<Record<string, readonly [string, string]>>;
        })[];
      }
    >
  >;
}

export interface SolutionCoefficients extends CoefficientsResult {
  toJSON(): CoefficientsResult;
  /** The tables that `opmat solve --coefficients` prints. */
  toString(): string;
}
