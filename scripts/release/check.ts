// Installs dpca outside the checkout, from the given tarball and from git, and uses it as the docs say to.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { hasOpenEms, startRedis } from "../../test/helpers/servers.js";
import { FORBIDS_SKIPS } from "../../test/helpers/skips.js";
import { RELEASES } from "../../test/promises/releases.js";
import { API_PAGE, Examples, pagesOf, programsOf } from "./examples.js";

const FEEDS_PAGE = "docs/feeds.md";

const scratch = mkdtempSync(join(tmpdir(), "dpca-release-"));
const npm = (cwd: string, ...args: string[]) =>
  execFileSync("npm", [...args, "--no-audit", "--no-fund", "--loglevel=error"], {
    cwd,
    stdio: ["ignore", "ignore", "inherit"],
  });

function projectWith(name: string, ...packages: string[]): string {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "private": true, "type": "module" }');
  npm(project, "install", "--prefer-offline", ...packages);
  return project;
}

/** Throws if the manifest names a file that was not packed, or is one that some tool would misread. */
async function lintPackage(folder: string): Promise<void> {
  const { messages, pkg } = await publint({ pkgDir: folder, pack: false, level: "warning" });
  if (messages.length > 0) throw new Error(messages.map((message) => formatMessage(message, pkg)).join("\n"));
}

/** The same for two programs whose lines are only broken differently. */
const withoutLayout = (code: string): string => code.replace(/,?\s*([)\]}])/g, "$1").replace(/\s/g, "");

/** Those that today's docs still show, or that an earlier release had, run only there. */
async function runReleasedPrograms(project: string, redisUrl: string): Promise<void> {
  const covered = new Set(pagesOf(".").flatMap(programsOf).map(withoutLayout));
  for (const release of RELEASES) {
    const folder = join("test/fixtures", release, "programs");
    const all = readdirSync(folder).map((name) => readFileSync(join(folder, name), "utf8"));
    const programs = all.filter((code) => !covered.has(withoutLayout(code)));
    console.log(`${folder}: ${programs.length} of ${all.length} are run nowhere else`);
    const examples = new Examples(project, redisUrl, join(project, release));
    examples.compile(programs);
    for (const code of programs) {
      await examples.program(code);
      covered.add(withoutLayout(code));
    }
  }
}

const redis = await startRedis();
try {
  const [tarball] = process.argv.slice(2);
  const project = projectWith("tarball", tarball, "bullmq", "ioredis", "@types/node@20");
  await lintPackage(join(project, "node_modules/dpca"));
  await runReleasedPrograms(project, redis.url);
  const examples = new Examples(project, redis.url);
  // The reference's examples stand alone, and would otherwise leave files in the way of the manual's.
  const reference = new Examples(project, redis.url, join(project, "reference"));
  for (const page of pagesOf(".")) {
    const isSkipped = page === FEEDS_PAGE && !hasOpenEms;
    if (isSkipped && FORBIDS_SKIPS) throw new Error(`${page} may not be skipped; install openEMS`);
    console.log(isSkipped ? `${page} is skipped, since openEMS is not installed` : page);
    if (isSkipped) continue;
    await (page === API_PAGE ? reference : examples).runPage(page);
  }
  console.log("From git, without the optional packages");
  await new Examples(projectWith("git", `git+file://${resolve(".")}`), redis.url).runPage("README.md");
} finally {
  redis.stop();
  rmSync(scratch, { recursive: true, force: true });
}
