// The style sheet of reports and of the playground, with KaTeX's and those of its fonts that opmat's formulas use.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";

const { resolve } = createRequire(import.meta.url);
const FONTS = /^KaTeX_(Main-(Regular|Italic)|Math-Italic|Size\d-Regular)$/;

const katex = readFileSync(resolve("katex/dist/katex.min.css"), "utf8").replace(/@font-face\{[^}]*\}/g, (rule) => {
  const [, name] = /fonts\/([\w-]+)\.woff2/.exec(rule);
  if (!FONTS.test(name)) return "";
  const font = readFileSync(resolve(`katex/dist/fonts/${name}.woff2`), "base64");
  return rule.replace(/src:[^;}]*/, `src:url(data:font/woff2;base64,${font}) format("woff2")`);
});
const credit = "/* KaTeX's styles and fonts: Copyright (c) Khan Academy and other contributors, MIT licence. */";
const own = readFileSync(new URL("../../src/report/style.css", import.meta.url), "utf8");

writeFileSync(
  new URL("../../src/report/style.generated.ts", import.meta.url),
  `export const STYLE: string = ${JSON.stringify(`${credit}\n${katex}\n${own}`)};\n`,
);
