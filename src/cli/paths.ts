import { join } from "node:path";

/** This code runs from src/cli/ or, bundled, from dist/command/: both are two folders below the package's root. */
export const PLAYGROUND_PATH = join(__dirname, "..", "..", "dist", "playground.html");
