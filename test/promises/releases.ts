import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** Folders of test/fixtures, oldest first. */
export const RELEASES = ["v1", "v2"];

/** Each release's copy of a JSON fixture. */
export const released = (name: string) =>
  RELEASES.map((release) => JSON.parse(readFileSync(join("test/fixtures", release, name), "utf8")));

/** Lays the files out as the recorded command lines name them: the first release's at the top, and others' below. */
export function copyFixtures(folder: string): void {
  for (const [i, release] of RELEASES.entries())
    cpSync(join("test/fixtures", release), join(folder, i === 0 ? "" : release), { recursive: true });
}
