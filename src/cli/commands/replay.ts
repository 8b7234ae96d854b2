import { UndescribedError } from "../../formats/recordings/recorded-file.js";
import { overridesOf } from "../../node/files/load-scenario.js";
import { openRecordingAsync } from "../../node/files/open-recording.js";
import { requireMemory } from "../../node/memory.js";
import { printable } from "../../node/terminal.js";
import { checkResultSize } from "../../scenario/limits.js";
import { MOST_SAMPLES_PER_PULSE } from "../../scenario/sections/recording.js";
import type { CpiSpan } from "../../sim/plan/pulses.js";
import { replay } from "../../studies/replay/replay.js";
import { inFile, InputError } from "../../support/input-error.js";
import { type OptionsOf, scenarioCommand } from "../command.js";
import { CHECK_OPTION, requireRequirements, wholeNumberOf } from "../flags.js";
import { Output } from "../output.js";
import { NPY_OPTION, runFileNames, runOutcome } from "../run-outcome.js";

export const replayCommand = scenarioCommand(
  "replay",
  "process a recording: SigMF, .mat, .npy, .npz, HDF5 or bare binary",
  "dpca replay flight --set processing.window=hann --cpis 2-5",
  "dpca replay theirs.sigmf --scenario radar.yaml --samples-per-pulse 1024",
  "dpca replay theirs.mat > radar.yaml",
)
  .argument("<recording>", "a file of pulses, or a SigMF recording's name, archive or collection")
  .option("--scenario <file>", "the radar's settings, for a recording made elsewhere")
  .option("--samples-per-pulse <n>", "for a recording made elsewhere")
  .option("--cpis <first-last>", "process only the CPIs of these numbers")
  .option("--member <name>", "the recording to take from an archive of several")
  .option("--ignore-checksum", "replay even if the SHA-512 does not match")
  .option(...NPY_OPTION)
  .option(...CHECK_OPTION);

function spanOf(text: string | undefined): CpiSpan {
  if (text === undefined) return {};
  const [, first, dash, last] = /^(\d+)(?:(-)(\d*))?$/.exec(text.trim()) ?? [];
  const count = dash ? Number(last || Infinity) - Number(first) + 1 : 1;
  if (!first || count < 1) throw new InputError(`got "${text}"; write it like 3, 3-5 or 3-`, { key: "--cpis" });
  return { first: Number(first), ...(count < Infinity && { count }) };
}

async function replayFile(path: string, options: OptionsOf<typeof replayCommand>): Promise<void> {
  const span = spanOf(options.cpis);
  const samplesPerPulse = wholeNumberOf("--samples-per-pulse", options.samplesPerPulse, 1, MOST_SAMPLES_PER_PULSE);
  const { scenario, member, ignoreChecksum } = options;
  const overrides = overridesOf(options);
  const recording = await openRecordingAsync(path, { scenario, member, ignoreChecksum, samplesPerPulse, overrides });
  if (options.check) requireRequirements(recording.plan.scenario);
  if (options.check && !recording.hasTruth)
    throw new InputError("this recording holds no truth to judge requirements by; check them with `dpca predict`", {
      key: "--check",
    });
  const source = recording.pulses(span);

  const { first = 0, count = Infinity } = span;
  const cpis = recording.cpiNumbers.filter((cpi) => cpi >= first && cpi < first + count).length;
  requireMemory(recording.plan.scenario);
  checkResultSize(recording.plan.scenario, cpis);
  const output = new Output(options, path, "-replay");
  output.prepare(...runFileNames(recording.plan));
  const outcome = await runOutcome({
    plan: recording.plan,
    cpis,
    isCalibrated: false,
    withArrays: options.npy,
    process: (watching, advance) => replay(recording, watching(source, advance)),
  });
  const { array } = recording;
  const result = { ...outcome.result, array };
  output.deliver({ ...outcome, result, summary: [array && `The pulses are read from ${array}.`, ...outcome.summary] });
}

replayCommand.action((path, options) =>
  replayFile(path, options).catch((error) => {
    if (error instanceof UndescribedError && !options.json) process.stdout.write(printable(error.starter));
    throw inFile(error, path);
  }),
);
