// Builds and packs once, and then runs the package's check beside the long tests.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const env = { ...process.env, DPCA_IS_BUILT: "1" };

async function passes(...args: string[]): Promise<boolean> {
  const [status] = await once(spawn("npx", args, { stdio: "inherit", env }), "exit");
  if (status !== 0) console.error(`Failed: npx ${args.join(" ")}`);
  return status === 0;
}

const scratch = mkdtempSync(join(tmpdir(), "dpca-pack-"));
try {
  execFileSync("npm", ["pack", "--pack-destination", scratch, "--loglevel=error"], {
    stdio: ["ignore", "ignore", "inherit"],
  });
  const tarball = join(scratch, readdirSync(scratch)[0]);
  const results = await Promise.all([
    passes("tsx", "scripts/release/check.ts", tarball),
    passes("vitest", "run", "--config", "vitest.long.config.ts"),
  ]);
  if (results.includes(false)) process.exitCode = 1;
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
