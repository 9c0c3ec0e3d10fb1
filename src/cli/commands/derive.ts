import type { Command } from "commander";
import { InputError } from "../../../symbolic/errors";
import { derive, DERIVE_OPERATORS } from "../../derive/derive";
import { DERIVE_FORMATS, type DeriveOperator } from "../../derive/types";
import { explainCertificate } from "../../explain/explain";
import { choice } from "../../matrix/options";
import {
  addFamilyOptions,
  FAMILY_HELP,
  familyArgument,
  type FamilyFlags,
  formatOf,
  withFamilyOptions,
} from "../family-options";
import { addExamples, answerNo } from "../frame";
import { print } from "../streams";

interface Flags extends FamilyFlags {
  readonly to?: string;
  readonly order?: string;
  readonly explain?: boolean;
}

export function define(command: Command): void {
  command
    .description("find the general entry of an operational matrix in closed form, and try to prove it")
    .argument("<operator>", DERIVE_OPERATORS.join(", "))
    .argument("<family>", FAMILY_HELP)
    .option("--to <family>", "for connection: the family to expand in")
    .option("--order <k>", "for derivative (default: 1); a rational or a symbol if it is fractional (default: nu)")
    .option("--explain", "print the proof too, as text or LaTeX");
  addFamilyOptions(command, DERIVE_FORMATS).action(run);
  addExamples(command, [
    "opmat derive inversion legendre",
    "opmat derive derivative 'dickson(alpha)' --format latex",
    "opmat derive caputo legendre --interval 0,1",
    "opmat derive connection chebyshev-t --to legendre --format yaml > claims.yaml",
  ]);
}

function run(operator: DeriveOperator, family: string, flags: Flags): void {
  const format = choice(formatOf(flags), DERIVE_FORMATS, "format");
  if (flags.explain && format !== "text" && format !== "latex") {
    throw new InputError("bad-option", `--explain does not apply to ${format}.`, "Use it with text or latex.");
  }
  const [source, to] = [familyArgument(family), flags.to === undefined ? undefined : familyArgument(flags.to)];
  const result = withFamilyOptions(flags, (options) =>
    derive(operator, source, { ...options, to, order: flags.order }),
  );
  print(result.format(format));
  if (flags.explain && result.verdict === "proved")
    print(`\n${explainCertificate(result.certificate, format === "latex" ? format : "text").trimEnd()}\n`);
  if (result.verdict !== "proved" && result.verdict !== "checked") answerNo();
}
