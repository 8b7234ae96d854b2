import { createHash } from "node:crypto";
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { prepareRecording, type Recording } from "../formats/sigmf/recording.js";
import { completeFor, recordedScenario } from "../formats/sigmf/replay-scenario.js";
import type { ByteSource, Digest } from "../formats/sigmf/source.js";
import { openStreams } from "../formats/sigmf/streams.js";
import { inFile, InputError } from "../math/input-error.js";
import { resolveScenario } from "../sim/schema/resolve.js";
import { atPath } from "./files.js";
import { openScenario, type Overrides } from "./load-scenario.js";

const CHUNK_BYTES = 1 << 20;

/** Reads ahead by a chunk, and holds no descriptor between reads, so that nothing needs closing. */
function fileSource(path: string): ByteSource | undefined {
  const status = atPath(path, () => statSync(path, { throwIfNoEntry: false }));
  if (!status?.isFile()) return undefined;
  let [start, chunk] = [0, new Uint8Array(0)];
  return {
    size: status.size,
    read(offset, length) {
      if (offset < start || offset + length > start + chunk.length) {
        const bytes = Buffer.allocUnsafeSlow(
          Math.max(0, Math.min(Math.max(length, CHUNK_BYTES), status.size - offset)),
        );
        const descriptor = atPath(path, () => openSync(path, "r"));
        try {
          [start, chunk] = [
            offset,
            new Uint8Array(bytes.buffer, 0, bytes.length && readSync(descriptor, bytes, 0, bytes.length, offset)),
          ];
        } finally {
          closeSync(descriptor);
        }
      }
      return chunk.subarray(offset - start, offset - start + length);
    },
  };
}

const sha512: Digest = (source) => {
  const hash = createHash("sha512");
  for (let offset = 0; offset < source.size; offset += CHUNK_BYTES) hash.update(source.read(offset, CHUNK_BYTES));
  return hash.digest("hex");
};

export interface RecordingOptions {
  /** A scenario file with the radar's settings. A recording that dpca wrote carries its own. */
  scenario?: string;
  /** Keys to change, such as `processing.window`. */
  overrides?: Overrides;
  samplesPerPulse?: number;
  /** Which recording of an archive that holds several. */
  member?: string;
  ignoreChecksum?: boolean;
}

/** Opens and checks a SigMF recording, collection or archive. Throws `InputError`. */
export function openRecording(path: string, options: RecordingOptions = {}): Recording {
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
    });
  } catch (error) {
    throw loaded ? loaded.locate(error) : inFile(error, path);
  }
}
