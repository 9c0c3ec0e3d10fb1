/* eslint-disable @typescript-eslint/no-require-imports -- a command's code is loaded only when it runs */
import type { Command } from "commander";

interface CommandModule {
  /** Adds the description, arguments, options, examples and action. The frame adds --json and --help. */
  define(command: Command): void;
}

/** In the order of `opmat --help`. */
export const COMMANDS = new Map<string, () => CommandModule>([
  // Each entry names a file of this folder.
  ["solve", () => require("./solve")],
  ["eval", () => require("./eval")],
  ["matrix", () => require("./matrix")],
  ["poly", () => require("./poly")],
  ["families", () => require("./families")],
  ["verify", () => require("./verify")],
  ["derive", () => require("./derive")],
  ["reproduce", () => require("./reproduce")],
  ["examples", () => require("./examples")],
  ["playground", () => require("./playground")],
]);
