import { InputError } from "../../support/input-error.js";
import { type ByteSource, slice } from "./source.js";

const BLOCK = 512;
const MOST_MEMBERS = 10_000;
const MOST_NAME_BYTES = 65_536;

const text = (bytes: Uint8Array): string => new TextDecoder().decode(bytes).split("\0")[0];

/** Octal, or big-endian binary where the top bit is set. */
function numberIn(field: Uint8Array): number {
  return field[0] & 0x80
    ? field.subarray(1).reduce((value, byte) => value * 256 + byte, 0)
    : parseInt(text(field).trim() || "0", 8);
}

const hasValidChecksum = (header: Uint8Array): boolean =>
  header.reduce((total, byte, i) => total + (i >= 148 && i < 156 ? 32 : byte), 0) ===
  numberIn(header.subarray(148, 156));

/** The regular files of a tar archive, as windows on it. Nothing is unpacked, so their paths are only labels. */
export function archiveMembers(archive: ByteSource): Map<string, ByteSource> {
  const start = archive.read(0, 2);
  if ([0x1f8b, 0xfd37, 0x504b].includes(256 * start[0] + start[1]) && !hasValidChecksum(archive.read(0, BLOCK))) {
    throw new InputError("this archive is compressed, so it cannot be read in place; decompress it first");
  }
  const members = new Map<string, ByteSource>();
  let extended: Record<string, string> = {};
  for (let offset = 0, count = 0; offset + BLOCK <= archive.size; count++) {
    const header = archive.read(offset, BLOCK);
    if (header.every((byte) => byte === 0)) break;
    const size = extended.size === undefined ? numberIn(header.subarray(124, 136)) : Number(extended.size);
    if (!hasValidChecksum(header) || !Number.isSafeInteger(size) || size < 0)
      throw new InputError(`the archive is damaged at byte ${offset}, or is not a tar file; copy it again`);
    if (count > MOST_MEMBERS)
      throw new InputError(
        `the archive has over ${MOST_MEMBERS} entries, which is the limit; pack the recording on its own`,
      );
    const body = slice(archive, offset + BLOCK, size);
    const type = String.fromCharCode(header[156]);
    const prefix = text(header.subarray(257, 263)) === "ustar" ? text(header.subarray(345, 500)) : "";
    const name = extended.path ?? `${prefix && `${prefix}/`}${text(header.subarray(0, 100))}`;
    extended = {};
    // Pax and GNU headers give the next entry a longer name or size.
    if (type === "x")
      for (const [, key, value] of text(body.read(0, MOST_NAME_BYTES)).matchAll(/^\d+ (path|size)=(.*)$/gm))
        extended[key] = value;
    else if (type === "L") extended.path = text(body.read(0, MOST_NAME_BYTES));
    else if ((type === "0" || type === "\0") && !/(^|\/)\._/.test(name)) members.set(name, body);
    offset += BLOCK + BLOCK * Math.ceil(size / BLOCK);
  }
  return members;
}
