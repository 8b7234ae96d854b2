import { Inflate } from "fflate";
import { damaged } from "./faults.js";
import { checkLoadable } from "./limits.js";
import type { ByteSource } from "./source.js";

/** Deflate cannot shrink anything by more than this. */
export const MOST_DEFLATE_RATIO = 1032;

/** Compressed bytes taken at a time. The first steps are small, since a listing needs only a header. */
const FIRST_STEP = 512;
/** With the ratio above, this bounds how far a block can overshoot its claim: 17 MB. */
const LARGEST_STEP = 16_384;

/** The fields of fflate's inflater that tell where a stream ends, which its public face does not. */
interface InflaterState {
  /** `f`: in the final block. `l`: the codes of an unfinished block. `p`: bits used of the first pending byte. */
  s: { f?: number; l?: unknown; p?: number };
  /** Pending input. */
  p: Uint8Array;
}

/**
 * Gives a raw deflate stream to `take`, a piece for each step of the generator.
 * Returns the stream's length in bytes, or nothing if `packed` ends first.
 */
function* inflating(
  packed: ByteSource,
  what: string,
  take: (piece: Uint8Array) => void,
): Generator<void, number | undefined> {
  const pieces: Uint8Array[] = [];
  const inflater = new Inflate((piece) => pieces.push(piece));
  const state = inflater as unknown as InflaterState;
  let offset = 0;
  for (let step = FIRST_STEP; offset < packed.size; step = Math.min(2 * step, LARGEST_STEP)) {
    const input = packed.read(offset, step);
    if (input.length === 0) break;
    offset += input.length;
    try {
      inflater.push(input);
    } catch {
      throw damaged(what, "its compressed data make no sense");
    }
    pieces.splice(0).forEach(take);
    const hasEnded = state.s.f && !state.s.l;
    if (hasEnded) return offset - state.p.length + (state.s.p ? 1 : 0);
    yield;
  }
  return undefined;
}

/** Gives a whole raw deflate stream to `take`. Returns its length in bytes, or nothing if `packed` ends first. */
export function inflateInto(packed: ByteSource, what: string, take: (piece: Uint8Array) => void): number | undefined {
  const steps = inflating(packed, what, take);
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Unpacks a raw deflate stream that is said to hold `claimedBytes`, and stops it if it holds more. */
export function inflateWhole(
  packed: ByteSource,
  claimedBytes: number,
  what: string,
): { bytes: Uint8Array; packedBytes: number } {
  if (claimedBytes > MOST_DEFLATE_RATIO * packed.size) throw damaged(what, "it claims more than it could hold");
  checkLoadable(claimedBytes, what, "store it without compression, so that it can be read in place");
  const bytes = new Uint8Array(claimedBytes);
  let filled = 0;
  const packedBytes = inflateInto(packed, what, (piece) => {
    if (filled + piece.length > claimedBytes)
      throw damaged(what, `it holds more than the ${claimedBytes} bytes it claims`);
    bytes.set(piece, filled);
    filled += piece.length;
  });
  if (packedBytes === undefined) throw damaged(what, "its compressed data have no end");
  return { bytes: bytes.subarray(0, filled), packedBytes };
}

/**
 * A raw deflate stream of `size` bytes, unpacked only as far as it is read, and forgotten behind that. It suits
 * headers read in order: no checksum is verified, and a read that goes back starts again.
 */
export function skimming(packed: ByteSource, size: number, what: string): ByteSource {
  let steps: Generator | undefined;
  let kept: Uint8Array = new Uint8Array(0);
  let keptStart = 0;
  let wantedStart = 0;
  const keep = (piece: Uint8Array): void => {
    const dropped = Math.min(wantedStart - keptStart, kept.length);
    const rest = kept.subarray(dropped);
    keptStart += dropped;
    kept = new Uint8Array(rest.length + piece.length);
    kept.set(rest);
    kept.set(piece, rest.length);
  };
  return {
    size,
    read(offset, length) {
      if (!steps || offset < keptStart) {
        steps = inflating(packed, what, keep);
        kept = new Uint8Array(0);
        keptStart = 0;
      }
      wantedStart = offset;
      const past = Math.min(offset + length, size);
      let hasEnded = false;
      while (keptStart + kept.length < past && !hasEnded) hasEnded = steps.next().done === true;
      if (keptStart + kept.length < past) throw damaged(what, "it holds less than it claims");
      return kept.subarray(offset - keptStart, past - keptStart);
    },
  };
}
