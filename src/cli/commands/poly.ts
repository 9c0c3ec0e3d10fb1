import type { Command } from "commander";
import { checkedFormat } from "../../matrix/formats/index";
import { poly } from "../../matrix/poly";
import { FORMATS } from "../../matrix/types";
import {
  addFamilyOptions,
  FAMILY_HELP,
  familyArgument,
  type FamilyFlags,
  formatOf,
  withFamilyOptions,
} from "../family-options";
import { addExamples, wholeNumber } from "../frame";
import { print } from "../streams";

export function define(command: Command): void {
  command
    .description("print a member of a family, exactly")
    .argument("<family>", FAMILY_HELP)
    .argument("<n>", "the member's index", wholeNumber("The index", 0));
  addFamilyOptions(command, FORMATS)
    .option("--digits <d>", "write numbers as decimals with this many digits", wholeNumber("--digits", 1))
    .action(run);
  addExamples(command, ["opmat poly legendre 5", "opmat poly 'dickson(alpha)' 4 --interval 0,1 --format latex"]);
}

function run(family: string, index: number, flags: FamilyFlags & { digits?: number }): void {
  const format = checkedFormat(formatOf(flags), flags.digits);
  const member = withFamilyOptions(flags, (options) => poly(familyArgument(family), index, options));
  print(member.format(format, { digits: flags.digits }));
}
