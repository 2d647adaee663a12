import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target", "dist", "bindings/pkg"] },
  js.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  // These scripts are joined into one scope, and tsc checks the names that they share.
  {
    files: ["web/js/*.js"],
    languageOptions: { sourceType: "script" },
    rules: { "no-undef": "off" },
  },
];
