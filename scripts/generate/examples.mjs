import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { parse } from "yaml";

const folder = new URL("../../examples/", import.meta.url);
const examples = readdirSync(folder, { recursive: true })
  .filter((file) => file.endsWith(".yaml"))
  .map((file) => {
    const text = readFileSync(new URL(file, folder), "utf8");
    const content = parse(text, { schema: "failsafe" });
    const name = file.replace(/\.yaml$/, "").replaceAll("\\", "/");
    const kind = content.claims ? "claims" : content.domain ? "problem" : "family";
    return { name, title: content.name ?? /^# (.*?)\.?$/m.exec(text)?.[1] ?? name, kind, text };
  })
  .sort((a, b) => a.name.localeCompare(b.name, "en"));

writeFileSync(
  new URL("../../src/examples/examples.generated.ts", import.meta.url),
  `import type { Example } from "./examples";\nexport const EXAMPLES: readonly Example[] = ${JSON.stringify(examples)};\n`,
);
