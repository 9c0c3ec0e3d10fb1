export type { Counterexample, CrossCheck, Evidence, JudgedClaim, Verdict } from "../../verify/claims/verdict";
export { type ClaimsSource, verify, type VerifyOptions, type VerifyProgress, type VerifyResult } from "./verify";
