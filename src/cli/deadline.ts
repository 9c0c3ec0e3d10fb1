import { runInNewContext } from "node:vm";
import { Stopped } from "../../symbolic/errors";
import { errorCode } from "./system";

/** A search ends itself, with its best result. Only a step that overruns by this much more is broken off. */
export const BACKSTOP_SECONDS = 4;
/** The longest timeout that Node takes. */
const MOST_MILLISECONDS = 2 ** 31 - 1;

/**
 * Runs `work`, or throws `Stopped` after `seconds`. This is for work that has no checkpoints: Node's watchdog breaks it
 * off wherever it is, with no `finally`, so it must not write files.
 */
export function withinSeconds<T>(seconds: number, work: () => T): T {
  const timeout = Math.ceil(1000 * seconds);
  if (timeout > MOST_MILLISECONDS) return work();
  try {
    return runInNewContext("work()", { work }, { timeout, displayErrors: false });
  } catch (error) {
    throw errorCode(error) === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? new Stopped("time") : error;
  }
}
