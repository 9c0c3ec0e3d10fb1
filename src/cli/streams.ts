// The library is synchronous, so output is too: process.stdout would queue all that a slow reader has not yet taken.
import { writeSync } from "node:fs";
import { isatty } from "node:tty";
import { InputError } from "../../symbolic/errors";
import { EXIT } from "./frame";
import { describeFailure, errorCode, waitBriefly } from "./system";

const STDOUT = 1;
const STDERR = 2;
const CHUNK_CHARACTERS = 1 << 16;

/** Writes to standard output, as it is. False once the reader has closed the pipe, which is no error. */
export function print(text: string): boolean {
  try {
    return write(STDOUT, text);
  } catch (error) {
    throw new InputError("cannot-write", `Cannot write to standard output: ${describeFailure(error)}.`, "");
  }
}

/** Streams lines in constant memory, and stops asking for them when the pipe closes. */
export function printLines(lines: Iterable<string>): void {
  let chunk = "";
  for (const line of lines) {
    chunk += `${line}\n`;
    if (chunk.length < CHUNK_CHARACTERS) continue;
    if (!print(chunk)) return;
    chunk = "";
  }
  print(chunk);
}

export function printJson(value: unknown): void {
  print(`${JSON.stringify(value, undefined, 2)}\n`);
}

/** A line on standard error. */
export function printMessage(text: string): void {
  printStatus(`${text}\n`);
}

/** A part of the command has failed, and the rest goes on. */
export function reportFailure(message: string): false {
  printMessage(`error: ${message}`);
  process.exitCode = EXIT.badInput;
  return false;
}

/** Writes to standard error, as it is. */
export function printStatus(text: string): void {
  try {
    write(STDERR, text);
  } catch {
    // There is nowhere left to report it.
  }
}

function write(descriptor: number, text: string): boolean {
  // Only Node's own streams turn UTF-8 into what a Windows console expects.
  if (process.platform === "win32" && isatty(descriptor)) {
    (descriptor === STDOUT ? process.stdout : process.stderr).write(text);
    return true;
  }
  const bytes = Buffer.from(text);
  for (let done = 0; done < bytes.length;) {
    try {
      done += writeSync(descriptor, bytes, done);
    } catch (error) {
      const code = errorCode(error);
      if (code === "EPIPE" || code === "EOF" || code === "ECONNRESET") return false;
      if (code !== "EAGAIN") throw error;
      waitBriefly();
    }
  }
  return true;
}
