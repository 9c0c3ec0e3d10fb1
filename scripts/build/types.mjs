import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { listFiles } from "./steps.mjs";

/** Declarations only. Checking is the job of `npm run typecheck`. */
export function buildTypes() {
  for (const file of listFiles("dist")) if (file.endsWith(".d.ts")) rmSync(file);
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "-p", "tsconfig.build.json"], { stdio: "inherit" });
}
