import CRC32 from "crc-32";
import { sequence } from "../../math/scalar.js";
import { InputError, unlessRefused } from "../../support/input-error.js";
import { lazy } from "../../support/memo.js";
import { checkMemberCount, cutShort, damaged } from "./faults.js";
import { type Field, hasMark, latin1, textOf, unsignedAt } from "./fields.js";
import { inflateWhole, skimming } from "./inflate.js";
import { type ByteSource, CHUNK_BYTES, type Packed, slice } from "./source.js";
import { isAttributesFile } from "./tar.js";

/** A file in a zip archive. A deflated one is unpacked whole when it is opened or read, and a stored one stays in place. */
export interface ZipMember extends ByteSource, Packed {
  name: string;
}

/** A record's mark, its fixed length in bytes, and its fields. */
interface Layout<Name extends string> {
  mark: string;
  bytes: number;
  fields: Record<Name, Field>;
}

const END = { mark: "PK\x05\x06", bytes: 22, fields: { count: [10, 2], size: [12, 4], start: [16, 4] } } as const;
const END_64 = { mark: "PK\x06\x06", bytes: 56, fields: { count: [32, 8], size: [40, 8], start: [48, 8] } } as const;
const LOCATOR = { mark: "PK\x06\x07", bytes: 20, fields: { end: [8, 8] } } as const;
const LOCAL = {
  mark: "PK\x03\x04",
  bytes: 30,
  fields: { method: [8, 2], nameBytes: [26, 2], extraBytes: [28, 2] },
} as const;
const ENTRY = {
  mark: "PK\x01\x02",
  bytes: 46,
  fields: {
    flags: [8, 2],
    method: [10, 2],
    crc: [16, 4],
    packedSize: [20, 4],
    size: [24, 4],
    nameBytes: [28, 2],
    extraBytes: [30, 2],
    commentBytes: [32, 2],
    offset: [42, 4],
  },
} as const;
const EXTRA = { bytes: 4, id: [0, 2], size: [2, 2] } as const;
/** The extra that holds, in 8 bytes each, the values whose own fields have the marker. */
const ZIP64 = { id: 1, valueBytes: 8, marker: 0xffffffff };

const ENCRYPTED_FLAG = 1;
const STORED = 0;
const DEFLATED = 8;
const OTHER_METHODS: Record<number, string> = { 9: "Deflate64", 12: "bzip2", 14: "LZMA", 93: "zstd", 95: "xz" };
const MOST_COMMENT_BYTES = 65_535;
const WHAT = "the zip archive";

/** A file as the central directory lists it. */
type Entry = Record<keyof typeof ENTRY.fields, number> & { name: string };

export const isZip = (source: ByteSource): boolean => hasMark(source, LOCAL.mark);

function recordAt<Name extends string>(archive: ByteSource, at: number, layout: Layout<Name>): Record<Name, number> {
  const record = archive.read(at, layout.bytes);
  const values = Object.entries<Field>(layout.fields).map(([name, field]) => [name, unsignedAt(record, field)]);
  return Object.fromEntries(values);
}

/** Whether the last bytes point at the directory as an end record does, whatever their mark. */
function endsWhole(archive: ByteSource): boolean {
  const at = archive.size - END.bytes;
  if (at <= 0) return false;
  const { start, size } = recordAt(archive, at, END);
  return start + size === at || hasMark(archive, LOCATOR.mark, at - LOCATOR.bytes);
}

function endRecord(archive: ByteSource): { count: number; size: number; start: number } {
  const tailStart = Math.max(0, archive.size - END.bytes - MOST_COMMENT_BYTES);
  const tail = latin1(archive.read(tailStart, archive.size - tailStart));
  const found = tail.lastIndexOf(END.mark, tail.length - END.bytes);
  if (found < 0 || found + END.bytes > tail.length)
    throw endsWhole(archive) ? damaged(WHAT, "its end record is unmarked") : cutShort(WHAT);
  const at = tailStart + found;
  if (!hasMark(archive, LOCATOR.mark, at - LOCATOR.bytes)) return recordAt(archive, at, END);
  const { end } = recordAt(archive, at - LOCATOR.bytes, LOCATOR);
  if (!hasMark(archive, END_64.mark, end)) throw damaged(WHAT, "its zip64 end record is not where it should be");
  return recordAt(archive, end, END_64);
}

function zip64Values(extras: Uint8Array): number[] {
  let rest = extras;
  while (rest.length >= EXTRA.bytes) {
    const body = rest.subarray(EXTRA.bytes, EXTRA.bytes + unsignedAt(rest, EXTRA.size));
    const valueAt = (i: number): number => unsignedAt(body, [i * ZIP64.valueBytes, ZIP64.valueBytes]);
    if (unsignedAt(rest, EXTRA.id) === ZIP64.id) return sequence(Math.floor(body.length / ZIP64.valueBytes), valueAt);
    rest = rest.subarray(EXTRA.bytes + body.length);
  }
  return [];
}

function entriesOf(archive: ByteSource): Entry[] {
  const { count, size, start } = endRecord(archive);
  const entries: Entry[] = [];
  let at = start;
  while (at < start + size) {
    if (!hasMark(archive, ENTRY.mark, at)) throw damaged(WHAT, "its directory has an unmarked entry");
    const entry = recordAt(archive, at, ENTRY);
    const labels = archive.read(at + ENTRY.bytes, entry.nameBytes + entry.extraBytes);
    const wideValues = zip64Values(labels.subarray(entry.nameBytes));
    for (const field of ["size", "packedSize", "offset"] as const)
      if (entry[field] === ZIP64.marker) entry[field] = wideValues.shift() ?? ZIP64.marker;
    entries.push({ ...entry, name: textOf(labels.subarray(0, entry.nameBytes)) });
    checkMemberCount(entries.length);
    at += ENTRY.bytes + entry.nameBytes + entry.extraBytes + entry.commentBytes;
  }
  if (entries.length !== count || at !== start + size) throw damaged(WHAT, "its directory is not the size it claims");
  return entries;
}

function localHeader(archive: ByteSource, offset: number): { name: string; method: number; dataStart: number } {
  const { method, nameBytes, extraBytes } = recordAt(archive, offset, LOCAL);
  const name = textOf(archive.read(offset + LOCAL.bytes, nameBytes));
  return { name, method, dataStart: offset + LOCAL.bytes + nameBytes + extraBytes };
}

/** The names in the directory, which may be damaged or missing, and the first file's own. */
export function zipNames(archive: ByteSource): string[] {
  const entries = unlessRefused(() => entriesOf(archive)) ?? [];
  return [localHeader(archive, 0), ...entries].map(({ name }) => name);
}

function crcOf(source: ByteSource): number {
  let crc = 0;
  for (let offset = 0; offset < source.size; offset += CHUNK_BYTES)
    crc = CRC32.buf(source.read(offset, CHUNK_BYTES), crc);
  return crc >>> 0;
}

function memberOf(archive: ByteSource, { name, size, packedSize, offset, method, flags, crc }: Entry): ZipMember {
  const what = `${name} in the zip archive`;
  if (!hasMark(archive, LOCAL.mark, offset)) throw damaged(what, "it is not where the directory says");
  const local = localHeader(archive, offset);
  const packed = slice(archive, local.dataStart, packedSize);
  if (local.name !== name || local.method !== method || packed.size !== packedSize)
    throw damaged(what, "its header and the directory disagree");
  const unpacked = (inflate: typeof inflateWhole): ByteSource => {
    if (flags & ENCRYPTED_FLAG) throw new InputError(`${what} is encrypted; unzip it with its password first`);
    if (method === STORED) return packed;
    if (method === DEFLATED) return inflate({ packed, isRaw: true, what }, size);
    const compression = OTHER_METHODS[method] ?? `method ${method}`;
    throw new InputError(`${what} is compressed with ${compression}, and only deflate is read; unzip it first`);
  };
  const open = lazy(() => {
    const content = unpacked(inflateWhole);
    if (content.size !== size || crcOf(content) !== crc) throw damaged(what, "its CRC-32 or length does not match");
    return content;
  });
  return { name, size, open, skim: () => unpacked(skimming), read: (start, length) => open().read(start, length) };
}

/** The files of a zip archive, without its folders. */
export function zipMembers(archive: ByteSource): ZipMember[] {
  const members = entriesOf(archive).map((entry) => memberOf(archive, entry));
  return members.filter(({ name }) => !name.endsWith("/") && !isAttributesFile(name));
}
