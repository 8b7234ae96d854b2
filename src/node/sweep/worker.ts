import type { Job } from "bullmq";
import * as z from "zod";
import { resolveScenario } from "../../scenario/resolve.js";
import type { Tally } from "../../studies/sweep/tally.js";
import type { TrialJob } from "../../studies/sweep/trials.js";
import { warn } from "../terminal.js";
import { threadPool } from "../threads/pool.js";
import {
  connectBroker,
  ignore,
  leaseOf,
  letExpire,
  QUEUE_NAME,
  UNCHECKED,
  UNWANTED,
  watchConnection,
} from "./redis.js";

/** A worker refuses a larger job. */
const MOST = { trials: 1000, points: 100 };
/**
 * In milliseconds, but for the count. Trials run in threads, so the main one is free to renew short locks, and a dead
 * worker's jobs go to another within seconds.
 */
const LOCKS = { lockDuration: 4000, stalledInterval: 2000, maxStalledCount: 20 };

const jobSchema = z.object({
  scenarios: z.array(z.unknown()).min(1).max(MOST.points),
  first: z.number().int().min(0),
  count: z.number().int().min(1).max(MOST.trials),
  isShared: z.boolean(),
});

/** Serves the queue until the process ends. A job is checked like any scenario, and can name no file and no code. */
export async function serveQueue(url: string, threads: number): Promise<string> {
  const { bullmq, connection, address } = await connectBroker(url);
  const pool = await threadPool<TrialJob, Tally[]>("runTrials", threads);
  const serve = async ({ data, id = "" }: Job): Promise<Tally[]> => {
    const isEvicted = Object.keys(data ?? {}).length === 0;
    if (isEvicted || !(await connection.exists(leaseOf(id)))) throw new Error(UNWANTED);
    const job = jobSchema.parse(data);
    return pool.run({ ...job, scenarios: job.scenarios.map((scenario) => resolveScenario(scenario)) }, id);
  };
  const worker = new bullmq.Worker(QUEUE_NAME, serve, { connection, concurrency: threads, ...LOCKS, ...UNCHECKED });
  const onEnd = ({ id = "" }: Job): unknown => letExpire(connection, worker, id).catch(ignore);
  worker.on("error", ignore).on("completed", onEnd);
  worker.on("failed", (job, { message }) => {
    if (message === UNWANTED) job?.remove().catch(ignore);
    else warn(`A job failed: ${message}`);
    return job && onEnd(job);
  });
  watchConnection(connection, () => warn(`Lost Redis at ${address}; waiting for it.`));
  await worker.waitUntilReady();
  return address;
}
