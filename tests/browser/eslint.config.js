// For every script in the repository; run from its root.
import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target/"] },
  js.configs.recommended,
  { files: ["driver/viewer/**", "tests/browser/**"], languageOptions: { globals: globals.browser } },
  { files: ["driver/lsp/vscode/**"], languageOptions: { sourceType: "commonjs" } },
  { files: ["tests/browser/**"], languageOptions: { globals: globals.node } },
];
