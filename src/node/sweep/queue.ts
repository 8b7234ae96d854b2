import { z } from "zod";
import { resolveScenario } from "../../scenario/resolve.js";
import { tallySchema } from "../../studies/sweep/trials.js";
import { warn } from "../terminal.js";
import { type Executor, threadPool } from "./pool.js";
import { connectBroker, QUEUE_NAME } from "./redis.js";

/** Jobs in the queue at once: enough for a few hundred cores. */
const WIDTH = 512;
/** Redis keeps an uncollected result for a day, given in seconds. */
const KEEP = { age: 24 * 3600 };
/** With no result after this long, the user is asked whether a worker is running. */
const REMINDER_MS = 15_000;
/** Without Redis a polite close would wait for ever. */
const CLOSE_MS = 1000;
/** A worker refuses a job of more trials than this. */
const MOST_JOB_TRIALS = 1000;
/**
 * In milliseconds, but for the count. Trials run in threads, so the main one is free to renew short locks, and a dead
 * worker's jobs go to another within seconds.
 */
const LOCKS = { lockDuration: 4000, stalledInterval: 2000, maxStalledCount: 20 };

/** Hands jobs to whatever workers there are. Results stay in Redis until collected, so a restarted sweep finds them. */
export async function queueExecutor(url: string): Promise<Executor> {
  const { bullmq, connection, address } = await connectBroker(url);
  const listener = connection.duplicate();
  const queue = new bullmq.Queue(QUEUE_NAME, { connection });
  const events = new bullmq.QueueEvents(QUEUE_NAME, { connection: listener });
  const waiting = new Set<(error: Error) => void>();
  let lost: Error | undefined;
  connection.once("close", () => {
    const error = new Error(`lost Redis at ${address}; once it is back, the same command resumes`);
    lost = error;
    waiting.forEach((reject) => reject(error));
  });
  for (const emitter of [queue, events, listener] as NodeJS.EventEmitter[])
    emitter.setMaxListeners(2 * WIDTH).on("error", () => {});

  const reminder = setTimeout(
    () => warn(`No result yet. Is \`dpca worker --queue\` of this release running against ${address}?`),
    REMINDER_MS,
  );

  const submit: Executor["run"] = async (data, jobId) => {
    await events.waitUntilReady();
    const job = await queue.add("trials", data, { jobId, removeOnComplete: KEEP, removeOnFail: KEEP });
    try {
      return tallySchema.parse(await job.waitUntilFinished(events));
    } finally {
      clearTimeout(reminder);
      await queue.remove(jobId);
    }
  };
  return {
    width: WIDTH,
    run: (data, jobId) =>
      new Promise((resolve, reject) => {
        if (lost) return reject(lost);
        waiting.add(reject);
        submit(data, jobId)
          .then(resolve, reject)
          .finally(() => waiting.delete(reject));
      }),
    async close() {
      clearTimeout(reminder);
      const closed = Promise.allSettled([events.close(), queue.close()]);
      await Promise.race([closed, new Promise((resolve) => setTimeout(resolve, CLOSE_MS).unref())]);
      for (const client of [connection, listener]) client.disconnect();
    },
  };
}

const jobSchema = z.object({
  scenario: z.unknown(),
  first: z.number().int().min(0),
  count: z.number().int().min(1).max(MOST_JOB_TRIALS),
});

/** Serves the queue until the process ends. A job is checked like any scenario, and can name no file and no code. */
export async function serveQueue(url: string, threads: number): Promise<string> {
  const { bullmq, connection, address } = await connectBroker(url);
  const pool = await threadPool(threads);
  const options = { connection, concurrency: threads, ...LOCKS };
  const worker = new bullmq.Worker(
    QUEUE_NAME,
    ({ data, id = "" }) => {
      const job = jobSchema.parse(data);
      return pool.run({ ...job, scenario: resolveScenario(job.scenario) }, id);
    },
    options,
  );
  worker.on("error", () => {}).on("failed", (_job, error) => warn(`A job failed: ${error.message}`));
  const watch = (): unknown => connection.once("close", () => warn(`Lost Redis at ${address}; waiting for it.`));
  connection.on("ready", watch);
  watch();
  await worker.waitUntilReady();
  return address;
}
