import { defineConfig } from "vitest/config";
import quick from "./vitest.config.js";

export default defineConfig({
  test: { ...quick.test, include: ["test/**/*.long.test.ts"], exclude: [], testTimeout: 600_000 },
});
