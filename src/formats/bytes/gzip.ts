import { cutShort } from "./faults.js";
import { hasMark, unsignedAt } from "./fields.js";
import { GZIP_MARK, inflating, MOST_DEFLATE_RATIO } from "./inflate.js";
import { checkLoadable } from "./limits.js";
import { inMemory } from "./memory.js";
import { type ByteSource, concatenate } from "./source.js";

/** A header and a trailer. */
const LEAST_FILE_BYTES = 18;
const SIZE_BYTES = 4;
const WHAT = "the gzip archive";
const FIX = "decompress it with gunzip first, so that it can be read in place";

export const isGzip = (source: ByteSource): boolean => hasMark(source, GZIP_MARK);

/** The unpacked size in the file's last bytes, if it is believable. Those of a file that was cut short seldom are. */
function claimedSize(file: ByteSource, blockBytes: number): number | undefined {
  if (file.size < LEAST_FILE_BYTES) return undefined;
  const size = unsignedAt(file.read(file.size - SIZE_BYTES, SIZE_BYTES), [0, SIZE_BYTES]);
  const isBelievable = size > 0 && size % blockBytes === 0 && size <= MOST_DEFLATE_RATIO * file.size;
  return isBelievable ? size : undefined;
}

/**
 * Unpacks every member, end to end, and verifies each.
 * @param blockBytes - What the unpacked size is known to be a multiple of. It helps to tell damage from truncation.
 */
export function gunzip(file: ByteSource, blockBytes: number): ByteSource {
  const claimed = claimedSize(file, blockBytes);
  checkLoadable(claimed ?? 0, WHAT, FIX);
  const pieces: ByteSource[] = [];
  let total = 0;
  for (const piece of inflating({ packed: file, what: WHAT }, claimed ? undefined : cutShort(WHAT))) {
    total += piece.length;
    checkLoadable(total, WHAT, FIX);
    // A piece may be a view of a far larger buffer, so it is copied.
    pieces.push(inMemory(piece.slice()));
  }
  return concatenate(pieces);
}
