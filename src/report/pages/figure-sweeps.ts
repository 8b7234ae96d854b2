import type { DesignFigures } from "../../studies/compare/figures.js";
import type { AntennaSweep, SweptFigures } from "../../studies/sweep/antenna-sweep.js";
import type { SweepAxis } from "../../studies/sweep/grid.js";
import type { PredictedSweep } from "../../studies/sweep/predicted-sweep.js";
import { type Family, type FamilyChart, familyCharts } from "../figures/lines.js";
import { slicesOf } from "../figures/sweep-axis.js";
import { centimetres, percent } from "../units.js";
import { antennaSweepTable, antennaSweepVerdict } from "../words/antenna-sweep.js";
import type { Merit } from "../words/comparison.js";
import { predictedSweepTable, predictedSweepVerdict, sweptMerits } from "../words/predicted-sweep.js";
import { axisLabel, firstValues, placeText, valueName } from "../words/sweep.js";
import { paragraph } from "../words/words.js";
import { sweepOrigin } from "./origin.js";
import { Page } from "./page.js";

const RELATIVE = "Relative to the peak (dB)";

const ANTENNA_CHARTS: FamilyChart<SweptFigures>[] = [
  ["Gain", "Gain (dBi)", ({ gainDbi }) => gainDbi],
  ["Aperture efficiency", "Efficiency (%)", ({ efficiency }) => percent(efficiency.aperture)],
  ["Phase centre along x", "From the centre (cm)", ({ phaseCentreM }) => centimetres(phaseCentreM.x)],
  ["Phase centre along y", "From the centre (cm)", ({ phaseCentreM }) => centimetres(phaseCentreM.y)],
  ["Sidelobe at φ = 0°", RELATIVE, ({ sidelobeDb }) => sidelobeDb[0]],
  ["Sidelobe at φ = 90°", RELATIVE, ({ sidelobeDb }) => sidelobeDb[90]],
  ["Cross-polar at φ = 45°", RELATIVE, ({ crossPolDb }) => crossPolDb[45]],
  ["Cross-polar at φ = 90°", RELATIVE, ({ crossPolDb }) => crossPolDb[90]],
];

/** Each figure against the first key, with a curve for each value of the second. `all` has null for a blank point. */
function addCharts<Point>(page: Page, axes: SweepAxis[], all: (Point | null)[], charts: FamilyChart<Point>[]): void {
  const [first, second, ...held] = axes;
  const [axis, slices] = slicesOf(axes, all);
  const families = slices.map(({ value, x, points }): Family<Point> => {
    const label = valueName(value);
    return { label, key: label, x, points, style: axis.names || x.length === 1 ? "dots" : "line" };
  });
  const about = paragraph(
    second && `There is a curve for each value of “${axisLabel(second)}”.`,
    held.length > 0 && `The figures hold ${placeText(held, firstValues(held))}.`,
    "A gap is a point that could not be solved, or that has no such figure.",
  );
  page.figures(axisLabel(first), about, ...familyCharts(page.frame(2, 260), axis, families, charts));
}

export function antennaSweepReport(sweep: AntennaSweep): string {
  const page = new Page(sweep.name ?? "Antenna sweep", antennaSweepVerdict(sweep), sweep.warnings, sweepOrigin(sweep));
  const antennas = sweep.points.map(({ antenna }) => antenna);
  addCharts(page, sweep.axes, antennas, ANTENNA_CHARTS);
  page.table(antennaSweepTable(sweep));
  return page.finish();
}

const chartOf = ({ label, unit, read }: Merit): FamilyChart<DesignFigures> => [
  "",
  unit ? `${label} (${unit})` : label,
  read,
];

export function predictedSweepReport(sweep: PredictedSweep): string {
  const { name, axes, points, warnings } = sweep;
  const page = new Page(name ?? "Predicted sweep", predictedSweepVerdict(sweep), warnings, sweepOrigin(sweep));
  const designs = points.map(({ prediction }) => prediction);
  addCharts(page, axes, designs, sweptMerits(sweep).map(chartOf));
  page.say(
    "Azimuth accuracy is at twice each point's own slowest detected speed, so it can improve as that worsens. Figures that do not change are left out.",
  );
  page.table(predictedSweepTable(sweep));
  return page.finish();
}
