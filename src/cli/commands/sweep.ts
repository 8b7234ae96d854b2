import { existsSync } from "node:fs";
import { join } from "node:path";
import { sweepCsv } from "../../formats/csv.js";
import { parseAssignment } from "../../formats/scenario-file.js";
import { decodeText } from "../../formats/text.js";
import { inFile, InputError } from "../../support/input-error.js";
import { sweepTable, sweepVerdict } from "../../report/words/sweep.js";
import { withOverrides } from "../../scenario/reading/overrides.js";
import { type SweepGrid, sweepGrid } from "../../studies/sweep/grid.js";
import { readSweepResult, type SweepResult, sweepResult } from "../../studies/sweep/result.js";
import { describedCommand, gather, type ScenarioOptions, withScenarioOptions } from "../command.js";
import { readLimited } from "../../node/files/files.js";
import { wholeNumberOf, workerCount, WORKERS_OPTION } from "../flags.js";
import { openScenario, overridesOf } from "../../node/files/load-scenario.js";
import { Output } from "../output.js";
import { conductSweep } from "../../node/sweep/conduct.js";
import { threadPool } from "../../node/sweep/pool.js";
import { queueExecutor } from "../../node/sweep/queue.js";
import { memoryAllowed, requireMemory } from "../../node/memory.js";
import { estimateMemory } from "../../scenario/limits.js";
import { clamp, indexOfMax } from "../../math/scalar.js";

const JOURNAL = "trials.jsonl";
/** At each point. */
const MOST_TRIALS = 1e7;
/** 256 MiB. */
const MOST_RESULT_BYTES = 256 << 20;
/** A sweep's result names its kind within this many characters of its start. */
const HEAD_LENGTH = 200;

interface SweepOptions extends ScenarioOptions {
  vary?: string[];
  trials?: string;
  workers?: string;
  queue?: string;
  restart?: boolean;
}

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
function savedResult(file: string): SweepResult | undefined {
  if (!/\.json$/i.test(file) || !existsSync(file)) return undefined;
  try {
    const text = decodeText(readLimited(file, MOST_RESULT_BYTES, "sweep result"));
    const isSweep = /"kind":\s*"dpca-sweep"/.test(text.slice(0, HEAD_LENGTH));
    return isSweep ? readSweepResult(JSON.parse(text)) : undefined;
  } catch (error) {
    throw inFile(
      error instanceof SyntaxError
        ? new InputError("this sweep result is cut short; run the sweep's command again to rebuild it")
        : error,
      file,
    );
  }
}

/** Each thread holds a CPI of its own. */
function threadsThatFit({ points }: SweepGrid, wanted: number): number {
  const needs = points.map(({ scenario }) => estimateMemory(scenario));
  const largest = indexOfMax(needs);
  requireMemory(points[largest].scenario);
  return clamp(Math.floor(memoryAllowed() / needs[largest]), 1, wanted);
}

async function runSweep(file: string, options: SweepOptions, output: Output): Promise<SweepResult> {
  const loaded = openScenario(file, overridesOf(options));
  try {
    const flags = {
      ...(options.vary && { "sweep.vary": Object.fromEntries(options.vary.map(parseVary)) }),
      ...(options.trials !== undefined && {
        "sweep.trials": wholeNumberOf("--trials", options.trials, 1, MOST_TRIALS),
      }),
    };
    const grid = sweepGrid(withOverrides(loaded.document, flags), loaded.resolve);
    output.spareInputs(JOURNAL, "sweep.csv", "report.html");
    const executor = await (options.queue === undefined
      ? threadPool(threadsThatFit(grid, workerCount(options.workers)))
      : queueExecutor(options.queue));
    try {
      const journal =
        output.folder === undefined ? undefined : { path: join(output.folder, JOURNAL), restart: !!options.restart };
      return sweepResult(grid, await conductSweep(grid, executor, journal));
    } finally {
      await executor.close();
    }
  } catch (error) {
    throw loaded.locate(error);
  }
}

export const sweepCommand = withScenarioOptions(
  describedCommand(
    "sweep",
    "parameter sweeps and Monte Carlo trials",
    "dpca sweep slow-movers --vary targets.van.rcsDbsm=-6..6:2 --trials 100",
  ),
)
  .argument("<file>", "a scenario file or bundled name; or a sweep's results.json, to draw it again")
  .option("--vary <key=values>", "a list 1,2,3 or a range 0..10:0.5, in place of the file's; may be repeated", gather)
  .option("--trials <n>", "at each point (default: the file's, or 200)")
  .option(...WORKERS_OPTION)
  .option("--queue <url>", "send the trials through Redis to `dpca worker` processes")
  .option("--restart", "discard the trials saved in the output folder")
  .action(async (file: string, options: SweepOptions) => {
    const output = new Output(options, file, "-sweep");
    const saved = savedResult(file);
    const result = saved ?? (await runSweep(file, options, output));
    await output.deliver({
      result,
      isSaved: saved !== undefined,
      warnings: result.warnings,
      summary: [sweepVerdict(result), sweepTable(result)],
      async files() {
        const { sweepReport } = await import("../../report/pages/sweep.js");
        return { "sweep.csv": sweepCsv(result), "report.html": sweepReport(result) };
      },
    });
  });
