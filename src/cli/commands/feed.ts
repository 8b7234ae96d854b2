import { guideOhms, PORT_OHMS } from "../../antenna/metal/ports.js";
import type { SampledPattern } from "../../antenna/patterns/sampled-pattern.js";
import { writePattern } from "../../formats/patterns/write.js";
import { writeScenarioFile } from "../../formats/scenario-file.js";
import { touchstone } from "../../formats/touchstone.js";
import type { FileContents } from "../../node/files/files.js";
import type { LoadedScenario } from "../../node/files/load-scenario.js";
import { solveFeed } from "../../node/solver/openems.js";
import { feedReport } from "../../report/pages/feed.js";
import { feedDishSentence, feedTable, feedVerdict, meshSentence, refinementTable } from "../../report/words/feed.js";
import { withOverrides } from "../../scenario/reading/overrides.js";
import { type FeedChoice, feedModels } from "../../studies/feed/request.js";
import {
  type FeedResult,
  feedResult,
  meshResult,
  patternFileOf,
  solvedFeedSection,
} from "../../studies/feed/result.js";
import type { Solution } from "../../studies/feed/solution.js";
import { InputError } from "../../support/input-error.js";
import { delivering, type OptionsOf, SCENARIO_ARGUMENT, scenarioCommand } from "../command.js";
import { numberOf, numbersOf, wholeNumberOf } from "../flags.js";

/** The finer mesh has this many times the cells to a wavelength, and takes about four times as long. */
const REFINEMENT = 1.5;
const MOST_POINTS = 101;
/** Hertz, as a scenario allows. */
const FREQUENCIES = { least: 1e7, most: 1e12 };
const ANTENNA_FILE = "antenna.yaml";

export const feedCommand = scenarioCommand(
  "feed",
  "solve a feed from its dimensions, with openEMS",
  "dpca feed feed-guide --out guide",
  "dpca feed feed-choke --band 8GHz,9.2GHz --set antenna.metal.slotLength=15mm --refine",
)
  .argument(...SCENARIO_ARGUMENT)
  .option("--frequency <f>", "solve at this one frequency")
  .option("--band <low,high>", "solve over this band (default: the file's, or its frequency alone)")
  .option("--points <n>", "frequencies across a band (default: 13)")
  .option("--refine", "solve on a finer mesh too, and say how far the figures move");

function choiceOf({ frequency, band, points }: OptionsOf<typeof feedCommand>): FeedChoice {
  if (frequency !== undefined && band !== undefined)
    throw new InputError("--frequency also says what to solve; give only one of them", { key: "--band" });
  const single = numberOf("--frequency", frequency, "frequency", "10GHz");
  const ends = numbersOf("--band", band, { kind: "frequency", count: 2, example: "9GHz,10GHz" });
  const [low, high] = ends ?? [single, single];
  const chosen = { points: wholeNumberOf("--points", points, 2, MOST_POINTS) };
  if (low === undefined || high === undefined) return chosen;
  if (low >= FREQUENCIES.least && low <= high && high <= FREQUENCIES.most) return { ...chosen, band: [low, high] };
  throw new InputError("give frequencies from 10 MHz to 1 THz, with their unit and the lower first", {
    key: ends ? "--band" : "--frequency",
  });
}

function feedFiles(loaded: LoadedScenario, result: FeedResult, solution: Solution, source?: string): FileContents {
  const { scenario, document } = loaded;
  const { models, points } = solution;
  const setsOf = (port: number): SampledPattern[] => points.map(({ patterns }) => patterns[port]);
  const patterns = models.map(({ port }) => [patternFileOf(port), writePattern(setsOf(port), "ffd")]);
  const changes = {
    "antenna.feed": solvedFeedSection(solution),
    ...(result.frequencyHz !== scenario.frequency && { frequency: result.frequencyHz }),
  };
  const { input } = models[0].body;
  const ohms = input.kind === "pins" ? PORT_OHMS : guideOhms.bind(null, input.radius);
  const comments = [
    `Port 1 is TE11${models.length > 1 ? ", and port 2 is TE21" : ""}.`,
    input.kind === "guide"
      ? "Each is a mode of the guide, referred to the open end and normalised to its own wave impedance, which follows each row."
      : "Each is a pair of probes in antiphase.",
  ];
  return {
    ...Object.fromEntries(patterns),
    [`feed.s${models.length}p`]: touchstone(points, ohms, comments),
    [ANTENNA_FILE]: writeScenarioFile(withOverrides(document, changes)),
    "report.html": feedReport(result, solution, { scenario, source }),
  };
}

feedCommand.action(
  delivering("-feed", async (loaded, options, output) => {
    const { scenario } = loaded;
    const choice = choiceOf(options);
    const models = feedModels(scenario, choice);
    const finer = options.refine ? feedModels(scenario, choice, REFINEMENT) : undefined;
    output.prepare(ANTENNA_FILE, "report.html", ...models.map((_, port) => patternFileOf(port)));
    const solution = await solveFeed(scenario, models);
    const result = feedResult(scenario, solution);
    if (finer) result.refined = meshResult(scenario, await solveFeed(scenario, finer));
    return {
      result,
      optional: /^(te21\.ffd|feed\.s\dp)$/,
      summary: [
        feedVerdict(result),
        feedDishSentence(result),
        feedTable(result),
        refinementTable(result),
        meshSentence(result),
      ],
      files: (source) => feedFiles(loaded, result, solution, source),
    };
  }),
);
