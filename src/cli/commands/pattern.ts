import { existsSync } from "node:fs";
import { basename, extname } from "node:path";
import { fitFeed } from "../../antenna/feeds/fit.js";
import { blockLabel, fittingBlocks, tieNote } from "../../antenna/patterns/blocks.js";
import type { SampledPattern } from "../../antenna/patterns/sampled-pattern.js";
import { summarisePattern } from "../../formats/patterns/read.js";
import { regularGrid } from "../../formats/patterns/regular-grid.js";
import { writePattern } from "../../formats/patterns/write.js";
import { type FileContents, writeAtomically } from "../../node/files/files.js";
import { refuseInputs } from "../../node/files/inputs.js";
import { loadAnyPattern } from "../../node/files/load-pattern.js";
import { filePatternArrays } from "../../report/exports/npy.js";
import { patternReport } from "../../report/pages/pattern.js";
import { fitTable, fitWarnings, patternVerdict, setTable } from "../../report/words/pattern.js";
import { inFile, InputError } from "../../support/input-error.js";
import { describedCommand, type OptionsOf } from "../command.js";
import { numberOf, wholeNumberOf } from "../flags.js";
import { Output } from "../output.js";

/** Far more blocks than a file holds; `fittingBlocks` checks against the true number. */
const HIGHEST_INDEX = 1e6;

export const patternCommand = describedCommand(
  "pattern",
  "inspect, plot, fit or convert a pattern file",
  "dpca pattern horn.cut --fit --out horn",
  "dpca pattern ports.ffe --block Port2 --out te21",
  "dpca pattern horn.ffs --frequency 10GHz --convert horn.ffd",
)
  .argument("<file>", "GRASP .cut or .grd, HFSS .ffd, CST .ffs or .txt, FEKO .ffe, openEMS .h5, or a CSV table")
  .option("--block <n|name>", "the block to use: its number from 0, or its name")
  .option("--index <n>", "the block to use, by number only")
  .option("--frequency <f>", "use the nearest block, or label a block that has no frequency")
  .option("--fit", "fit the trigonometric feed: n1, n2 and c2")
  .option("--fit-angle <angle>", "fit out to this θ (default: 60°)")
  .option("--convert <path>", "write .cut, .ffd, .csv or .npy")
  .option("--force", "let --convert replace a file, and --out one that was edited")
  .option("--json", "print one JSON document")
  .option("--out <dir>", "write results and a report with plots");

type PatternOptions = OptionsOf<typeof patternCommand>;

/** Writes the sets in the format of the path's ending, and returns any warning. */
function convert(sets: SampledPattern[], path: string, force = false): string[] {
  const format = extname(path).slice(1).toLowerCase();
  let files: FileContents;
  if (format === "cut" || format === "ffd" || format === "csv") files = { [path]: writePattern(sets, format) };
  else if (format !== "npy")
    throw new InputError(`"${path}" has no known ending; use .cut, .ffd, .csv or .npy`, { key: "--convert" });
  else if (sets.length > 1)
    throw new InputError("an .npy file holds one block; choose it with --block", { key: "--convert" });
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

/** Digits are a block's number, and anything else is its name. */
function blockOf({ block, index }: PatternOptions): number | string | undefined {
  if (block !== undefined && index !== undefined)
    throw new InputError("--index picks a block too; give only one of them", { key: "--block" });
  if (index !== undefined) return wholeNumberOf("--index", index, 0, HIGHEST_INDEX);
  return block !== undefined && /^\d+$/.test(block) ? Number(block) : block;
}

async function inspect(file: string, options: PatternOptions): Promise<void> {
  const pattern = await loadAnyPattern(file);
  const output = new Output(options);
  output.prepare("report.html");
  const frequency = numberOf("--frequency", options.frequency, "frequency", "10GHz");
  const block = blockOf(options);
  const fitting = fittingBlocks(pattern.sets, { block, frequency });
  const [index] = fitting;
  const set = { ...pattern.sets[index], frequencyHz: pattern.sets[index].frequencyHz ?? frequency ?? null };
  const within = numberOf("--fit-angle", options.fitAngle, "angle", "45");
  const fit = options.fit || within !== undefined ? fitFeed(set, within) : undefined;
  const isChosen = frequency !== undefined || block !== undefined;
  const converted =
    options.convert === undefined ? [] : convert(isChosen ? [set] : pattern.sets, options.convert, options.force);
  const summary = summarisePattern(pattern);
  const usesOneBlock = isChosen || fit !== undefined || options.out !== undefined;
  const ties = usesOneBlock && fitting.length > 1 ? [tieNote(pattern.sets, fitting, index, "--block")] : [];
  const doubts = [...summary.warnings, ...ties].map((warning) => `${file}: ${warning}.`);
  output.deliver({
    result: { ...summary, index, fit },
    warnings: [...doubts, ...(fit ? fitWarnings(fit) : []), ...converted],
    summary: [
      patternVerdict(summary),
      setTable(summary),
      usesOneBlock && pattern.sets.length > 1 && `Using block ${blockLabel(pattern.sets, index)}.`,
      fit && fitTable(fit),
      options.convert && `Wrote ${options.convert}`,
    ],
    files: () => ({ "report.html": patternReport(basename(file), summary, { index, set, fit }) }),
  });
}

patternCommand.action((file, options) =>
  inspect(file, options).catch((error) => {
    throw inFile(error, file);
  }),
);
