import type * as Yaml from "yaml";
import type { Scalar } from "./item";
import type { SourceText } from "./source-text";

/** In double quotes YAML would read \nu as a line break and u. So would it misread these, or find no escape at all. */
const LATEX_COMMAND =
  /\\(?:alpha|beta|e[a-z]|frac|n(?:u|abla)\b|rho|right|t(?:au|heta|imes|an)|var|xi|Lambda|P[a-z]|[^0abefnrtuvxLNPU_"/\s])/;

export function yamlScalar(source: SourceText, node: Yaml.Scalar.Parsed): Scalar {
  const [start, end] = node.range;
  const raw = source.text.slice(start, end);
  const isBlock = node.type === "BLOCK_LITERAL" || node.type === "BLOCK_FOLDED";
  const skipped = isBlock ? raw.indexOf("\n") + 1 : node.type === "PLAIN" ? 0 : 1;
  const isLatex = node.type === "QUOTE_DOUBLE" && LATEX_COMMAND.test(raw.replaceAll("\\\\", ""));
  const isNull = node.type === "PLAIN" && /^(~|null)$/.test(node.source);
  const text = isNull ? "" : (isLatex ? raw.slice(1, -1) : node.source).trim();
  let offsets: number[] | undefined;
  const locate: Scalar["locate"] = (offset) => {
    offsets ??= align(text, raw, skipped, isLatex ? "PLAIN" : node.type);
    return source.place(start + (offsets[offset] ?? raw.length));
  };
  const line = source.line(start);
  const dashed = raw.startsWith("-") && line.text.search(/\S/) === start - line.start;
  return { kind: "scalar", text, place: isBlock ? locate(0) : source.place(start), locate, dashed };
}

/** For each character of a scalar's text, and for its end, the offset in its source, where it may be folded or escaped. */
function align(text: string, raw: string, start: number, type: Yaml.Scalar["type"]): number[] {
  const gap = type === "QUOTE_DOUBLE" ? /(?:\s|\\[\sfnrtv_LP])*/y : /\s*/y;
  const character =
    type === "QUOTE_DOUBLE" ? /\\(?:x..|u....|U.{8}|.)|[^]/y : type === "QUOTE_SINGLE" ? /''|[^]/y : /[^]/y;
  const offsets: number[] = [];
  let position = start;
  const skip = (pattern: RegExp): void => {
    pattern.lastIndex = position;
    if (pattern.test(raw)) position = pattern.lastIndex;
  };
  for (let i = 0; i < text.length; i++) {
    const visible = /\S/.test(text[i]!);
    if (visible) skip(gap);
    offsets.push(position);
    if (visible) skip(character);
  }
  offsets.push(position);
  return offsets;
}
