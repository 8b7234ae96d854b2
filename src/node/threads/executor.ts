/** Somewhere to run jobs. */
export interface Executor<Job, Result> {
  /** How many jobs to keep in hand at once. */
  width: number;
  /** `id` is the same whenever the job is. */
  run(job: Job, id: string): Promise<Result>;
  close(): Promise<void>;
}

/** Starts jobs 0 to count − 1 in order, `width` at a time. None starts after one has failed. */
export async function inLanes(count: number, width: number, work: (job: number) => Promise<void>): Promise<void> {
  let next = 0;
  const lane = async (): Promise<void> => {
    while (next < count) await work(next++);
  };
  try {
    await Promise.all(Array.from({ length: width }, lane));
  } finally {
    next = count;
  }
}
