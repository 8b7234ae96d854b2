import CRC32 from "crc-32";
import { InputError } from "../../support/input-error.js";
import { damaged } from "./faults.js";
import { hasMark, textOf, unsignedAt } from "./fields.js";
import { inflateWhole, skimming } from "./inflate.js";
import { type ByteSource, CHUNK_BYTES, slice } from "./source.js";
import { zipEntries, type ZipEntry } from "./zip-directory.js";
import { lazy } from "../../support/memo.js";

/** A file in a zip archive. */
export interface ZipMember {
  name: string;
  size: number;
  /** For reading a header: unverified, and unpacked no further than it is read. */
  skim(): ByteSource;
  /** Verified against its CRC-32. A deflated member is unpacked whole, and a stored one stays in place. */
  open(): ByteSource;
}

const LOCAL = { mark: "PK\x03\x04", bytes: 30, method: [8, 2], nameBytes: [26, 2], extraBytes: [28, 2] } as const;
const STORED = 0;
const DEFLATED = 8;
const OTHER_METHODS: Record<number, string> = { 9: "Deflate64", 12: "bzip2", 14: "LZMA", 93: "zstd", 95: "xz" };

export const isZip = (source: ByteSource): boolean => hasMark(source, LOCAL.mark);

function localHeader(archive: ByteSource, offset: number): { name: string; method: number; dataStart: number } {
  const header = archive.read(offset, LOCAL.bytes);
  const nameBytes = unsignedAt(header, LOCAL.nameBytes);
  return {
    name: textOf(archive.read(offset + header.length, nameBytes)),
    method: unsignedAt(header, LOCAL.method),
    dataStart: offset + LOCAL.bytes + nameBytes + unsignedAt(header, LOCAL.extraBytes),
  };
}

/** Needs no directory, so it works on an archive that is cut short. */
export const firstZipName = (archive: ByteSource): string => localHeader(archive, 0).name;

function packedData(archive: ByteSource, entry: ZipEntry, what: string): ByteSource {
  if (!hasMark(archive, LOCAL.mark, entry.offset)) throw damaged(what, "it is not where the directory says");
  const { name, method, dataStart } = localHeader(archive, entry.offset);
  const packed = slice(archive, dataStart, entry.packedSize);
  const agrees = name === entry.name && method === entry.method && packed.size === entry.packedSize;
  if (!agrees) throw damaged(what, "its header and the directory disagree");
  return packed;
}

function checkSupported({ method, isEncrypted }: ZipEntry, what: string): void {
  if (isEncrypted) throw new InputError(`${what} is encrypted; unzip it with its password first`);
  if (method === STORED || method === DEFLATED) return;
  const compression = OTHER_METHODS[method] ?? `method ${method}`;
  throw new InputError(`${what} is compressed with ${compression}, and only deflate is read; unzip it first`);
}

function crcOf(source: ByteSource): number {
  let crc = 0;
  for (let offset = 0; offset < source.size; offset += CHUNK_BYTES)
    crc = CRC32.buf(source.read(offset, CHUNK_BYTES), crc);
  return crc >>> 0;
}

function memberOf(archive: ByteSource, entry: ZipEntry): ZipMember {
  const { name, size } = entry;
  const what = `${name} in the zip archive`;
  const packed = packedData(archive, entry, what);
  const stream = { packed, isRaw: true, what };
  const isStored = entry.method === STORED;
  return {
    name,
    size,
    skim() {
      checkSupported(entry, what);
      return isStored ? packed : skimming(stream, size);
    },
    open: lazy(() => {
      checkSupported(entry, what);
      const content = isStored ? packed : inflateWhole(stream, size);
      if (content.size !== size || crcOf(content) !== entry.crc)
        throw damaged(what, "its CRC-32 or length does not match");
      return content;
    }),
  };
}

/** The files of a zip archive, without its folders. */
export function zipMembers(archive: ByteSource): ZipMember[] {
  const members = zipEntries(archive).map((entry) => memberOf(archive, entry));
  return members.filter(({ name }) => !name.endsWith("/"));
}
