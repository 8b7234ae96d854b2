import type { SweepResult } from "../../studies/sweep/result-format.js";
import type { SweepAxis } from "../../studies/sweep/grid.js";
import { keyInWords } from "./keys.js";
import { counted, fixed, labelOf, listed, type Table } from "./words.js";
import { splitKey } from "../../support/spelling.js";

export const valueName = (value: unknown): string => (typeof value === "string" ? value : JSON.stringify(value));

export const axisLabel = ({ key, unit }: SweepAxis): string =>
  unit ? `${keyInWords(key)} (${unit})` : keyInWords(key);

/** Where a point lies, such as "PRF = 4000 Hz, Lag in pulses = 3". */
export const placeText = (axes: readonly SweepAxis[], values: Record<string, unknown>): string =>
  axes
    .map(
      ({ key, unit }) =>
        `${keyInWords(key)} = ${valueName(values[key])}${unit && typeof values[key] === "number" ? ` ${unit}` : ""}`,
    )
    .join(", ");

/** Such as "Crab (°) takes 0 and 1". */
export const axesText = (axes: readonly SweepAxis[]): string =>
  axes.map((axis) => `${axisLabel(axis)} takes ${listed(axis.values.map(valueName))}`).join("; ");

/** The first value of each axis. */
export const firstValues = (axes: readonly SweepAxis[]): Record<string, unknown> =>
  Object.fromEntries(axes.map(({ key, values }) => [key, values[0]]));

export const processorsOf = ({ points }: SweepResult): string[] => [
  ...new Set(points.flatMap((point) => Object.keys(point.processors))),
];

export const resultsAt = (
  point: SweepResult["points"][number],
  name: string,
): SweepResult["points"][number]["processors"]["dpca"] => point.processors[name as "dpca"];

export function sweepVerdict(result: SweepResult): string {
  const ids = targetsOfInterest(result);
  const scores = processorsOf(result).map((name) => {
    const targets = result.points
      .flatMap((point) => resultsAt(point, name)?.targets ?? [])
      .filter(({ id }) => ids.includes(id));
    return { name, cases: targets.length, found: targets.filter((target) => target.pd >= 0.9).length };
  });
  const size = `${counted(result.points.length, "point")} of ${counted(result.trials, "trial")}`;
  if (scores.every(({ cases }) => cases === 0)) return `With no targets, ${size} measure the false-alarm rate alone.`;
  const parts = scores
    .sort((a, b) => b.found - a.found)
    .map(
      ({ name, found, cases }, i) =>
        `${labelOf(name)} ${i === 0 ? "reaches a detection probability of 0.9 " : ""}in ${found}${i === 0 ? ` of ${cases} cases` : ""}`,
    );
  const subject = ids.length === 1 ? ids[0] : counted(ids.length, "target");
  return `For ${subject}, over ${size}, ${listed(parts)}.`;
}

/** The targets whose own keys are varied, since the others' results are flat; or else all of them. */
export function targetsOfInterest({ points, axes }: SweepResult): string[] {
  const ids = [
    ...new Set(
      points.flatMap((point) => Object.values(point.processors).flatMap(({ targets }) => targets.map(({ id }) => id))),
    ),
  ];
  const varied = ids.filter((id, index) =>
    axes.some(({ key }) => splitKey(key)[0] === "targets" && [id, `${index}`].includes(splitKey(key)[1])),
  );
  return varied.length > 0 ? varied : ids;
}

const MOST_ROWS = 24;

/** The first rows of one target's results. */
export function sweepTable(result: SweepResult): Table {
  const names = processorsOf(result);
  const [id] = targetsOfInterest(result) as (string | undefined)[];
  const cell = (processor: ReturnType<typeof resultsAt>): string => {
    if (!processor) return "–";
    const target = processor.targets.find((each) => each.id === id);
    return target
      ? `${fixed(target.pd, 2)} (${fixed(target.predictedPd, 2)})`
      : (processor.cellsOverThreshold / processor.cellsTested).toExponential(2);
  };
  const rows = result.points
    .slice(0, MOST_ROWS)
    .map((point) => [
      ...result.axes.map(({ key }) => valueName(point.values[key])),
      ...names.map((name) => cell(resultsAt(point, name))),
    ]);
  const header = [
    ...result.axes.map(axisLabel),
    ...names.map((name, i) =>
      i > 0 ? name : `${id === undefined ? "False-alarm rate" : `Pd of ${id} (predicted)`}: ${name}`,
    ),
  ];
  return [header, ...rows, ...(result.points.length > MOST_ROWS ? [header.map(() => "…")] : [])];
}

const MOST_POINT_ROWS = 40;

/** A row of figures for each of the first points. One that was left blank has no cells. */
export function pointsTable<Point extends { values: Record<string, unknown> }>(
  { axes, points }: { axes: readonly SweepAxis[]; points: readonly Point[] },
  figures: readonly string[],
  cellsOf: (point: Point) => string[] | null,
): Table {
  const header = [...axes.map(axisLabel), ...figures];
  const rows = points
    .slice(0, MOST_POINT_ROWS)
    .map((point) => [
      ...axes.map(({ key }) => valueName(point.values[key])),
      ...(cellsOf(point) ?? figures.map(() => "–")),
    ]);
  const rest = header.map((_, i) => (i === 0 ? `and ${points.length - rows.length} more in sweep.csv` : ""));
  return [header, ...rows, ...(points.length > rows.length ? [rest] : [])];
}
