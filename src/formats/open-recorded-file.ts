import { InputError, naming } from "../support/input-error.js";
import { openArrays } from "./arrays/open.js";
import { describeFile } from "./bytes/identify.js";
import type { Digest, Folder } from "./bytes/source.js";
import { arrayRecording, bareRecording } from "./recordings/arrays/array-file.js";
import type { RecordedFile } from "./recordings/recorded-file.js";
import { sigmfRecording } from "./sigmf/sigmf-file.js";
import { namesSigmf, openStreams } from "./sigmf/streams.js";

/** The endings of files that start with a header. */
const ARRAY_ENDINGS = /\.(mat|npy|npz|h5|hdf5?|he5)$/i;

/** Opens a file of pulses by its content, or a SigMF recording by any of its names. `digest` turns on the checksums. */
export function openRecordedFile(
  folder: Folder,
  path: string,
  options: { member?: string; digest?: Digest } = {},
): RecordedFile {
  const source = folder(path);
  if (namesSigmf(folder, path) || (!source && !/\.\w+$/.test(path)))
    return sigmfRecording(openStreams(folder, path, options), options.digest);
  return naming(path, () => {
    if (!source) throw new InputError("no such file; check the path");
    const arrays = openArrays(source);
    if (arrays) return arrayRecording(path, arrays);
    const kind = describeFile(source);
    if (kind?.includes("Octave"))
      throw new InputError(`this is ${kind}, in Octave's own format; load it there, and write it with \`save -v7\``);
    if (ARRAY_ENDINGS.test(path))
      throw new InputError(
        `this is not the kind of file that its ending says${kind ? `, but ${kind}` : ""}; copy or export it again`,
      );
    return bareRecording(path, source, kind);
  });
}
