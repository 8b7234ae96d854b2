import { hasMark } from "../bytes/fields.js";
import { type ByteSource, CHUNK_BYTES } from "../bytes/source.js";
import { isTar } from "../bytes/tar.js";

const MARK = "\x89HDF\r\n\x1a\n";
/** The superblock is at the start, or after a user block of this size, doubled any number of times. */
export const LEAST_USER_BLOCK = 512;
/** From version 3, a byte says who has the file open. This bit is a writer that lets others read: SWMR. */
const STATUS = { version: 3, at: 11, sharedWriter: 0b100 };

/** Looks no further than the first chunk, since every file of bare samples is searched too. */
export function superblockOffset(source: ByteSource): number | undefined {
  for (let offset = 0; offset < CHUNK_BYTES; offset = Math.max(2 * offset, LEAST_USER_BLOCK)) {
    // A tar header before an HDF5 file looks like a user block.
    if (hasMark(source, MARK, offset)) return isTar(source) ? undefined : offset;
  }
  return undefined;
}

/** Whether a writer in SWMR mode has not closed the file. Such a file is sound at every moment. */
export function hasSharedWriter(source: ByteSource): boolean {
  const block = source.read(superblockOffset(source) ?? 0, STATUS.at + 1);
  return block[MARK.length] >= STATUS.version && (block[STATUS.at] & STATUS.sharedWriter) !== 0;
}
