import { existsSync } from "node:fs";
import { join } from "node:path";
import { Option } from "@commander-js/extra-typings";
import { parseAssignment } from "../../formats/scenario-file.js";
import { decodeText } from "../../formats/text.js";
import { VERSION } from "../../generated/bundled.js";
import { indexOfMax } from "../../math/scalar.js";
import { readLimited } from "../../node/files/files.js";
import { refuseInputs } from "../../node/files/inputs.js";
import type { LoadedScenario } from "../../node/files/load-scenario.js";
import { requireMemory, threadsThatFit } from "../../node/memory.js";
import { conductSweep } from "../../node/sweep/conduct.js";
import { queueExecutor } from "../../node/sweep/queue.js";
import { Progress } from "../../node/terminal.js";
import { onCores } from "../../node/threads/pool.js";
import { antennaSweepCsv, predictedSweepCsv, sweepCsv } from "../../report/exports/csv.js";
import { antennaSweepReport, predictedSweepReport } from "../../report/pages/figure-sweeps.js";
import { sweepReport } from "../../report/pages/sweep.js";
import { antennaSweepTable, antennaSweepVerdict } from "../../report/words/antenna-sweep.js";
import { predictedSweepTable, predictedSweepVerdict } from "../../report/words/predicted-sweep.js";
import { sweepTable, sweepVerdict } from "../../report/words/sweep.js";
import { estimateMemory } from "../../scenario/limits.js";
import { withModelStated } from "../../scenario/migrate.js";
import { withOverrides } from "../../scenario/reading/overrides.js";
import { ANTENNA_SWEEP, type AntennaSweep, readAntennaSweep, sweepAntenna } from "../../studies/sweep/antenna-sweep.js";
import { BATCH_BYTES } from "../../studies/sweep/batches.js";
import { gridOf, type SweepGrid, sweepGrid } from "../../studies/sweep/grid.js";
import {
  PREDICTED_SWEEP,
  type PredictedSweep,
  predictGrid,
  readPredictedSweep,
} from "../../studies/sweep/predicted-sweep.js";
import type { SweepResult } from "../../studies/sweep/result-format.js";
import { readSweepResult, sweepResult } from "../../studies/sweep/result.js";
import { trialRunner } from "../../studies/sweep/trials.js";
import { inFile, InputError } from "../../support/input-error.js";
import { gather, type OptionsOf, scenarioCommand, withScenario } from "../command.js";
import { wholeNumberOf, workerCount, WORKERS_OPTION } from "../flags.js";
import { type Outcome, Output } from "../output.js";

const JOURNAL = "trials.jsonl";
/** At each point. */
const MOST_TRIALS = 1e7;
/** 256 MiB. */
const MOST_RESULT_BYTES = 256 << 20;
/** A sweep's result names its kind within this many characters of its start. */
const HEAD_LENGTH = 200;

const NOT_WITH_PREDICT = ["trials", "antenna", "queue", "restart"];

type AnySweep = SweepResult | AntennaSweep | PredictedSweep;

/** By the kind that a saved result names. */
const READERS: Record<string, (data: unknown) => AnySweep> = {
  "dpca-sweep": readSweepResult,
  [ANTENNA_SWEEP.kind]: readAntennaSweep,
  [PREDICTED_SWEEP.kind]: readPredictedSweep,
};

export const sweepCommand = scenarioCommand(
  "sweep",
  "parameter sweeps and Monte Carlo trials",
  "dpca sweep slow-movers --vary targets.van.rcsDbsm=-6..6:2 --trials 100",
  "dpca sweep case-2 --vary antenna.te21.amplitudeSquared=0..1:0.1",
  "dpca sweep uav-dish --predict --vary clutter.wind=0..10:1",
)
  .argument("<file>", "a scenario file or bundled name; or a sweep's results.json, to draw it again")
  .option("--vary <key=values>", "a list 1,2,3 or a range 0..10:0.5, in place of the file's; may be repeated", gather)
  .option("--trials <n>", "at each point (default: the file's, or 200)")
  .option("--antenna", "sweep the dish's own figures, as a file with no radar does")
  .addOption(new Option("--predict", "plot predicted figures, with no trials").conflicts(NOT_WITH_PREDICT))
  .option(...WORKERS_OPTION)
  .option("--queue <url>", "send the trials through Redis to `dpca worker` processes")
  .option("--restart", "discard the trials saved in the output folder");

type SweepOptions = OptionsOf<typeof sweepCommand>;

/** `key=1,2,3` or `key=0..10:0.5`. */
function parseVary(flag: string): [string, unknown] {
  const [key] = parseAssignment(flag);
  const text = flag.slice(flag.indexOf("=") + 1).trim();
  const range = /^(.+?)\.\.(.+?)(?::(.+))?$/.exec(text);
  const value = (part: string): unknown => parseAssignment(`${key}=${part}`)[1];
  const isRelativePath = /[/\\]\.\.|\.\.[/\\]/.test(text);
  if (range && !isRelativePath) {
    const [, from, to, step = "1"] = range;
    return [key, { from: value(from), to: value(to), step: value(step) }];
  }
  if (/^[-+\d.]+:[-+\d.]/.test(text))
    throw new InputError(`write a range as from..to:step, such as ${key}=0..10:0.5`, { key: "--vary" });
  return [key, value(text.startsWith("[") || text.startsWith("{") ? text : `[${text}]`)];
}

/** A results.json that an earlier sweep wrote; undefined for anything else. */
function savedResult(file: string): AnySweep | undefined {
  if (!/\.json$/i.test(file) || !existsSync(file)) return undefined;
  try {
    const text = decodeText(readLimited(file, MOST_RESULT_BYTES, "sweep result"));
    const kind = /"kind":\s*"(dpca-(?:antenna-|predicted-)?sweep)"/.exec(text.slice(0, HEAD_LENGTH))?.[1];
    if (!kind) return undefined;
    return READERS[kind](JSON.parse(text));
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw inFile(error, file);
    throw new InputError("this sweep result is cut short; run the sweep's command again to rebuild it", { file });
  }
}

/** Each thread holds a CPI of its own, and the echoes of a batch. */
function threadsFor({ points }: SweepGrid, wanted: number): number {
  const needs = points.map(({ scenario }) => estimateMemory(scenario));
  const largest = indexOfMax(needs);
  requireMemory(points[largest].scenario);
  return threadsThatFit(needs[largest] + BATCH_BYTES, wanted);
}

function withProgress<Kind, Result>(
  grid: SweepGrid<Kind>,
  sweep: (grid: SweepGrid<Kind>, onPoint: () => void) => Result,
): Result {
  using progress = new Progress("points", grid.points.length);
  return sweep(grid, () => progress.advance());
}

function outcomeOf(result: AnySweep): Outcome {
  if (result.kind === PREDICTED_SWEEP.kind)
    return {
      result,
      summary: [predictedSweepVerdict(result), predictedSweepTable(result)],
      files: () => ({ "sweep.csv": predictedSweepCsv(result), "report.html": predictedSweepReport(result) }),
    };
  if (result.kind === ANTENNA_SWEEP.kind)
    return {
      result,
      summary: [antennaSweepVerdict(result), antennaSweepTable(result)],
      files: () => ({ "sweep.csv": antennaSweepCsv(result), "report.html": antennaSweepReport(result) }),
    };
  return {
    result,
    summary: [sweepVerdict(result), sweepTable(result)],
    files: () => ({ "sweep.csv": sweepCsv(result), "report.html": sweepReport(result) }),
  };
}

async function runSweep(
  loaded: LoadedScenario,
  file: string,
  options: SweepOptions,
  output: Output,
): Promise<AnySweep> {
  const journal = output.folder && { path: join(output.folder.path, JOURNAL), restart: !!options.restart };
  const vary = options.vary && Object.fromEntries(options.vary.map(parseVary));
  const trials = wholeNumberOf("--trials", options.trials, 1, MOST_TRIALS);
  const flags = { ...(vary && { "sweep.vary": vary }), ...(trials && { "sweep.trials": trials }) };
  const document = withOverrides(loaded.document, flags);
  const stated = withModelStated(document, loaded.scenario);
  const origin = { release: VERSION, source: file, document: stated };
  if (journal) refuseInputs([journal.path], "choose another folder with --out");
  output.prepare("sweep.csv", "report.html");
  if (options.predict) return { ...withProgress(sweepGrid(document, loaded.resolve), predictGrid), origin };
  if (options.antenna || !loaded.scenario.radar) {
    const dishes = gridOf(document, loaded.resolve, (scenario) => scenario);
    return { ...withProgress(dishes, sweepAntenna), origin };
  }
  const grid = sweepGrid(document, loaded.resolve);
  await using executor = await (options.queue === undefined
    ? onCores("runTrials", threadsFor(grid, workerCount(options.workers)), trialRunner())
    : queueExecutor(options.queue));
  return { ...sweepResult(grid, await conductSweep(grid, executor, journal)), origin };
}

sweepCommand.action(async (file, options) => {
  const output = new Output(options, file, "-sweep");
  const saved = savedResult(file);
  const result = saved ?? (await withScenario(file, options, (loaded) => runSweep(loaded, file, options, output)));
  output.deliver({ ...outcomeOf(result), isSaved: saved !== undefined });
});
