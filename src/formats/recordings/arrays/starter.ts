import { significant } from "../../../math/scalar.js";
import { unlessRefused } from "../../../support/input-error.js";
import { elementCount } from "../../arrays/elements.js";
import type { ArrayFile, StoredArray } from "../../arrays/stored-array.js";
import { shapeText } from "./axes.js";
import { largeArrays } from "./choose.js";

const MOST_LISTED = 200;
const SETTING_DIGITS = 9;
/** The column at which a key's comment starts. */
const COMMENT_COLUMN = 24;

/** A name from a file must not end its comment's line. */
const onOneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029]/gu, " ");

const noted = (line: string, note: string): string => `${line.padEnd(COMMENT_COLUMN - 1)} # ${onOneLine(note)}`;

/** A single number is shown, since it is often one of the radar's settings. */
function summaryOf(array: StoredArray): string {
  const size = `${shapeText(array.shape)} ${array.type}`;
  if (array.isComplex || elementCount(array.shape) !== 1) return size;
  return unlessRefused(() => String(significant(array.open()(0, 1)[0], SETTING_DIGITS))) ?? size;
}

function listing(name: string, file: ArrayFile): string[] {
  const bySize = file.arrays.toSorted((a, b) => elementCount(b.shape) - elementCount(a.shape)).slice(0, MOST_LISTED);
  const entries = [
    ...bySize.map((array) => [array.name, summaryOf(array)]),
    ...file.others.map((other) => [other.name, other.kind]),
  ].slice(0, MOST_LISTED);
  const more = file.arrays.length + file.others.length - entries.length;
  return [
    `${name} (${file.format}) holds:`,
    ...entries.map((entry) => `  ${entry.filter(Boolean).join(": ")}`),
    ...(more > 0 ? [`  and ${more} more`] : []),
  ];
}

const AXES = "pulse, sample, channel, cpi and iq";
const NESTING = noted("", "An axis may hold several, slowest first: [[pulse, sample], channel].");

function scenarioWith(heading: string[], layout: string[]): string {
  return `${[
    ...heading.map((line) => `# ${onOneLine(line)}`),
    "# Fill in the blanks, save this as radar.yaml, and replay with --scenario radar.yaml.",
    noted("frequency:", "The carrier, such as 10 GHz."),
    "recording:",
    ...layout,
    noted("  samplesPerPulse:", "Only where the shape does not show it."),
    noted("  domain: raw", "Or compressed, or dechirped for FMCW."),
    noted("  conjugate: false", "True if I and Q are swapped, which reverses Doppler."),
    noted("  chirp: up", "Or down."),
    "radar:",
    noted("  prf:", "Such as 4 kHz."),
    noted("  sampleRate:", "Such as 20 MHz."),
    noted("  pulseWidth:", "The length of the chirp or the sweep, such as 10 us."),
    noted("  bandwidth:", "What it sweeps in that time, such as 10 MHz."),
    noted("  rangeWindow:", "Such as [3 km, 6 km]. Sample 0 is at the near end. Optional for FMCW."),
    noted("  pulsesPerCpi:", "Such as 64."),
    "processing:",
    noted("  processors: [doppler]", "On a moving platform, add dpca or stap."),
    noted("  # beams: all", "To search an array's azimuths."),
    "# antenna: { array: { elements: 4, spacing: 0.5 lambda } }",
    "# platform: { speed: 100 m/s, altitude: 3 km }",
  ].join("\n")}\n`;
}

/** A file's contents, and a scenario for it in which nothing is guessed. */
export function arrayStarter(name: string, file: ArrayFile): string {
  const [largest] = largeArrays(file);
  const shape = largest ? ` of ${shapeText(largest.shape)}` : "";
  return scenarioWith(listing(name, file), [
    ...(largest?.name ? [noted(`  variable: ${JSON.stringify(onOneLine(largest.name))}`, "The largest array.")] : []),
    noted("  axes:", `Name each axis${shape} in order, from ${AXES}.`),
    NESTING,
  ]);
}

export const bareStarter = (name: string, bytes: number): string =>
  scenarioWith(
    [`${name} is ${bytes} bytes in no format that dpca knows, so it may be bare samples.`],
    [
      noted("  datatype:", "Such as cf32_le or ci16_be."),
      noted("  headerBytes: 0", "Bytes before the first sample."),
      noted("  axes:", `Slowest first, from ${AXES}.`),
    ],
  );
