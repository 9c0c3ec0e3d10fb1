// Every contestant is a process of its own. For each run it prints a line: its CPU seconds, then the values it found.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export const ROOT = join(__dirname, "..");

/** The built command, as arguments of `node`. */
export const OPMAT = join(ROOT, "dist", "src", "cli.js");

export interface Measurement {
  /** The median. */
  readonly seconds: number;
  /** The peak resident memory of the process, where GNU time is installed. */
  readonly megabytes?: number | undefined;
}

/** Thrown for a peer that is not installed. */
export class Missing extends Error {
  constructor(packages: string, installer = "apt install") {
    super(`skipped: \`${installer} ${packages}\``);
  }
}

let scratch: string | undefined;

/** A path in a folder that is removed at the end. */
export function scratchFile(name: string): string {
  if (scratch === undefined) {
    const folder = (scratch = mkdtempSync(join(tmpdir(), "opmat-bench-")));
    process.on("exit", () => rmSync(folder, { recursive: true }));
  }
  return join(scratch, name);
}

export function succeeds(command: readonly string[]): boolean {
  return spawnSync(command[0]!, command.slice(1), { stdio: "ignore" }).status === 0;
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2;
}

/** Runs a command once, on one thread of BLAS. `seconds` is the time on the clock. */
export function execute(command: readonly string[], input = ""): { output: string; seconds: number } {
  const env = { ...process.env, OMP_NUM_THREADS: "1", OPENBLAS_NUM_THREADS: "1", PYTHONDONTWRITEBYTECODE: "1" };
  const start = performance.now();
  const result = spawnSync(command[0]!, command.slice(1), {
    cwd: ROOT,
    env,
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (result.status !== 0) {
    throw new Error(`${command.join(" ").slice(0, 200)} failed: ${result.error?.message ?? result.stderr}`);
  }
  return { output: result.stdout, seconds };
}

/** `execute`, with the peak memory. */
export function executeWatched(command: readonly string[], input = ""): Measurement & { output: string } {
  const report = scratchFile("memory");
  const time = ["time", "--format=%M", `--output=${report}`];
  if (!existsSync(report) && !succeeds([...time, "true"])) return execute(command, input);
  return { ...execute([...time, ...command], input), megabytes: Number(readFileSync(report, "utf8")) / 1024 };
}

/** Runs a contestant. `check` gets the values of every run, and throws if they are wrong. */
export function measure(command: readonly string[], check: (values: string[]) => void, input = ""): Measurement {
  const { output, megabytes } = executeWatched(command, input);
  const runs = output
    .trim()
    .split("\n")
    .map((line) => line.trim().split(" "));
  for (const run of runs) check(run.slice(1));
  return { seconds: median(runs.map((run) => Number(run[0]))), megabytes };
}
