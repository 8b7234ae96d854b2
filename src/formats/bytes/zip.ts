import CRC32 from "crc-32";
import { InputError } from "../../support/input-error.js";
import { lazy } from "../../support/memo.js";
import { checkMemberCount, cutShort, damaged } from "./faults.js";
import { type Field, hasMark, latin1, textOf, unsignedAt } from "./fields.js";
import { inflateWhole, skimming } from "./inflate.js";
import { type ByteSource, CHUNK_BYTES, slice } from "./source.js";

/** A file as a zip archive's central directory lists it. */
interface ZipEntry {
  name: string;
  method: number;
  isEncrypted: boolean;
  crc: number;
  size: number;
  packedSize: number;
  /** Of its local header. */
  offset: number;
}

/** Each record's mark, its fixed length in bytes, and its fields. */
const END = { mark: "PK\x05\x06", bytes: 22, count: [10, 2], size: [12, 4], start: [16, 4] } as const;
const LOCATOR = { mark: "PK\x06\x07", bytes: 20, end: [8, 8] } as const;
const END_64 = { mark: "PK\x06\x06", bytes: 56, count: [32, 8], size: [40, 8], start: [48, 8] } as const;
const ENTRY = {
  mark: "PK\x01\x02",
  bytes: 46,
  flags: [8, 2],
  method: [10, 2],
  crc: [16, 4],
  packedSize: [20, 4],
  size: [24, 4],
  nameBytes: [28, 2],
  extraBytes: [30, 2],
  commentBytes: [32, 2],
  offset: [42, 4],
} as const;
const EXTRA = { bytes: 4, id: [0, 2], size: [2, 2] } as const;

const ZIP64_ID = 1;
const ZIP64_VALUE_BYTES = 8;
/** In a 32-bit field, says that the value is in the zip64 extra. */
const SEE_ZIP64 = 0xffffffff;
const ENCRYPTED_FLAG = 1;
const MOST_COMMENT_BYTES = 65_535;
const WHAT = "the zip archive";

/** Whether the last bytes point at the directory as an end record does, whatever their mark. */
function endsWhole(archive: ByteSource): boolean {
  const at = archive.size - END.bytes;
  if (at <= 0) return false;
  const record = archive.read(at, END.bytes);
  const start = unsignedAt(record, END.start);
  return start + unsignedAt(record, END.size) === at || hasMark(archive, LOCATOR.mark, at - LOCATOR.bytes);
}

function endRecordOffset(archive: ByteSource): number {
  const tailStart = Math.max(0, archive.size - END.bytes - MOST_COMMENT_BYTES);
  const tail = latin1(archive.read(tailStart, archive.size - tailStart));
  const found = tail.lastIndexOf(END.mark, tail.length - END.bytes);
  if (found >= 0 && found + END.bytes <= tail.length) return tailStart + found;
  throw endsWhole(archive) ? damaged(WHAT, "its end record is unmarked") : cutShort(WHAT);
}

function directoryPlace(archive: ByteSource): { count: number; size: number; start: number } {
  let offset = endRecordOffset(archive);
  const isZip64 = hasMark(archive, LOCATOR.mark, offset - LOCATOR.bytes);
  if (isZip64) offset = unsignedAt(archive.read(offset - LOCATOR.bytes, LOCATOR.bytes), LOCATOR.end);
  const layout = isZip64 ? END_64 : END;
  if (!hasMark(archive, layout.mark, offset)) throw damaged(WHAT, "its zip64 end record is not where it should be");
  const record = archive.read(offset, layout.bytes);
  return {
    count: unsignedAt(record, layout.count),
    size: unsignedAt(record, layout.size),
    start: unsignedAt(record, layout.start),
  };
}

function zip64Values(extras: Uint8Array): number[] {
  let rest = extras;
  while (rest.length >= EXTRA.bytes) {
    const body = rest.subarray(EXTRA.bytes, EXTRA.bytes + unsignedAt(rest, EXTRA.size));
    const valueAt = (_: unknown, i: number): number => unsignedAt(body, [i * ZIP64_VALUE_BYTES, ZIP64_VALUE_BYTES]);
    if (unsignedAt(rest, EXTRA.id) === ZIP64_ID)
      return Array.from({ length: body.length / ZIP64_VALUE_BYTES }, valueAt);
    rest = rest.subarray(EXTRA.bytes + body.length);
  }
  return [];
}

function entryAt(archive: ByteSource, at: number): { entry: ZipEntry; next: number } {
  if (!hasMark(archive, ENTRY.mark, at)) throw damaged(WHAT, "its directory has an unmarked entry");
  const record = archive.read(at, ENTRY.bytes);
  const nameBytes = unsignedAt(record, ENTRY.nameBytes);
  const extraBytes = unsignedAt(record, ENTRY.extraBytes);
  const labels = archive.read(at + record.length, nameBytes + extraBytes);
  const wideValues = zip64Values(labels.subarray(nameBytes));
  const widened = (field: Field): number => {
    const value = unsignedAt(record, field);
    return value === SEE_ZIP64 ? (wideValues.shift() ?? value) : value;
  };
  const entry = {
    name: textOf(labels.subarray(0, nameBytes)),
    method: unsignedAt(record, ENTRY.method),
    isEncrypted: (unsignedAt(record, ENTRY.flags) & ENCRYPTED_FLAG) !== 0,
    crc: unsignedAt(record, ENTRY.crc),
    // In the order that the zip64 extra holds them.
    size: widened(ENTRY.size),
    packedSize: widened(ENTRY.packedSize),
    offset: widened(ENTRY.offset),
  };
  return { entry, next: at + ENTRY.bytes + nameBytes + extraBytes + unsignedAt(record, ENTRY.commentBytes) };
}

export function zipEntries(archive: ByteSource): ZipEntry[] {
  const { count, size, start } = directoryPlace(archive);
  const entries: ZipEntry[] = [];
  let at = start;
  while (at < start + size) {
    const { entry, next } = entryAt(archive, at);
    entries.push(entry);
    checkMemberCount(entries.length);
    at = next;
  }
  if (entries.length !== count || at !== start + size) throw damaged(WHAT, "its directory is not the size it claims");
  return entries;
}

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
