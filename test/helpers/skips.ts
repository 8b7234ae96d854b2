import type { Reporter } from "vitest/node";

/** Set by .ci/run, which has every tool and sample. */
export const FORBIDS_SKIPS = Boolean(process.env.DPCA_FORBID_SKIPS);

/** Names each test that did not run, and fails the run. */
export const failOnSkips: Reporter = {
  onTestRunEnd(modules) {
    for (const { children, relativeModuleId } of modules)
      for (const { fullName } of children.allTests("skipped")) {
        console.error(`Skipped, which DPCA_FORBID_SKIPS forbids: ${relativeModuleId} > ${fullName}`);
        process.exitCode = 1;
      }
  },
};
