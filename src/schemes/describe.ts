import type { SchemeChoice } from "../../numeric/schemes/scheme";
import { type DiscreteSolution, SCHEMES } from "../../numeric/schemes/solve-discrete";

/** The number of coefficients. */
export function sizeOf({ degree }: SchemeChoice, axes: number): number {
  return (degree + 1) ** axes;
}

/** "Scheme gjcomm at degree 8, in the basis generalized-jacobi, with legendre nodes.", and a word on a repair. */
export function schemeSentence({ method, family, nodes }: SchemeChoice, degrees: string): string {
  const head = `Scheme ${method} at ${degrees}, in the basis ${family.label}${nodes ? `, with ${nodes} nodes` : ""}.`;
  const repair = "This is the repaired scheme: as printed it is singular (see --as-printed).";
  return SCHEMES[method].paper === "lucas" ? `${head} ${repair}` : head;
}

/** Undefined where the discrete system was solved to the digits. */
export function shortfall({ systemBits }: DiscreteSolution, digits: number): string | undefined {
  const known = Math.floor(systemBits * Math.log10(2));
  return known < digits
    ? `The scheme's integrals settle to only ${known} digits, as the data are not smooth.`
    : undefined;
}

export function failureSentence({ message }: Error): string {
  return `The discrete system was not solved: ${message.replace(/\.$/, "")}.`;
}
