import { PLANES } from "../../antenna/measures/analyse.js";
import type { AntennaResult } from "../../studies/antenna/result.js";
import { buildDish, excitationOf, phaseWindowOf } from "../../sim/world/antenna/build-dish.js";
import type { Scenario } from "../../scenario/scenario.js";
import { antennaTable, antennaVerdict, crossPolarSentence, planeTable } from "../words/antenna.js";
import { APERTURE_COLOURS, apertureMap, gainChart } from "../figures/antenna.js";
import { colourBar, type ColourScale, heatmap } from "../figures/heatmap.js";
import { apertureView, cutCurves, patternRasters } from "../views/antenna.js";
import { Page } from "./page.js";
import type { Raster } from "../views/types.js";
import type { AntennaCurves } from "../../studies/antenna/curves.js";
import { addBandCurves, addRatioCurves } from "./antenna-curves.js";
import { type Driven, radiatorOf } from "../../studies/antenna/radiator.js";

/** The sky maps' colours span this many decibels, down from the gain rounded up to a multiple of the step. */
const SKY_DB = { span: 60, step: 5 };

const MAP_TITLES = {
  copolarDb: "Co-polar amplitude",
  phaseDeg: "Co-polar phase",
  crossPolarDb: "Cross-polar amplitude",
};

function addPatterns(page: Page, { radiator: dish, excitation, spacing }: Driven, result: AntennaResult): void {
  const axes =
    spacing === undefined
      ? "The plane φ = 0° holds x, along which any offset lies."
      : "These are of the whole array, which lies along y, so the plane φ = 90° is along track.";
  const frame = page.frame(3, 320);
  page.section(
    "Patterns",
    `${axes} ${crossPolarSentence(result)}`,
    page.row(...PLANES.map((plane) => gainChart(frame, `φ = ${plane}°`, cutCurves(dish, excitation, plane)))),
  );
  const top = SKY_DB.step * Math.ceil(result.gainDbi / SKY_DB.step);
  const colours: ColourScale = { label: "Gain (dBi)", domain: [top - SKY_DB.span, top] };
  const { co, cross } = patternRasters(dish, excitation);
  const sky = (title: string, raster: Raster): HTMLElement =>
    heatmap(frame, { title, raster, xLabel: "v = sin θ sin φ", yLabel: "u = sin θ cos φ", colours, square: true });
  page.add(page.row(sky("Co-polar", co), sky("Cross-polar", cross)), colourBar(frame, colours));
}

function addDish(page: Page, scenario: Scenario, curves: AntennaCurves): void {
  const dish = buildDish(scenario);
  const excitation = excitationOf(scenario.antenna, dish);
  const frame = page.frame(3, 320);
  const view = apertureView(dish, excitation, phaseWindowOf(scenario.antenna));
  const maps = (Object.keys(MAP_TITLES) as (keyof typeof MAP_TITLES)[]).map((quantity) => {
    const figure = apertureMap(frame, MAP_TITLES[quantity], view, quantity);
    figure.append(colourBar({ ...frame, width: 338 }, APERTURE_COLOURS[quantity]));
    return figure;
  });
  page.section(
    "Aperture field",
    "The dot is the phase centre, and the cross the centre of the dish.",
    page.row(...maps),
  );
  addRatioCurves(page, curves.ratio, dish.reflector.diameter / 2);
  addBandCurves(page, curves.band);
}

/** An array has no `curves`, which are of one dish's modes. */
export function antennaReport(
  scenario: Scenario,
  result: AntennaResult,
  curves?: AntennaCurves,
  source?: string,
): string {
  const title = scenario.name ?? (curves ? "Reflector antenna" : "Array antenna");
  const page = new Page(title, antennaVerdict(result), result.warnings, { scenario, source });
  addPatterns(page, radiatorOf(scenario), result);
  if (curves) addDish(page, scenario, curves);
  page.section(
    "Figures",
    "Levels are relative to the co-polar peak.",
    page.row(page.dom.table(planeTable(result)), page.dom.table(antennaTable(result))),
  );
  return page.finish();
}
