import { Option } from "@commander-js/extra-typings";
import { writeScenarioFile } from "../../formats/scenario-file.js";
import { SPEED_OF_LIGHT } from "../../math/scalar.js";
import { type LoadedScenario, nameFrom } from "../../node/files/load-scenario.js";
import { Progress } from "../../node/terminal.js";
import type { BuiltInProcessor } from "../../radar/stream/settings.js";
import { radarDesignReport } from "../../report/pages/radar-design.js";
import { costTable, hardwareTables, settingsSentence } from "../../report/words/antenna-design.js";
import { referenceSentence } from "../../report/words/prediction.js";
import { changeTable, radarDesignVerdict, tradeTable } from "../../report/words/radar-design.js";
import { fixed } from "../../report/words/words.js";
import { withFileNames } from "../../scenario/resolve-site.js";
import type { Scenario } from "../../scenario/scenario.js";
import { MOST_STAGGERED } from "../../scenario/sections/radar.js";
import { designFeedHardware } from "../../studies/antenna/hardware.js";
import {
  type AntennaDesign,
  designMatchedFeed,
  designPhaseCentre,
  designSteering,
  designTriMode,
} from "../../studies/design/antenna.js";
import { designRadar, type RadarBounds } from "../../studies/design/radar.js";
import { found } from "../../support/findings.js";
import { InputError } from "../../support/input-error.js";
import { antennaFiles } from "../antenna-files.js";
import { delivering, type OptionsOf, SCENARIO_ARGUMENT, scenarioCommand } from "../command.js";
import { numberOf, numbersOf, wholeNumberOf } from "../flags.js";
import type { Outcome, Output } from "../output.js";

/** A beam with a sidelobe above this level, relative to its peak, is breaking up. */
const BROKEN_BEAM_DB = -10;

/** The flags that take `low,high`, and the limits of both. */
const INTERVALS = {
  "--prf": { least: 10, most: 1e6, example: "3kHz,6kHz", kind: "frequency" },
  "--mix": { least: 0, most: 100, example: "0,0.6", kind: undefined },
} as const;

const PROCESSORS: BuiltInProcessor[] = ["dpca", "equalised", "adaptive", "stap"];

export const designCommand = scenarioCommand(
  "design",
  "find the excitation or radar settings that meet a need",
  "dpca design case-2 --phase-centre 3cm,-5cm",
  "dpca design slow-movers --prf 3kHz,6kHz --lags 1,3",
)
  .argument(...SCENARIO_ARGUMENT)
  .option("--phase-centre <x,y>", "the TE21 that puts the phase centre here")
  .option("--matched-feed", "the c2 and n1 of least cross-polar")
  .option("--tri-mode", "the TM11 that repairs the cross-polar of the file's TE21")
  .option("--steer <angle>", "the in-phase TE21 that steers the beam this far")
  .option("--hardware", "cut-offs, ring radii and port drives of the six-port feed")
  .option("--prf <low,high>", "radar: bounds on the PRF (default: half to twice the scenario's)")
  .option("--lags <list>", "radar: the lags to try (default: the first three that the scheme allows)")
  .option("--mix <low,high>", "radar: bounds on the mix")
  .option("--max-gain-loss <dB>", "radar: the most one-way gain to give up")
  .option("--max-speed <speed>", "radar: allow no blind speed up to this (default: 1.5 times the fastest target)")
  .option("--stagger <count>", "radar: choose this many PRFs to stagger (default: as many as the scenario has)")
  .addOption(new Option("--processor <name>", "radar: whose slowest detected speed to minimise").choices(PROCESSORS));

type DesignOptions = OptionsOf<typeof designCommand>;

function antennaOutcome(scenario: Scenario, design: AntennaDesign): Outcome {
  const designed = { ...scenario, antenna: { ...scenario.antenna, ...design.settings } };
  const { version, name, frequency, antenna } = designed;
  return {
    result: design,
    warnings: found([
      ...design.antenna.warnings,
      !design.reachable && "The request is out of this dish's reach; the design is its limit.",
      Math.max(...Object.values(design.antenna.sidelobeDb)) > BROKEN_BEAM_DB &&
        `The beam is breaking up at this mix: it has a second lobe within ${-BROKEN_BEAM_DB} dB.`,
    ]),
    summary: [settingsSentence(design), costTable(design)],
    files: (source) => ({
      "antenna.yaml": writeScenarioFile({ version, name, frequency, antenna }),
      ...antennaFiles(designed, design.antenna, source),
    }),
  };
}

function hardwareOutcome(scenario: Scenario): Outcome {
  const result = designFeedHardware(scenario);
  const lag = `TE11 falls ${fixed(result.differentialPhaseDeg, 1, "°")} behind TE21 along the guide.`;
  return { result, summary: [lag, ...hardwareTables(result)] };
}

function intervalOf(flag: keyof typeof INTERVALS, text?: string): [number, number] | undefined {
  const { least, most, example, kind } = INTERVALS[flag];
  const values = numbersOf(flag, text, { kind, example });
  if (!values) return undefined;
  const [low, high = low] = values;
  if (values.length <= 2 && least <= low && low <= high && high <= most) return [low, high];
  throw new InputError(`got "${text}"; give low,high within ${least} to ${most}, such as ${example}`, { key: flag });
}

function boundsOf({ prf, lags, mix, maxGainLoss, maxSpeed, stagger, processor }: DesignOptions): RadarBounds {
  const unsigned = (value?: number): number | undefined => (value === undefined ? undefined : Math.abs(value));
  return {
    prf: intervalOf("--prf", prf),
    mix: intervalOf("--mix", mix),
    lags: numbersOf("--lags", lags, { example: "1,3" }),
    maxGainLossDb: unsigned(numberOf("--max-gain-loss", maxGainLoss, "level", "2")),
    maxSpeed: unsigned(numberOf("--max-speed", maxSpeed, "speed", "30")),
    stagger: wholeNumberOf("--stagger", stagger, 1, MOST_STAGGERED),
    processor,
  };
}

function radarOutcome(scenario: Scenario, bounds: RadarBounds, { folder }: Output): Outcome {
  using progress = new Progress("settings");
  const result = designRadar(scenario, bounds, { onProgress: (done, total) => progress.reach(done, total) });
  return {
    result: { ...result, scenario: undefined },
    summary: [
      radarDesignVerdict(result),
      changeTable(result),
      referenceSentence(result.referenceTarget),
      result.best.staggerHz && "The table below is for single PRFs, with the best mix for each.",
      tradeTable(result.trade),
    ],
    files(source) {
      const named = withFileNames(result.scenario, (name) => folder && source && nameFrom(folder.path, source, name));
      return { "scenario.yaml": writeScenarioFile(named), "report.html": radarDesignReport(result, source) };
    },
  };
}

function design({ scenario }: LoadedScenario, options: DesignOptions, output: Output): Outcome {
  const { phaseCentre, matchedFeed, triMode, steer, hardware } = options;
  const goals = [phaseCentre, matchedFeed, triMode, steer, hardware].filter((goal) => goal !== undefined).length;
  const bounds = boundsOf(options);
  const hasBounds = Object.values(bounds).some((bound) => bound !== undefined);
  if (goals === 0 && (scenario.radar || hasBounds)) {
    output.prepare("scenario.yaml", "report.html");
    return radarOutcome(scenario, bounds, output);
  }
  if (goals !== 1 || hasBounds)
    throw new InputError(
      "choose one goal: --phase-centre, --matched-feed, --tri-mode, --steer, --hardware, or a radar's bounds",
    );
  if (hardware) return hardwareOutcome(scenario);
  const wavelength = SPEED_OF_LIGHT / scenario.frequency;
  const centre = numbersOf("--phase-centre", phaseCentre, {
    kind: "length",
    count: 2,
    wavelength,
    example: "3cm,-5cm",
  });
  if (centre) return antennaOutcome(scenario, designPhaseCentre(scenario, { x: centre[0], y: centre[1] }));
  const angle = numberOf("--steer", steer, "angle", "0.5");
  if (angle !== undefined) return antennaOutcome(scenario, designSteering(scenario, angle));
  return antennaOutcome(scenario, matchedFeed ? designMatchedFeed(scenario) : designTriMode(scenario));
}

designCommand.action(delivering("-design", design));
