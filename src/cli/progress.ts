import { isatty } from "node:tty";
import { printStatus } from "./streams";

const QUIET_MILLISECONDS = 1000;
const REDRAW_MILLISECONDS = 100;
const ERASE_LINE = "\r\x1b[K";

/** Runs `work` with a line of progress on standard error: only on a terminal, after a second, and erased at the end. */
export function withProgress<T>(work: (show: (text: string) => void) => T): T {
  if (!isatty(2) || process.env.TERM === "dumb") return work(() => {});
  let next = Date.now() + QUIET_MILLISECONDS;
  let shown = false;
  try {
    return work((text) => {
      if (Date.now() < next) return;
      next = Date.now() + REDRAW_MILLISECONDS;
      shown = true;
      printStatus(ERASE_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
    });
  } finally {
    if (shown) printStatus(ERASE_LINE);
  }
}
