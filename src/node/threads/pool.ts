import type { Executor } from "./executor.js";
import { inTurn } from "./in-turn.js";
import * as tasks from "./tasks.js";

type Tasks = { [Name in keyof typeof tasks]: ReturnType<(typeof tasks)[Name]> };
type ExecutorOf<Name extends keyof Tasks> = Executor<Parameters<Tasks[Name]>[0], ReturnType<Tasks[Name]>>;

/** One job running and two waiting, so that no thread idles while this one is busy with a job of its own. */
const JOBS_PER_THREAD = 3;

/** Runs a task in other threads alone, which leaves this one free. */
export async function threadPool<Name extends keyof Tasks>(name: Name, threads: number): Promise<ExecutorOf<Name>> {
  const { Piscina } = await import("piscina");
  const pool = new Piscina({
    filename: new URL("./task-thread.js", import.meta.url).href,
    name,
    minThreads: threads,
    maxThreads: threads,
    concurrentTasksPerWorker: JOBS_PER_THREAD,
    recordTiming: false,
  });
  return { width: JOBS_PER_THREAD * threads, run: (job) => pool.run(job), close: () => pool.destroy() };
}

/** Runs a task on so many cores. This thread is one of them, since it is warm and has paid for its memory. */
export async function onCores<Name extends keyof Tasks>(
  name: Name,
  cores: number,
  task = tasks[name]() as Tasks[Name],
): Promise<ExecutorOf<Name>> {
  const others = cores > 1 ? await threadPool(name, cores - 1) : undefined;
  // Results that have come in are taken, and their threads given more, before this one is blocked.
  const runHere = inTurn(task as (job: unknown) => ReturnType<Tasks[Name]>);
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
    close: async () => others?.close(),
  };
}
