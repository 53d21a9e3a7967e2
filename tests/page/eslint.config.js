import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["build/", "**/node_modules/"] },
  js.configs.recommended,
  { rules: { "eqeqeq": "error", "max-len": ["error", 100], "prefer-const": "error" } },
  // The pages' scripts share one scope, which tsc checks as a whole.
  {
    files: ["layers/views/**/*.js", "layers/playground/*.js"],
    languageOptions: { sourceType: "script", globals: globals.browser },
    rules: { "no-undef": "off", "no-unused-vars": ["error", { vars: "local" }] },
  },
  { files: ["tests/**/*.js"],
    languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
