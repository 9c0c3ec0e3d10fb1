// Builds dist/. A step is skipped when its inputs and outputs are as it last left them, because npm runs this before
// every `npx opmat` in a checkout, and the tests run it to be sure of a fresh build.
//
//   node scripts/build.mjs [STEP...]     by default, all of them
import { fileURLToPath } from "node:url";
import { listFiles, runStep, withLock } from "./build/steps.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

const isGenerated = (file) => file.endsWith(".generated.ts");
const isModule = (file) => file.endsWith(".ts") && !file.includes("/assembly/");
const sources = () => listFiles("src", "verify", "numeric", "symbolic", "examples", "scripts", "package.json");

const STEPS = {
  generate: {
    files: () => sources().filter((file) => isGenerated(file) || !isModule(file)),
    run: () => import("./generate.mjs"),
  },
  command: {
    files: () => [...sources(), ...listFiles("dist/src/cli.js", "dist/command")],
    run: async () => (await import("./build/bundles.mjs")).buildCommand(),
  },
  library: {
    files: () => [...sources(), ...listFiles("dist/src/index.js")],
    run: async () => (await import("./build/bundles.mjs")).buildLibrary(),
  },
  playground: {
    files: () => [...sources(), ...listFiles("dist/playground.html")],
    run: async () => (await import("./build/playground.mjs")).buildPlayground(),
  },
  types: {
    files: () => [...sources(), ...listFiles("dist").filter((file) => file.endsWith(".d.ts"))],
    run: async () => (await import("./build/types.mjs")).buildTypes(),
  },
};

const asked = process.argv.slice(2);
await withLock(async () => {
  for (const [name, step] of Object.entries(STEPS)) {
    if (asked.length === 0 || asked.includes(name) || name === "generate") await runStep(name, step);
  }
});
