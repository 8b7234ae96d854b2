import { once } from "node:events";
import type { Redis } from "ioredis";
import { VERSION } from "../../generated/bundled.js";
import { InputError } from "../../support/input-error.js";
import { errorCode } from "../files/files.js";

/** Releases may draw differently, so each has a queue of its own. */
export const QUEUE_NAME = `dpca-${VERSION}`;
const DEFAULT_PORT = 6379;
/** How long Redis has to answer at first, and to see a connection closed. */
const CONNECT_MS = 3000;
const DISCONNECT_MS = 100;

/** Redis that is away for less than this has only dropped an idle connection, or restarted. */
const GRACE_MS = 3000;

/** Redis keeps a job or a result that nobody asks after for a day. */
export const KEEP_SECONDS = 24 * 3600;

/** BullMQ's stream of events, which holds a copy of each result and has no expiry of its own. */
export const EVENTS = "events";

/** BullMQ's check of the server warns against eviction, which is harmless here: a lost job is sent again. */
export const UNCHECKED = { skipVersionCheck: true };

/** A worker runs a job only while its sweep keeps this key alive. */
export const leaseOf = (jobId: string): string => `${QUEUE_NAME}:wanted:${jobId}`;

/** Why a worker passes over a job that has no lease, or has lost its data. A sweep that does want it sends it again. */
export const UNWANTED = "no sweep is waiting for this job";

export const ignore = (): void => {};

/** Gives a job, and the stream of events, a day to live from now. */
export const letExpire = (connection: Redis, queue: { toKey(name: string): string }, jobId: string): Promise<unknown> =>
  Promise.all([jobId, EVENTS].map((name) => connection.expire(queue.toKey(name), KEEP_SECONDS)));

/** Calls `onLost` each time that the connection has been down for longer than the grace. */
export function watchConnection(connection: Redis, onLost: () => void): void {
  let timer: NodeJS.Timeout | undefined;
  connection.on("close", () => (timer ??= setTimeout(onLost, GRACE_MS).unref()));
  connection.on("ready", () => {
    clearTimeout(timer);
    timer = undefined;
  });
}

export interface Broker {
  bullmq: typeof import("bullmq");
  /** It reconnects by itself. */
  connection: Redis;
  /** Host and port, without any password. */
  address: string;
}

async function loadPeers(): Promise<[typeof import("bullmq"), { Redis: typeof Redis }]> {
  try {
    return await Promise.all([import("bullmq"), import("ioredis")]);
  } catch (error) {
    if (errorCode(error).endsWith("MODULE_NOT_FOUND"))
      throw new Error("the queue needs two optional packages; run npm install bullmq ioredis", { cause: error });
    throw error;
  }
}

/** Fails within three seconds if Redis does not answer. */
export async function connectBroker(url: string): Promise<Broker> {
  const parsed = URL.canParse(url) ? new URL(url) : undefined;
  if (!parsed?.hostname || !["redis:", "rediss:"].includes(parsed.protocol))
    throw new InputError("this is not a Redis address; write it like redis://localhost:6379", { key: "--queue" });
  const address = `${parsed.hostname}:${parsed.port || DEFAULT_PORT}`;
  const [bullmq, { Redis }] = await loadPeers();
  const connection = new Redis(url, {
    maxRetriesPerRequest: null,
    connectTimeout: CONNECT_MS,
    disconnectTimeout: DISCONNECT_MS,
  });
  connection.on("error", ignore);
  const signal = AbortSignal.timeout(CONNECT_MS);
  try {
    await once(connection, "ready", { signal });
    return { bullmq, connection, address };
  } catch (cause) {
    connection.disconnect();
    const reason = signal.aborted ? "no answer" : errorCode(cause) || (cause as Error).message;
    throw new Error(`cannot reach Redis at ${address} (${reason}); start it, or correct --queue`, { cause });
  }
}
