import { InputError } from "../../../support/input-error.js";
import { parseDatatype } from "../../arrays/datatype.js";
import { elementBytes, elementCount, packedElements } from "../../arrays/elements.js";
import { type ByteSource, slice } from "../../bytes/source.js";
import type { Description } from "../recorded-file.js";
import { type AxisName, hasTwoChannelAxes, refuseAxes, statedLengths, UNDIVIDED_CHANNELS } from "./axes.js";
import { type Layout, layoutOf, LENGTH_KEYS } from "./layout.js";

function namesOf({ axes, channels = 1 }: Description): AxisName[] {
  if (axes && hasTwoChannelAxes(axes)) refuseAxes(UNDIVIDED_CHANNELS);
  if (axes) return axes.flat();
  if (channels === 1) return ["pulse", "sample"];
  return refuseAxes(`${channels} channels could be [pulse, sample, channel] or [pulse, channel, sample]; say which`);
}

/** The axes run from slowest to fastest. The file's size gives the length of the one that is not known. */
export function bareLayout(name: string, file: ByteSource, description: Description): Layout {
  const { datatype: type, headerBytes = 0 } = description;
  const key = "recording.datatype";
  if (type === undefined)
    throw new InputError("this key is missing; a bare file needs it, such as cf32_le or ci16_be", { key });
  const element = parseDatatype(type, key);
  const source = slice(file, headerBytes, Infinity);
  const names = namesOf(description);
  const known = statedLengths(description, names.includes("cpi"));
  const unknown = names.filter((axis) => known[axis] === undefined);
  const wanted = (["sample", "channel", "pulse"] as const).find((axis) => unknown.includes(axis));
  if (wanted && unknown.length > 1)
    refuseAxes(`a bare file does not say how long its ${wanted} axis is; give ${LENGTH_KEYS[wanted]}`);

  const stepBytes = elementBytes(element) * elementCount(names.map((axis) => known[axis] ?? 1));
  const spareBytes = source.size % stepBytes;
  const steps = (source.size - spareBytes) / stepBytes;
  // Unless the slowest axis is the one cut short, every later sample would be out of place.
  if (steps === 0 || (spareBytes > 0 && unknown[0] !== names[0]))
    refuseAxes(
      `the file's ${source.size} bytes of samples are not a whole number of ${unknown[0]}s of ${stepBytes}; check the lengths and the datatype, or copy it again`,
    );
  const read = packedElements(source, element);
  const shape = names.map((axis) => known[axis] ?? steps);
  const array = { name: "", shape, type, isComplex: element.isComplex, isFirstAxisFastest: false, open: () => read };
  const layout = layoutOf(array, { ...description, axes: names });
  if (spareBytes > 0)
    layout.warnings.push(
      `${name} ends ${spareBytes} bytes into a ${names[0]}. It is cut short, or a length or the datatype is wrong.`,
    );
  return layout;
}
