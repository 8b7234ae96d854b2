import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join, resolve } from "node:path";
import { InputError } from "../../support/input-error.js";
import { atPath, errorCode } from "./files.js";

/** Places in Linux's /proc/PID/stat, counted from after the program's name. */
const STAT = { state: 0, startTime: 19 };
const ZOMBIE = "Z";
const MARK = /^(\d+)-(\d*)@(.*)@/;

const thisHost = (): string => encodeURIComponent(hostname());

/** Empty where the system does not give it. */
function statusOf(pid: number): string[] {
  try {
    return readFileSync(`/proc/${pid}/stat`, "utf8")
      .replace(/^.*\) /s, "")
      .split(" ");
  } catch {
    return [];
  }
}

/** Names this process, as part of a file's name. The start time tells it from a later one with the same id. */
export const processMark = (): string => `${process.pid}-${statusOf(process.pid)[STAT.startTime] ?? ""}@${thisHost()}@`;

/** A process of another machine cannot be seen, so it is taken to be running. */
function isRunning(mark: string): boolean {
  const [, pid, startTime, host] = MARK.exec(mark) ?? [];
  if (host !== thisHost()) return host !== undefined;
  const status = statusOf(Number(pid));
  if (status.length > 0) return status[STAT.state] !== ZOMBIE && status[STAT.startTime] === startTime;
  try {
    return process.kill(Number(pid), 0);
  } catch (error) {
    return errorCode(error) === "EPERM";
  }
}

/** Of the entries named by this prefix and a `processMark`, removes those whose process has ended, and lists the rest. */
export function clearAbandoned(folder: string, prefix: string): string[] {
  const marked = readdirSync(folder).filter((name) => name.startsWith(prefix));
  const live = marked.filter((name) => isRunning(name.slice(prefix.length)));
  for (const name of marked) if (!live.includes(name)) rmSync(join(folder, name), { recursive: true, force: true });
  return live;
}

/**
 * Makes this process the only writer of `name` in a folder, or of the folder itself, and returns the release.
 * Each writer leaves its claim before it looks for others, so two can never both go on. A claim lasts as long as its
 * process: a lease that a timer renews would lapse during synchronous work.
 */
export function lock(folder: string, name = ""): () => void {
  const prefix = `.dpca-lock@${name}@`;
  const own = prefix + processMark();
  const file = join(folder, name);
  const refusal = (claim: string): InputError =>
    new InputError(
      `another dpca is writing here (process ${parseInt(claim.slice(prefix.length))}); wait for it, or choose another path. If it was on another machine and has ended, delete ${join(folder, claim)}`,
      { file },
    );
  const path = resolve(folder, own);
  if (existsSync(path)) throw refusal(own);
  atPath(file, () => writeFileSync(path, "", { flag: "wx" }));
  let isHeld = true;
  const release = (): void => {
    if (isHeld) rmSync(path, { force: true });
    isHeld = false;
  };
  const rival = atPath(file, () => clearAbandoned(folder, prefix)).find((claim) => claim !== own);
  if (rival === undefined) return release;
  release();
  throw refusal(rival);
}
