import js from "@eslint/js";
import globals from "globals";

export default [
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-var": "error" } },
  { files: ["templates/**"], languageOptions: { globals: globals.browser } },
  { files: [".ci/**"], languageOptions: { globals: { ...globals.browser, ...globals.node } } },
];
