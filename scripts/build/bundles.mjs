import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, readFileSync, rmSync } from "node:fs";
import { writeBundle } from "./licenses.mjs";

const FOR_NODE = { bundle: true, platform: "node", target: "node20", write: false, metafile: true };

/** One file with V8's compiled code beside it: most of a short run would otherwise go on finding and parsing modules. */
export async function buildCommand() {
  rmSync("dist/command", { recursive: true, force: true });
  const external = ["nerdamer", "katex"]; // large, and seldom needed
  writeBundle(await build({ ...FOR_NODE, entryPoints: ["src/cli.ts"], outfile: "dist/command/opmat.js", external }));
  writeBundle(await build({ ...FOR_NODE, entryPoints: ["src/cli/launch.ts"], outfile: "dist/src/cli.js" }));
  chmodSync("dist/src/cli.js", 0o755);

  // The cache holds the functions that a typical run compiles. A build does not judge that run; the tests do.
  const typical = existsSync("examples/bratu.yaml") ? ["solve", "examples/bratu.yaml"] : ["--version"];
  try {
    const env = { ...process.env, OPMAT_WRITE_CODE_CACHE: "1" };
    execFileSync(process.execPath, ["dist/src/cli.js", ...typical], { env, stdio: "ignore", timeout: 60_000 });
  } catch (error) {
    console.warn(`The run that fills the code cache failed: ${error.message}`);
  }
}

/** Dependencies stay outside, but for d3's: those are ES modules only, which not every user's `require` can load. */
export async function buildLibrary() {
  const { dependencies } = JSON.parse(readFileSync("package.json", "utf8"));
  const external = Object.keys(dependencies).filter((name) => !name.startsWith("d3-"));
  writeBundle(await build({ ...FOR_NODE, entryPoints: ["src/index.ts"], outfile: "dist/src/index.js", external }));
}
