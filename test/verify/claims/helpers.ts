import { verify, type VerifyOptions } from "../../../src/verify/verify";
import type { JudgedClaim } from "../../../verify/claims/verdict";

const families = {
  P: "legendre",
  T: "chebyshev-t",
  U: "chebyshev-u",
  H: "hermite",
  L: "laguerre(a)",
  J: "jacobi(a, b)",
  F: { recurrence: "F(n) = F(n-1) + F(n-2)", start: [0, 1] },
};

/** The finite check alone, to index 6 unless the options say otherwise. */
export function judged(range: string, claim: string, options: VerifyOptions = {}): JudgedClaim {
  return verify({ families, for: range, claim }, { upTo: 6, effort: 0, ...options }).claims[0]!;
}

export const HOLDS = /^(checked|proved)$/;
