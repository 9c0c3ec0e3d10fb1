// Runs the manual as a reader would, page by page, in an empty folder where opmat is installed:
// - in a ```sh fence, each line that starts with `npx opmat`; it must exit 0, or as its `# exits N` says;
// - a ```js fence, as a CommonJS script;
// - a ```yaml fence whose first line is `# name.yaml` is written to that file first;
// - each value such as `y(1/2) = 0.14` in a ```text fence must be in the output of the commands just before it.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build, commandPath, ROOT, scratchFolder } from "../support/command";

const pages = [
  ...readdirSync(ROOT),
  ...readdirSync(join(ROOT, "docs"), { recursive: true, encoding: "utf8" }).map((file) => join("docs", file)),
].filter((file) => file.endsWith(".md"));

const read = (page: string): string => readFileSync(join(ROOT, page), "utf8");
const FENCE = /^( *)```(\w*)\n(.*?)^\1```$/gms;

function run(program: string, args: string[], cwd: string, shown: string, status = 0): string {
  const env = { ...process.env, OPMAT_NODE: process.execPath, OPMAT: commandPath() };
  const result = spawnSync(program, args, { cwd, env, encoding: "utf8", timeout: 100_000, maxBuffer: 1 << 28 });
  if (result.status !== status) throw new Error(`${shown}\nexits ${result.status}, not ${status}:\n${result.stderr}`);
  return result.stdout;
}

function runCommands(body: string, folder: string): string | undefined {
  const lines = body.replaceAll("\\\n", " ").split("\n");
  const outputs = lines
    .filter((line) => line.startsWith("npx opmat"))
    .map((line) => {
      const status = Number(/# exits (\d)\s*$/.exec(line)?.[1] ?? 0);
      const script = line.replaceAll("npx opmat", '"$OPMAT_NODE" "$OPMAT"');
      return run("bash", ["-o", "pipefail", "-c", script], folder, line, status);
    });
  return outputs.length > 0 ? outputs.join("") : undefined;
}

describe.each(pages)("%s", (page) => {
  test("its commands and code run", () => {
    build("command", "library");
    const folder = scratchFolder();
    mkdirSync(join(folder, "node_modules"));
    symlinkSync(ROOT, join(folder, "node_modules", "opmat"), "junction");

    let output: string | undefined;
    for (const [, indent, language, indented] of read(page).matchAll(FENCE)) {
      const body = indented!.replace(new RegExp(`^${indent}`, "gm"), "");
      if (language === "text" && output !== undefined) {
        for (const value of body.match(/^\w+\(.*\) = -?\d[\d.e+-]*$/gm) ?? []) expect(output).toContain(value);
      }
      output = language === "sh" ? runCommands(body, folder) : undefined;
      const file = language === "yaml" && /^# ([\w.-]+\.yaml)\n/.exec(body)?.[1];
      if (file) writeFileSync(join(folder, file), body);
      if (language === "js") {
        writeFileSync(join(folder, "script.cjs"), body);
        run(process.execPath, ["script.cjs"], folder, body);
      }
    }
  }, 300_000);

  test("its links lead somewhere", () => {
    const prose = read(page)
      .replace(FENCE, "")
      .replace(/`[^`\n]*`/g, "");
    const targets = [...prose.matchAll(/\]\((?!https?:|#)([^)#\s]+)/g)].map(([, target]) => target!);
    expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
  });
});
