import { cutShort, damaged } from "../bytes/faults.js";
import { hasMark, unsignedAt } from "../bytes/fields.js";
import { type ByteSource, CHUNK_BYTES } from "../bytes/source.js";
import { isTar } from "../bytes/tar.js";

export const HDF5_FILE = "the HDF5 file";
const MARK = "\x89HDF\r\n\x1a\n";
/** The superblock is at the start, or after a user block of this size, doubled any number of times. */
const LEAST_USER_BLOCK = 512;
/** By version: where the width of an address is, and where the addresses start. */
const LAYOUTS = [
  { widthAt: 13, addressesAt: 24 },
  { widthAt: 13, addressesAt: 28 },
  { widthAt: 9, addressesAt: 12 },
  { widthAt: 9, addressesAt: 12 },
];
/** The places of two of those addresses. */
const ADDRESSES = { base: 0, endOfFile: 2 };
/** Holds those addresses in any version, and no whole file is shorter. */
const LEAST_FILE_BYTES = 96;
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
  const block = source.read(superblockOffset(source) ?? 0, LEAST_FILE_BYTES);
  return block[MARK.length] >= STATUS.version && (block[STATUS.at] & STATUS.sharedWriter) !== 0;
}

/** The superblock says where the file ends. The library does not check that in SWMR mode, and may hang on a short file. */
export function checkWhole(source: ByteSource): void {
  const offset = superblockOffset(source);
  if (source.size < (offset ?? LEAST_USER_BLOCK) + LEAST_FILE_BYTES) throw cutShort(HDF5_FILE);
  if (offset === undefined) throw damaged(HDF5_FILE, "it has no superblock");
  const block = source.read(offset, LEAST_FILE_BYTES);
  const layout = LAYOUTS[block[MARK.length]];
  if (!layout) return;
  const width = block[layout.widthAt];
  const address = (place: number): number => unsignedAt(block, [layout.addressesAt + place * width, width]);
  const end = offset + address(ADDRESSES.endOfFile) - address(ADDRESSES.base);
  if (Number.isSafeInteger(end) && end > source.size) throw cutShort(HDF5_FILE, end - source.size);
}
