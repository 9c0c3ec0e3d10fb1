// Runs each script of generate/. Each writes a git-ignored *.generated.ts module, so that the library reads no files.
import { existsSync, readdirSync } from "node:fs";

const folder = new URL("generate/", import.meta.url);
for (const script of existsSync(folder) ? readdirSync(folder).sort() : []) await import(new URL(script, folder));
