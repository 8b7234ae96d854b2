import { type PatternContents, strongestSample, totalPower } from "../../antenna/patterns/sampled-pattern.js";
import { toDb } from "../../math/scalar.js";
import { refuseOptions } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import { hdf5 } from "../arrays/hdf5.js";
import { inMemory } from "../bytes/source.js";
import { decodeText, readContent } from "../text.js";
import { PATTERN_LIMITS } from "./lines.js";
import { readCstSource } from "./readers/cst-source.js";
import { readCstText } from "./readers/cst-text.js";
import { readFeko } from "./readers/feko.js";
import { readGraspCut } from "./readers/grasp-cut.js";
import { readGraspGrid } from "./readers/grasp-grid.js";
import { readHfss } from "./readers/hfss.js";
import { readOpenEms } from "./readers/openems.js";
import { hasTableHeader } from "./readers/table/cells.js";
import { readTable } from "./readers/table/table.js";
import { mismatchWarning } from "./repeats.js";

/** Characters at the start of a file in which its mark is sought. */
const MARK_REACH = 8192;

/** CST's eight cells of `name[unit]`, in its own order. Other headers with those names are those of a table. */
const CST_HEADER =
  /^(?:[^[\]\n";]*\[[^[\]\n]*\]){3}(?:[\s,]*abs[^[\]\n]*\[[^[\]\n]*\][\s,]*phase[^[\]\n]*\[[^[\]\n]*\]){2}[^[\]\n]*\[[^[\]\n]*\][ \t]*$/im;

/** Semicolons part CST's columns only where its numbers have decimal points. */
const CST_MARK = { test: (start: string) => CST_HEADER.test(/\d,\d/.test(start) ? start : start.replaceAll(";", " ")) };
/** These two are mere rows of numbers: the limits of θ and φ, and a cut's header. */
const HFSS_MARK = /^\s*(?:(?:[-+\d.e]+[ \t,;]+){2}\d+[ \t]*\n\s*){2}/i;
const CUT_MARK = /^[ \t]*(?:[-+\d.e]+[ \t]+){6}\d[ \t]*$/im;

interface Format {
  format: PatternFormat;
  ending?: string;
  mark: Pick<RegExp, "test">;
  read(text: string): PatternContents;
}

/** A file is known by its ending, or failing that by a mark near its start. */
const FORMATS: Format[] = [
  { format: "grasp-grd", ending: ".grd", mark: /^\s*\+{4}/m, read: readGraspGrid },
  { format: "feko-ffe", ending: ".ffe", mark: /^\s*#No\. of Theta/im, read: readFeko },
  { format: "cst-ffs", ending: ".ffs", mark: /^\s*farfield\s*$/im, read: readCstSource },
  { format: "cst-txt", mark: CST_MARK, read: readCstText },
  { format: "hfss-ffd", ending: ".ffd", mark: HFSS_MARK, read: readHfss },
  { format: "grasp-cut", ending: ".cut", mark: CUT_MARK, read: readGraspCut },
];

const PATTERN_FILE = { kind: "pattern", bytes: PATTERN_LIMITS.bytes, key: "name", example: "horn.cut" };
const TABLE_ENDING = /\.[ct]sv$/i;

function formatOf(text: string, name: string): Pick<Format, "format" | "read"> {
  const start = text.slice(0, MARK_REACH).replace(/\n\s*\n/g, "\n");
  const byEnding = FORMATS.find(({ ending }) => ending && name.toLowerCase().endsWith(ending));
  if (byEnding) return byEnding;
  // A table's rows could pass for the marks of .ffd and .cut, so its header comes before those.
  const isTable = TABLE_ENDING.test(name) || hasTableHeader(text);
  const byMark = FORMATS.find(({ mark }) => mark.test(start));
  if (byMark && !(isTable && ["hfss-ffd", "grasp-cut"].includes(byMark.format))) return byMark;
  if (isTable) return { format: "csv", read: readTable };
  throw new InputError(
    "this is not a pattern in a known format; use GRASP .cut or .grd, HFSS .ffd, CST .ffs or .txt, FEKO .ffe, openEMS .h5, or a CSV table on θ and φ",
    { line: 1 },
  );
}

/** The formats that `readPattern` knows, by program and file ending. */
export type PatternFormat =
  "grasp-cut" | "grasp-grd" | "hfss-ffd" | "cst-ffs" | "cst-txt" | "feko-ffe" | "openems-h5" | "csv";

/** A far-field file that has been read. */
export interface PatternFile extends PatternContents {
  /** The format that it was taken to be. */
  format: PatternFormat;
}

/**
 * Reads a far field from GRASP .cut or .grd, HFSS .ffd, CST .ffs or .txt, FEKO .ffe, or a CSV table on θ and φ.
 * `loadPattern` in `dpca/node` takes a path.
 *
 * @param content - The file's text, or its bytes in UTF-8, UTF-16 or Windows-1252.
 * @param name - The file's name, for errors. Its ending gives the format; without a known one, the content does.
 * @returns Its sets of samples, at the file's own scale.
 * @throws `InputError`, with the line, if the file is in no known format, damaged, too large or without phase.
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
  refuseOptions(arguments[2]);
  if (typeof name === "string" && /\.sigmf[-\w]*$/i.test(name))
    throw new InputError("this is a SigMF recording, not a pattern; use `dpca replay`", { file: name });
  return readContent(content, name, PATTERN_FILE, () => {
    if (typeof content !== "string" && hdf5.recognises(inMemory(content)))
      return { format: "openems-h5", ...readOpenEms(inMemory(content)) };
    const text = decodeText(content);
    const { format, read } = formatOf(text, name);
    const { sets, warnings } = read(text);
    const mismatch = sets.map(({ samples }) => mismatchWarning(samples)).find(Boolean);
    return { format, sets, warnings: [...new Set(mismatch ? [...warnings, mismatch] : warnings)] };
  });
}

export interface PatternSummary {
  format: PatternFormat;
  /** `peakDb` is 10·log₁₀ of the greatest total |E|², in the file's own units. */
  sets: {
    name?: string;
    frequencyHz: number | null;
    peakDb: number;
    peakThetaDeg: number;
    peakPhiDeg: number;
    samples: number;
  }[];
  warnings: string[];
}

export function summarisePattern({ format, sets, warnings }: PatternFile): PatternSummary {
  return {
    format,
    sets: sets.map((set) => {
      const peak = strongestSample(set);
      const level = totalPower(peak);
      return {
        ...(set.name && { name: set.name }),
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
