// `opmat solve --method M --degree FROM..TO`
import { badOption } from "../arguments";
import { convergence, type ConvergenceOptions } from "../schemes/convergence";
import { rowNotes } from "../schemes/convergence-text";
import { Clock } from "../../numeric/clock";
import { progressText } from "../solve/text";
import type { CoefficientFlags } from "./coefficient-options";
import { BACKSTOP_SECONDS, withinSeconds } from "./deadline";
import { answerNo } from "./frame";
import { writePlot, writeReport } from "./pictures";
import { withProgress } from "./progress";
import type { SchemeFlags } from "./scheme-options";
import type { ValueFlags } from "./solution-output";
import { printJson, printLines, printMessage } from "./streams";

interface TableFlags extends SchemeFlags, ValueFlags, CoefficientFlags {
  readonly digits?: number;
  readonly maxSeconds?: number;
  readonly save?: string;
  readonly plot?: string;
  readonly report?: string;
}

export async function printConvergence(
  source: Uint8Array,
  flags: TableFlags,
  input: Pick<ConvergenceOptions, "set" | "file">,
): Promise<void> {
  const { at, grid, save, coefficients, interval, asPrinted } = flags;
  for (const [flag, value] of Object.entries({ at, grid, save, coefficients, interval, "as-printed": asPrinted })) {
    if (value !== undefined) throw badOption(`--${flag} needs one degree, not a range.`, "Give --degree one number.");
  }
  const { method, degree, family, nodes, digits, maxSeconds } = flags;
  const options = { ...input, method: method!, degree: degree!, family, nodes, digits, maxSeconds };
  const table = withProgress((show) =>
    withinSeconds(new Clock({ maxSeconds }).allowance() + BACKSTOP_SECONDS, () =>
      convergence(source, { ...options, onProgress: (progress) => show(progressText(progress)) }),
    ),
  );
  if (table.status !== "solved") answerNo();
  await writePlot(flags.plot, table);
  await writeReport(flags.report, table);
  if (flags.json) return printJson(table);
  if (!flags.csv && !flags.latex) return printLines([table.toString()]);
  // These formats hold only numbers, so what must be said of them goes beside the output.
  for (const line of [table.message, ...rowNotes(table)]) printMessage(line);
  printLines([flags.csv ? table.csv() : table.latex()]);
}
