import { InputError } from "../../support/input-error.js";
import { checkLoadable, cutShort } from "./faults.js";
import { hasMark, unsignedAt } from "./fields.js";
import { describeFile, unpackingCommand } from "./identify.js";
import { GZIP_MARK, inflating, MOST_DEFLATE_RATIO } from "./inflate.js";
import { type ByteSource, concatenate, inMemory } from "./source.js";
import { BLOCK, isTar, tarMembers } from "./tar.js";
import { isZip, zipMembers } from "./zip.js";

/** A gzip header and trailer. */
const LEAST_FILE_BYTES = 18;
const SIZE_BYTES = 4;
const WHAT = "the gzip archive";
const FIX = "decompress it with gunzip first, so that it can be read in place";

/** The unpacked size in the file's last bytes, if it is believable. Those of a file that was cut short seldom are. */
function claimedSize(file: ByteSource): number | undefined {
  if (file.size < LEAST_FILE_BYTES) return undefined;
  const size = unsignedAt(file.read(file.size - SIZE_BYTES, SIZE_BYTES), [0, SIZE_BYTES]);
  const isBelievable = size > 0 && size % BLOCK === 0 && size <= MOST_DEFLATE_RATIO * file.size;
  return isBelievable ? size : undefined;
}

/** Unpacks every member of a gzipped tar archive, end to end, and verifies each. */
function gunzip(file: ByteSource): ByteSource {
  const claimed = claimedSize(file);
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

function gzippedMembers(archive: ByteSource): Map<string, ByteSource> {
  const content = gunzip(archive);
  if (!isTar(content)) {
    const held = describeFile(content) ?? "bare binary data";
    throw new InputError(`this gzip file holds ${held}, not a tar archive; decompress it with gunzip, and open that`);
  }
  // Gzip cannot tell that whole members are missing from its end, but a tar archive closes with blocks of zeros.
  const isClosed = content.size % BLOCK === 0 && content.read(content.size - BLOCK, BLOCK).every((byte) => byte === 0);
  if (!isClosed) throw cutShort("the tar archive inside the gzip file");
  return tarMembers(content);
}

/**
 * The regular files of a tar, gzipped tar or zip archive. Nothing is written to disk, so their paths are only labels.
 * A gzipped archive is unpacked whole, a deflated zip member when it is first read, and the rest are read in place.
 */
export function archiveMembers(archive: ByteSource): Map<string, ByteSource> {
  // Tar comes first, since it starts with a file's name, which may look like any mark.
  if (isTar(archive)) return tarMembers(archive);
  if (hasMark(archive, GZIP_MARK)) return gzippedMembers(archive);
  if (isZip(archive)) return new Map(zipMembers(archive).map((member) => [member.name, member]));
  const command = unpackingCommand(archive);
  if (!command) return tarMembers(archive);
  throw new InputError(
    `this is ${describeFile(archive)}, and only tar, gzip and zip are read; decompress it first with ${command}`,
  );
}
