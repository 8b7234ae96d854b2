import { significant } from "../../math/scalar.js";
import { isBuiltIn, PROCESSORS } from "../../radar/clutter-filter/processors.js";
import type { Design } from "../../sim/plan/plan.js";
import { isFound, type ProcessorResult, type TargetResult } from "../../sim/scoring/score.js";
import type { RunResult } from "../../studies/run/process.js";
import { groupsOf } from "../../support/groups.js";
import { centimetres } from "../units.js";

/** A header row and data rows, for the terminal or a page. */
export type Table = string[][];

/** A part that a condition may leave out, as in `isWanted && part`. */
export type Optional<Part> = Part | false | 0 | "" | null | undefined;

export type Column<Row> = [heading: string, cell: (row: Row, index: number) => string | number];

export const present = <Part>(parts: readonly Optional<Part>[]): Part[] => parts.filter(Boolean) as Part[];

export const distinct = <Value>(values: readonly Value[]): Value[] => [...new Set(values)];

/** The entries of a record, such as each processor's results, each with its name. */
export const withNames = <Entry>(record: Record<string, Entry>): (Entry & { name: string })[] =>
  Object.entries(record).map(([name, entry]) => ({ ...entry, name }));

export function tableOf<Row>(rows: readonly Row[], ...given: Optional<Column<Row>>[]): Table {
  const columns = present(given);
  return [columns.map(([heading]) => heading), ...rows.map((row, i) => columns.map(([, cell]) => `${cell(row, i)}`))];
}

export const transposed = (table: Table): Table => table[0].map((_, column) => table.map((row) => row[column]));

/** Undefined for a table that has only its header. */
export const unlessEmpty = (table: Table): Table | undefined => (table.length > 1 ? table : undefined);

/** A column for each thing, a row for each label that any has, and a dash where one lacks it. Undefined with no rows. */
export function sideBySide<Thing extends { name: string }>(
  heading: string,
  things: readonly Thing[],
  cellsOf: (thing: Thing, index: number) => [label: string, text: string][],
): Table | undefined {
  const columns = things.map((thing, i) => new Map(cellsOf(thing, i)));
  const labels = distinct(columns.flatMap((cells) => [...cells.keys()]));
  const rows = labels.map((label) => [label, ...columns.map((cells) => cells.get(label) ?? "–")]);
  return unlessEmpty([[heading, ...things.map(({ name }) => name)], ...rows]);
}

/** A number to fixed decimals, never "-0.0"; a dash where there is none. */
export function fixed(value: number | null | undefined, decimals = 1, unit = ""): string {
  if (value === null || value === undefined) return "–";
  const text = value.toFixed(decimals);
  const digits = Number(text) === 0 ? text.replace("-", "") : text;
  const isUnspaced = unit === "" || unit === "°" || unit === "%";
  return isUnspaced ? digits + unit : `${digits} ${unit}`;
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function labelOf(name: string): string {
  if (isBuiltIn(name)) return PROCESSORS[name].label;
  return name === "optimum" ? "Optimum" : name;
}

/** As in "a, b and c". `Intl` would load a locale's data for it. */
export function listed(given: readonly Optional<string>[]): string {
  const parts = present(given);
  return parts.length > 1 ? `${parts.slice(0, -1).join(", ")} and ${parts.at(-1)}` : parts.join("");
}

/** As in "a, b, …", where there are more than `most`. */
export const firstFew = (parts: readonly string[], most: number): string =>
  (parts.length > most ? [...parts.slice(0, most), "…"] : parts).join(", ");

export const paragraph = (...sentences: Optional<string>[]): string => present(sentences).join(" ");

/** With more targets than this, a table counts those found instead of giving each a column. */
const MOST_TARGET_COLUMNS = 6;

/** Attenuations are capped here, because beyond it the arithmetic sets the figure. */
const CAP_DB = 120;

export function attenuationText(attenuationDb: number | null | undefined): string {
  const text = fixed(attenuationDb, 1, "dB");
  return text === fixed(CAP_DB, 1, "dB") ? `over ${CAP_DB} dB` : text;
}

/** The pulses between the two that MTI subtracts. */
export const mtiLag = ({ lag }: Design): number => Math.max(1, Math.round(lag));

/** A processor's name in a table. MTI shows its lag where that is not the usual one. */
export const rowLabel = (name: string, design: Design): string =>
  name === "mti" && mtiLag(design) > 1 ? `mti (lag ${mtiLag(design)})` : name;

/** Undefined unless MTI is shown with a lag above one. */
export function mtiSentence({ processors, design }: { processors: object; design: Design }): string | undefined {
  if (!("mti" in processors) || mtiLag(design) === 1) return undefined;
  return `MTI shares DPCA's lag of ${mtiLag(design)} pulses, so it cancels far less than it would on adjacent pulses.`;
}

const foundBy = (processor: ProcessorResult, cpis: number): number =>
  processor.targets.filter((target) => isFound(target, cpis)).length;

/** A target that no processor finds is no plain miss if the beam is never on it, or if terrain mostly hides it there. */
function visibilityOf({ processors, cpis }: RunResult): { inView: number; whyNot: string } {
  const results = Object.values(processors);
  const missed = results[0].targets.filter((_, i) => !results.some(({ targets }) => isFound(targets[i], cpis)));
  const unreached = missed.filter(({ cpisInBeam }) => cpisInBeam === 0).length;
  const hidden = missed.filter(({ cpisInBeam, cpisInShadow = 0 }) => 2 * cpisInShadow > cpisInBeam).length;
  return {
    inView: results[0].targets.length - unreached - hidden,
    whyNot: listed([unreached && `the beam never reaches ${unreached}`, hidden && `terrain mostly hides ${hidden}`]),
  };
}

export const scoreText = ({ cpisDetected, cpisInBeam }: TargetResult, cpis: number): string =>
  cpisInBeam > 0 ? `${cpisDetected}/${cpisInBeam}` : `${cpisDetected}/${cpis}*`;

/** What the scores are out of. Undefined where the beam is on every target throughout. */
export function scoringSentence(
  { processors, cpis }: RunResult,
  mostColumns = MOST_TARGET_COLUMNS,
): string | undefined {
  const { targets } = Object.values(processors)[0];
  if (targets.every(({ cpisInBeam }) => cpisInBeam === cpis)) return undefined;
  const isStarred = targets.length <= mostColumns && targets.some(({ cpisInBeam }) => cpisInBeam === 0);
  const star = isStarred ? " A star marks one that it never reaches, which is scored over all." : "";
  return `Targets are scored over the CPIs, of ${cpis}, in which the half-power beam is on them.${star}`;
}

/** The outcome in a sentence, best processor first, and one more on any targets that are out of view. */
export function verdict(result: RunResult): string {
  const { cpis } = result;
  const processors = withNames(result.processors);
  const total = processors[0].targets.length;
  if (total === 0) {
    const parts = processors.map(
      (each) => `${labelOf(each.name)} makes ${counted(each.detections.length, "detection")}`,
    );
    return `With no targets to score against, ${listed(parts)} in ${counted(cpis, "CPI")}.`;
  }
  const { inView, whyNot } = visibilityOf(result);
  if (inView === 0) return `No target is in view: of ${total}, ${whyNot}.`;
  const ranked = processors.toSorted((a, b) => foundBy(b, cpis) - foundBy(a, cpis));
  const clauses = groupsOf(ranked, (processor) => foundBy(processor, cpis)).map((tied, i) => {
    const score = foundBy(tied[0], cpis);
    const amount = i === 0 ? `${score} of ${counted(inView, "target")}${whyNot && " in view"}` : score || "none";
    return `${listed(tied.map(({ name }) => labelOf(name)))} ${tied.length > 1 ? "find" : "finds"} ${amount}`;
  });
  return paragraph(`${clauses.join("; ")}.`, whyNot && `Of all ${total}, ${whyNot}.`);
}

/** Whether there are two phase centres, and a motion to match them to. */
export const isDisplaced = ({ mix, separationM, requiredSeparationM }: Design): boolean =>
  requiredSeparationM > 0 && (mix !== null || separationM > 0);

/** Undefined for a radar that stands still or has one aperture. */
export function designSentence(design: Design): string | undefined {
  if (!isDisplaced(design)) return undefined;
  const { mix, lag, separationM, requiredSeparationM, gainLossDb } = design;
  const separation = fixed(centimetres(separationM), 2, "cm");
  const required = fixed(centimetres(requiredSeparationM), 2, "cm");
  const apart = `${separation} apart; a lag of ${Number(lag.toFixed(3))} needs ${required}`;
  return mix === null
    ? `The apertures are ${apart}.`
    : `A mix of ${fixed(mix, 3)} costs ${fixed(gainLossDb, 2, "dB")} of gain and puts the phase centres ${apart}.`;
}

export function scoreTable(result: RunResult, mostColumns = MOST_TARGET_COLUMNS): Table {
  const { cpis, design } = result;
  const processors = withNames(result.processors);
  const [{ targets, falseAlarms }] = processors;
  const scores: Column<ProcessorResult>[] =
    targets.length <= mostColumns
      ? targets.map(({ id }, i) => [id, (each) => scoreText(each.targets[i], cpis)])
      : [["Targets found", (each) => `${foundBy(each, cpis)}/${visibilityOf(result).inView}`]];
  return tableOf(
    processors,
    ["Processor", ({ name }) => rowLabel(name, design)],
    ["Clutter attenuation", (each) => attenuationText(each.clutterAttenuationDb)],
    ...scores,
    [falseAlarms === null ? "Detections" : "False alarms", (each) => each.falseAlarms ?? each.detections.length],
  );
}

const BRIEF_DIGITS = 4;

/** A user's own number, without the long tail that a change of unit gives it. */
export const briefly = (value: number): number => significant(value, BRIEF_DIGITS);
