import { InputError } from "../../support/input-error.js";
import { checkMemberCount } from "./faults.js";
import { roundUp, textOf, unsignedAt } from "./fields.js";
import { type ByteSource, slice } from "./source.js";

/** Bytes in a header. Each entry's data is padded to a multiple of it. */
export const BLOCK = 512;
const MOST_NAME_BYTES = 65_536;

/** The first and past-the-end bytes of each field of a header. */
const FIELDS = {
  name: [0, 100],
  size: [124, 136],
  checksum: [148, 156],
  type: [156, 157],
  magic: [257, 263],
  prefix: [345, 500],
} as const;
const TOP_BIT = 0x80;
const SPACE = 0x20;

/** macOS adds a "._" file of attributes beside each real one. */
export const isAttributesFile = (name: string): boolean => /(^|\/)\._/.test(name);

const fieldOf = (header: Uint8Array, name: keyof typeof FIELDS): Uint8Array => header.subarray(...FIELDS[name]);

/** Octal, or big-endian binary where the top bit is set. */
function numberIn(field: Uint8Array): number {
  if (field[0] & TOP_BIT) return unsignedAt(field, [1, field.length - 1], true);
  return parseInt(textOf(field).trim() || "0", 8);
}

/** The checksum is the sum of the header's bytes, with its own field taken as spaces. */
function hasValidChecksum(header: Uint8Array): boolean {
  const [first, past] = FIELDS.checksum;
  const total = header.reduce((sum, byte, i) => sum + (i >= first && i < past ? SPACE : byte), 0);
  return total === numberIn(fieldOf(header, "checksum"));
}

export const isTar = (source: ByteSource): boolean => source.size >= BLOCK && hasValidChecksum(source.read(0, BLOCK));

/** A ustar header keeps the folders of a long path in a field of their own. */
function pathIn(header: Uint8Array): string {
  const isUstar = textOf(fieldOf(header, "magic")) === "ustar";
  const prefix = isUstar ? textOf(fieldOf(header, "prefix")) : "";
  const name = textOf(fieldOf(header, "name"));
  return prefix ? `${prefix}/${name}` : name;
}

/** Pax ("x") and GNU ("L") entries give the next entry a longer path or size. */
function extensionsIn(type: string, body: ByteSource): { path?: string; size?: string } {
  if (type !== "x" && type !== "L") return {};
  const content = textOf(body.read(0, MOST_NAME_BYTES));
  if (type === "L") return { path: content };
  const records = [...content.matchAll(/^\d+ (path|size)=(.*)$/gm)];
  return Object.fromEntries(records.map(([, key, value]) => [key, value]));
}

/** The regular files of a tar archive, as windows on it. Nothing is unpacked, so their paths are only labels. */
export function tarMembers(archive: ByteSource): Map<string, ByteSource> {
  const members = new Map<string, ByteSource>();
  let extended: ReturnType<typeof extensionsIn> = {};
  let offset = 0;
  for (let count = 0; offset + BLOCK <= archive.size; count++) {
    const header = archive.read(offset, BLOCK);
    if (header.every((byte) => byte === 0)) break;
    const size = extended.size === undefined ? numberIn(fieldOf(header, "size")) : Number(extended.size);
    if (!hasValidChecksum(header) || !Number.isSafeInteger(size) || size < 0)
      throw new InputError(`the archive is damaged at byte ${offset}, or is not a tar file; copy it again`);
    checkMemberCount(count);
    const body = slice(archive, offset + BLOCK, size);
    const type = String.fromCharCode(...fieldOf(header, "type"));
    const name = extended.path ?? pathIn(header);
    const isFile = type === "0" || type === "\0";
    if (isFile && !isAttributesFile(name)) members.set(name, body);
    extended = extensionsIn(type, body);
    offset += BLOCK + roundUp(size, BLOCK);
  }
  return members;
}
