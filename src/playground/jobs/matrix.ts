import { InputError } from "../../../symbolic/errors";
import type { ExactMatrix } from "../../matrix/exact-matrix";
import { exactMatrix } from "../../matrix/matrix";
import { poly } from "../../matrix/poly";
import { type Format, FORMATS, type MatrixOptions } from "../../matrix/types";
import { plot } from "../../plot/plot";
import { code, type Content, markup, picture, terms } from "../../report/markup";
import { typeset, writtenFormulas } from "../../report/typeset";
import type { Export, Fields } from "../protocol";
import { count, given, type Job } from "./job";

const LABELS: Record<Format, string> = {
  text: "text",
  json: "JSON",
  csv: "CSV",
  latex: "LaTeX",
  mathematica: "Mathematica",
  sympy: "SymPy",
  matlab: "MATLAB",
};
const MOST_TYPESET_ROWS = 16;
/** Past this, writing all the formats ahead of a click takes too long. */
const MOST_COPIED_ROWS = 200;
const PREVIEW_ROWS = 2;
const PREVIEW_MEMBERS = 4;

function familyOf(fields: Fields): string {
  return (given(fields, "definition") ? fields.definition : fields.family) ?? "";
}

/** The form has a control for every option, and the page disables those that the operator does not take. */
function matrixOf(fields: Fields, size: number, onProgress?: MatrixOptions["onProgress"]): ExactMatrix {
  const shape = fields.shape ?? "";
  return exactMatrix(fields.operator ?? "", familyOf(fields), {
    size,
    interval: given(fields, "interval"),
    order: given(fields, "order"),
    to: given(fields, "to"),
    by: given(fields, "by"),
    square: shape.includes("square"),
    transpose: shape.includes("transposed"),
    projected: fields.form === "projected",
    file: "definition",
    onProgress,
  });
}

function sizeOf(fields: Fields): number {
  const size = count(fields, "size");
  if (size !== undefined) return size;
  throw new InputError("missing-option", "The size is missing.", "Give the number of rows.");
}

function typesetMatrix(latex: string, plain: string): Content {
  const spaced = `\\def\\arraystretch{1.5}${latex.replace(/^%.*\n/gm, "")}`;
  return markup`<div class="formula">${typeset(spaced, plain)}</div>`;
}

export const matrixJob: Job = {
  preview(fields) {
    sizeOf(fields);
    const first = Array.from({ length: PREVIEW_MEMBERS }, (_, i) => {
      const { polynomial } = poly(familyOf(fields), i, { interval: given(fields, "interval"), file: "definition" });
      return `P_${i} = ${polynomial}`;
    });
    const { family } = matrixOf(fields, PREVIEW_ROWS).data;
    return terms([
      ["Family", family],
      ["First members", first.map(writtenFormulas)],
    ]);
  },

  run(fields, progress) {
    const matrix = matrixOf(fields, sizeOf(fields), ({ seconds }) => progress(`${seconds.toFixed(0)} s: working`));
    const svg = plot(matrix);
    const written = (format: Format): string => matrix.format(format, { digits: count(fields, "digits") });
    const { size } = matrix.data;
    const texts: Export[] =
      size <= MOST_COPIED_ROWS
        ? FORMATS.map((format) => ({ label: LABELS[format], text: written(format) }))
        : [{ label: LABELS.json, text: written("json"), file: "matrix.json" }];
    const shown =
      size <= MOST_TYPESET_ROWS
        ? typesetMatrix(written("latex"), written("text"))
        : markup`<p class="muted">The matrix is too large to show; export it instead.</p>`;
    return {
      body: markup`<p class="lead">${code(matrix.identity)}</p>
${matrix.notes.map((note) => markup`<p class="muted">${note}</p>`)}
${shown}
${picture(svg)}`,
      exports: [...texts, { label: "plot", text: svg, file: "matrix.svg" }],
    };
  },
};
