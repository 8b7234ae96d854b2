/** 2 MiB. A longer array gets a chunk of its own. */
const CHUNK_FLOATS = 1 << 19;
/** Each array starts a cache line, and leaves room for a kernel to finish its last vector of four complex samples. */
const LINE_FLOATS = 16;
const SLACK_FLOATS = 6;

/** Memory that each CPI takes again, as a stack. Whatever is made from a pulse or a map that names one also lies in it. */
export class Workspace {
  /** Set where a caller may keep the maps of power. */
  keepsMaps = false;
  private chunk = 0;
  /** Floats of that chunk. */
  private used = 0;

  /** It starts in `chunks`, and makes more as it needs them. */
  constructor(private readonly chunks: Float32Array[] = []) {}

  /** Where maps of power go: here, or else in memory of their own. */
  get forMaps(): Workspace | undefined {
    return this.keepsMaps ? undefined : this;
  }

  /** With whatever it held before. */
  take(floats: number): Float32Array {
    const room = LINE_FLOATS * Math.ceil((floats + SLACK_FLOATS) / LINE_FLOATS);
    const fresh = (): Float32Array => new Float32Array(Math.max(room, CHUNK_FLOATS));
    while (this.used + room > (this.chunks[this.chunk] ??= fresh()).length) {
      this.chunk++;
      this.used = 0;
    }
    this.used += room;
    return this.chunks[this.chunk].subarray(this.used - room, this.used - room + floats);
  }

  /** All that has been taken is free again. */
  clear(): void {
    this.chunk = 0;
    this.used = 0;
  }

  /** What `work` takes is free again afterwards, so it must keep none of it. */
  during<T>(work: () => T): T {
    const { chunk, used } = this;
    try {
      return work();
    } finally {
      this.chunk = chunk;
      this.used = used;
    }
  }
}
