import { Inflate, Z_SYNC_FLUSH } from "pako";
import type { InputError } from "../../support/input-error.js";
import { checkLoadable, damaged } from "./faults.js";
import { hasMark } from "./fields.js";
import { type ByteSource, concatenate, inMemory, slice } from "./source.js";

/** Deflate cannot shrink anything by more than this. */
export const MOST_DEFLATE_RATIO = 1032;

/** Compressed bytes taken at a time. The first steps are small, since a listing needs only a header. */
const FIRST_STEP = 512;
/** With the ratio above, this bounds how far a block can overshoot its claim: 34 MB. */
const LARGEST_STEP = 32_768;

/** The magic, then deflate's number, which is the only method. */
export const GZIP_MARK = "\x1f\x8b\x08";

/** Deflated data: a zlib or gzip stream, whose checksum pako verifies, or a raw one, which has none. */
export interface Deflated {
  packed: ByteSource;
  isRaw?: boolean;
  /** Its name in messages. */
  what: string;
}

/** Unpacks a stream piece by piece. Throws `unfinished` if the data end before the stream does. */
export function* inflating({ packed, isRaw, what }: Deflated, unfinished?: InputError): Generator<Uint8Array, void> {
  const pieces: Uint8Array[] = [];
  let inflater = new Inflate({ raw: isRaw });
  let offset = 0;
  for (let step = FIRST_STEP; offset < packed.size; step = Math.min(2 * step, LARGEST_STEP)) {
    if (inflater.ended) {
      // pako goes on to the next gzip member by itself, unless that starts exactly on a step.
      if (!hasMark(packed, GZIP_MARK, offset)) return;
      inflater = new Inflate();
    }
    inflater.onData = (piece) => pieces.push(piece);
    if (!inflater.push(packed.read(offset, step), Z_SYNC_FLUSH)) throw damaged(what, `zlib says "${inflater.msg}"`);
    offset += step;
    yield* pieces.splice(0);
  }
  if (!inflater.ended) throw unfinished ?? damaged(what, "its compressed data have no end");
}

/** Unpacks a stream that is said to hold `claimedBytes`, and stops it if it holds more. */
export function inflateWhole(stream: Deflated, claimedBytes: number): ByteSource {
  const { packed, what } = stream;
  if (claimedBytes > MOST_DEFLATE_RATIO * packed.size) throw damaged(what, "it claims more than it could hold");
  checkLoadable(claimedBytes, what, "store it without compression, so that it can be read in place");
  const bytes = new Uint8Array(claimedBytes);
  let filled = 0;
  for (const piece of inflating(stream)) {
    if (filled + piece.length > claimedBytes)
      throw damaged(what, `it holds more than the ${claimedBytes} bytes it claims`);
    bytes.set(piece, filled);
    filled += piece.length;
  }
  return inMemory(bytes.subarray(0, filled));
}

/**
 * A stream of `size` bytes, unpacked only as far as it is read, and forgotten behind that. It suits headers read in
 * order: the checksum may not be reached, and a read that goes back starts again.
 */
export function skimming(stream: Deflated, size: number): ByteSource {
  let pieces = inflating(stream);
  let kept: ByteSource[] = [];
  let keptStart = 0;
  let keptEnd = 0;
  const read = (offset: number, length: number): Uint8Array => {
    if (offset < keptStart) {
      pieces = inflating(stream);
      kept = [];
      keptStart = keptEnd = 0;
    }
    while (length > 0 && keptEnd < offset + length) {
      const { value: piece } = pieces.next();
      if (!piece) throw damaged(stream.what, "it holds less than it claims");
      kept.push(inMemory(piece));
      keptEnd += piece.length;
      while (kept.length > 0 && keptStart + kept[0].size <= offset) keptStart += kept.shift()!.size;
    }
    return concatenate(kept).read(offset - keptStart, length);
  };
  return slice({ size, read }, 0, size);
}
