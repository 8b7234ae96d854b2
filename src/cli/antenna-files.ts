import { recordsCsv } from "../report/exports/csv.js";
import { antennaCurves } from "../studies/antenna/curves.js";
import type { AntennaResult } from "../studies/antenna/result.js";
import type { Scenario } from "../scenario/scenario.js";
import type { FileContents } from "../node/files/files.js";
import { MODE_NAMES, withUnitPower } from "../antenna/feeds/feed.js";
import { dishPatternArrays } from "../report/exports/npy.js";
import { sampleMode } from "../formats/patterns/regular-grid.js";
import { writePattern } from "../formats/patterns/write.js";
import { farField } from "../studies/antenna/fields.js";
import { buildDish } from "../sim/world/antenna/build-dish.js";
import { antennaReport } from "../report/pages/antenna.js";

/** The antenna's report, and the data behind its figures. */
export function antennaFiles(
  scenario: Scenario,
  result: AntennaResult,
  source?: string,
  withArrays = false,
): FileContents {
  const arrays = withArrays && dishPatternArrays("pattern", farField(scenario));
  if (scenario.antenna.array) return { "report.html": antennaReport(scenario, result, undefined, source), ...arrays };
  const curves = antennaCurves(scenario);
  const dish = buildDish(scenario);
  const feedCuts = dish.spec.feed.modes.map((mode, i) => [
    `feed-${MODE_NAMES[i]}.cut`,
    writePattern([sampleMode(withUnitPower(mode, dish.spec.feed.spokes), scenario.frequency)], "cut"),
  ]);
  return {
    "report.html": antennaReport(scenario, result, curves, source),
    "mode-ratio.csv": recordsCsv(curves.ratio),
    "band.csv": recordsCsv(curves.band),
    ...Object.fromEntries(feedCuts),
    ...arrays,
  };
}
