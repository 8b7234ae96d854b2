import { createHash } from "node:crypto";
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { readyFor } from "../../formats/arrays/open.js";
import { type ByteSource, CHUNK_BYTES, type Digest, readingAhead } from "../../formats/bytes/source.js";
import { openRecordedFile } from "../../formats/open-recorded-file.js";
import { completeFor } from "../../formats/recordings/complete.js";
import { type RecordedFile, UndescribedError } from "../../formats/recordings/recorded-file.js";
import type { Extensions } from "../../radar/stream/settings.js";
import { withOverrides } from "../../scenario/reading/overrides.js";
import { resolveWithFiles } from "../../scenario/resolve.js";
import type { Scenario } from "../../scenario/scenario.js";
import { prepareRecording, type Recording } from "../../studies/replay/recording.js";
import { demand, demandOptions, demandWhole } from "../../support/arguments.js";
import { inFile, InputError, naming } from "../../support/input-error.js";
import { atPath } from "./files.js";
import { noteInput } from "./inputs.js";
import { type LoadedScenario, openScenario, type Overrides } from "./load-scenario.js";
import { pathIn, siteFilesAt } from "./site-files.js";

/** Holds no descriptor between reads, so that nothing needs closing. */
function fileSource(path: string): ByteSource | undefined {
  const status = atPath(path, () => statSync(path, { throwIfNoEntry: false }));
  if (!status?.isFile()) return undefined;
  noteInput(path);
  return readingAhead(status.size, (offset, length) => {
    const bytes = Buffer.allocUnsafeSlow(length);
    const descriptor = atPath(path, () => openSync(path, "r"));
    try {
      return new Uint8Array(bytes.buffer, 0, length && readSync(descriptor, bytes, 0, length, offset));
    } finally {
      closeSync(descriptor);
    }
  });
}

const sha512: Digest = (source) => {
  const hash = createHash("sha512");
  for (let offset = 0; offset < source.size; offset += CHUNK_BYTES) hash.update(source.read(offset, CHUNK_BYTES));
  return hash.digest("hex");
};

/** For `openRecording`. */
export interface RecordingOptions {
  /** A scenario file with the radar's settings. A recording that dpca wrote carries its own. */
  scenario?: string;
  /** Keys to change, such as `processing.window`. */
  overrides?: Overrides;
  /** For a recording made elsewhere, which does not say how long a pulse is. */
  samplesPerPulse?: number;
  /** Which recording of an archive that holds several. */
  member?: string;
  /** Open it even if its SHA-512 does not match. */
  ignoreChecksum?: boolean;
  /** Processors or a detector of your own, as for `planScenario`. */
  extensions?: Extensions;
}

/** The scenario file, or else the recording's own, or else what the overrides alone make of one. */
function scenarioFor(
  file: RecordedFile,
  path: string,
  { scenario, overrides = {}, samplesPerPulse }: RecordingOptions,
): LoadedScenario {
  const complete = (document: unknown): unknown => completeFor(file, document, samplesPerPulse);
  if (scenario !== undefined) return openScenario(scenario, overrides, complete);
  const locate = (error: unknown): unknown => inFile(error, path);
  return naming(path, () => {
    const carried = file.carried();
    if (!carried && Object.keys(overrides).length === 0) {
      if (file.starter) throw new UndescribedError(file.starter(), path);
      throw new InputError(
        "this recording was made elsewhere, so it does not hold the radar's settings; give them with --scenario",
      );
    }
    const document = carried ? withOverrides(carried, overrides) : complete(withOverrides({}, overrides));
    // Only an override can name a file here, as a recording holds its own log and site.
    const files = siteFilesAt((name) => pathIn(".", name));
    const resolve = (variant: unknown): Scenario => resolveWithFiles(variant, files);
    return { scenario: resolve(document), document, resolve, locate };
  });
}

/**
 * Opens and checks a recording: SigMF, or a MATLAB, numpy, HDF5 or bare binary file that a scenario describes.
 *
 * @param path - The file. For SigMF: a recording's name or either of its files, an archive, or a collection.
 * @param options - The radar's settings for a recording made elsewhere, and changes to them.
 * @returns The recording, whose samples are read only as they are consumed.
 * @throws `InputError` for a file that is missing, damaged or at odds with its scenario.
 * @see {@link replay}, which processes it, and {@link openRecordingAsync}, which HDF5 and MAT 7.3 need.
 * @example
 * ```ts
 * import { planScenario, pulses } from "dpca";
 * import { loadScenario, openRecording, record } from "dpca/node";
 *
 * const plan = planScenario(loadScenario("slow-movers"));
 * pulses(plan, { first: 3, count: 2 }).pipe(record(plan, "flight", { force: true })).subscribe();
 * console.log(openRecording("flight").cpiNumbers);
 * ```
 */
export function openRecording(path: string, options: RecordingOptions = {}): Recording {
  demand(typeof path === "string", "the path", path, "the name of a recording");
  const strayKey = Object.keys(Object(options)).find((key) => key.includes("."));
  demand(strayKey === undefined, "an option's name", strayKey, "`overrides` for a scenario's keys");
  demandOptions(options, ["overrides", "scenario", "samplesPerPulse", "member", "ignoreChecksum", "extensions"]);
  demandWhole("samplesPerPulse", options.samplesPerPulse, 1);
  const digest = options.ignoreChecksum ? undefined : sha512;
  const file = openRecordedFile(fileSource, path, { member: options.member, digest });
  const loaded = scenarioFor(file, path, options);
  try {
    return prepareRecording(file, loaded, options);
  } catch (error) {
    throw loaded.locate(error);
  }
}

/**
 * `openRecording` for any format. It first loads the HDF5 reader, if the file needs it.
 *
 * @param path - As for `openRecording`.
 * @param options - As for `openRecording`.
 * @returns A promise of the recording. It rejects with an `InputError` where `openRecording` would throw one.
 * @example
 * ```ts
 * import { planScenario, pulses } from "dpca";
 * import { loadScenario, openRecordingAsync, record } from "dpca/node";
 *
 * const plan = planScenario(loadScenario("slow-movers"));
 * pulses(plan, { count: 2 }).pipe(record(plan, "flight", { force: true })).subscribe();
 * console.log((await openRecordingAsync("flight")).cpis);
 * ```
 */
export async function openRecordingAsync(path: string, options: RecordingOptions = {}): Promise<Recording> {
  const source = typeof path === "string" ? fileSource(path) : undefined;
  if (source) await readyFor(source);
  return openRecording(path, options);
}
