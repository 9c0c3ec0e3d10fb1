import type { Certificate } from "../../verify/proof/certificate";
import { explainCertificate } from "../explain/explain";
import { opening, type Paragraph, paragraphOf } from "../explain/sentences";
import { type Content, type Markup, markup } from "./markup";
import { inlineFormulas, writtenFormulas } from "./typeset";

/** The main line of a proof, folded away. */
export function proofSection(certificate: Certificate): Markup {
  if (certificate.method === "evaluation") return markup`<p class="muted">${explainCertificate(certificate)}</p>`;
  const proofs = certificate.statements.map((statement) => {
    const steps = statement.outline.map((line) => markup`<li>${prose(paragraphOf(line))}</li>`);
    return markup`<div>${prose(opening(statement))}</div><ol>${steps}</ol>`;
  });
  return markup`<details class="proof"><summary>Proof</summary>${proofs}</details>`;
}

function prose(paragraph: Paragraph): Content {
  return paragraph.map((piece) => {
    if (typeof piece === "string") return piece;
    return "inline" in piece ? inlineFormulas(piece.inline) : writtenFormulas(piece.display);
  });
}
