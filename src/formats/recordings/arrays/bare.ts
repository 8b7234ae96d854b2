import { InputError } from "../../../support/input-error.js";
import { parseDatatype } from "../../arrays/datatype.js";
import { elementCount } from "../../arrays/elements.js";
import type { StoredArray } from "../../arrays/stored-array.js";
import { type ByteSource, slice } from "../../bytes/source.js";
import type { Description } from "../recorded-file.js";
import { type Axes, type AxisName, hasTwoChannelAxes, refuseAxes, statedLengths, UNDIVIDED_CHANNELS } from "./axes.js";
import { LENGTH_KEYS } from "./layout.js";

/** A bare file as the array that its description makes of it. */
export interface BareArray {
  array: StoredArray;
  axes: Axes;
  /** At the end, after the last whole step of the slowest axis. */
  spareBytes: number;
}

function namesOf({ axes, channels = 1 }: Description): AxisName[] {
  if (axes && hasTwoChannelAxes(axes)) refuseAxes(UNDIVIDED_CHANNELS);
  if (axes) return axes.flat();
  if (channels === 1) return ["pulse", "sample"];
  return refuseAxes(`${channels} channels could be [pulse, sample, channel] or [pulse, channel, sample]; say which`);
}

/** The axes run from slowest to fastest. The file's size gives the length of the one that is not known. */
export function bareArray(file: ByteSource, description: Description): BareArray {
  const { datatype: type, headerBytes = 0 } = description;
  const key = "recording.datatype";
  if (type === undefined)
    throw new InputError("this key is missing; a bare file needs it, such as cf32_le or ci16_be", { key });
  const datatype = parseDatatype(type, { key, mayBeReal: true });
  const source = slice(file, headerBytes, Infinity);
  const names = namesOf(description);
  const known = statedLengths(description, names.includes("cpi"));
  const unknown = names.filter((name) => known[name] === undefined);
  const wanted = (["sample", "channel", "pulse"] as const).find((name) => unknown.includes(name));
  if (wanted && unknown.length > 1)
    refuseAxes(`a bare file does not say how long its ${wanted} axis is; give ${LENGTH_KEYS[wanted]}`);

  const stepBytes = datatype.bytes * elementCount(names.map((name) => known[name] ?? 1));
  const spareBytes = source.size % stepBytes;
  const steps = (source.size - spareBytes) / stepBytes;
  // Unless the slowest axis is the one cut short, every later sample would be out of place.
  if (steps === 0 || (spareBytes > 0 && unknown[0] !== names[0]))
    refuseAxes(
      `the file's ${source.size} bytes of samples are not a whole number of ${unknown[0]}s of ${stepBytes}; check the lengths and the datatype, or copy it again`,
    );
  const read = datatype.samplesIn(source);
  const shape = names.map((name) => known[name] ?? steps);
  const array = { name: "", shape, type, isComplex: datatype.isComplex, isFirstAxisFastest: false, open: () => read };
  return { array, axes: names, spareBytes };
}
