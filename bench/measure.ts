// Times whole processes from outside, as a user waits for them.
import { spawnSync, type SpawnSyncOptions } from "node:child_process";
import { resolve } from "node:path";

export interface Cost {
  seconds: number;
  /** Peak resident memory. */
  megabytes: number;
}

export const seconds = (costs: { seconds: number }[]): number[] => costs.map((cost) => cost.seconds);
export const megabytes = (costs: Cost[]): number[] => costs.map((cost) => cost.megabytes);

const BIN = resolve("dist/bin/dpca.js");
export const ON_ONE_CORE = ["taskset", "-c", "0"];
const REPORT_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';

/** Mean milliseconds of a call in this process. */
export function meanMs(work: () => unknown, rounds = 1): number {
  const start = performance.now();
  for (let round = 0; round < rounds; round++) work();
  return (performance.now() - start) / rounds;
}

function execute([program, ...args]: string[], options: SpawnSyncOptions = {}) {
  const start = performance.now();
  const { status, error, stdout, stderr } = spawnSync(program, args, {
    ...options,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
  if (status !== 0) throw new Error(`${program} ${args.join(" ")} failed: ${stderr || error}`);
  return { seconds: (performance.now() - start) / 1000, stdout, stderr };
}

/** The flags that override these keys of a scenario. */
export const set = (overrides: Record<string, unknown>): string[] =>
  Object.entries(overrides).flatMap(([key, value]) => ["--set", `${key}=${JSON.stringify(value)}`]);

/** Runs the `dpca` command, under a launcher if one is given. */
export function dpca(args: string[], launcher: string[] = [], bin = BIN): Cost {
  const { seconds, stderr } = execute([...launcher, process.execPath, "--import", REPORT_MEMORY, bin, ...args]);
  const peaksKb = [...stderr.matchAll(/peak (\d+)/g)].map((match) => Number(match[1]));
  return { seconds, megabytes: Math.max(...peaksKb) / 1024 };
}

export const dpcaOnOneCore = (args: string[], bin?: string): Cost =>
  dpca([...args, "--workers", "1"], ON_ONE_CORE, bin);

/** Runs a module's text, which may import the built package. */
export const programOnOneCore = (text: string): { seconds: number } =>
  execute([...ON_ONE_CORE, process.execPath, "--input-type=module", "--eval", text]);

/** Runs a script of this folder on one core, with JSON as input. PYTHON may name an interpreter with numpy and scipy. */
export function python(script: string, job: object): { seconds: number; stdout: string } {
  // A pinned BLAS kernel would slow numpy, and flatter the comparison.
  const blas = { OPENBLAS_NUM_THREADS: "1", OPENBLAS_CORETYPE: undefined, OPENBLAS_L2_SIZE: undefined };
  // So would glibc's habit of handing each large array back to the system, which doubles numpy's time.
  const env = { ...process.env, ...blas, MALLOC_MMAP_THRESHOLD_: "1000000000", MALLOC_TRIM_THRESHOLD_: "1000000000" };
  const command = [...ON_ONE_CORE, process.env.PYTHON ?? "python3", `bench/${script}`];
  return execute(command, { input: JSON.stringify(job), env });
}
