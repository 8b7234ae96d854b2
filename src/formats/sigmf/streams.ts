import { inFile, InputError, naming } from "../../support/input-error.js";
import { parseDatatype } from "../arrays/datatype.js";
import { elementBytes, packedElements } from "../arrays/elements.js";
import type { ReadElements } from "../arrays/stored-array.js";
import { archiveMembers } from "../bytes/archive.js";
import { type ByteSource, concatenate, type Digest, type Folder, slice } from "../bytes/source.js";
import { COMPARISON_SUFFIX, type Metadata, readCollection, readMetadata } from "./metadata.js";

/** One SigMF recording: a metadata file and its data. */
export interface Stream {
  /** Without its ending. */
  name: string;
  metadata: Metadata;
  channels: number;
  /** The whole data file, which the checksum covers. */
  file: ByteSource;
  /** Samples in each channel, without any headers or trailer. It has a fraction if the last is cut short. */
  length: number;
  read: ReadElements;
}

export interface Streams {
  /** Their channels, in order, are the radar's receivers. */
  receivers: Stream[];
  /** The plain antenna's pulses, if they were recorded too. */
  comparison?: Stream;
}

const META = ".sigmf-meta";
const DATA = ".sigmf-data";
const COLLECTION = ".sigmf-collection";
const ARCHIVE = /\.(sigmf|tar)(\.\w+)?$|\.(tgz|zip)$/i;
/** Recordings of an archive that an error names. */
const MOST_LISTED = 20;
/** A path from the root or a drive, one with a ".." step, or one with a null character. */
const LEADS_OUT = /^([\\/]|[a-z]:)|(^|[\\/])\.\.([\\/]|$)|\0/i;

/** A file that metadata names. It may not lead out of the metadata's own folder. */
function beside(owner: string, name: string, key: string): string {
  if (LEADS_OUT.test(name))
    throw new InputError(`"${name}" leads out of the recording's folder; put the file beside its metadata`, { key });
  return owner.replace(/[^\\/]*$/, "") + name.replace(/^\.\//, "");
}

function required(folder: Folder, file: string, advice: string): ByteSource {
  const source = folder(file);
  if (!source) throw new InputError(`no such file; ${advice}`, { file });
  return source;
}

/** The samples from the first capture on. What comes before it is not described, so it is not used. */
function capturedSamples(file: ByteSource, { global, captures }: Metadata, frameBytes: number): ByteSource {
  const body = slice(file, 0, file.size - global["core:trailing_bytes"]);
  if (captures.length === 0) return body;
  const starts = captures.map((capture) => capture["core:sample_start"]);
  if (starts.some((start, i) => start < starts[i - 1]))
    throw new InputError("the captures are out of order; sort them by it", { key: "core:sample_start" });
  // Indices should count from the offset, but some writers count from the start of the file.
  const offset = starts[0] >= global["core:offset"] ? global["core:offset"] : 0;
  const byteOf = (i: number): number => ((starts[i] ?? Infinity) - offset) * frameBytes;
  if (!captures.some((capture) => capture["core:header_bytes"] > 0)) return slice(body, byteOf(0), Infinity);
  let skipped = 0;
  const parts = captures.map((capture, i) => {
    skipped += capture["core:header_bytes"];
    return slice(body, byteOf(i) + skipped, byteOf(i + 1) - byteOf(i));
  });
  return concatenate(parts);
}

function openStream(folder: Folder, name: string): Stream {
  return naming(name + META, () => {
    const metadata = readMetadata(
      required(folder, name + META, "a recording is a .sigmf-meta and a .sigmf-data file of one name"),
    );
    const { global } = metadata;
    const datatype = global["core:datatype"];
    if (/^\s*r[fiu]\d/i.test(datatype))
      throw new InputError(
        `${datatype} is real-valued, and Doppler's sign needs I and Q; convert the recording to complex samples`,
        { key: "core:datatype" },
      );
    const element = parseDatatype(datatype, "core:datatype");
    const dataName =
      global["core:dataset"] === undefined ? name + DATA : beside(name, global["core:dataset"], "core:dataset");
    if (global["core:metadata_only"] && !folder(dataName))
      throw new InputError("this recording has no samples; find the one that has", { key: "core:metadata_only" });
    const file = required(folder, dataName, "put the data file beside its metadata");
    const channels = global["core:num_channels"];
    const frameBytes = channels * elementBytes(element);
    const samples = capturedSamples(file, metadata, frameBytes);
    return {
      name,
      metadata,
      channels,
      file,
      length: samples.size / frameBytes,
      read: packedElements(samples, element),
    };
  });
}

function openCollection(folder: Folder, file: string, digest?: Digest): Stream[] {
  return naming(file, () =>
    readCollection(required(folder, file, "check the path")).map(({ name, hash }) => {
      const stream = openStream(folder, beside(file, name.replace(/\.sigmf-meta$/, ""), "core:streams"));
      if (!hash || !digest || digest(folder(stream.name + META) as ByteSource) === hash.toLowerCase()) return stream;
      throw new InputError(
        `checksum mismatch: ${name}${META} has changed since the collection was made; restore it, or add --ignore-checksum`,
        { key: "core:streams" },
      );
    }),
  );
}

function openArchive(archive: ByteSource, options: { member?: string; digest?: Digest }): Streams {
  const members = archiveMembers(archive);
  const named = (ending: string): string[] =>
    [...members.keys()].filter((name) => name.endsWith(ending) && !name.endsWith(COMPARISON_SUFFIX + META));
  const stem = (name: string): string => name.replace(/^.*\/|\.sigmf-\w+$/g, "");
  const collections = named(COLLECTION);
  const recordings = named(META);
  const isAskedFor = (name: string): boolean => stem(name) === options.member || name === options.member;
  const byDefault = collections.length > 0 ? collections : recordings;
  const chosen =
    options.member === undefined ? byDefault : [...collections, ...recordings].filter(isAskedFor).slice(0, 1);
  if (recordings.length === 0)
    throw new InputError("the archive holds no .sigmf-meta file; it may be cut short, so copy it again");
  if (chosen.length !== 1)
    throw new InputError(
      `the archive holds ${recordings.slice(0, MOST_LISTED).map(stem).join(", ")}; choose one with --member`,
    );
  // A collection may sit a folder above its recordings.
  const folder: Folder = (name) =>
    members.get(name) ?? [...members].find(([other]) => other.split("/").at(-1) === name.split("/").at(-1))?.[1];
  return openStreams(folder, chosen[0], options);
}

/** Whether a path is one of the names that a recording, a collection or an archive goes by. */
export function namesSigmf(folder: Folder, path: string): boolean {
  if (/\.sigmf-(meta|data|collection)$/.test(path) || ARCHIVE.test(path)) return true;
  return [META, DATA, COLLECTION, ".sigmf"].some((ending) => folder(path + ending));
}

/** Opens a recording, a collection or an archive by any of its names. */
export function openStreams(folder: Folder, path: string, options: { member?: string; digest?: Digest } = {}): Streams {
  if (path.endsWith(COLLECTION)) return { receivers: openCollection(folder, path, options.digest) };
  const name = path.replace(/\.sigmf-(meta|data)$/, "");
  if (name === path && !folder(name + META)) {
    if (folder(path + COLLECTION)) return openStreams(folder, path + COLLECTION, options);
    const archive = ARCHIVE.test(path) ? folder(path) : folder(`${path}.sigmf`);
    try {
      if (archive) return openArchive(archive, options);
    } catch (error) {
      throw error instanceof InputError && error.file
        ? new InputError(error.message, { file: path })
        : inFile(error, path);
    }
  }
  const plain = name + COMPARISON_SUFFIX;
  return {
    receivers: [openStream(folder, name)],
    comparison: folder(plain + META) && folder(plain + DATA) ? openStream(folder, plain) : undefined,
  };
}
