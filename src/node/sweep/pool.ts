import type { Tally, TrialJob } from "../../studies/sweep/trials.js";

/** One job running and one waiting, so that no thread idles between them. */
const JOBS_PER_THREAD = 2;

/** Somewhere to run trials. */
export interface Executor {
  /** How many jobs to keep in hand at once. */
  width: number;
  /** `id` is the same whenever the job is. */
  run(job: TrialJob, id: string): Promise<Tally>;
  close(): Promise<void>;
}

export async function threadPool(threads: number): Promise<Executor> {
  const { Piscina } = await import("piscina");
  const pool = new Piscina({
    filename: new URL("./trial-thread.js", import.meta.url).href,
    minThreads: threads,
    maxThreads: threads,
    recordTiming: false,
  });
  return { width: JOBS_PER_THREAD * threads, run: (job) => pool.run(job), close: () => pool.destroy() };
}
