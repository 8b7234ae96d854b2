import { FLOOR_DB } from "../../math/scalar.js";
import type { AntennaSweep, SweptFigures } from "../../studies/sweep/antenna-sweep.js";
import { lineChart } from "../figures/lines.js";
import { horizontal } from "../figures/sweep-axis.js";
import { centimetres, percent } from "../units.js";
import type { Curve } from "../views/types.js";
import { antennaSweepTable, antennaSweepVerdict } from "../words/antenna-sweep.js";
import { axisLabel, firstValues, placeText, valueName } from "../words/sweep.js";
import { sweepOrigin } from "./origin.js";
import { Page } from "./page.js";
import type { DesignFigures } from "../../studies/compare/figures.js";
import type { SweepAxis } from "../../studies/sweep/grid.js";
import type { PredictedSweep } from "../../studies/sweep/predicted-sweep.js";
import { predictedSweepTable, predictedSweepVerdict, sweptMerits } from "../words/predicted-sweep.js";

const MOST_CURVES = 6;
const RELATIVE = "Relative to the peak (dB)";

/** A chart's title, its axis, and its figure. */
type Chart<Figures> = [string, string, (figures: Figures) => number | null | undefined];

const ANTENNA_CHARTS: Chart<SweptFigures>[] = [
  ["Gain", "Gain (dBi)", ({ gainDbi }) => gainDbi],
  ["Aperture efficiency", "Efficiency (%)", ({ efficiency }) => percent(efficiency.aperture)],
  ["Phase centre along x", "From the centre (cm)", ({ phaseCentreM }) => centimetres(phaseCentreM.x)],
  ["Phase centre along y", "From the centre (cm)", ({ phaseCentreM }) => centimetres(phaseCentreM.y)],
  ["Sidelobe at φ = 0°", RELATIVE, ({ sidelobeDb }) => sidelobeDb[0]],
  ["Sidelobe at φ = 90°", RELATIVE, ({ sidelobeDb }) => sidelobeDb[90]],
  ["Cross-polar at φ = 45°", RELATIVE, ({ crossPolDb }) => crossPolDb[45]],
  ["Cross-polar at φ = 90°", RELATIVE, ({ crossPolDb }) => crossPolDb[90]],
];

/** Each figure against the first key, with a curve for each value of the second. `points` has null for a blank one. */
function addCharts<Figures>(
  page: Page,
  axes: readonly SweepAxis[],
  points: readonly (Figures | null)[],
  charts: readonly Chart<Figures>[],
): void {
  const [first, second, ...held] = axes;
  const { x, positions } = horizontal(first);
  const order = [...positions.keys()].sort((a, b) => positions[a] - positions[b]);
  const families = second?.values ?? [""];
  // The points run fastest along the last key.
  const stride = held.reduce((count, { values }) => count * values.length, 1);
  const curvesOf = (read: Chart<Figures>[2]): Curve[] =>
    families
      .map((value, family): Curve => {
        const figures = order.map((i) => points[(i * families.length + family) * stride]);
        return {
          label: valueName(value),
          x: order.map((i) => positions[i]),
          y: figures.map((each) => (each && read(each)) ?? FLOOR_DB).map((value) => (value > FLOOR_DB ? value : null)),
          style: x.names || order.length === 1 ? "dots" : "line",
        };
      })
      .filter((_, family) => family % Math.ceil(families.length / MOST_CURVES) === 0);
  page.section(
    axisLabel(first),
    (second ? `There is a curve for each value of “${axisLabel(second)}”. ` : "") +
      (held.length > 0 ? `The figures hold ${placeText(held, firstValues(held))}. ` : "") +
      "A gap is a point that could not be solved, or that has no such figure.",
    page.row(
      ...charts.map(([title, label, read]) =>
        lineChart(page.frame(2, 260), { title, x, y: { label }, curves: curvesOf(read) }),
      ),
    ),
  );
}

export function antennaSweepReport(sweep: AntennaSweep): string {
  const page = new Page(sweep.name ?? "Antenna sweep", antennaSweepVerdict(sweep), sweep.warnings, sweepOrigin(sweep));
  addCharts(
    page,
    sweep.axes,
    sweep.points.map(({ antenna }) => antenna),
    ANTENNA_CHARTS,
  );
  page.table(antennaSweepTable(sweep));
  return page.finish();
}

export function predictedSweepReport(sweep: PredictedSweep): string {
  const page = new Page(
    sweep.name ?? "Predicted sweep",
    predictedSweepVerdict(sweep),
    sweep.warnings,
    sweepOrigin(sweep),
  );
  const charts = sweptMerits(sweep).map(({ label, unit, read }): Chart<DesignFigures> => [
    "",
    unit ? `${label} (${unit})` : label,
    read,
  ]);
  addCharts(
    page,
    sweep.axes,
    sweep.points.map(({ prediction }) => prediction),
    charts,
  );
  page.say(
    "Azimuth accuracy is at twice each point's own slowest detected speed, so it can improve as that worsens. Figures that do not change are left out.",
  );
  page.table(predictedSweepTable(sweep));
  return page.finish();
}
