import { existsSync } from "node:fs";
import { basename, extname } from "node:path";
import { fitFeed } from "../../antenna/feeds/fit.js";
import type { SampledPattern } from "../../antenna/patterns/sampled-pattern.js";
import { filePatternArrays } from "../../formats/npy.js";
import { summarisePattern } from "../../formats/patterns/read.js";
import { regularGrid } from "../../formats/patterns/regular-grid.js";
import { writePattern } from "../../formats/patterns/write.js";
import { inFile, InputError } from "../../support/input-error.js";
import { fitTable, patternVerdict, setTable } from "../../report/words/pattern.js";
import { chooseSet } from "../../sim/world/antenna/imported-feed.js";
import { describedCommand } from "../command.js";
import { type FileContents, writeAtomically } from "../../node/files/files.js";
import { numberOf, wholeNumberOf } from "../flags.js";
import { refuseInputs } from "../../node/files/inputs.js";
import { loadPattern } from "../../node/files/load-pattern.js";
import { Output, type OutputOptions } from "../output.js";

/** Far more sets than a file holds; `chooseSet` checks against the true number. */
const HIGHEST_INDEX = 1e6;

interface PatternOptions extends OutputOptions {
  index?: string;
  frequency?: string;
  fit?: boolean;
  fitAngle?: string;
  convert?: string;
  force?: boolean;
}

/** Writes the sets in the format of the path's ending, and returns any warning. */
function convert(sets: SampledPattern[], path: string, force = false): string[] {
  const format = extname(path).slice(1).toLowerCase();
  let files: FileContents;
  if (format === "cut" || format === "ffd" || format === "csv") files = { [path]: writePattern(sets, format) };
  else if (format !== "npy")
    throw new InputError(`"${path}" has no known ending; use .cut, .ffd, .csv or .npy`, { key: "--convert" });
  else if (sets.length > 1)
    throw new InputError("an .npy file holds one set; choose it with --index", { key: "--convert" });
  else files = filePatternArrays(path.slice(0, -".npy".length), regularGrid(sets[0]));
  refuseInputs(Object.keys(files), "choose another name for --convert");
  const taken = Object.keys(files).find(existsSync);
  if (taken && !force)
    throw new InputError("this file exists; choose another name, or add --force to replace it", { file: taken });
  writeAtomically(files);
  return format !== "csv" && regularGrid(sets[0], format === "ffd").isInterpolated
    ? [`${path} is interpolated, because the samples are not on an even grid of θ and φ.`]
    : [];
}

async function inspect(file: string, options: PatternOptions): Promise<void> {
  const pattern = loadPattern(file);
  const output = new Output(options);
  output.spareInputs("report.html");
  const frequency = numberOf("--frequency", options.frequency, "frequency", "10GHz");
  const index = chooseSet(pattern.sets, {
    frequency,
    index: options.index === undefined ? undefined : wholeNumberOf("--index", options.index, 0, HIGHEST_INDEX),
  });
  const set = { ...pattern.sets[index], frequencyHz: pattern.sets[index].frequencyHz ?? frequency ?? null };
  const within = numberOf("--fit-angle", options.fitAngle, "angle", "45");
  const fit = options.fit || within !== undefined ? fitFeed(set, within) : undefined;
  const isChosen = frequency !== undefined || options.index !== undefined;
  const converted =
    options.convert === undefined ? [] : convert(isChosen ? [set] : pattern.sets, options.convert, options.force);
  const summary = summarisePattern(pattern);
  await output.deliver({
    result: { ...summary, index, fit },
    warnings: [...summary.warnings.map((warning) => `${file}: ${warning}.`), ...converted],
    summary: [
      patternVerdict(summary),
      setTable(summary),
      fit && pattern.sets.length > 1 && `Index ${index}:`,
      fit && fitTable(fit),
      options.convert && `Wrote ${options.convert}`,
    ],
    async files() {
      const { patternReport } = await import("../../report/pages/pattern.js");
      return { "report.html": patternReport(basename(file), summary, { index, set, fit }) };
    },
  });
}

export const patternCommand = describedCommand(
  "pattern",
  "inspect, plot, fit or convert a pattern file",
  "dpca pattern horn.cut --fit --out horn",
  "dpca pattern horn.ffs --frequency 10GHz --convert horn.ffd",
)
  .argument("<file>", "GRASP .cut or .grd, HFSS .ffd, CST .ffs or .txt, or FEKO .ffe")
  .option("--index <n>", "the set to use, from 0")
  .option("--frequency <f>", "use the nearest set, or label a set that has no frequency")
  .option("--fit", "fit the trigonometric feed: n1, n2 and c2")
  .option("--fit-angle <angle>", "fit out to this θ (default: 60°)")
  .option("--convert <path>", "write .cut, .ffd, .csv or .npy")
  .option("--force", "let --convert replace a file")
  .option("--json", "print one JSON document")
  .option("--out <dir>", "write results and a report with plots")
  .action((file: string, options: PatternOptions) =>
    inspect(file, options).catch((error) => {
      throw inFile(error, file);
    }),
  );
