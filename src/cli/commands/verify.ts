import { existsSync } from "node:fs";
import { type Command, Option } from "commander";
import { InputError } from "../../../symbolic/errors";
import { explained, explanationLines } from "../../verify/explanations";
import { namesPaper, paperNames, unknownPaper } from "../../verify/papers";
import { verdictLines } from "../../verify/text";
import { select, type Selected, verifySelected } from "../../verify/verify";
import { checkOutputs, readInput } from "../files";
import { addExamples, answerNo, repeated, seconds, wholeNumber } from "../frame";
import { reportOption, writeReport } from "../pictures";
import { withProgress } from "../progress";
import { printJson, printLines } from "../streams";

interface Flags {
  readonly upTo?: number;
  readonly effort?: number;
  readonly explain?: boolean;
  readonly format?: "text" | "latex";
  readonly report?: string;
  readonly crossCheck?: boolean;
  readonly maxSeconds?: number;
  readonly claim?: string[];
  readonly for?: string[];
  readonly family?: string[];
  readonly json?: boolean;
}

export function define(command: Command): void {
  command
    .description("judge a paper's statements, or your own claims, in exact arithmetic")
    .argument("[what...]", `a claims file, a paper (${paperNames().join(", ")}) or a claim's id; by default all papers`)
    .option("--up-to <n>", "check every index up to this one", wholeNumber("--up-to", 0))
    .option("--claim <formula>", "judge this equation or inequality, without a file", repeated)
    .option("--for <range>", "the range of --claim, such as 'n >= 0'", repeated)
    .option("--family <name=family>", "a family that --claim uses, such as P=legendre", repeated)
    .option("--explain", "print each proof, or why there is none")
    .addOption(new Option("--format <format>", "of the proofs; latex prints them alone").choices(["text", "latex"]))
    .option("--effort <n>", "multiply the work spent on each proof; 0 seeks none", wholeNumber("--effort", 0))
    .option("--cross-check", "expand each polynomial identity a second time, with nerdamer")
    .option("--max-seconds <s>", "end the run after this time, and say how far it came", seconds("--max-seconds"))
    .addOption(reportOption())
    .action(run);
  addExamples(command, [
    "opmat verify dickson",
    "opmat verify dickson/theorem-3.3 --up-to 20",
    "opmat verify fibonacci/theorem-3.1 --explain",
    "opmat verify --family P=legendre --for 'n >= 0' --claim 'P(n, -x) = (-1)^n*P(n, x)'",
  ]);
}

async function run(targets: readonly string[], flags: Flags): Promise<void> {
  checkOutputs(targets, [flags.report]);
  const named = targets.length > 0 || flags.claim ? targets : paperNames();
  const typed = typedClaims(flags);
  const selected = [...[...new Set(named)].flatMap(selectTarget), ...typed];
  const { upTo, effort, crossCheck, maxSeconds } = flags;
  const result = withProgress((show) =>
    verifySelected(selected, {
      upTo,
      effort,
      crossCheck,
      maxSeconds,
      onProgress: ({ id, done, total }) => show(`${done + 1}/${total} ${id}`),
    }),
  );
  await writeReport(flags.report, result);
  const { claims } = result;
  if (flags.json)
    printJson(flags.explain ? { ...result, claims: claims.map((c) => explained(c, flags.format)) } : result);
  else if (flags.format === "latex") printLines(explanationLines(claims, "latex"));
  else printLines([...verdictLines(claims), ...(flags.explain ? explanationLines(claims, "text") : [])]);
  if (!result.holds) answerNo();
}

function selectTarget(target: string): Selected[] {
  const isFile = target === "-" || existsSync(target);
  if (namesPaper(target) && !(isFile && target.includes("/"))) return select(target);
  if (!isFile && /[=<>]/.test(target)) {
    throw new InputError("bad-option", "A formula stands where a file or a paper belongs.", "Put --claim before it.");
  }
  if (!isFile && /^[a-z]+(\/[a-z]+-[\d.]+)?$/i.test(target)) throw unknownPaper(target);
  const { bytes, file } = readInput(target);
  return select(bytes, file);
}

function typedClaims({ claim, for: range, family = [] }: Flags): Selected[] {
  if (!claim) {
    if (!range && family.length === 0) return [];
    throw new InputError("bad-option", "--for and --family belong to --claim.", "Add it, or put them in the file.");
  }
  const families = family.map((text) => {
    const [, name, definition] = /^([^=:]*)[=:](.*)$/s.exec(text) ?? [];
    if (name !== undefined) return { [name]: definition };
    throw new InputError("bad-option", `--family is "${text}".`, "Give it a name, as in --family P=legendre.");
  });
  return select({ families, for: range, claims: claim }, "arguments");
}
