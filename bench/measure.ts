import { spawnSync } from "node:child_process";
import { resolve } from "node:path";

export const BIN = resolve("dist/bin/dpca.js");

export const median = (values: number[]): number => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** Median milliseconds of `work`, after warming up. */
export function timeMs(work: (round: number) => unknown, rounds = 9, warmUps = 2): number {
  const times = Array.from({ length: warmUps + rounds }, (_, round) => {
    const start = performance.now();
    work(round);
    return performance.now() - start;
  });
  return median(times.slice(warmUps));
}

/** Turns that a comparison takes. Other work on the host can slow a whole turn by half. */
export const TURNS = 5;

/** The least that each side measures, as they take turns. */
export function bestOfTurns(turns: number, ...sides: (() => number)[]): number[] {
  const rounds = Array.from({ length: turns }, () => sides.map((side) => side()));
  return sides.map((_, i) => Math.min(...rounds.map((round) => round[i])));
}

/** Pins a command to one core where the system can. */
export function onOneCore(command: string[]): string[] {
  return spawnSync("taskset", ["-c", "0", "true"]).status === 0 ? ["taskset", "-c", "0", ...command] : command;
}

export function execute(
  [program, ...args]: string[],
  env: NodeJS.ProcessEnv = {},
): { seconds: number; stdout: string; stderr: string } {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(program, args, {
    encoding: "utf8",
    maxBuffer: 1 << 30,
    env: { ...process.env, ...env },
  });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed: ${stderr}`);
  return { seconds: (performance.now() - start) / 1000, stdout, stderr };
}

/** CPIs that are timed together. */
export const BLOCK_CPIS = 5;

/** Milliseconds for each CPI of a warm run on one core, in a process of its own, with the build in that folder. */
export function cpiMs(overrides: Record<string, unknown>, { cpis = BLOCK_CPIS, folder = ".", env = {} } = {}): number {
  const job = JSON.stringify({ "processing.processors": ["dpca"], "radar.cpis": cpis, ...overrides });
  return Number(execute(onOneCore([process.execPath, resolve(folder, "bench/cpi.js"), job]), env).stdout);
}

const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** Wall time and peak resident memory of the `dpca` command. */
export function measureCommand(
  args: string[],
  wrap: (command: string[]) => string[] = (command) => command,
): { seconds: number; megabytes: number } {
  const { seconds, stderr } = execute(wrap([process.execPath, "--import", REPORT_MEMORY, BIN, ...args]));
  return {
    seconds,
    megabytes: Math.max(...[...stderr.matchAll(/peak (\d+)/g)].map((match) => Number(match[1]))) / 1024,
  };
}

/** One line: what was measured, its ratio to what it is judged against, and whether that meets the goal. */
export function report(
  what: string,
  value: number,
  against: number,
  unit: string,
  goal: { atMost: number } | { atLeast: number },
): void {
  const ratio = value / against;
  const [met, wanted] =
    "atMost" in goal ? [ratio <= goal.atMost, `≤ ${goal.atMost}`] : [ratio >= goal.atLeast, `≥ ${goal.atLeast}`];
  const shown = (number: number) => Number(number.toPrecision(3));
  console.log(
    `${met ? "ok  " : "MISS"} ${what}: ${shown(value)} / ${shown(against)} ${unit} = ${shown(ratio)} (goal ${wanted})`,
  );
  if (!met) process.exitCode = 1;
}

/** Runs a script of this folder on one core, JSON in and out. Set PYTHON to an interpreter with numpy and scipy. */
export function python(script: string, job: object) {
  const [program, ...args] = onOneCore([process.env.PYTHON ?? "python3", `bench/${script}`]);
  // A pinned BLAS kernel would slow numpy, and flatter the comparison.
  const blas = { OPENBLAS_NUM_THREADS: "1", OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  // So would glibc's habit of handing each large array back to the system, which doubles numpy's time.
  const env = { ...process.env, ...blas, MALLOC_MMAP_THRESHOLD_: "1000000000", MALLOC_TRIM_THRESHOLD_: "1000000000" };
  const { status, stdout, stderr } = spawnSync(program, args, { input: JSON.stringify(job), encoding: "utf8", env });
  if (status !== 0) throw new Error(`bench/${script} needs Python with numpy and scipy: ${stderr}`);
  return JSON.parse(stdout);
}
