import { setTimeout as sleep } from "node:timers/promises";
import type { Queue, QueueEvents } from "bullmq";
import type { Redis } from "ioredis";
import * as z from "zod";
import { type Tally, tallySchema } from "../../studies/sweep/tally.js";
import type { TrialJob } from "../../studies/sweep/trials.js";
import { warn } from "../terminal.js";
import type { Executor } from "../threads/pool.js";
import {
  type Broker,
  connectBroker,
  EVENTS,
  ignore,
  KEEP_SECONDS,
  leaseOf,
  letExpire,
  QUEUE_NAME,
  UNCHECKED,
  UNWANTED,
  watchConnection,
} from "./redis.js";

/** Jobs in the queue at once: enough for a few hundred cores. */
const WIDTH = 512;
/** With no result after this long, the user is asked whether a worker is running. */
const REMINDER_MS = 15_000;
/** Without Redis a polite close would wait for ever. */
const CLOSE_MS = 2000;
/** How often every job is asked after, and how long its lease lasts from then. */
const CHECK_MS = 1500;
const LEASE_MS = 6000;
/** Times that a job may vanish before Redis is taken to have no room for it. */
const MOST_LOSSES = 20;
/** Those that a shell gives a command which the signal has ended. */
const EXIT_CODES = { SIGINT: 130, SIGTERM: 143 };

const resultSchema = z.array(tallySchema);

/** A job whose result is awaited. */
interface Order {
  data: TrialJob;
  sends: number;
  /** Its checks take turns. */
  checked: Promise<void>;
  resolve(tallies: Tally[]): void;
  reject(error: unknown): void;
}

/** Events only say when to look. What Redis holds is asked for again and again, since it may lose a job or an event. */
class QueueExecutor implements Executor<TrialJob, Tally[]> {
  readonly width = WIDTH;
  private readonly orders = new Map<string, Order>();
  private readonly listener: Redis;
  private readonly queue: Queue;
  private readonly events: QueueEvents;
  private readonly reminder: NodeJS.Timeout;
  private failure?: Error;
  private closing?: Promise<void>;

  constructor(private readonly broker: Broker) {
    const { bullmq, connection, address } = broker;
    this.listener = connection.duplicate();
    this.queue = new bullmq.Queue(QUEUE_NAME, { connection, ...UNCHECKED });
    this.events = new bullmq.QueueEvents(QUEUE_NAME, { connection: this.listener, ...UNCHECKED });
    for (const emitter of [this.queue, this.events, this.listener] as NodeJS.EventEmitter[])
      emitter.on("error", ignore);
    for (const event of ["completed", "failed"] as const)
      this.events.on(event, ({ jobId }: { jobId: string }) => this.check(jobId));
    watchConnection(connection, () => this.fail(`lost Redis at ${address}; once it is back, the same command resumes`));
    this.reminder = setTimeout(
      () => warn(`No result yet. Is \`dpca worker --queue\` of this release running against ${address}?`),
      REMINDER_MS,
    );
    for (const [signal, code] of Object.entries(EXIT_CODES))
      process.once(signal, () => this[Symbol.asyncDispose]().finally(() => process.exit(code)));
    void this.keepChecking();
  }

  run(data: TrialJob, id: string): Promise<Tally[]> {
    return new Promise((resolve, reject) => {
      if (this.failure) return reject(this.failure);
      if (this.closing) return;
      this.orders.set(id, { data, sends: 0, checked: Promise.resolve(), resolve, reject });
      void this.check(id);
    });
  }

  [Symbol.asyncDispose](): Promise<void> {
    return (this.closing ??= this.withdraw());
  }

  /** Takes back the jobs that have not started. Results stay in Redis, so a restarted sweep finds them. */
  private async withdraw(): Promise<void> {
    const { connection } = this.broker;
    clearTimeout(this.reminder);
    const withdrawals = [...this.orders].map(async ([id, { checked }]) => {
      await checked;
      await connection.del(leaseOf(id));
      if ((await this.queue.getJobState(id)) !== "completed") await this.queue.remove(id);
    });
    this.orders.clear();
    const closed = Promise.allSettled(withdrawals).then(() =>
      Promise.allSettled([connection.del(this.queue.toKey(EVENTS)), this.events.close(), this.queue.close()]),
    );
    await Promise.race([closed, sleep(CLOSE_MS, undefined, { ref: false })]);
    for (const client of [connection, this.listener]) client.disconnect();
  }

  private fail(message: string): void {
    this.failure = new Error(message);
    for (const { reject } of this.orders.values()) reject(this.failure);
  }

  private async keepChecking(): Promise<void> {
    while (!this.closing) {
      await sleep(CHECK_MS, undefined, { ref: false });
      await Promise.all([...this.orders.keys()].map((id) => this.check(id)));
    }
  }

  private async check(id: string): Promise<void> {
    const order = this.orders.get(id);
    if (!order) return;
    const ifStillWanted = (): Promise<void> | undefined => (this.orders.has(id) ? this.advance(id, order) : undefined);
    order.checked = order.checked.then(ifStillWanted).catch((error: Error) => {
      if (!/\bOOM\b/.test(error.message)) return order.reject(error);
      this.fail(`Redis at ${this.broker.address} is full; raise its maxmemory, and the same command resumes`);
    });
    await order.checked;
  }

  /** Renews a job's lease, and collects it if it is done or sends it if it is missing. */
  private async advance(id: string, order: Order): Promise<void> {
    const { queue } = this;
    const { connection } = this.broker;
    const [, isStored, state] = await Promise.all([
      connection.set(leaseOf(id), 1, "PX", LEASE_MS),
      connection.expire(queue.toKey(id), KEEP_SECONDS),
      queue.getJobState(id),
    ]);
    if (isStored && (state === "waiting" || state === "active")) return;
    const job = await queue.getJob(id);
    await queue.remove(id);
    if (state === "completed" && job?.returnvalue) {
      clearTimeout(this.reminder);
      this.orders.delete(id);
      await connection.del(leaseOf(id));
      return order.resolve(resultSchema.parse(job.returnvalue));
    }
    // A failure from before this sweep is tried again.
    if (order.sends > 0 && job?.failedReason && job.failedReason !== UNWANTED) throw new Error(job.failedReason);
    if (order.sends++ > MOST_LOSSES)
      return this.fail(
        `Redis at ${this.broker.address} keeps losing jobs; raise its maxmemory or set maxmemory-policy to noeviction`,
      );
    await queue.add("trials", order.data, { jobId: id });
    await letExpire(connection, queue, id);
  }
}

/** Hands jobs to whatever workers there are. */
export const queueExecutor = async (url: string): Promise<Executor<TrialJob, Tally[]>> =>
  new QueueExecutor(await connectBroker(url));
