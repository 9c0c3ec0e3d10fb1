import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const ROOT = join(__dirname, "..", "..");

const built = new Set<string>();

/** Brings steps of scripts/build.mjs up to date, once for each test file. */
export function build(...steps: string[]): void {
  if (steps.every((step) => built.has(step))) return;
  execFileSync(process.execPath, [join(ROOT, "scripts", "build.mjs"), ...steps]);
  for (const step of steps) built.add(step);
}

/** The path of the freshly built command. */
export function commandPath(): string {
  build("command");
  return join(ROOT, "dist", "src", "cli.js");
}

export interface Run {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface RunOptions {
  /** Standard input. */
  readonly input?: string | Uint8Array;
  /** The root of the project by default. */
  readonly cwd?: string;
  /** For node itself, such as --max-old-space-size=256. */
  readonly nodeFlags?: readonly string[];
}

export function opmat(args: readonly string[], { input = "", cwd = ROOT, nodeFlags = [] }: RunOptions = {}): Run {
  const options = { input, cwd, encoding: "utf8", timeout: 110_000, maxBuffer: 1 << 28 } as const;
  const { status, stdout, stderr } = spawnSync(process.execPath, [...nodeFlags, commandPath(), ...args], options);
  return { status, stdout, stderr };
}

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A new folder with these files in it, removed when the test file ends. */
export function scratchFolder(files: Record<string, string | Uint8Array> = {}): string {
  const folder = mkdtempSync(join(tmpdir(), "opmat-"));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}
