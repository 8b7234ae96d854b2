import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";

/** The commit that comparisons are made with: the first release, unless AGAINST names another. */
export const EARLIER = process.env.AGAINST ?? "1120ea2";

/** Builds a commit of this repository in a scratch folder, on today's dependencies, and returns its `dpca` command. */
export function builtAt(commit: string, scratch: string): string {
  const folder = join(scratch, "earlier");
  const bin = join(folder, "dist/bin/dpca.js");
  if (existsSync(bin)) return bin;
  mkdirSync(folder);
  execFileSync("tar", ["-x", "-C", folder], {
    input: execFileSync("git", ["archive", commit], { maxBuffer: 1 << 28 }),
  });
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
  execFileSync(process.execPath, ["scripts/build.js"], { cwd: folder });
  return bin;
}
