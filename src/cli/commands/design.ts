import { writeScenarioFile } from "../../formats/scenario-file.js";
import { InputError } from "../../support/input-error.js";
import { SPEED_OF_LIGHT } from "../../math/scalar.js";
import { costTable, hardwareTables, settingsSentence } from "../../report/words/antenna-design.js";
import { fixed } from "../../report/words/words.js";
import {
  type AntennaDesign,
  designMatchedFeed,
  designPhaseCentre,
  designSteering,
  designTriMode,
} from "../../studies/design/antenna.js";
import { designFeedHardware } from "../../studies/antenna/hardware.js";
import type { Scenario } from "../../scenario/scenario.js";
import { antennaFiles } from "../antenna-files.js";
import { describedCommand, scenarioCommand } from "../command.js";
import { MOST_STAGGERED } from "../../scenario/sections/radar.js";
import { numberOf, numbersOf } from "../flags.js";
import { type Outcome, Output } from "../output.js";
import { Option } from "commander";
import type { BuiltInProcessor } from "../../radar/stream/settings.js";
import { referenceSentence } from "../../report/words/prediction.js";
import { changeTable, radarDesignVerdict, tradeTable } from "../../report/words/radar-design.js";
import { Progress } from "../../node/terminal.js";
import { designRadar, type RadarBounds, type RadarDesign } from "../../studies/design/radar.js";
import type { Kind } from "../../scenario/quantities/units.js";
import { radarDesignReport } from "../../report/pages/radar-design.js";
import { nameFrom } from "../../node/files/load-scenario.js";
import { withFileNames } from "../../scenario/resolve-site.js";

/** A beam with a sidelobe above this level, relative to its peak, is breaking up. */
const BROKEN_BEAM_DB = -10;

/** A flag that takes `low,high`, and the limits of both. */
interface IntervalFlag {
  flag: string;
  least: number;
  most: number;
  example: string;
  kind?: Kind;
}

const PRF_FLAG: IntervalFlag = { flag: "--prf", least: 10, most: 1e6, example: "3kHz,6kHz", kind: "frequency" };
const MIX_FLAG: IntervalFlag = { flag: "--mix", least: 0, most: 100, example: "0,0.6" };

interface DesignOptions {
  phaseCentre?: string;
  matchedFeed?: boolean;
  triMode?: boolean;
  steer?: string;
  hardware?: boolean;
  prf?: string;
  lags?: string;
  mix?: string;
  maxGainLoss?: string;
  maxSpeed?: string;
  stagger?: string;
  processor?: BuiltInProcessor;
}

function antennaOutcome(scenario: Scenario, design: AntennaDesign): Outcome {
  const designed = { ...scenario, antenna: { ...scenario.antenna, ...design.settings } };
  const { version, name, frequency, antenna } = designed;
  return {
    result: design,
    warnings: [
      ...design.antenna.warnings,
      ...(design.reachable ? [] : ["The request is out of this dish's reach; the design is its limit."]),
      ...(Math.max(...Object.values(design.antenna.sidelobeDb)) > BROKEN_BEAM_DB
        ? [`The beam is breaking up at this mix: it has a second lobe within ${-BROKEN_BEAM_DB} dB.`]
        : []),
    ],
    summary: [settingsSentence(design), costTable(design)],
    files: (source) => ({
      "antenna.yaml": writeScenarioFile({ version, name, frequency, antenna }),
      ...antennaFiles(designed, design.antenna, source),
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

function intervalOf({ flag, least, most, example, kind }: IntervalFlag, text?: string): [number, number] | undefined {
  if (text === undefined) return undefined;
  const values = numbersOf(flag, text, { kind, example });
  const [low, high = low] = values;
  if (values.length <= 2 && least <= low && low <= high && high <= most) return [low, high];
  throw new InputError(`got "${text}"; give low,high within ${least} to ${most}, such as ${example}`, { key: flag });
}

function countOf(text?: string): number | undefined {
  if (text === undefined) return undefined;
  const count = Number(text);
  if (Number.isInteger(count) && count >= 1 && count <= MOST_STAGGERED) return count;
  throw new InputError(`got "${text}"; give a number of PRFs from 1 to ${MOST_STAGGERED}, such as 3`, {
    key: "--stagger",
  });
}

function boundsOf({ prf, lags, mix, maxGainLoss, maxSpeed, stagger, processor }: DesignOptions): RadarBounds {
  const unsigned = (value?: number): number | undefined => (value === undefined ? undefined : Math.abs(value));
  return {
    prf: intervalOf(PRF_FLAG, prf),
    mix: intervalOf(MIX_FLAG, mix),
    lags: lags === undefined ? undefined : numbersOf("--lags", lags, { example: "1,3" }),
    maxGainLossDb: unsigned(numberOf("--max-gain-loss", maxGainLoss, "level", "2")),
    maxSpeed: unsigned(numberOf("--max-speed", maxSpeed, "speed", "30")),
    stagger: countOf(stagger),
    processor,
  };
}

function searchWithProgress(scenario: Scenario, bounds: RadarBounds): RadarDesign {
  let progress: Progress | undefined;
  let reached = 0;
  const onProgress = (done: number, total: number): void => {
    progress ??= new Progress(total, "settings");
    if (done > reached) progress.advance(done - reached);
    reached = Math.max(reached, done);
  };
  try {
    return designRadar(scenario, bounds, { onProgress });
  } finally {
    progress?.stop();
  }
}

function radarOutcome(scenario: Scenario, bounds: RadarBounds, { folder }: Output): Outcome {
  const found = searchWithProgress(scenario, bounds);
  return {
    result: { ...found, scenario: undefined },
    warnings: found.warnings,
    summary: [
      radarDesignVerdict(found),
      changeTable(found),
      referenceSentence(found.referenceTarget),
      found.best.staggerHz && "The table below is for single PRFs, with the best mix for each.",
      tradeTable(found.trade),
    ],
    files(source) {
      const named = withFileNames(found.scenario, (name) => folder && source && nameFrom(folder.path, source, name));
      return { "scenario.yaml": writeScenarioFile(named), "report.html": radarDesignReport(found, source) };
    },
  };
}

function design(scenario: Scenario, options: DesignOptions, output: Output): Outcome {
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
  if (phaseCentre !== undefined) {
    const [x, y] = numbersOf("--phase-centre", phaseCentre, {
      kind: "length",
      count: 2,
      wavelength: SPEED_OF_LIGHT / scenario.frequency,
      example: "3cm,-5cm",
    });
    return antennaOutcome(scenario, designPhaseCentre(scenario, { x, y }));
  }
  const angle = numberOf("--steer", steer, "angle", "0.5");
  if (angle !== undefined) return antennaOutcome(scenario, designSteering(scenario, angle));
  return antennaOutcome(scenario, matchedFeed ? designMatchedFeed(scenario) : designTriMode(scenario));
}

export const designCommand = scenarioCommand<DesignOptions>(
  describedCommand(
    "design",
    "find the excitation or radar settings that meet a need",
    "dpca design case-2 --phase-centre 3cm,-5cm",
    "dpca design slow-movers --prf 3kHz,6kHz --lags 1,3",
  )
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
    .addOption(
      new Option("--processor <name>", "radar: whose slowest detected speed to minimise").choices([
        "dpca",
        "equalised",
        "adaptive",
        "stap",
      ]),
    ),
  ({ scenario }, options, file) => {
    const output = new Output(options, file, "-design");
    return output.deliver(design(scenario, options, output));
  },
);
