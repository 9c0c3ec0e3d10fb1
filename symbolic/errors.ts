/** A place in the user's input. Lines and columns count from 1. */
export interface Place {
  /** A file's name, or an argument such as "--at". */
  readonly file?: string;
  readonly line: number;
  readonly column: number;
}

/** Bad input: a stable code, the cause, the likely mend and, where known, the place. The command exits 2 on it. */
export class InputError extends Error {
  override readonly name = "InputError";

  constructor(
    readonly code: string,
    readonly reason: string,
    readonly mend: string,
    readonly place?: Place,
  ) {
    const where = place ? `${place.file ?? "input"}:${place.line}:${place.column}: ` : "";
    super(`${where}${reason} ${mend}`.trim());
  }
}

/** A function or a quotient has no real value at its argument: 1/0, log(-1), gamma(0). */
export class DomainError extends Error {
  override readonly name = "DomainError";
}

/** Thrown by a `Checkpoint` to end a long computation. */
export class Stopped extends Error {
  override readonly name = "Stopped";

  constructor(readonly why: "time" | "caller") {
    super(why === "time" ? "The time limit was reached." : "The caller stopped the computation.");
  }
}

/** Long loops call this every few milliseconds. It is cheap, and it throws `Stopped` to end them. */
export type Checkpoint = () => void;
