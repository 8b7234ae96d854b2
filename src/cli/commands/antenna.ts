import { antennaTable, antennaVerdict, planeTable } from "../../report/words/antenna.js";
import { analyseAntenna } from "../../studies/antenna/result.js";
import { antennaFiles } from "../antenna-files.js";
import { delivering, SCENARIO_ARGUMENT, scenarioCommand } from "../command.js";

export const antennaCommand = scenarioCommand(
  "antenna",
  "patterns, phase centre, gain, sidelobes and cross-polar",
  "dpca antenna slow-movers --set antenna.te21.amplitude=0.5",
)
  .argument(...SCENARIO_ARGUMENT)
  .option("--npy", "also write the pattern and its axes as .npy")
  .action(
    delivering("-antenna", ({ scenario }, { npy }, output) => {
      output.prepare("report.html");
      const result = analyseAntenna(scenario);
      return {
        result,
        optional: /^(pattern-(co|cross|u|v)\.npy|(mode-ratio|band)\.csv|feed-\w+\.cut)$/,
        summary: [antennaVerdict(result), planeTable(result), antennaTable(result)],
        files: (source) => antennaFiles(scenario, result, source, npy),
      };
    }),
  );
