/** 2 MiB. A longer array gets a chunk of its own. */
const CHUNK_BYTES = 1 << 21;

/** Each array starts a cache line, and leaves room for a kernel to finish its last vector of four complex samples. */
const LINE_BYTES = 64;
const SLACK_BYTES = 24;

/** A stretch of a buffer, in bytes. */
interface Chunk {
  buffer: ArrayBufferLike;
  start: number;
  bytes: number;
  /** Such memory cannot be given back, so it is always kept. */
  isBorrowed: boolean;
}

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
  private chunks: Chunk[] = [];
  private chunk = 0;
  /** Bytes of that chunk. */
  private used = 0;
  private isRunning = false;

  /** `borrow` gives memory that is better than new, for as long as it has any. */
  constructor(private readonly borrow?: (floats: number) => Float32Array | undefined) {}

  /** Samples that `work` allocates come from here, and are written over by the next call. So it must keep none. */
  run<T>(work: () => T): T {
    if (this.isRunning) return lasting(work);
    this.chunk = 0;
    this.used = 0;
    this.isRunning = true;
    try {
      return within(this, work);
    } finally {
      this.isRunning = false;
    }
  }

  /** Lets go of what memory it can, for a caller who has finished with it. */
  trim(): void {
    if (!this.isRunning) this.chunks = this.chunks.filter(({ isBorrowed }) => isBorrowed);
  }

  /** With whatever it held before. */
  take(floats: number): Float32Array {
    const offset = this.claim(Float32Array.BYTES_PER_ELEMENT * floats);
    return new Float32Array(this.chunks[this.chunk].buffer, offset, floats);
  }

  /** The same in double precision. */
  takeDoubles(count: number): Float64Array {
    const offset = this.claim(Float64Array.BYTES_PER_ELEMENT * count);
    return new Float64Array(this.chunks[this.chunk].buffer, offset, count);
  }

  takeBytes(count: number): Uint8Array {
    const offset = this.claim(count);
    return new Uint8Array(this.chunks[this.chunk].buffer, offset, count);
  }

  /** Moves to a chunk that has room, and gives the place of that room in its buffer. */
  private claim(wanted: number): number {
    const { chunks } = this;
    const bytes = LINE_BYTES * Math.ceil((wanted + SLACK_BYTES) / LINE_BYTES);
    while (!(this.used + bytes <= chunks[this.chunk]?.bytes)) {
      if (this.used > 0 || chunks[this.chunk]?.isBorrowed) this.chunk++;
      else chunks[this.chunk] = this.newChunk(Math.max(bytes, CHUNK_BYTES));
      this.used = 0;
    }
    this.used += bytes;
    return chunks[this.chunk].start + this.used - bytes;
  }

  private newChunk(bytes: number): Chunk {
    const floats = bytes / Float32Array.BYTES_PER_ELEMENT;
    const borrowed = this.borrow?.(floats);
    const { buffer, byteOffset } = borrowed ?? new Float32Array(floats);
    return { buffer, start: byteOffset, bytes, isBorrowed: borrowed !== undefined };
  }
}

/** The scratch whose `run` is in progress, if there is one. */
export const currentScratch = (): Scratch | undefined => current;

/** Does work whose results must last, such as filling a cache, in ordinary memory. */
export const lasting = <T>(work: () => T): T => within(undefined, work);
