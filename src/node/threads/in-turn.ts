import { setImmediate } from "node:timers/promises";

/**
 * Gives each job its own turn of the event loop, so that its result is sent before the next job starts. A thread would
 * otherwise finish all the jobs that it holds before it sent any, and then idle until it was given more.
 */
export const inTurn =
  <Job, Result>(task: (job: Job) => Result) =>
  async (job: Job): Promise<Result> => {
    await setImmediate();
    return task(job);
  };
