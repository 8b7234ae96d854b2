import { PLANES } from "../../antenna/analyse.js";
import type { AntennaResult } from "../../sim/antenna-result.js";
import { buildDish, excitationOf } from "../../sim/build-dish.js";
import type { Scenario } from "../../sim/schema/scenario.js";
import { antennaTable, antennaVerdict, planeTable } from "../antenna-words.js";
import { APERTURE_COLOURS, apertureMap, gainChart } from "../figures/antenna.js";
import { colourBar } from "../figures/heatmap.js";
import { apertureView, cutCurves } from "../views/antenna.js";
import { Page } from "./page.js";

const MAP_TITLES = {
  copolarDb: "Co-polar amplitude",
  phaseDeg: "Co-polar phase",
  crossPolarDb: "Cross-polar amplitude",
};

export function antennaReport(scenario: Scenario, result: AntennaResult): string {
  const page = new Page(scenario.name ?? "Reflector antenna", antennaVerdict(result), result.warnings);
  const dish = buildDish(scenario);
  const excitation = excitationOf(scenario.antenna, dish);
  const frame = page.frame(3, 320);
  page.section(
    "Patterns",
    "The offset lies in the plane φ = 0°, so the cross-polar field that it causes peaks at φ = 90°.",
    page.row(...PLANES.map((plane) => gainChart(frame, `φ = ${plane}°`, cutCurves(dish, excitation, plane)))),
  );
  const view = apertureView(dish, excitation);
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
  page.section(
    "Figures",
    "Levels are relative to the co-polar peak.",
    page.row(page.dom.table(planeTable(result)), page.dom.table(antennaTable(result))),
  );
  return page.toString();
}
