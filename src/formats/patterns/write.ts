import { checkPattern } from "../../antenna/patterns/check-pattern.js";
import { partsOf, type SampledPattern, toSpherical } from "../../antenna/patterns/sampled-pattern.js";
import { checkArgument, refuseOptions } from "../../support/arguments.js";
import { InputError } from "../../support/input-error.js";
import { toCsv } from "../csv.js";
import { regularGrid } from "./regular-grid.js";

/** Smaller magnitudes would need three digits of exponent, so they are written as zero. */
const LEAST_WRITTEN = 1e-99;

const CSV_HEADINGS = ["set", "frequencyHz", "thetaDeg", "phiDeg", "eThetaRe", "eThetaIm", "ePhiRe", "ePhiIm"];

/** Eighteen characters, as Fortran writes them: " -0.7157017800E+01". */
function fortran(value: number): string {
  if (Math.abs(value) < LEAST_WRITTEN) return "  0.0000000000E+00";
  const [mantissa, exponent] = Math.abs(value).toExponential(9).split("e");
  const power = Number(exponent) + 1;
  const sign = value < 0 ? "-" : " ";
  const powerSign = power < 0 ? "-" : "+";
  const powerDigits = String(Math.abs(power)).padStart(2, "0");
  return ` ${sign}0.${mantissa.replace(".", "")}E${powerSign}${powerDigits}`;
}

/** Polar cuts of Eθ and Eφ. The format holds no frequency, so sets just follow each other. */
function writeCut(sets: readonly SampledPattern[]): string {
  return sets
    .map((set) => regularGrid(set))
    .flatMap(({ thetaDeg, phiDeg, fields }) =>
      phiDeg.flatMap((phi, column) => {
        const step = (thetaDeg[thetaDeg.length - 1] - thetaDeg[0]) / Math.max(1, thetaDeg.length - 1);
        const header = `${fortran(thetaDeg[0])}${fortran(step)} ${String(thetaDeg.length).padStart(4)}${fortran(phi)}    1    1    2`;
        return ["Field data in cuts", header, ...fields.map((ring) => partsOf(ring[column]).map(fortran).join(""))];
      }),
    )
    .join("\n");
}

const exponential = (value: number): string => (Math.abs(value) < LEAST_WRITTEN ? 0 : value).toExponential(12);

function writeFfd(sets: readonly SampledPattern[]): string {
  const grids = sets.map((set) => regularGrid(set, true));
  const axes = grids.map((grid) =>
    [grid.thetaDeg, grid.phiDeg].map((axis) => `${axis[0]} ${axis[axis.length - 1]} ${axis.length}`).join("\n"),
  );
  const hasFrequencies = sets.every((set) => typeof set.frequencyHz === "number");
  if (sets.length > 1 && (!hasFrequencies || axes.some((text) => text !== axes[0]))) {
    throw new InputError(
      `an .ffd file needs one grid and a frequency for each of the ${sets.length} sets; choose one with --block`,
    );
  }
  const blocks = grids.flatMap(({ fields }, i) => [
    ...(hasFrequencies ? [`Frequency ${sets[i].frequencyHz?.toExponential(12)}`] : []),
    ...fields.flat().map((field) => partsOf(field).map(exponential).join(" ")),
  ]);
  return [axes[0], ...(hasFrequencies ? [`Frequencies ${sets.length}`] : []), ...blocks].join("\n");
}

/** Every sample as it is, with no interpolation. A last column names the blocks, if any has a name. */
function writeCsv(sets: readonly SampledPattern[]): string {
  const isNamed = sets.some(({ name }) => name);
  const rows = sets.flatMap(({ frequencyHz, name, samples }, set) =>
    samples.map((sample) => {
      const numbers = [set, frequencyHz, sample.thetaDeg, sample.phiDeg, ...partsOf(toSpherical(sample))];
      return isNamed ? [...numbers, name] : numbers;
    }),
  );
  return toCsv(isNamed ? [...CSV_HEADINGS, "name"] : CSV_HEADINGS, rows).trimEnd();
}

/** What `writePattern` writes: GRASP polar cuts, an HFSS far field, or a row of CSV for each sample. */
export type WritablePatternFormat = "cut" | "ffd" | "csv";

const WRITERS = { cut: writeCut, ffd: writeFfd, csv: writeCsv };

/**
 * Writes far fields as Eθ and Eφ, at the scale that they were read with. For `cut` and `ffd`, samples that fill no
 * regular grid are interpolated onto one.
 *
 * @param sets - The patterns, such as the `sets` that `readPattern` gives.
 * @param format - `cut`, `ffd` or `csv`.
 * @returns The file's text.
 * @throws `InputError` if the format is unknown, a set is malformed, or the format cannot hold the sets: several in
 *   one `ffd` need one grid and a frequency each.
 * @example
 * ```ts
 * import { readPattern, writePattern } from "dpca";
 *
 * const ffd = "0 90 2\n0 90 2\n0 0 1 0\n1 0 0 0\n0 0 0.1 0\n0.1 0 0 0\n";
 * console.log(writePattern(readPattern(ffd, "horn.ffd").sets, "cut"));
 * ```
 */
export function writePattern(sets: readonly SampledPattern[], format: WritablePatternFormat): string {
  refuseOptions(arguments[2]);
  const formats = Object.keys(WRITERS);
  checkArgument(formats.includes(format), "format", format, `use one of ${formats.join(", ")}`);
  checkArgument(Array.isArray(sets as unknown), "sets", sets, "give a list, such as `readPattern(content).sets`");
  checkArgument(sets.length > 0 || format !== "ffd", "sets", sets, "an .ffd file needs a grid, so give a pattern");
  for (const [index, set] of sets.entries()) checkPattern(set, `sets[${index}]`);
  return `${WRITERS[format](sets)}\n`;
}
