#!/usr/bin/env node
// The installed command. It runs the bundle of src/cli.ts with the code that V8 compiled for it at build time.
// Another version of V8 rejects that cache and compiles as usual.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const folder = join(__dirname, "..", "command");
const filename = join(folder, "opmat.js");
const cache = join(folder, "opmat.cache");

const script = new Script(`(function (require, __dirname) {${readFileSync(filename, "utf8")}\n})`, {
  filename,
  ...(existsSync(cache) && { cachedData: readFileSync(cache) }),
});
if (process.env.OPMAT_WRITE_CODE_CACHE) process.on("exit", () => writeFileSync(cache, script.createCachedData()));
script.runInThisContext()(require, folder);
