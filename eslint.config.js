import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import ts from "typescript-eslint";

/** Each folder of src, and the others that it may import. `decimal` is the engine's arithmetic, which all may use. */
const layers = {
  engine: [],
  settings: [],
  forecast: [],
  text: [],
  logs: ["settings"],
  analysis: ["engine", "settings", "forecast", "logs", "text"],
  experiments: ["engine", "forecast"],
  cli: ["engine", "settings", "forecast", "logs", "text", "analysis", "experiments"],
  extension: ["engine", "settings", "forecast", "logs", "text", "analysis"],
};

function importsOf(folder, allowed) {
  const barred = Object.keys(layers).filter((other) => other !== folder && !allowed.includes(other));
  const patterns = [
    {
      regex: `^(\\.\\./)+(src/)?(${barred.join("|")})/(?!decimal$)`,
      message: "This import runs against the data flow. See docs/architecture.md.",
      // Formatting code and the report describe an Analysis, so they know its type.
      allowTypeImports: folder === "text" || folder === "webview",
    },
  ];
  if (folder !== "extension") patterns.push({ regex: "^vscode$", message: "Only src/extension may import vscode." });
  return {
    files: [folder === "webview" ? "webview/**/*.{ts,tsx}" : `src/${folder}/**/*.ts`],
    rules: { "@typescript-eslint/no-restricted-imports": ["error", { patterns }] },
  };
}

export default defineConfig(
  { ignores: ["dist", "out", ".vscode-test"] },
  js.configs.recommended,
  ts.configs.recommended,
  { languageOptions: { globals: globals.node }, rules: { eqeqeq: "error" } },
  {
    files: ["src/**/*.ts", "webview/**/*.{ts,tsx}"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/no-non-null-assertion": "error",
      "@typescript-eslint/switch-exhaustiveness-check": ["error", { considerDefaultExhaustiveForUnions: true }],
    },
  },
  { files: ["test/**", "scripts/**"], languageOptions: { globals: { ...globals.mocha, ...globals.browser } } },
  Object.entries(layers).map(([folder, allowed]) => importsOf(folder, allowed)),
  importsOf("webview", ["text"]),
);
