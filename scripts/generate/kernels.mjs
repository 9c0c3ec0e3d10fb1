// Compiles numeric/linear/assembly to WebAssembly with SIMD, as base64 in numeric/linear/kernels.generated.ts.
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

const folder = new URL("../../numeric/linear/assembly/", import.meta.url);
const target = new URL("../kernels.generated.ts", folder);
const FLAGS = ["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd", "--importMemory", "--noExportMemory"];

const sources = readdirSync(folder).sort();
const hash = createHash("sha256").update(FLAGS.join(" "));
for (const name of sources) hash.update(readFileSync(new URL(name, folder)));
const heading = `// Generated from numeric/linear/assembly (${hash.digest("hex")}).\n`;

// The compiler takes seconds to load, so it runs only when the sources have changed.
if (!existsSync(target) || !readFileSync(target, "utf8").startsWith(heading)) {
  const { main } = await import("assemblyscript/asc");
  let binary;
  const { error, stderr } = await main(["index.ts", "--baseDir", fileURLToPath(folder), "-o", "out.wasm", ...FLAGS], {
    writeFile: (_name, contents) => void (binary = contents),
  });
  if (error) throw new Error(`The kernels did not compile.\n${stderr.toString()}`);
  writeFileSync(target, `${heading}export const KERNELS: string = "${Buffer.from(binary).toString("base64")}";\n`);
}
