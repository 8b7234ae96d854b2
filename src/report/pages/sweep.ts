import type { SweepAxis } from "../../studies/sweep/grid.js";
import type { SweepPoint, SweepResult, SweepTarget } from "../../studies/sweep/result-format.js";
import { PD_AXIS, PD_COLOURS } from "../figures/prediction.js";
import { colourBar, heatmap } from "../figures/heatmap.js";
import { cellExtent, horizontal } from "../figures/sweep-axis.js";
import { lineChart } from "../figures/lines.js";
import {
  axisLabel,
  firstValues,
  placeText,
  processorsOf,
  resultsAt,
  sweepTable,
  sweepVerdict,
  targetsOfInterest,
  valueName,
} from "../words/sweep.js";
import type { Curve } from "../views/types.js";
import { labelOf } from "../words/words.js";
import { sweepOrigin } from "./origin.js";
import { Page } from "./page.js";

const MOST_TARGETS = 3;
const MOST_CURVES = 6;
/** The ROC is drawn where the probability of detection is nearest to this. */
const EVEN_CHANCE = 0.5;

const isAt = (point: SweepPoint, { key }: SweepAxis, value: unknown): boolean =>
  valueName(point.values[key]) === valueName(value);
const targetAt = (point: SweepPoint | undefined, name: string, id: string): SweepTarget | undefined =>
  point && resultsAt(point, name)?.targets.find((target) => target.id === id);

function pdCurves(label: string, key: string, positions: number[], targets: (SweepTarget | undefined)[]): Curve[] {
  const order = [...positions.keys()].sort((a, b) => positions[a] - positions[b]);
  const column = (figure: "pd" | "pdLow" | "pdHigh" | "predictedPd"): number[] =>
    order.map((i) => targets[i]?.[figure] ?? NaN);
  const x = order.map((i) => positions[i]);
  return [
    { label, key, x, y: column("predictedPd") },
    { label: "", key, x, y: column("pd"), low: column("pdLow"), high: column("pdHigh"), style: "dots" },
  ];
}

function addCurves(page: Page, result: SweepResult, points: SweepPoint[], ids: string[]): void {
  const [first, second] = result.axes;
  const { x, positions } = horizontal(first);
  const names = processorsOf(result);
  const along = (members: SweepPoint[], name: string, id: string): (SweepTarget | undefined)[] =>
    first.values.map((value) => {
      const point = members.find((member) => isAt(member, first, value));
      return targetAt(point, name, id);
    });
  const bySecondKey = (name: string): Curve[] => {
    const stride = Math.ceil(second.values.length / MOST_CURVES);
    const shown = second.values.filter((_, i) => i % stride === 0);
    return shown.flatMap((value) => {
      const members = points.filter((point) => isAt(point, second, value));
      return pdCurves(
        placeText([second], { [second.key]: value }),
        `=${valueName(value)}`,
        positions,
        along(members, name, ids[0]),
      );
    });
  };
  const byProcessor = (id: string): Curve[] =>
    names.flatMap((name) => pdCurves(labelOf(name), name, positions, along(points, name, id)));
  const charts = second
    ? names.map((name) => ({
        title: `${labelOf(name)}: ${ids[0]}`,
        curves: bySecondKey(name),
      }))
    : ids.map((id) => ({ title: id, curves: byProcessor(id) }));
  page.section(
    "Probability of detection",
    "Circles are measured, with 95% intervals. Lines are predicted for the target's best cell; a target between cells gets a chance in each, which can be worth about 1 dB.",
    page.row(
      ...charts.map((chart) => lineChart(page.frame(charts.length === 1 ? 1.5 : 2, 320), { ...chart, x, y: PD_AXIS })),
    ),
  );
}

function addHeatmaps(page: Page, result: SweepResult, points: SweepPoint[], id: string): void {
  const [first, second] = result.axes;
  const columns = first.values.length;
  const rows = second.values.length;
  // The points run fastest along the second key, and a raster's cells along the first.
  const pointAt = (cell: number): SweepPoint => points[(cell % columns) * rows + Math.floor(cell / columns)];
  const maps = processorsOf(result).map((name) => {
    const values = Float32Array.from(points, (_, cell) => targetAt(pointAt(cell), name, id)?.pd ?? NaN);
    const raster = { values, columns, rows, x: cellExtent(columns), y: cellExtent(rows) };
    const names = { x: first.values.map(valueName), y: second.values.map(valueName) };
    return heatmap(page.frame(2, 300), {
      title: `${labelOf(name)}: ${id}`,
      raster,
      names,
      xLabel: axisLabel(first),
      yLabel: axisLabel(second),
      colours: PD_COLOURS,
    });
  });
  page.section(
    "Over both settings",
    "Measured probability of detection.",
    page.row(...maps),
    colourBar(page.frame(3), PD_COLOURS),
  );
}

function addRoc(page: Page, result: SweepResult, ids: string[]): void {
  const names = processorsOf(result);
  const charts = ids.map((id) => {
    // A point without the target counts as −1, which is further from an even chance than any probability.
    const bestPd = (point: SweepPoint): number =>
      Math.max(-1, ...names.map((name) => targetAt(point, name, id)?.pd ?? -1));
    const doubt = (point: SweepPoint): number => Math.abs(bestPd(point) - EVEN_CHANCE);
    const point = result.points.reduce((best, other) => (doubt(other) < doubt(best) ? other : best));
    const curves = names.flatMap((key): Curve[] => {
      const target = targetAt(point, key, id);
      return target
        ? [
            { label: labelOf(key), key, x: result.rocPfa, y: target.predictedRocPd },
            { label: "", key, x: result.rocPfa, y: target.rocPd, style: "dots" },
          ]
        : [];
    });
    return lineChart(page.frame(2, 320), {
      title: [id, placeText(result.axes, point.values)].filter(Boolean).join(" at "),
      x: { label: "Probability of false alarm", type: "log" },
      y: PD_AXIS,
      curves,
    });
  });
  page.section(
    "Receiver operating characteristic",
    "In the target's own cell, at the point where the best processor is nearest to one chance in two.",
    page.row(...charts),
  );
}

export function sweepReport(result: SweepResult): string {
  const page = new Page(result.name ?? "DPCA sweep", sweepVerdict(result), result.warnings, sweepOrigin(result));
  if (!result.origin) page.say(`The seed was ${result.seed}.`);
  const held = result.axes.slice(2);
  const stride = held.reduce((total, axis) => total * axis.values.length, 1);
  const points = result.points.filter((_, i) => i % stride === 0);
  const shown = targetsOfInterest(result).slice(0, MOST_TARGETS);
  if (held.length > 0) page.say(`The figures hold ${placeText(held, firstValues(held))}. sweep.csv has every point.`);
  if (shown.length > 0) {
    if (result.axes.length > 0) addCurves(page, result, points, shown);
    if (result.axes.length > 1) addHeatmaps(page, result, points, shown[0]);
    addRoc(page, result, shown);
  } else page.section("False alarms", "The share of cells over threshold.", page.dom.table(sweepTable(result)));
  return page.finish();
}
