import type { SweepPoint, SweepResult } from "../../studies/sweep/result-format.js";
import { colourBar, heatmap } from "../figures/heatmap.js";
import { lineChart } from "../figures/lines.js";
import { PD_AXIS, PD_COLOURS } from "../figures/prediction.js";
import { cellExtent, pointAt, type Slice, slicesOf } from "../figures/sweep-axis.js";
import { dotsOf } from "../views/prediction.js";
import { type Curve, rasterFrom } from "../views/types.js";
import {
  axisLabel,
  firstValues,
  placeText,
  processorsOf,
  sweepTable,
  sweepVerdict,
  targetAt,
  targetsOfInterest,
  valueName,
} from "../words/sweep.js";
import { labelOf } from "../words/words.js";
import { sweepOrigin } from "./origin.js";
import { Page } from "./page.js";

const MOST_TARGETS = 3;
/** The ROC is drawn where the probability of detection is nearest to this. */
const EVEN_CHANCE = 0.5;

function pdCurves(label: string, key: string, { x, points }: Slice<SweepPoint>, name: string, id: string): Curve[] {
  const column = (figure: "pd" | "pdLow" | "pdHigh" | "predictedPd"): number[] =>
    points.map((point) => targetAt(point, name, id)?.[figure] ?? NaN);
  return [
    { label, key, x, y: column("predictedPd") },
    { ...dotsOf(key, x, column("pd")), low: column("pdLow"), high: column("pdHigh") },
  ];
}

function addCurves(page: Page, result: SweepResult, ids: string[]): void {
  const [, second] = result.axes;
  const [x, slices] = slicesOf(result.axes, result.points);
  const names = processorsOf(result);
  const bySecondKey = (name: string): Curve[] =>
    slices.flatMap((slice) => {
      const label = placeText([second], { [second.key]: slice.value });
      return pdCurves(label, label, slice, name, ids[0]);
    });
  const byProcessor = (id: string): Curve[] =>
    names.flatMap((name) => pdCurves(labelOf(name), name, slices[0], name, id));
  const charts = second
    ? names.map((name) => ({ title: `${labelOf(name)}: ${ids[0]}`, curves: bySecondKey(name) }))
    : ids.map((id) => ({ title: id, curves: byProcessor(id) }));
  page.figures(
    "Probability of detection",
    "Circles are measured, with 95% intervals. Lines are predicted for the target's best cell; a target between cells gets a chance in each, which can be worth about 1 dB.",
    ...charts.map((chart) => lineChart(page.frame(charts.length === 1 ? 1.5 : 2, 320), { ...chart, x, y: PD_AXIS })),
  );
}

function addHeatmaps(page: Page, result: SweepResult, id: string): void {
  const { axes, points } = result;
  const [xLabel, yLabel] = axes.map(axisLabel);
  const [x, y] = axes.map(({ values }) => values.map(valueName));
  const common = { xLabel, yLabel, names: { x, y }, colours: PD_COLOURS };
  const maps = processorsOf(result).map((name) => {
    const rows = y.map((_, row) => x.map((_, i) => targetAt(pointAt(axes, points, i, row), name, id)?.pd ?? NaN));
    const raster = rasterFrom(cellExtent(x.length), cellExtent(y.length), rows);
    return heatmap(page.frame(2), { ...common, title: `${labelOf(name)}: ${id}`, raster });
  });
  const bar = colourBar(page.frame(3), PD_COLOURS);
  page.section("Over both settings", "Measured probability of detection.", page.row(...maps), bar);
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
      if (!target) return [];
      const predicted = { label: labelOf(key), key, x: result.rocPfa, y: target.predictedRocPd };
      return [predicted, dotsOf(key, result.rocPfa, target.rocPd)];
    });
    return lineChart(page.frame(2, 320), {
      title: [id, placeText(result.axes, point.values)].filter(Boolean).join(" at "),
      x: { label: "Probability of false alarm", type: "log" },
      y: PD_AXIS,
      curves,
    });
  });
  page.figures(
    "Receiver operating characteristic",
    "In the target's own cell, at the point where the best processor is nearest to one chance in two.",
    ...charts,
  );
}

export function sweepReport(result: SweepResult): string {
  const page = new Page(result.name ?? "DPCA sweep", sweepVerdict(result), result.warnings, sweepOrigin(result));
  if (!result.origin) page.say(`The seed was ${result.seed}.`);
  const held = result.axes.slice(2);
  const shown = targetsOfInterest(result).slice(0, MOST_TARGETS);
  if (held.length > 0) page.say(`The figures hold ${placeText(held, firstValues(held))}. sweep.csv has every point.`);
  if (shown.length > 0) {
    if (result.axes.length > 0) addCurves(page, result, shown);
    if (result.axes.length > 1) addHeatmaps(page, result, shown[0]);
    addRoc(page, result, shown);
  } else page.tabulate("False alarms", "The share of cells over threshold.", sweepTable(result));
  return page.finish();
}
