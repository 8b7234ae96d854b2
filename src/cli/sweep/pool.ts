import { availableParallelism } from "node:os";
import type { Tally, TrialJob } from "../../sim/sweep/trials.js";
import { wholeNumberOf } from "../flags.js";

/** Somewhere to run trials. */
export interface Executor {
  /** How many jobs to keep in hand at once. */
  width: number;
  /** `id` is the same whenever the job is. */
  run(job: TrialJob, id: string): Promise<Tally>;
  close(): Promise<void>;
}

export const WORKERS_OPTION = ["--workers <n>", "threads to use (default: one for each core)"] as const;

export const workerCount = (flag?: string): number =>
  flag === undefined ? availableParallelism() : wholeNumberOf("--workers", flag, 1, 1024);

export async function threadPool(threads: number): Promise<Executor> {
  const { Piscina } = await import("piscina");
  const pool = new Piscina({
    filename: new URL("./trial-thread.js", import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
    recordTiming: false,
  });
  return { width: 2 * threads, run: (job) => pool.run(job), close: () => pool.destroy() };
}
