import { readyFor } from "../../formats/arrays/open.js";
import { inMemory } from "../../formats/bytes/source.js";
import { PATTERN_LIMITS } from "../../formats/patterns/lines.js";
import { type PatternFile, readPattern } from "../../formats/patterns/read.js";
import { refuseOptions } from "../../support/arguments.js";
import { pathArgument, readLimited } from "./files.js";

/**
 * Reads a far-field pattern from a file: GRASP .cut or .grd, HFSS .ffd, CST .ffs or .txt, FEKO .ffe, or CSV.
 * The format is known by the file's ending, or failing that by its contents. `readPattern` does the same for bytes.
 *
 * @param path - The file, absolute or relative to the working folder.
 * @returns Its format, its sets of complex far field, and any warnings about them.
 * @throws `InputError` if the file is missing, too large, damaged or in no known format. It names the file, and the
 * line if one is at fault.
 * @example
 * ```ts
 * // After: dpca antenna case-2 --out dish
 * import { loadPattern } from "dpca/node";
 *
 * const { format, sets } = loadPattern("dish/feed-te11.cut");
 * console.log(format, sets[0].samples.length);
 * ```
 */
export function loadPattern(path: string): PatternFile {
  refuseOptions(arguments[1]);
  const file = pathArgument(path, "path", "give the path of a pattern file, or pass its contents to readPattern");
  return readPattern(readLimited(file, PATTERN_LIMITS.bytes, "pattern"), file);
}

/** The same for any format, after loading the reader that HDF5 needs. */
export async function loadAnyPattern(path: string): Promise<PatternFile> {
  const content = readLimited(path, PATTERN_LIMITS.bytes, "pattern");
  await readyFor(inMemory(content));
  return readPattern(content, path);
}
