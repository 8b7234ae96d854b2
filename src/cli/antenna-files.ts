import { recordsCsv } from "../formats/csv.js";
import { antennaCurves } from "../sim/antenna-curves.js";
import type { AntennaResult } from "../sim/antenna-result.js";
import type { Scenario } from "../sim/schema/scenario.js";
import type { FileContents } from "./files.js";

/** The antenna's report, and the data behind its figures. */
export async function antennaFiles(scenario: Scenario, result: AntennaResult): Promise<FileContents> {
  const { antennaReport } = await import("../report/pages/antenna.js");
  const curves = antennaCurves(scenario);
  return {
    "report.html": antennaReport(scenario, result, curves),
    "mode-ratio.csv": recordsCsv(curves.ratio),
    "band.csv": recordsCsv(curves.band),
  };
}
