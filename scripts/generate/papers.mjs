import { readFileSync, writeFileSync } from "node:fs";

const folder = new URL("../../verify/papers/", import.meta.url);
const papers = ["jacobi", "lucas", "fibonacci", "dickson"].map((name) => [
  name,
  readFileSync(new URL(`${name}.yaml`, folder), "utf8"),
]);

writeFileSync(
  new URL("papers.generated.ts", folder),
  `export const PAPER_FILES: ReadonlyMap<string, string> = new Map(${JSON.stringify(papers)});\n`,
);
