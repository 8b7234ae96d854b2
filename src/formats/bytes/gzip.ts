import type { InputError } from "../../support/input-error.js";
import { crc32 } from "./checksums.js";
import { cutShort, damaged } from "./faults.js";
import { hasMark, unsignedAt } from "./fields.js";
import { inflateInto, MOST_DEFLATE_RATIO } from "./inflate.js";
import { checkLoadable } from "./limits.js";
import { inMemory } from "./memory.js";
import { type ByteSource, CHUNK_BYTES, concatenate, slice } from "./source.js";

/** The magic, then deflate's number, which is the only method. */
const MARK = "\x1f\x8b\x08";
const HEADER_BYTES = 10;
const FLAGS_AT = 3;
const FLAGS = { headerChecksum: 2, extra: 4, name: 8, comment: 16 };
const SHORT_BYTES = 2;
const WORD_BYTES = 4;
/** The CRC-32, then the unpacked size. */
const TRAILER_BYTES = 2 * WORD_BYTES;
const MOST_LABEL_BYTES = 65_536;
const WHAT = "the gzip archive";
const FIX = "decompress it with gunzip first, so that it can be read in place";

export const isGzip = (source: ByteSource): boolean => hasMark(source, MARK);

function headerLength(member: ByteSource): number {
  const flags = member.read(FLAGS_AT, 1)[0];
  let length = HEADER_BYTES;
  if (flags & FLAGS.extra) length += SHORT_BYTES + unsignedAt(member.read(length, SHORT_BYTES), [0, SHORT_BYTES]);
  for (const label of [FLAGS.name, FLAGS.comment]) {
    if (!(flags & label)) continue;
    const end = member.read(length, MOST_LABEL_BYTES).indexOf(0);
    length += end < 0 ? MOST_LABEL_BYTES : end + 1;
  }
  return flags & FLAGS.headerChecksum ? length + SHORT_BYTES : length;
}

function trailerOf(crc: number, size: number): Uint8Array {
  const trailer = new DataView(new ArrayBuffer(TRAILER_BYTES));
  trailer.setUint32(0, crc, true);
  trailer.setUint32(WORD_BYTES, size, true);
  return new Uint8Array(trailer.buffer);
}

/** The unpacked size in the file's last bytes, if it is believable. Those of a file that was cut short seldom are. */
function claimedSize(file: ByteSource, blockBytes: number): number | undefined {
  if (file.size < HEADER_BYTES + TRAILER_BYTES) return undefined;
  const size = unsignedAt(file.read(file.size - WORD_BYTES, WORD_BYTES), [0, WORD_BYTES]);
  const isBelievable = size > 0 && size % blockBytes === 0 && size <= MOST_DEFLATE_RATIO * file.size;
  return isBelievable ? size : undefined;
}

/** Tapes and some tools pad a file with zeros. */
function isPadding(rest: ByteSource): boolean {
  return rest.size <= CHUNK_BYTES && rest.read(0, rest.size).every((byte) => byte === 0);
}

/**
 * Unpacks every member, end to end, and verifies each.
 * @param blockBytes - What the unpacked size is known to be a multiple of. It helps to tell damage from truncation.
 */
export function gunzip(file: ByteSource, blockBytes: number): ByteSource {
  const claimed = claimedSize(file, blockBytes);
  checkLoadable(claimed ?? 0, WHAT, FIX);
  const endless = (): InputError => (claimed ? damaged(WHAT, "its compressed data have no end") : cutShort(WHAT));
  const pieces: ByteSource[] = [];
  let total = 0;
  let offset = 0;
  do {
    const member = slice(file, offset, file.size);
    if (member.size < MARK.length) throw endless();
    if (!isGzip(member)) throw damaged(WHAT, `what follows byte ${offset} is not gzip`);
    const start = headerLength(member);
    const totalBefore = total;
    let crc = 0;
    const packedBytes = inflateInto(slice(member, start, member.size), WHAT, (piece) => {
      total += piece.length;
      checkLoadable(total, WHAT, FIX);
      crc = crc32(piece, crc);
      if (piece.length > 0) pieces.push(inMemory(piece));
    });
    if (packedBytes === undefined) throw endless();
    const trailer = member.read(start + packedBytes, TRAILER_BYTES);
    const expected = trailerOf(crc, total - totalBefore);
    if (trailer.some((byte, i) => byte !== expected[i])) throw damaged(WHAT, "its CRC-32 or length does not match");
    if (trailer.length === 0) throw endless();
    if (trailer.length < TRAILER_BYTES) throw cutShort(WHAT, TRAILER_BYTES - trailer.length);
    offset += start + packedBytes + TRAILER_BYTES;
  } while (!isPadding(slice(file, offset, file.size)));
  return concatenate(pieces);
}
