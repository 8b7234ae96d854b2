import { defineConfig } from "vitest/config";
import quick from "./vitest.config.js";

const { globalSetup, reporters, ...each } = quick.test ?? {};
const long = { ...each, exclude: [], testTimeout: 600_000 };

export default defineConfig({
  test: {
    globalSetup,
    ...(reporters && { reporters }),
    projects: [
      { test: { ...long, name: "long", include: ["test/**/*.long.test.ts"] } },
      {
        test: {
          ...long,
          name: "firefox",
          include: ["test/lab/{browser,layout,state}.long.test.ts"],
          env: { DPCA_BROWSER: "firefox" },
        },
      },
    ],
  },
});
