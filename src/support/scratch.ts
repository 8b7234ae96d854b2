/** 1 MiB. A longer array gets a chunk of its own. */
const CHUNK_FLOATS = 1 << 18;

let current: Scratch | undefined;

function within<T>(scratch: Scratch | undefined, work: () => T): T {
  const outer = current;
  current = scratch;
  try {
    return work();
  } finally {
    current = outer;
  }
}

/**
 * Memory that each CPI takes again. V8 counts fresh buffers toward a full garbage collection, and each of those throws
 * away compiled code, which then costs more than the collection does.
 */
export class Scratch {
  private readonly chunks: Float32Array[] = [];
  private chunk = 0;
  private used = 0;

  /** Samples that `work` allocates come from here, and are written over by the next call. So it must keep none. */
  run<T>(work: () => T): T {
    this.chunk = 0;
    this.used = 0;
    return within(this, work);
  }

  /** With whatever it held before. */
  take(floats: number): Float32Array {
    const { chunks } = this;
    if (this.used > 0 && this.used + floats > chunks[this.chunk].length) {
      this.chunk++;
      this.used = 0;
    }
    if (!(chunks[this.chunk]?.length >= floats)) chunks[this.chunk] = new Float32Array(Math.max(floats, CHUNK_FLOATS));
    const start = this.used;
    this.used += floats;
    return chunks[this.chunk].subarray(start, this.used);
  }
}

/** The scratch whose `run` is in progress, if there is one. */
export const currentScratch = (): Scratch | undefined => current;

/** Does work whose results must last, such as filling a cache, in ordinary memory. */
export const lasting = <T>(work: () => T): T => within(undefined, work);
