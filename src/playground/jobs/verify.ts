import type { Expression } from "../../../symbolic/expression/tree";
import type { Statement } from "../../../verify/claims/claim";
import { claimsReport } from "../../report/claims";
import { markup, terms } from "../../report/markup";
import { report } from "../../report/report";
import { formula, writtenFormulas } from "../../report/typeset";
import { verdictLines } from "../../verify/text";
import { select, type Selected, verifySelected } from "../../verify/verify";
import type { Fields } from "../protocol";
import { count, type Job, jsonText } from "./job";

const MOST_PREVIEWED = 8;

const claimsOf = (fields: Fields): Selected[] => select(fields.claims ?? "", "claims");

function comparisonOf({ left, comparison, right }: Statement): Expression {
  return { kind: "compare", operators: [comparison], operands: [left, right] };
}

export const verifyJob: Job = {
  preview(fields) {
    count(fields, "up-to");
    const claims = claimsOf(fields).map(({ claim }) => claim);
    if (claims.length > MOST_PREVIEWED) return markup`<p class="muted">There are ${claims.length} claims.</p>`;
    return terms(
      claims.map(({ id, statements, says }) => {
        const range = statements[0]?.range.text;
        const stated = statements.length > 0 ? statements.map(comparisonOf).map(formula) : says;
        return [id, markup`<div class="formulas">${stated}${range && writtenFormulas(range)}</div>`];
      }),
    );
  },

  run(fields, progress) {
    const result = verifySelected(claimsOf(fields), {
      upTo: count(fields, "up-to"),
      onProgress: ({ id, done, total }) => progress(`${done + 1} of ${total}: ${id}`),
    });
    return {
      body: claimsReport(result.claims),
      exports: [
        { label: "text", text: `${verdictLines(result.claims).join("\n")}\n` },
        { label: "JSON", text: jsonText(result) },
        { label: "report", text: report(result), file: "claims.html" },
      ],
    };
  },
};
