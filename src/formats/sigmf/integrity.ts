import { type Finding, found } from "../../support/findings.js";
import { InputError } from "../../support/input-error.js";
import type { Digest } from "../bytes/source.js";
import type { Stream } from "./streams.js";
import type { Timing } from "./timeline.js";

/** Public extensions that describe a recording without changing what its samples mean. */
const DESCRIPTIVE_EXTENSIONS = /^(antenna|capture_details|signal|spatial|traceability|adsb|wifi|ntia-[\w-]+)$/;

/** SigMF asks a reader to refuse a required extension that it does not know. */
export function extensionWarnings({ name, metadata }: Stream): string[] {
  const required = metadata.global["core:extensions"]
    .filter((extension) => !extension.optional && extension.name !== "dpca")
    .map((extension) => extension.name);
  const unknown = required.find((extension) => !DESCRIPTIVE_EXTENSIONS.test(extension));
  if (unknown !== undefined)
    throw new InputError(
      `the recording requires the extension "${unknown}", which dpca does not know; convert it, or mark the extension optional if it leaves the samples as they are`,
      { file: `${name}.sigmf-meta`, key: "core:extensions" },
    );
  return found([
    required.length > 0 && `${name} requires extensions that a replay does not use: ${required.join(", ")}.`,
  ]);
}

/** A mismatch is put down to truncation only where the metadata says how long the file was. */
function checksumWarning({ name, metadata, file }: Stream, isKnownCut: boolean, digest?: Digest): Finding {
  const stated = metadata.global["core:sha512"]?.trim().toLowerCase();
  const data = `${name}.sigmf-data`;
  if (stated === undefined || digest === undefined) return false;
  if (stated === "") return `The core:sha512 of ${name} is empty, so its data is not verified.`;
  if (isKnownCut) return `The checksum of ${data} is for the whole file, so what is left cannot be verified.`;
  if (digest(file) === stated) return false;
  throw new InputError(
    "checksum mismatch: the data's SHA-512 is not the metadata's core:sha512; copy it again, or add --ignore-checksum",
    { file: data },
  );
}

/** Checks a stream's checksum, and says if it is short. `isUnbroken` says that it should hold whole CPIs. */
export function lengthWarnings(stream: Stream, timing: Timing, isUnbroken: boolean, digest?: Digest): string[] {
  const promised = stream.metadata.global["dpca:pulses"];
  const pulses = stream.length / timing.samplesPerPulse;
  const isKnownCut = promised !== undefined && pulses < promised;
  const checksum = checksumWarning(stream, isKnownCut, digest);
  const file = `${stream.name}.sigmf-data`;
  const kept = `Its ${Math.floor(pulses / timing.pulsesPerCpi)} whole CPIs are replayed.`;
  if (isKnownCut)
    return [
      found([`${file} is truncated: it holds ${Math.floor(pulses)} of ${promised} pulses.`, kept, checksum]).join(" "),
    ];
  const isRagged = isUnbroken && pulses % timing.pulsesPerCpi !== 0;
  return found([checksum, isRagged && `${file} ends part-way through a CPI, and may be truncated. ${kept}`]);
}
