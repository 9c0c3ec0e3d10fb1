import { build } from "esbuild";
import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { licenseComment } from "./licenses.mjs";

const FOR_BROWSERS = { bundle: true, minify: true, target: "es2022", write: false, metafile: true };
const read = (file) => readFileSync(`src/playground/page/${file}`, "utf8");

/** One page with its script, its worker and its fonts inside. */
export async function buildPlayground() {
  // The page offers no cross-check, which is nerdamer's only job.
  const worker = await build({ ...FOR_BROWSERS, entryPoints: ["src/playground/worker.ts"], external: ["nerdamer"] });
  const define = { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) };
  const page = await build({ ...FOR_BROWSERS, entryPoints: ["src/playground/page/main.ts"], define });
  // esbuild escapes "</script", but HTML also gives "<!--" a meaning inside a script.
  const script = (page.outputFiles[0].text + licenseComment(worker.metafile)).replaceAll("<!--", "\\x3C!--");

  const policy = [
    "default-src 'none'",
    `script-src 'sha256-${createHash("sha256").update(script).digest("base64")}' 'wasm-unsafe-eval'`,
    "worker-src blob:",
    "style-src 'unsafe-inline'",
    "font-src data:",
    "img-src data:",
  ].join("; ");
  const parts = {
    head: `<meta http-equiv="Content-Security-Policy" content="${policy}" /><style>${read("page.css")}</style>`,
    script: `<script>${script}</script>`,
    version: JSON.parse(readFileSync("package.json", "utf8")).version,
  };
  writeFileSync(
    "dist/playground.html",
    read("index.html").replace(/<!-- (\w+) -->/g, (_, name) => parts[name]),
  );
}
