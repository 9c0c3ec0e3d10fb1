import { Command, CommanderError } from "commander";
import { InputError, Stopped } from "../../symbolic/errors";
import { VERSION } from "../version.generated";
import { COMMANDS } from "./commands";
import { addExamples, EXIT } from "./frame";
import { print, printMessage } from "./streams";

/** Runs a command line and leaves its verdict in `process.exitCode`. */
export async function main(args: readonly string[]): Promise<void> {
  try {
    const root = program(args[0] ?? "");
    await root.parseAsync(args.length > 0 ? withPlainDashes(args, root) : ["--help"], { from: "user" });
  } catch (error) {
    process.exitCode = report(error);
  }
}

/** Only the command that is asked for is loaded; help and suggestions need them all. */
function program(asked: string): Command {
  const root = new Command("opmat")
    .description("Verify formulas, generate exact operational matrices, solve equations to any number of digits.")
    .version(VERSION)
    // Options after a command's name are that command's, so a formula may start with -V.
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({ writeOut: print, writeErr: (text) => printMessage(text.trimEnd()) })
    .showHelpAfterError("Run `opmat --help` for the commands.");
  addExamples(root, ["opmat examples bratu > bratu.yaml", "opmat solve bratu.yaml --digits 100 --at x=1/2"]);

  for (const [name, load] of COMMANDS) {
    if (COMMANDS.has(asked) && name !== asked) continue;
    const command = root.command(name).showHelpAfterError(`Run \`opmat ${name} --help\` for its options.`);
    load().define(command);
    command.option("--json", "print the result as JSON");
    command.version(VERSION, "--version");
  }
  return root;
}

/** A word processor turns --digits into –digits. Only the names of options are mended: −pi is a value. */
function withPlainDashes(args: readonly string[], root: Command): string[] {
  const flags = ["--help", ...[root, ...root.commands].flatMap(({ options }) => options.map(({ long }) => long))];
  return args.map((arg) => {
    const plain = arg.replace(/^(?:[–—−][-–—−]?|-[–—−])/, "--");
    return flags.includes(plain.split("=")[0]) ? plain : arg;
  });
}

function report(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.yes : EXIT.badInput;
  if (error instanceof InputError) {
    printMessage(error.place ? error.message : `error: ${error.message}`);
    return EXIT.badInput;
  }
  if (error instanceof Stopped) {
    printMessage(`${error.message} Raise --max-seconds.`);
    return EXIT.no;
  }
  printMessage(`This is a fault in opmat ${VERSION}. Please report it, with the command and its input.`);
  printMessage(error instanceof Error ? (error.stack ?? error.message) : String(error));
  return EXIT.fault;
}
