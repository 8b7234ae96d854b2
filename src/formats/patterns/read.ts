import { strongestSample, totalPower } from "../../antenna/patterns/sampled-pattern.js";
import { inFile, InputError } from "../../support/input-error.js";
import { toDb } from "../../math/scalar.js";
import { checkContent, checkSize, decodeText } from "../text.js";
import { readCstSource } from "./readers/cst-source.js";
import { readCstText } from "./readers/cst-text.js";
import { readFeko } from "./readers/feko.js";
import { readGraspCut } from "./readers/grasp-cut.js";
import { readGraspGrid } from "./readers/grasp-grid.js";
import { readHfss } from "./readers/hfss.js";
import { PATTERN_LIMITS, type PatternContents } from "./lines.js";
import { checkArgument } from "../../support/arguments.js";

/** Characters at the start of a file in which its mark is sought. */
const MARK_REACH = 8192;

/** A file is known by its ending, or failing that by a mark near its start. */
const FORMATS = [
  { format: "grasp-grd", ending: ".grd", mark: /^\s*\+{4}/m, read: readGraspGrid },
  { format: "feko-ffe", ending: ".ffe", mark: /^\s*#No\. of Theta/im, read: readFeko },
  { format: "cst-ffs", ending: ".ffs", mark: /^\s*farfield\s*$/im, read: readCstSource },
  { format: "cst-txt", ending: undefined, mark: /\[\s*deg\.?\s*\]/i, read: readCstText },
  { format: "hfss-ffd", ending: ".ffd", mark: /^\s*(?:(?:[-+\d.e]+[ \t,;]+){2}\d+[ \t]*\n\s*){2}/i, read: readHfss },
  { format: "grasp-cut", ending: ".cut", mark: /^[ \t]*(?:[-+\d.e]+[ \t]+){6}\d[ \t]*$/im, read: readGraspCut },
] as const;

/** The formats that `readPattern` knows, by program and file ending. */
export type PatternFormat = "grasp-cut" | "grasp-grd" | "hfss-ffd" | "cst-ffs" | "cst-txt" | "feko-ffe";

/** A far-field file that has been read. */
export interface PatternFile extends PatternContents {
  /** The format that it was taken to be. */
  format: PatternFormat;
}

/**
 * Reads a far field from GRASP .cut or .grd, HFSS .ffd, CST .ffs or .txt, or FEKO .ffe. `loadPattern` in `dpca/node`
 * takes a path.
 *
 * @param content - The file's text, or its bytes in UTF-8, UTF-16 or Windows-1252.
 * @param name - The file's name, for errors. Its ending gives the format; without a known one, the content does.
 * @returns Its sets of samples, at the file's own scale.
 * @throws `InputError`, with the line, if the file is in no known format, damaged or too large.
 * @example
 * ```ts
 * import { readPattern } from "dpca";
 *
 * const ffd = "0 90 2\n0 90 2\n0 0 1 0\n1 0 0 0\n0 0 0.1 0\n0.1 0 0 0\n";
 * const { format, sets } = readPattern(ffd, "horn.ffd");
 * console.log(format, sets[0].samples.length); // hfss-ffd 4
 * ```
 */
export function readPattern(content: Uint8Array | string, name = "pattern"): PatternFile {
  checkContent(content, "give the file's text, or its bytes as a Uint8Array");
  checkArgument(typeof name === "string", "name", name, 'give the name of the file, such as "horn.cut"');
  try {
    if (/\.sigmf[-\w]*$/i.test(name))
      throw new InputError("this is a SigMF recording, not a pattern; use `dpca replay`");
    checkSize(content.length, PATTERN_LIMITS.bytes, "pattern");
    const text = decodeText(content);
    const start = text.slice(0, MARK_REACH).replace(/\n\s*\n/g, "\n");
    const kind =
      FORMATS.find(({ ending }) => ending && name.toLowerCase().endsWith(ending)) ??
      FORMATS.find(({ mark }) => mark.test(start));
    if (!kind)
      throw new InputError(
        "this is not a pattern in a known format; use GRASP .cut or .grd, HFSS .ffd, CST .ffs or .txt, or FEKO .ffe",
        { line: 1 },
      );
    return { format: kind.format, ...kind.read(text) };
  } catch (error) {
    throw inFile(error, name);
  }
}

export interface PatternSummary {
  format: PatternFormat;
  /** `peakDb` is 10·log₁₀ of the greatest total |E|², in the file's own units. */
  sets: { frequencyHz: number | null; peakDb: number; peakThetaDeg: number; peakPhiDeg: number; samples: number }[];
  warnings: string[];
}

export function summarisePattern({ format, sets, warnings }: PatternFile): PatternSummary {
  return {
    format,
    sets: sets.map((set) => {
      const peak = strongestSample(set);
      const level = totalPower(peak);
      return {
        frequencyHz: set.frequencyHz,
        peakDb: level > 0 ? 10 * Math.log10(level) : toDb(0),
        peakThetaDeg: peak.thetaDeg,
        peakPhiDeg: peak.phiDeg,
        samples: set.samples.length,
      };
    }),
    warnings,
  };
}
