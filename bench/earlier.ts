import { execFileSync } from "node:child_process";
import { copyFileSync, existsSync, mkdirSync, symlinkSync } from "node:fs";
import { join, resolve } from "node:path";
import { bestOfTurns, cpiMs, execute, onOneCore, report, TURNS } from "./measure.js";

/** The commit that comparisons are made with: the first release, unless AGAINST names another. */
export const EARLIER = process.env.AGAINST ?? "1120ea2";

/** Builds a commit of this repository in a scratch folder, on today's dependencies, and returns that folder. */
export function builtAt(commit: string, scratch: string): string {
  const folder = join(scratch, "earlier");
  if (existsSync(folder)) return folder;
  mkdirSync(folder);
  execFileSync("tar", ["-x", "-C", folder], {
    input: execFileSync("git", ["archive", commit], { maxBuffer: 1 << 28 }),
  });
  symlinkSync(resolve("node_modules"), join(folder, "node_modules"));
  copyFileSync("bench/cpi.js", join(folder, "bench/cpi.js"));
  execFileSync(process.execPath, ["scripts/build.js"], { cwd: folder });
  return folder;
}

/** Each comparison runs this build and the earlier one in turn, on one core. */
export default function earlier(scratch: string): void {
  const folders = [builtAt(EARLIER, scratch), "."];
  const compare = (
    what: string,
    atLeast: number,
    unit: string,
    measure: (folder: string) => number,
    turns = TURNS,
  ): void => {
    const [then, now] = bestOfTurns(turns, ...folders.map((folder) => () => measure(folder)));
    report(`${what}, ${EARLIER} over now`, then, now, unit, { atLeast });
  };
  const command =
    (...args: string[]) =>
    (folder: string): number =>
      execute(onOneCore([process.execPath, join(folder, "dist/bin/dpca.js"), ...args, "--out", join(scratch, "out")]))
        .seconds;
  const sweep = ["sweep", "detection-curves", "--workers", "1", "--restart"];
  compare("sweep detection-curves", 5, "s", command(...sweep));
  compare("the same with cell averaging", 5, "s", command(...sweep, "--set", "processing.cfar=ca"), 2);
  // Cold code suffers most from a busy host, and a whole second without that is rare.
  compare("predict slow-movers", 1.5, "s", command("predict", "slow-movers"), 8 * TURNS);
  compare("design slow-movers", 1.5, "s", command("design", "slow-movers"));
  compare("a CPI of stap", 2.5, "ms", (folder) => cpiMs({ "processing.processors": ["stap"] }, { folder }));
}
