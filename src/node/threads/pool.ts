import { inTurn } from "./in-turn.js";

/** Somewhere to run jobs. */
export interface Executor<Job, Result> extends AsyncDisposable {
  /** How many jobs to keep in hand at once. */
  width: number;
  /** `id` is the same whenever the job is. */
  run(job: Job, id: string): Promise<Result>;
}

/** What a thread in a pool can be asked to do. */
type TaskName = keyof typeof import("./task-thread.js");

/** One job running and two waiting, so that no thread idles while this one is busy with a job of its own. */
const JOBS_PER_THREAD = 3;

/** Runs a task in other threads alone, which leaves this one free. */
export async function threadPool<Job, Result>(name: TaskName, threads: number): Promise<Executor<Job, Result>> {
  const { Piscina } = await import("piscina");
  const pool = new Piscina({
    filename: new URL("./task-thread.js", import.meta.url).href,
    name,
    minThreads: threads,
    maxThreads: threads,
    concurrentTasksPerWorker: JOBS_PER_THREAD,
    recordTiming: false,
  });
  return { width: JOBS_PER_THREAD * threads, run: (job) => pool.run(job), [Symbol.asyncDispose]: () => pool.destroy() };
}

/** Runs a task on so many cores. This thread is one of them, with its own `task`, since it is warm and has paid for its memory. */
export async function onCores<Job, Result>(
  name: TaskName,
  cores: number,
  task: (job: Job) => Result,
): Promise<Executor<Job, Result>> {
  const others = cores > 1 ? await threadPool<Job, Result>(name, cores - 1) : undefined;
  // Results that have come in are taken, and their threads given more, before this one is blocked.
  const runHere = inTurn(task);
  let isBusyHere = false;
  return {
    width: 1 + (others?.width ?? 0),
    async run(job, id) {
      if (isBusyHere && others) return others.run(job, id);
      isBusyHere = true;
      try {
        return await runHere(job);
      } finally {
        isBusyHere = false;
      }
    },
    [Symbol.asyncDispose]: async () => others?.[Symbol.asyncDispose](),
  };
}
