import { InputError } from "../../support/input-error.js";
import { cutShort } from "./faults.js";
import { gunzip, isGzip } from "./gzip.js";
import { describeFile, unpackingCommand } from "./identify.js";
import type { ByteSource } from "./source.js";
import { BLOCK, isTar, tarMembers } from "./tar.js";
import { isZip, type ZipMember, zipMembers } from "./zip.js";

/** macOS adds a "._" file of attributes beside each real one. */
export const isAttributesFile = (name: string): boolean => /(^|\/)\._/.test(name);

function gzippedMembers(archive: ByteSource): Map<string, ByteSource> {
  const content = gunzip(archive, BLOCK);
  if (!isTar(content)) {
    const held = describeFile(content) ?? "bare binary data";
    throw new InputError(`this gzip file holds ${held}, not a tar archive; decompress it with gunzip, and open that`);
  }
  // Gzip cannot tell that whole members are missing from its end, but a tar archive closes with blocks of zeros.
  const isClosed = content.size % BLOCK === 0 && content.read(content.size - BLOCK, BLOCK).every((byte) => byte === 0);
  if (!isClosed) throw cutShort("the tar archive inside the gzip file");
  return tarMembers(content);
}

const openedWhenRead = (member: ZipMember): ByteSource => ({
  size: member.size,
  read: (offset, length) => member.open().read(offset, length),
});

function everyMember(archive: ByteSource): Map<string, ByteSource> {
  // Tar comes first, since it starts with a file's name, which may look like any mark.
  if (isTar(archive)) return tarMembers(archive);
  if (isGzip(archive)) return gzippedMembers(archive);
  if (isZip(archive)) return new Map(zipMembers(archive).map((member) => [member.name, openedWhenRead(member)]));
  const command = unpackingCommand(archive);
  if (!command) return tarMembers(archive);
  throw new InputError(
    `this is ${describeFile(archive)}, and only tar, gzip and zip are read; decompress it first with ${command}`,
  );
}

/**
 * The regular files of a tar, gzipped tar or zip archive. Nothing is written to disk, so their paths are only labels.
 * A gzipped archive is unpacked whole, a deflated zip member when it is first read, and the rest are read in place.
 */
export function archiveMembers(archive: ByteSource): Map<string, ByteSource> {
  return new Map([...everyMember(archive)].filter(([name]) => !isAttributesFile(name)));
}
