import { escapeHtml } from "../output/escape";

/** HTML that is safe to show. Whatever else goes into a `markup` template is text, and is escaped. */
export class Markup {
  constructor(readonly html: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];
export type Tone = "good" | "plain" | "bad" | "doubt";

function render(content: Content): string {
  if (content instanceof Markup) return content.html;
  if (typeof content === "object") return content.map(render).join("");
  return content === false || content === undefined ? "" : escapeHtml(String(content));
}

export function markup(literals: TemplateStringsArray, ...contents: Content[]): Markup {
  return new Markup(literals.map((literal, i) => literal + render(contents[i])).join(""));
}

export function table(header: readonly Content[], rows: readonly (readonly Content[])[]): Markup {
  const head = header.map((cell) => markup`<th scope="col">${cell}</th>`);
  const body = rows.map((row) => markup`<tr>${row.map((cell) => markup`<td>${cell}</td>`)}</tr>\n`);
  return markup`<div class="scroll"><table><thead><tr>${head}</tr></thead><tbody>\n${body}</tbody></table></div>`;
}

/** Terms and their descriptions. One without a description is left out. */
export function terms(entries: readonly (readonly [Content, Content])[]): Markup {
  const given = entries.filter(([, description]) => render(description) !== "");
  return markup`<dl>${given.map(([term, description]) => markup`<dt>${term}</dt><dd>${description}</dd>\n`)}</dl>`;
}

export function code(text: string): Markup {
  return markup`<code>${text}</code>`;
}

export function verdict(tone: Tone, text: string): Markup {
  return markup`<span class="verdict ${tone}">${text}</span>`;
}

/** `svg` comes from src/plot, which has escaped its text. */
export function picture(svg: string): Markup {
  return markup`<figure>${new Markup(svg)}</figure>`;
}
