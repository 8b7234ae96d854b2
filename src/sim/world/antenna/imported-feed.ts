import { fromBase64, toBase64 } from "@exodus/bytes/base64.js";
import { type Feed, MODE_NAMES, type ModeName } from "../../../antenna/feeds/feed.js";
import { fitHarmonics, type HarmonicTable } from "../../../antenna/feeds/harmonics.js";
import { tabulatedFeed } from "../../../antenna/feeds/tabulated.js";
import {
  type PatternContents,
  type PatternRing,
  peakPower,
  ringsOf,
  type SampledPattern,
  scaledSamples,
} from "../../../antenna/patterns/sampled-pattern.js";
import { inFile, InputError } from "../../../support/input-error.js";
import { PERCENT, radians, significant, SPEED_OF_LIGHT, toDb } from "../../../math/scalar.js";
import type { AntennaSection, Scenario } from "../../../scenario/scenario.js";
import { idleKeyWarnings } from "../../../scenario/unused-keys.js";
import { polar } from "../../../math/complex.js";
import { checkArgument, refuseOptions } from "../../../support/arguments.js";
import { type BlockChoice, frequencyText } from "../../../antenna/patterns/blocks.js";
import { chooseModeBlock, neighbouringBlocks } from "./mode-blocks.js";
import { checkResolvedAntenna } from "../../../scenario/recheck.js";
import { feedBetween } from "../../../antenna/feeds/dispersion.js";
import { found } from "../../../support/findings.js";

type TableFeed = Extract<AntennaSection["feed"], { model: "table" }>;
export type ModeTable = TableFeed["te11"];
type EncodedTable = Pick<ModeTable, keyof HarmonicTable>;
/** `detuning` is its frequency over that of the table which stands for the carrier. */
type BandTable = EncodedTable & { mode: ModeName; detuning: number };
type FittedBlock = ReturnType<typeof fitHarmonics> & { rings: PatternRing[] };

/** Gives the contents of a pattern file that a scenario names, synchronously: what `readPattern` returns will do. */
export type PatternLoader = (path: string) => PatternContents;

/** Where one mode of a tabulated feed came from. */
export interface ImportedMode {
  /** The mode that the pattern stands for. */
  mode: ModeName;
  /** The pattern file, as the scenario names it, or `own function` for a mode from `withFeed`. */
  file: string;
  /** Which of the file's sets was used, from 0. */
  index: number;
  /** That set's name, if the file gives one. */
  name?: string;
  /** Of that set, in hertz. Null if the file does not say. */
  frequencyHz: number | null;
  /** Doubts about the pattern, which are also among the warnings. */
  notes: string[];
}

/** Stands for the file's name in a mode that was sampled from a function. */
export const FUNCTION_SOURCE = "own function";

/** A pattern that is this far below its peak on the axis has a null there, and cannot be TE11. */
export const AXIAL_NULL_DB = -20;

/** A table that leaves out more than this share of a pattern's power earns a note. */
export const NOTABLE_MISFIT = 1e-3;

/** Half a degree from pole to pole. A finer pattern is thinned. */
const MOST_RINGS = 361;

/** Fewer values of θ cannot be interpolated. */
const FEWEST_RINGS = 4;

/** A pattern for a frequency further than this share from the carrier earns a note. */
const NOTABLE_DETUNING = 0.02;

/** So does one that ends short of this θ while it is still above this level. */
const CUT_SHORT = { thetaDeg: 170, levelDb: -25 };

/** Frequencies within this share of each other differ only in how their files rounded them. */
const SAME_FREQUENCY = 1e-5;

/** Refers the phase to a point `height` wavelengths along the axis. */
function aboutPoint(rings: PatternRing[], height: number): PatternRing[] {
  return rings.map(({ thetaDeg, samples }) => {
    const turn = polar(1, 2 * Math.PI * height * (1 - Math.cos(radians(thetaDeg))));
    return { thetaDeg, samples: scaledSamples(samples, turn) };
  });
}

/** A table as plain data. */
export function encodeTable({ thetaDeg, orders, values }: HarmonicTable): EncodedTable {
  return { thetaDeg, orders, values: toBase64(new Uint8Array(values.buffer)) };
}

function fitBlock(block: SampledPattern, mode: ModeName, phaseCentre: number, carrier: number): FittedBlock {
  const all = ringsOf(block);
  if (all.length < FEWEST_RINGS || all[0].thetaDeg > all[1].thetaDeg - all[0].thetaDeg) {
    throw new InputError(
      "a feed's pattern must start on its axis, +z, and have four or more values of θ; export the whole sphere",
    );
  }
  const rings = all.filter((_, i) => i % Math.ceil(all.length / MOST_RINGS) === 0 || i === all.length - 1);
  const centred = aboutPoint(rings, (phaseCentre * (block.frequencyHz ?? carrier)) / SPEED_OF_LIGHT);
  return { rings, ...fitHarmonics(centred, mode === "te21" ? 2 : 1) };
}

/** Adds the block that it uses to `taken`. */
function importMode(
  file: string,
  mode: ModeName,
  choice: BlockChoice & { phaseCentre: number },
  carrier: number,
  load: PatternLoader,
  taken: Map<ModeName, SampledPattern>,
): ModeTable {
  const contents = load(file);
  checkArgument(
    Array.isArray(contents?.sets) && contents.sets.length > 0 && Array.isArray(contents.warnings),
    "load",
    contents,
    "return { sets, warnings } with at least one set, as `readPattern` does, and not a promise",
  );
  const { sets, warnings } = contents;
  const { index, notes: choiceNotes } = chooseModeBlock(sets, mode, choice, taken);
  taken.set(mode, sets[index]);
  const { name, frequencyHz } = sets[index];
  const { rings, table, misfit, scale } = fitBlock(sets[index], mode, choice.phaseCentre, carrier);
  const band = neighbouringBlocks(sets, index).map(({ block, frequencyHz }) => ({
    frequencyHz,
    ...encodeTable(fitBlock(block, mode, choice.phaseCentre, carrier).table),
  }));
  const level = (ring: number): number => toDb(peakPower(rings[ring].samples) / scale ** 2);
  if (mode === "te11" && level(0) < AXIAL_NULL_DB)
    throw new InputError(
      "TE11 must have its beam along +z, but this pattern has a null there; check that the files or blocks are not swapped",
    );
  const last = rings[rings.length - 1].thetaDeg;
  const notes = found([
    ...warnings,
    ...choiceNotes,
    frequencyHz !== null &&
      Math.abs(frequencyHz / carrier - 1) > NOTABLE_DETUNING &&
      `it is for ${frequencyText(frequencyHz)}, but the scenario is at ${frequencyText(carrier)}`,
    last < CUT_SHORT.thetaDeg &&
      level(rings.length - 1) > CUT_SHORT.levelDb &&
      `it ends at θ = ${last}° and is taken as zero beyond, so the gain is optimistic`,
    misfit > NOTABLE_MISFIT &&
      `its harmonics in φ leave out ${significant(PERCENT * misfit, 2)}% of its power; export the whole circle of azimuths`,
  ]);
  const source = { file, index, ...(name && { name }), frequencyHz: frequencyHz ?? undefined };
  return { ...source, notes, ...encodeTable(table), ...(band.length > 0 && { band }) };
}

/**
 * Replaces a `file` feed by its data, so that the scenario stands alone: in a recording, a queue or a browser.
 * `loadScenario` does this itself.
 *
 * @param scenario - A resolved scenario. It is not changed.
 * @param load - Reads each pattern file that the feed names. What it throws passes through.
 * @returns A copy with a `table` feed, or the scenario itself if its feed names no files.
 * @throws `InputError` if the scenario is not resolved, `load` gives no patterns, or a pattern cannot be that
 *   mode's.
 * @example
 * ```ts
 * import { analyseAntenna, embedFeed, parseScenario } from "dpca";
 *
 * const scenario = parseScenario(`
 *   frequency: 10 GHz
 *   antenna: { reflector: { focalLength: 36 cm, diameter: 60 cm }, feed: { model: file, te11: horn.cut } }`);
 * const samples = [0, 10, 20, 30, 40, 50, 60, 70, 80, 90].flatMap((thetaDeg) => {
 *   const y = { re: Math.cos((thetaDeg * Math.PI) / 180) ** 4, im: 0 };
 *   return [0, 45, 90, 135, 180, 225, 270, 315].map((phiDeg) => ({ thetaDeg, phiDeg, x: { re: 0, im: 0 }, y }));
 * });
 * // With real files, the loader is `(path) => readPattern(bytesOf(path), path)`.
 * const embedded = embedFeed(scenario, () => ({ sets: [{ frequencyHz: 1e10, samples }], warnings: [] }));
 * console.log(analyseAntenna(embedded).gainDbi);
 * ```
 */
export function embedFeed(scenario: Scenario, load: PatternLoader): Scenario {
  refuseOptions(arguments[2]);
  checkResolvedAntenna(scenario);
  const { feed } = scenario.antenna;
  if (feed.model !== "file") return scenario;
  checkArgument(typeof load === "function", "load", load, "give a function from a path to what `readPattern` returns");
  if (feed.tm11 && !feed.te21)
    throw new InputError("an imported TM11 needs an imported TE21 too; add it", { key: "antenna.feed.te21" });
  const frequency = feed.frequency ?? scenario.frequency;
  const taken = new Map<ModeName, SampledPattern>();
  const modes = MODE_NAMES.flatMap((mode) => {
    const file = feed[mode];
    if (file === undefined && feed.block?.[mode] !== undefined)
      throw new InputError(`this picks a block for a mode that has no file; add antenna.feed.${mode}`, {
        key: `antenna.feed.block.${mode}`,
      });
    const choice = { block: feed.block?.[mode] ?? feed.index, frequency, phaseCentre: feed.phaseCentre };
    try {
      return file === undefined ? [] : [[mode, importMode(file, mode, choice, scenario.frequency, load, taken)]];
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError((inFile(error, file ?? "") as InputError).message, { key: `antenna.feed.${mode}` });
    }
  });
  const tables = Object.fromEntries(modes);
  // The keys that chose the blocks end here, so the table carries what there is to say of them.
  const idle = idleKeyWarnings({ antenna: { feed } as AntennaSection }).map((warning) => warning.replace(/\.$/, ""));
  const te11 = { ...tables.te11, notes: [...tables.te11.notes, ...idle] };
  return { ...scenario, antenna: { ...scenario.antenna, feed: { model: "table", ...tables, te11 } } };
}

function decodeTable({ mode, thetaDeg, orders, values }: BandTable): HarmonicTable {
  try {
    const floats = new Float32Array(fromBase64(values).buffer);
    const isWhole =
      floats.length === 4 * thetaDeg.length * orders.length &&
      floats.every(Number.isFinite) &&
      floats.some((value) => value !== 0);
    if (isWhole && thetaDeg.every((angle, i) => i === 0 || angle > thetaDeg[i - 1]))
      return { thetaDeg, orders, values: floats };
  } catch {
    // Reported below, like any other damage.
  }
  throw new InputError("this embedded pattern is damaged; import it again with `model: file`", {
    key: `antenna.feed.${mode}`,
  });
}

const modesOf = (feed: TableFeed): { mode: ModeName; table: ModeTable }[] =>
  MODE_NAMES.flatMap((mode) => (feed[mode] ? [{ mode, table: feed[mode] }] : []));

/** A table for every mode, at each frequency that they all have, in rising order. */
function sharedBand(feed: TableFeed): BandTable[][] {
  const byMode = modesOf(feed).map(({ mode, table }) => [
    { ...table, mode, detuning: 1 },
    ...(table.band ?? []).map((other) => ({
      ...other,
      mode,
      detuning: other.frequencyHz / (table.frequencyHz ?? NaN),
    })),
  ]);
  const tablesAt = (wanted: number): BandTable[] =>
    byMode.flatMap((tables) => tables.find(({ detuning }) => Math.abs(detuning - wanted) < SAME_FREQUENCY) ?? []);
  const band = byMode[0].map(({ detuning }) => tablesAt(detuning)).filter(({ length }) => length === byMode.length);
  return band.sort(([a], [b]) => a.detuning - b.detuning);
}

/** The frequencies in hertz that the feed's tables span about a carrier. They are equal if it has only one. */
export function importedBand(feed: TableFeed, carrier: number): [number, number] {
  const detunings = sharedBand(feed).map(([te11]) => te11.detuning);
  return [carrier * detunings[0], carrier * detunings[detunings.length - 1]];
}

/** Every mode, at `detuning` times the carrier or as near as its tables reach. Throws if there are fewer than `modeCount`. */
export function importedFeed(feed: TableFeed, modeCount: number, detuning = 1): Feed {
  const missing = MODE_NAMES.slice(0, modeCount).find((mode) => !feed[mode]);
  const fix = feed.te11.file === FUNCTION_SOURCE ? "give `withFeed` that mode too" : "add that mode's pattern file";
  if (missing)
    throw new InputError(`this key is missing, but the scenario drives ${missing.toUpperCase()}; ${fix}`, {
      key: `antenna.feed.${missing}`,
    });
  const band = sharedBand(feed);
  const below = band.findLast(([te11]) => te11.detuning <= detuning) ?? band[0];
  const above = band.find(([te11]) => te11.detuning >= detuning) ?? below;
  const feedOf = (tables: BandTable[]): Feed => tabulatedFeed(tables.map(decodeTable));
  const [low, high] = [below[0].detuning, above[0].detuning];
  return low === high ? feedOf(below) : feedBetween(feedOf(below), feedOf(above), (detuning - low) / (high - low));
}

/** Which set of which file each imported mode came from. */
export function importedModes({ feed }: AntennaSection): ImportedMode[] {
  if (feed.model !== "table") return [];
  return modesOf(feed).map(({ mode, table }) => {
    const { file, index, name, frequencyHz = null, notes } = table;
    return { mode, file, index, ...(name && { name }), frequencyHz, notes };
  });
}
