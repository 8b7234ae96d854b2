import { createHash } from "node:crypto";
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { prepareRecording, type Recording } from "../../formats/recordings/recording.js";
import { completeFor, recordedScenario } from "../../formats/sigmf/replay-scenario.js";
import { type ByteSource, CHUNK_BYTES, type Digest, readingAhead } from "../../formats/bytes/source.js";
import { openStreams } from "../../formats/sigmf/streams.js";
import { demand, demandOptions, demandWhole } from "../../radar/arguments.js";
import type { Extensions } from "../../radar/settings.js";
import { inFile, InputError } from "../../support/input-error.js";
import { resolveScenario } from "../../scenario/resolve.js";
import { atPath } from "./files.js";
import { noteInput } from "./inputs.js";
import { openScenario, type Overrides } from "./load-scenario.js";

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

/**
 * Opens and checks a SigMF recording, collection or archive.
 *
 * @param path - A recording's name or either of its files, a `.sigmf` archive, or a `.sigmf-collection`.
 * @param options - The radar's settings for a recording made elsewhere, and changes to them.
 * @returns The recording, whose samples are read only as they are consumed.
 * @throws `InputError` for a file that is missing, damaged or at odds with its scenario.
 * @see {@link replay}, which processes it.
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
  demandOptions(options, "{overrides}");
  const strayKey = Object.keys(options).find((key) => key.includes("."));
  demand(strayKey === undefined, "an option's name", strayKey, "`overrides` for a scenario's keys");
  demandWhole("samplesPerPulse", options.samplesPerPulse, 1);
  const digest = options.ignoreChecksum ? undefined : sha512;
  const streams = openStreams(fileSource, path, { member: options.member, digest });
  const loaded =
    options.scenario === undefined
      ? undefined
      : openScenario(options.scenario, options.overrides, (document) => completeFor(streams, document));
  try {
    const recorded = loaded ? undefined : recordedScenario(streams.receivers[0]);
    if (!loaded && !recorded)
      throw new InputError(
        "this recording was made elsewhere, so it does not hold the radar's settings; give them with --scenario",
      );
    return prepareRecording(streams, loaded?.scenario ?? resolveScenario(recorded, options.overrides), {
      samplesPerPulse: options.samplesPerPulse,
      digest,
      extensions: options.extensions,
    });
  } catch (error) {
    throw loaded ? loaded.locate(error) : inFile(error, path);
  }
}
