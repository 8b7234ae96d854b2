import { PATTERN_LIMITS } from "../../formats/patterns/lines.js";
import { type PatternFile, readPattern } from "../../formats/patterns/read.js";
import { readLimited } from "./files.js";

/** Reads a pattern file in any supported format. */
export function loadPattern(path: string): PatternFile {
  return readPattern(readLimited(path, PATTERN_LIMITS.bytes, "pattern"), path);
}
