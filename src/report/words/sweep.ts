import type { SweepAxis } from "../../studies/sweep/grid.js";
import type { SweepPoint, SweepProcessor, SweepResult, SweepTarget } from "../../studies/sweep/result-format.js";
import { splitKey } from "../../support/spelling.js";
import { keyInWords } from "./keys.js";
import { type Column, counted, distinct, fixed, labelOf, listed, present, type Table, tableOf } from "./words.js";

export const valueName = (value: unknown): string => (typeof value === "string" ? value : JSON.stringify(value));

export const axisLabel = ({ key, unit }: SweepAxis): string =>
  unit ? `${keyInWords(key)} (${unit})` : keyInWords(key);

/** Where a point lies, such as "PRF = 4000 Hz, Lag in pulses = 3". */
export function placeText(axes: readonly SweepAxis[], values: Record<string, unknown>): string {
  const unitOf = ({ key, unit }: SweepAxis): string => (unit && typeof values[key] === "number" ? ` ${unit}` : "");
  return axes.map((axis) => `${keyInWords(axis.key)} = ${valueName(values[axis.key])}${unitOf(axis)}`).join(", ");
}

/** Such as "Crab (°) takes 0 and 1". */
export const axesText = (axes: readonly SweepAxis[]): string =>
  axes.map((axis) => `${axisLabel(axis)} takes ${listed(axis.values.map(valueName))}`).join("; ");

/** The first value of each axis. */
export const firstValues = (axes: readonly SweepAxis[]): Record<string, unknown> =>
  Object.fromEntries(axes.map(({ key, values }) => [key, values[0]]));

export const processorsOf = ({ points }: SweepResult): string[] =>
  distinct(points.flatMap((point) => Object.keys(point.processors)));

const resultsAt = (point: SweepPoint | null, name: string): SweepProcessor | undefined =>
  point?.processors[name as "dpca"];

export const targetAt = (point: SweepPoint | null, name: string, id?: string): SweepTarget | undefined =>
  resultsAt(point, name)?.targets.find((target) => target.id === id);

/** The probability of detection that the verdict counts. */
const GOOD_PD = 0.9;

export function sweepVerdict(result: SweepResult): string {
  const ids = targetsOfInterest(result);
  const scores = processorsOf(result).map((name) => {
    const targets = present(result.points.flatMap((point) => ids.map((id) => targetAt(point, name, id))));
    return { label: labelOf(name), cases: targets.length, found: targets.filter(({ pd }) => pd >= GOOD_PD).length };
  });
  const size = `${counted(result.points.length, "point")} of ${counted(result.trials, "trial")}`;
  if (scores.every(({ cases }) => cases === 0)) return `With no targets, ${size} measure the false-alarm rate alone.`;
  const [best, ...rest] = scores.sort((a, b) => b.found - a.found);
  const parts = [
    `${best.label} reaches a detection probability of ${GOOD_PD} in ${best.found} of ${best.cases} cases`,
    ...rest.map(({ label, found }) => `${label} in ${found}`),
  ];
  const subject = ids.length === 1 ? ids[0] : counted(ids.length, "target");
  return `For ${subject}, over ${size}, ${listed(parts)}.`;
}

/** The targets whose own keys are varied, since the others' results are flat; or else all of them. */
export function targetsOfInterest({ points, axes }: SweepResult): string[] {
  const results = points.flatMap((point) => Object.values(point.processors));
  const ids = distinct(results.flatMap(({ targets }) => targets.map(({ id }) => id)));
  const varied = ids.filter((id, index) =>
    axes.some(({ key }) => splitKey(key)[0] === "targets" && [id, `${index}`].includes(splitKey(key)[1])),
  );
  return varied.length > 0 ? varied : ids;
}

/** Points that a table lists. */
const MOST_ROWS = 40;

function rateText(point: SweepPoint, name: string, id?: string): string {
  const target = targetAt(point, name, id);
  if (target) return `${fixed(target.pd, 2)} (${fixed(target.predictedPd, 2)})`;
  const results = resultsAt(point, name);
  return results ? (results.cellsOverThreshold / results.cellsTested).toExponential(2) : "–";
}

/** The first rows of one target's results. */
export function sweepTable(result: SweepResult): Table {
  const id = targetsOfInterest(result).at(0);
  const subject = id === undefined ? "False-alarm rate" : `Pd of ${id} (predicted)`;
  const rates = processorsOf(result).map((name, i): Column<SweepPoint> => [
    i > 0 ? name : `${subject}: ${name}`,
    (point) => rateText(point, name, id),
  ]);
  return pointsTable(result, (point) => point, rates);
}

/** A row of figures for each of the first points. One that was left blank has dashes. */
export function pointsTable<Own extends Pick<SweepPoint, "values">, Figures>(
  { axes, points }: { axes: readonly SweepAxis[]; points: readonly Own[] },
  figuresOf: (point: Own) => Figures | null,
  columns: readonly Column<Figures>[],
): Table {
  const figures = points.map(figuresOf);
  const settings = axes.map((axis): Column<Own> => [axisLabel(axis), ({ values }) => valueName(values[axis.key])]);
  const cells = columns.map(([name, cell]): Column<Own> => [name, (_, i) => (figures[i] ? cell(figures[i], i) : "–")]);
  const table = tableOf(points.slice(0, MOST_ROWS), ...settings, ...cells);
  const more = points.length - MOST_ROWS;
  return more > 0 ? [...table, table[0].map((_, i) => (i === 0 ? `and ${more} more in sweep.csv` : ""))] : table;
}
