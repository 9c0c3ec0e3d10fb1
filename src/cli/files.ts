import * as fs from "node:fs";
import { dirname, join, parse, resolve } from "node:path";
import { InputError, Stopped } from "../../symbolic/errors";
import { type Example, examples } from "../examples/examples";
import { LIMITS } from "../limits";
import { EXIT } from "./frame";
import { reportFailure } from "./streams";
import { describeFailure, errorCode, waitBriefly } from "./system";

const STDIN = 0;
const BLOCK_BYTES = 1 << 16;

export interface Input {
  readonly bytes: Uint8Array;
  /** The name for messages. */
  readonly file: string;
}

/** The bytes of a file, or of standard input for "-". Decoding them is the reader's job. */
export function readInput(path: string, maxBytes: number = LIMITS.fileBytes): Input {
  const file = path === "-" ? "stdin" : path;
  let bytes: Buffer;
  try {
    const descriptor = path === "-" ? STDIN : fs.openSync(path, "r");
    bytes = readPast(descriptor, maxBytes);
    if (descriptor !== STDIN) fs.closeSync(descriptor);
  } catch (error) {
    const example = errorCode(error) === "ENOENT" && bundledExample(path);
    if (example) return { bytes: Buffer.from(example.text), file };
    const meant = bundledExample(`examples/${parse(path).name}.yaml`);
    const mend = meant
      ? `For the example, write examples/${meant.name}.yaml.`
      : "Check the path. `opmat examples` lists the files that come with opmat.";
    throw new InputError("cannot-read", `Cannot read ${file}: ${describeFailure(error)}.`, mend);
  }
  if (bytes.length <= maxBytes) return { bytes, file };
  const reason = `${file} is larger than the limit of ${maxBytes.toLocaleString("en")} bytes.`;
  throw new InputError("limit", reason, "Check that it is the file you meant.");
}

/** examples/NAME.yaml works from any folder, so that the manual's commands do. A file of that path comes first. */
function bundledExample(path: string): Example | undefined {
  const normal = path.replaceAll("\\", "/").replace(/^\.\//, "");
  return examples().find(({ name }) => normal === `examples/${name}.yaml`);
}

/** Reads to the end, or until just past `maxBytes`: a stream may have no end. */
function readPast(descriptor: number, maxBytes: number): Buffer {
  const blocks: Buffer[] = [];
  const block = Buffer.allocUnsafe(BLOCK_BYTES);
  for (let total = 0; total <= maxBytes;) {
    try {
      const count = fs.readSync(descriptor, block);
      if (count === 0) break;
      blocks.push(Buffer.from(block.subarray(0, count)));
      total += count;
    } catch (error) {
      if (errorCode(error) === "EOF") break;
      if (errorCode(error) !== "EAGAIN") throw error;
      waitBriefly();
    }
  }
  return Buffer.concat(blocks);
}

/** Refuses, before any work, outputs that would replace an input or one another. */
export function checkOutputs(inputs: readonly (string | undefined)[], outputs: readonly (string | undefined)[]): void {
  const identity = (path: string): string => (fs.existsSync(path) ? fs.realpathSync(path) : resolve(path));
  const paths = outputs.filter((path) => path !== undefined);
  const taken =
    paths.length > 0 ? inputs.flatMap((path) => (path === undefined || path === "-" ? [] : identity(path))) : [];
  for (const path of paths) {
    if (path === "-" || path === "") {
      throw new InputError(
        "bad-option",
        `"${path}" cannot be written: standard output has the result.`,
        "Name a file.",
      );
    }
    if (taken.includes(identity(path))) {
      throw new InputError("bad-option", `${path} is named twice, and would be overwritten.`, "Choose another name.");
    }
    taken.push(identity(path));
  }
}

/**
 * Writes a whole file or leaves what was there. A failure, of the write or of `content` for bad input or want of time, is
 * reported and sets exit code 2, but is not thrown, so that the command's other output still appears.
 */
export async function writeOutput(path: string, content: () => string): Promise<boolean> {
  let text: string;
  try {
    text = content();
  } catch (error) {
    if (!(error instanceof InputError || error instanceof Stopped)) throw error;
    return reportFailure(`Cannot write ${path}: ${error.message}`);
  }
  try {
    await writeAtomically(path, text);
    return true;
  } catch (error) {
    return reportFailure(`Cannot write ${path}: ${describeFailure(error)}. Choose another place for it.`);
  }
}

async function writeAtomically(path: string, text: string): Promise<void> {
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  // A pipe or a device cannot be replaced.
  if (existing && !existing.isFile()) return fs.writeFileSync(path, text);
  if (existing) fs.accessSync(path, fs.constants.W_OK);
  const target = existing ? fs.realpathSync(path) : path;
  const temporary = join(dirname(target), `.opmat-${process.pid}-${Date.now()}.tmp`);

  await withoutInterruption(() => {
    const descriptor = fs.openSync(temporary, "wx");
    try {
      try {
        if (existing) fs.fchmodSync(descriptor, existing.mode);
        fs.writeFileSync(descriptor, text);
        fs.fsyncSync(descriptor);
      } finally {
        fs.closeSync(descriptor);
      }
      fs.renameSync(temporary, target);
    } finally {
      fs.rmSync(temporary, { force: true });
    }
  });
}

/** Elsewhere a signal ends the process at once. Here it waits for `work`, as a listener runs only between tasks. */
async function withoutInterruption(work: () => void): Promise<void> {
  const signals = ["SIGINT", "SIGTERM"] as const;
  const leave = (): never => process.exit(EXIT.interrupted);
  for (const signal of signals) process.on(signal, leave);
  try {
    work();
  } finally {
    // Two turns of the event loop include one full poll for signals.
    await new Promise((done) => setImmediate(() => setImmediate(done)));
    for (const signal of signals) process.off(signal, leave);
  }
}
