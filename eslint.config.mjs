import js from "@eslint/js";
import importX, { createNodeResolver } from "eslint-plugin-import-x";
import { builtinModules } from "node:module";
import tseslint from "typescript-eslint";

/** Outermost first: a layer may import only those after it. */
const LAYERS = ["src", "verify", "numeric", "symbolic"];

const nodeApis = {
  regex: `^(node:.*|${builtinModules.join("|")})$`,
  message: "Only the command line touches Node's APIs; everything else runs in a browser.",
};

function layerRules(layer, index) {
  const above = [...LAYERS.slice(0, index), "test", "bench"];
  const upward = {
    regex: `^(\\.\\./)+(${above.join("|")})(/|$)`,
    message: `Imports point down: ${LAYERS.join(" > ")}.`,
  };
  return {
    files: [`${layer}/**/*.ts`],
    ignores: ["src/cli.ts", "src/cli/**"],
    rules: {
      "no-restricted-imports": ["error", { patterns: [nodeApis, upward] }],
      "no-restricted-globals": ["error", "process", "Buffer", "__dirname"],
    },
  };
}

export default tseslint.config(
  { ignores: ["dist", "**/*.generated.ts"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { "no-eval": "error", "no-new-func": "error" } },
  {
    files: LAYERS.map((layer) => `${layer}/**/*.ts`),
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/parsers": { "@typescript-eslint/parser": [".ts"] },
      "import-x/resolver-next": [createNodeResolver({ extensions: [".ts"] })],
    },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      // Imports of types alone are erased, and do not count.
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
    },
  },
  ...LAYERS.map(layerRules),
  {
    files: ["**/*.js", "**/*.mjs"],
    languageOptions: {
      globals: {
        Buffer: "readonly",
        URL: "readonly",
        console: "readonly",
        module: "writable",
        process: "readonly",
        require: "readonly",
      },
    },
  },
  // The package's .js files are CommonJS.
  { files: ["**/*.js"], rules: { "@typescript-eslint/no-require-imports": "off" } },
);
