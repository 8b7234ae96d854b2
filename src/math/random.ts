import seedrandom from "seedrandom";

/** Words of state in the generator that fills whole arrays: four lanes of xoshiro128+. */
export const BULK_STATE_WORDS = 16;

/** A random stream that depends on its key alone, such as (seed, CPI, entity). */
export class RandomStream {
  private readonly source: seedrandom.PRNG;

  constructor(...key: (string | number)[]) {
    this.source = seedrandom.xor4096(hashed(JSON.stringify(key)));
  }

  /** 32 random bits. */
  word(): number {
    return this.source.int32();
  }

  /** On (0, 1). */
  uniform(): number {
    return ((this.source.int32() >>> 0) + 0.5) / 2 ** 32;
  }

  phase(): number {
    return 2 * Math.PI * this.uniform();
  }

  exponential(): number {
    return -Math.log(this.uniform());
  }

  normal(): number {
    return Math.sqrt(2 * this.exponential()) * Math.cos(this.phase());
  }

  /** Gamma variate of unit mean, by Marsaglia and Tsang's method. */
  gamma(shape: number): number {
    if (shape < 1) return (this.gamma(shape + 1) * (shape + 1) * this.uniform() ** (1 / shape)) / shape;
    const d = shape - 1 / 3;
    for (;;) {
      const x = this.normal();
      const v = (1 + x / Math.sqrt(9 * d)) ** 3;
      if (v > 0 && -this.exponential() < (x * x) / 2 + d - d * v + d * Math.log(v)) return (d * v) / shape;
    }
  }

  /** State for the kernels' generator. */
  bulkState(): Uint32Array {
    const state = new Uint32Array(BULK_STATE_WORDS);
    for (let i = 0; i < state.length; i++) state[i] = this.source.int32();
    return state;
  }
}

/** 2³² over the golden ratio, which spreads the lanes, and the two multipliers of MurmurHash3's finaliser. */
const GOLDEN = 0x9e3779b9;
const FIRST_MIX = 0x85ebca6b;
const SECOND_MIX = 0xc2b2ae35;

function finalised(word: number): number {
  const first = Math.imul(word ^ (word >>> 16), FIRST_MIX);
  const second = Math.imul(first ^ (first >>> 13), SECOND_MIX);
  return second ^ (second >>> 16);
}

/** 32 random bits for cell (i, j) of an endless grid. Each `salt` gives another grid. */
export const hashCell = (salt: number, i: number, j: number): number =>
  finalised(finalised(salt ^ Math.imul(i, GOLDEN)) ^ Math.imul(j, GOLDEN));

/** xor4096 folds its seed text by shifts and xor, so keys that differ in one digit are mixed first. */
function hashed(text: string): string {
  return [1, 2, 3, 4]
    .map((lane) => {
      let hash = Math.imul(lane, GOLDEN);
      for (let i = 0; i < text.length; i++) {
        hash = Math.imul(hash ^ text.charCodeAt(i), FIRST_MIX);
        hash = Math.imul(hash ^ (hash >>> 15), SECOND_MIX);
        hash ^= hash >>> 13;
      }
      return (hash >>> 0).toString(36);
    })
    .join(":");
}
