import { readFileSync, writeFileSync } from "node:fs";

const folder = new URL("../../verify/papers/", import.meta.url);
const read = (file) => readFileSync(new URL(file, folder), "utf8");
const papers = ["jacobi", "lucas", "fibonacci", "dickson"].map((name) => [name, read(`${name}.yaml`)]);
// Each claim's searches stay text until they are asked for.
const searches = Object.entries(JSON.parse(read("searches.json"))).map(([id, own]) => [id, JSON.stringify(own)]);

const constant = (name, entries) =>
  `export const ${name}: ReadonlyMap<string, string> = new Map(${JSON.stringify(entries)});\n`;
writeFileSync(
  new URL("papers.generated.ts", folder),
  constant("PAPER_FILES", papers) + constant("PAPER_SEARCHES", searches),
);
