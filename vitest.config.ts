import { defineConfig } from "vitest/config";
import { failOnSkips, FORBIDS_SKIPS } from "./test/helpers/skips.js";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/**/*.long.test.ts"],
    globalSetup: "test/helpers/build.ts",
    testTimeout: 60_000,
    hookTimeout: 60_000,
    maxWorkers: 2,
    isolate: false,
    ...(FORBIDS_SKIPS && { reporters: ["default", failOnSkips] }),
  },
});
