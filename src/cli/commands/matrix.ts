import type { Command } from "commander";
import { checkedFormat } from "../../matrix/formats/index";
import { exactMatrix } from "../../matrix/matrix";
import { FORMATS, OPERATORS } from "../../matrix/types";
import {
  addFamilyOptions,
  FAMILY_HELP,
  familyArgument,
  type FamilyFlags,
  formatOf,
  withFamilyOptions,
} from "../family-options";
import { checkOutputs } from "../files";
import { addExamples, wholeNumber } from "../frame";
import { plotOption, writePlot } from "../pictures";
import { printLines, printMessage } from "../streams";

interface Flags extends FamilyFlags {
  readonly size: number;
  readonly order?: string;
  readonly to?: string;
  readonly by?: string;
  readonly square?: boolean;
  readonly transpose?: boolean;
  readonly projected?: boolean;
  readonly digits?: number;
  readonly plot?: string;
}

export function define(command: Command): void {
  command
    .description("print an exact operational matrix M, in which row i expands L P_i")
    .argument("<operator>", OPERATORS.join(", "))
    .argument("<family>", FAMILY_HELP)
    .requiredOption("--size <n>", "the number of members, P_0 to P_(n-1)", wholeNumber("--size", 1))
    .option("--order <k>", "of the derivative or integral (default: 1); a rational or a symbol if it is fractional")
    .option("--to <family>", "for connection: the family to expand in")
    .option("--by <polynomial>", "for multiply: the factor (default: x)")
    .option("--projected", "for caputo: the truncated form D^K P ~ c M P of the Jacobi families")
    .option("--square", "cut the extra columns of an operator that raises the degree")
    .option("--transpose", "make column i expand L P_i");
  addFamilyOptions(command, FORMATS)
    .option("--digits <d>", "write numbers as decimals with this many digits", wholeNumber("--digits", 1))
    .addOption(plotOption("draw where the entries are not zero"))
    .action(run);
  addExamples(command, [
    "opmat matrix derivative legendre --size 6 --interval 0,1",
    "opmat matrix inversion 'dickson(alpha)' --size 5 --format latex",
    "opmat matrix connection chebyshev-t --to legendre --size 8 --format sympy",
    "opmat matrix caputo legendre --order 1/2 --size 4 --interval 0,1",
  ]);
}

async function run(operator: string, family: string, flags: Flags): Promise<void> {
  checkOutputs([family, flags.to], [flags.plot]);
  const { size, order, by, square, transpose, projected, digits } = flags;
  const format = checkedFormat(formatOf(flags), digits);
  const [source, to] = [familyArgument(family), flags.to === undefined ? undefined : familyArgument(flags.to)];
  const result = withFamilyOptions(flags, (options) =>
    exactMatrix(operator, source, { ...options, size, order, to, by, square, transpose, projected }),
  );
  await writePlot(flags.plot, result);
  printLines(result.lines(format, { digits }));
  // CSV holds the entries alone, so what would be lost with it goes to standard error.
  if (format !== "csv") return;
  for (const note of result.notes) if (/shifted|no basis/.test(note)) printMessage(note);
  if (result.remainder) printMessage(`${result.identity}, with eta = (${result.remainder.join(", ")})`);
  if (result.factor) printMessage(`${result.identity}, with c = ${result.factor}`);
}
