import js from "@eslint/js";
import globals from "globals";

export default [
  {
    ...js.configs.recommended,
    files: ["src/main/resources/dev/ercs/internal/form/*.js", "src/main/resources/dev/ercs/server/pages/assets/{score,choices}.js"],
    languageOptions: { globals: { ...globals.browser, STYLE_SHEET: "readonly" } },
    rules: { ...js.configs.recommended.rules, eqeqeq: "error", "no-shadow": "error", "prefer-const": "error" },
  },
];
