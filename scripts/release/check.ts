// Installs dpca outside the checkout, from a tarball and from git, and uses it as the docs say to.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { startRedis } from "../../test/helpers/servers.js";
import { Examples } from "./examples.js";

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

const redis = await startRedis();
try {
  npm(".", "pack", "--pack-destination", scratch);
  const tarball = join(scratch, readdirSync(scratch)[0]);
  const examples = new Examples(projectWith("tarball", tarball, "bullmq", "ioredis"), redis.url);
  for (const page of [
    "README.md",
    ...readdirSync("docs")
      .filter((name) => name.endsWith(".md"))
      .map((name) => `docs/${name}`),
  ]) {
    console.log(page);
    await examples.runPage(page);
  }
  console.log("From git, without the optional packages");
  await new Examples(projectWith("git", `git+file://${resolve(".")}`), redis.url).runPage("README.md");
} finally {
  redis.stop();
  rmSync(scratch, { recursive: true, force: true });
}
