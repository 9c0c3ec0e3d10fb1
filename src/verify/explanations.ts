import type { JudgedClaim } from "../../verify/claims/verdict";
import { explainCertificate, type ExplainFormat } from "../explain/explain";

const NOT_SOUGHT = "proofs are sought only for equations, and not for instances of a statement";

/** Each proof, or why there is none. A correction follows its claim. */
export function explanationLines(claims: readonly JudgedClaim[], format: ExplainFormat): string[] {
  return claims.flatMap((judged) => {
    const { id, correction } = judged;
    const mark = format === "latex" ? "% " : "";
    const own =
      judged.verdict === "proved"
        ? ["", `${mark}Proof of ${id}`, explainCertificate(judged.certificate, format).trimEnd()]
        : judged.verdict === "checked"
          ? ["", `${mark}${id} is not proved, because ${judged.unproved ?? NOT_SOUGHT}.`]
          : format === "latex"
            ? ["", `% ${id} is ${judged.verdict}.`]
            : [];
    return [...own, ...(correction ? explanationLines([correction], format) : [])];
  });
}

/** With its proof in words, for JSON. */
export function explained(judged: JudgedClaim, format?: ExplainFormat): JudgedClaim & { explanation?: string } {
  return {
    ...judged,
    ...(judged.verdict === "proved" && { explanation: explainCertificate(judged.certificate, format) }),
    ...(judged.correction && { correction: explained(judged.correction, format) }),
  };
}
