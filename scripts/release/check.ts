// Installs dpca outside the checkout, from the given tarball and from git, and uses it as the docs say to.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { hasOpenEms, startRedis } from "../../test/helpers/servers.js";
import { API_PAGE, Examples } from "./examples.js";

/** Programs that compiled and ran against the first release. */
const RELEASED_PROGRAMS = "test/fixtures/v1/programs";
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

const redis = await startRedis();
try {
  const [tarball] = process.argv.slice(2);
  const project = projectWith("tarball", tarball, "bullmq", "ioredis", "@types/node@20");
  await lintPackage(join(project, "node_modules/dpca"));
  const examples = new Examples(project, redis.url);
  console.log(RELEASED_PROGRAMS);
  const released = readdirSync(RELEASED_PROGRAMS).map((name) => readFileSync(join(RELEASED_PROGRAMS, name), "utf8"));
  examples.compile(released);
  for (const code of released) await examples.program(code);
  // The reference's examples stand alone, and would otherwise leave files in the way of the manual's.
  const reference = new Examples(project, redis.url, join(project, "reference"));
  for (const page of [
    "README.md",
    ...readdirSync("docs")
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ]) {
    const isSkipped = page === FEEDS_PAGE && !hasOpenEms;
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
