import { antennaTable, antennaVerdict, planeTable } from "../../report/words/antenna.js";
import { analyseAntenna } from "../../studies/antenna/result.js";
import { describedCommand, scenarioCommand } from "../command.js";
import { Output } from "../output.js";
import { antennaFiles } from "../antenna-files.js";

export const antennaCommand = scenarioCommand<{ npy?: boolean }>(
  describedCommand(
    "antenna",
    "patterns, phase centre, gain, sidelobes and cross-polar",
    "dpca antenna slow-movers --set antenna.te21.amplitude=0.5",
  ).option("--npy", "also write the pattern and its axes as .npy"),
  async ({ scenario }, options, file) => {
    const output = new Output(options, file, "-antenna");
    output.prepare("report.html");
    const result = analyseAntenna(scenario);
    await output.deliver({
      result,
      optional: /^(pattern-(co|cross|u|v)\.npy|(mode-ratio|band)\.csv|feed-\w+\.cut)$/,
      warnings: result.warnings,
      summary: [antennaVerdict(result), planeTable(result), antennaTable(result)],
      files: (source) => antennaFiles(scenario, result, source, options.npy),
    });
  },
);
