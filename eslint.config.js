import js from "@eslint/js";
import tseslint from "typescript-eslint";

export default tseslint.config(
  { ignores: ["dist/", "dpca-out/", "src/generated/", "test/fixtures/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  {
    files: ["src/**/*.ts"],
    ignores: ["src/math/kernels/assembly/**"],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/no-floating-promises": "error",
      // `refuseOptions` looks past the last parameter, which must not show in a signature.
      "prefer-rest-params": "off",
    },
  },
  {
    // Everything else must run in a browser worker.
    files: ["src/**/*.ts"],
    ignores: ["src/cli/**", "src/node/**"],
    rules: { "no-restricted-globals": ["error", "process", "Buffer", "require"] },
  },
  {
    files: ["**/*.js", "*.cjs"],
    languageOptions: {
      globals: {
        module: "writable",
        process: "readonly",
        Buffer: "readonly",
        console: "readonly",
        performance: "readonly",
      },
    },
  },
);
