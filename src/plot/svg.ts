import { escapeHtml, singleLine } from "../output/escape";

export const FIGURE_WIDTH = 640;
export const INK = "#222";
const TITLE_HEIGHT = 30;
const NOTE_HEIGHT = 18;
/** As many characters as fit the figure's width at the title's size, on average. */
const TITLE_CHARACTERS = 76;

/** A run of text: upright, italic (a variable) or raised (an exponent). */
export type Span = string | { readonly italic: string } | { readonly raised: string };
export type Label = readonly Span[];

export interface Box {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
}

/** A strip of a figure, drawn from y = 0. */
export interface Panel {
  readonly height: number;
  readonly markup: string;
}

type Attributes = Readonly<Record<string, string | number>>;

/** `content` is markup. Attributes are escaped, and numbers are rounded to a hundredth of a pixel. */
export function element(tag: string, attributes: Attributes, content?: string): string {
  const written = Object.entries(attributes)
    .map(([key, value]) => ` ${key}="${typeof value === "number" ? +value.toFixed(2) : escapeHtml(value)}"`)
    .join("");
  return content === undefined ? `<${tag}${written}/>` : `<${tag}${written}>${content}</${tag}>`;
}

export function text(label: Label, attributes: Attributes): string {
  const raise = 5;
  const spans = label.map((span, i) => {
    const before = label[i - 1];
    // Not every renderer knows baseline-shift, so the span after an exponent steps down again.
    const down = typeof before === "object" && "raised" in before ? { dy: raise } : {};
    if (typeof span === "string") return i === 0 ? escapeHtml(span) : element("tspan", down, escapeHtml(span));
    if ("italic" in span) return element("tspan", { ...down, "font-style": "italic" }, escapeHtml(span.italic));
    return element("tspan", { dy: -raise, "font-size": "75%" }, escapeHtml(span.raised));
  });
  return element("text", attributes, spans.join(""));
}

/** A rough width in pixels, for layout. */
export function labelWidth(label: Label): number {
  const widths = label.map((span) =>
    typeof span === "string" ? span.length : "italic" in span ? span.italic.length : 0.75 * span.raised.length,
  );
  return 7.3 * widths.reduce((sum, width) => sum + width, 0);
}

export function shortened(name: string, characters: number): string {
  const letters = [...singleLine(name)];
  return letters.length <= characters ? letters.join("") : `${letters.slice(0, characters - 1).join("")}…`;
}

/** A whole SVG document, with the panels one under another. It has no ids, so that several can share a page. */
export function figure(title: string, panels: readonly Panel[], note?: string): string {
  const centred = { x: FIGURE_WIDTH / 2, "text-anchor": "middle" };
  const parts = [text([shortened(title, TITLE_CHARACTERS)], { ...centred, y: 22, "font-size": 15 })];
  let height = TITLE_HEIGHT;
  if (note) {
    parts.push(text([note], { ...centred, y: height + 10, "font-size": 12, fill: "#555" }));
    height += NOTE_HEIGHT;
  }
  for (const panel of panels) {
    parts.push(element("g", { transform: `translate(0 ${height})` }, panel.markup));
    height += panel.height;
  }
  const size = { width: FIGURE_WIDTH, height };
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    "xmlns:xlink": "http://www.w3.org/1999/xlink",
    ...size,
    viewBox: `0 0 ${FIGURE_WIDTH} ${height}`,
    role: "img",
    "font-family": "Helvetica, Arial, sans-serif",
    "font-size": 13,
    fill: INK,
  };
  const head = [element("title", {}, escapeHtml(title)), element("rect", { ...size, fill: "#fff" })];
  return `${element("svg", root, `\n${[...head, ...parts].join("\n")}\n`)}\n`;
}
