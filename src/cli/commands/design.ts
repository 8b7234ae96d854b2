import { writeScenarioFile } from "../../formats/scenario-file.js";
import { InputError } from "../../math/input-error.js";
import { SPEED_OF_LIGHT } from "../../math/scalar.js";
import { costTable, hardwareTables, settingsSentence } from "../../report/design-words.js";
import { fixed } from "../../report/words.js";
import {
  type AntennaDesign,
  designMatchedFeed,
  designPhaseCentre,
  designSteering,
  designTriMode,
} from "../../sim/design/antenna.js";
import { designFeedHardware } from "../../sim/design/hardware.js";
import type { Scenario } from "../../sim/schema/scenario.js";
import { antennaFiles } from "../antenna-files.js";
import { describedCommand, scenarioCommand } from "../command.js";
import { numbersOf } from "../flags.js";
import { type Outcome, Output } from "../output.js";

interface DesignOptions {
  phaseCentre?: string;
  matchedFeed?: boolean;
  triMode?: boolean;
  steer?: string;
  hardware?: boolean;
}

function antennaOutcome(scenario: Scenario, design: AntennaDesign): Outcome {
  const designed = { ...scenario, antenna: { ...scenario.antenna, ...design.settings } };
  const { version, name, frequency, antenna } = designed;
  return {
    result: design,
    warnings: [
      ...design.antenna.warnings,
      ...(design.reachable ? [] : ["The request is out of this dish's reach; the design is its limit."]),
      ...(Math.max(...Object.values(design.antenna.sidelobeDb)) > -10
        ? ["The beam is breaking up at this mix: it has a second lobe within 10 dB."]
        : []),
    ],
    summary: [settingsSentence(design), costTable(design)],
    files: async () => ({
      "antenna.yaml": writeScenarioFile({ version, name, frequency, antenna }),
      ...(await antennaFiles(designed, design.antenna)),
    }),
  };
}

function hardwareOutcome(scenario: Scenario): Outcome {
  const result = designFeedHardware(scenario);
  return {
    result,
    warnings: result.warnings,
    summary: [
      `TE11 falls ${fixed(result.differentialPhaseDeg, 1, "°")} behind TE21 along the guide.`,
      ...hardwareTables(result),
    ],
  };
}

function design(scenario: Scenario, options: DesignOptions): Outcome {
  const { phaseCentre, matchedFeed, triMode, steer, hardware } = options;
  const goals = [phaseCentre, matchedFeed, triMode, steer, hardware].filter((goal) => goal !== undefined).length;
  if (goals !== 1)
    throw new InputError("choose one goal: --phase-centre, --matched-feed, --tri-mode, --steer or --hardware");
  if (hardware) return hardwareOutcome(scenario);
  if (phaseCentre !== undefined) {
    const [x, y] = numbersOf("--phase-centre", phaseCentre, {
      kind: "length",
      count: 2,
      wavelength: SPEED_OF_LIGHT / scenario.frequency,
      example: "3cm,-5cm",
    });
    return antennaOutcome(scenario, designPhaseCentre(scenario, { x, y }));
  }
  if (steer !== undefined)
    return antennaOutcome(
      scenario,
      designSteering(scenario, numbersOf("--steer", steer, { kind: "angle", count: 1, example: "0.5" })[0]),
    );
  return antennaOutcome(scenario, matchedFeed ? designMatchedFeed(scenario) : designTriMode(scenario));
}

export const designCommand = scenarioCommand<DesignOptions>(
  describedCommand(
    "design",
    "find the excitation or radar settings that meet a need",
    "dpca design case-2 --phase-centre 3cm,-5cm",
  )
    .option("--phase-centre <x,y>", "the TE21 that puts the phase centre here")
    .option("--matched-feed", "the c2 and n1 of least cross-polar")
    .option("--tri-mode", "the TM11 that repairs the cross-polar of the file's TE21")
    .option("--steer <angle>", "the in-phase TE21 that steers the beam this far")
    .option("--hardware", "cut-offs, ring radii and port drives of the six-port feed"),
  ({ scenario }, options, file) => new Output(options, file, "-design").deliver(design(scenario, options)),
);
