import { VERSION } from "../version.generated";
import { type Content, Markup, markup } from "./markup";
import { STYLE } from "./style.generated";

/** A report needs nothing from outside and runs nothing, and the browser is told to hold it to that. */
const POLICY = "default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:";

export function reportPage(title: string, body: Content, command: string | undefined): string {
  const madeBy = command
    ? markup`<p>Made by opmat ${VERSION} with</p><pre>${command}</pre>`
    : markup`<p>Made by opmat ${VERSION}.</p>`;
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${title}</title>
<style>${new Markup(STYLE)}</style>
</head>
<body>
<main>
<p class="brand">opmat</p>
<h1>${title}</h1>
${body}
</main>
<footer>${madeBy}</footer>
</body>
</html>
`.html;
}
