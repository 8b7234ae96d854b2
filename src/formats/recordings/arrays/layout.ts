import { unlessRefused } from "../../../support/input-error.js";
import { elementCount } from "../../arrays/elements.js";
import { stridesOf } from "../../arrays/stack.js";
import type { StoredArray } from "../../arrays/stored-array.js";
import type { Extent, PulseLayout } from "../pulse-grid.js";
import type { Description } from "../recorded-file.js";
import {
  type Axes,
  axesText,
  type AxisName,
  hasTwoChannelAxes,
  MOST_CHANNELS,
  possibleAxes,
  refuseAxes,
  shapeText,
  statedLengths,
  UNDIVIDED_CHANNELS,
} from "./axes.js";

/** Readings of an array that a message offers. */
const MOST_OFFERED = 4;

/** An array, and its axes by what they hold. */
export interface Layout extends PulseLayout {
  array: StoredArray;
  pulse: Extent;
  cpi?: Extent;
  warnings: string[];
}

/** How a user can give the length of an axis that shares one of the array's. */
export const LENGTH_KEYS: Record<AxisName, string> = {
  sample: "--samples-per-pulse or recording.samplesPerPulse",
  channel: "antenna.array.elements",
  pulse: "radar.pulsesPerCpi",
  cpi: "radar.cpis",
  iq: "a complex type",
};

export const channelsOf = ({ channels }: Layout): number => elementCount(channels.map(({ length }) => length));

export const arrayText = ({ name, shape, type }: StoredArray): string =>
  `${name || "the array"} (${shapeText(shape)} ${type})`;

const ADD_IQ = "add `iq` for the axis that holds I and Q, or set recording.domain to dechirped for a real beat signal";

function onlyReading(array: StoredArray, description: Description): Axes {
  const readings = possibleAxes(array, description);
  if (readings.length === 1) return readings[0];
  const offered = readings.slice(0, MOST_OFFERED).map(axesText).join(" or ");
  const more = readings.length > MOST_OFFERED ? ", among others" : "";
  if (readings.length > 1) refuseAxes(`${arrayText(array)} could be ${offered}${more}; say which`);
  const iq = array.isComplex ? "" : `, and ${ADD_IQ}`;
  return refuseAxes(`the axes of ${arrayText(array)} are not plain; name them, as in [[pulse, sample], channel]${iq}`);
}

/** An axis of length one need not be named, and MATLAB drops those at the end. */
function extentsFor(array: StoredArray, axes: Axes): Extent[] {
  const { shape, isFirstAxisFastest } = array;
  const extents = stridesOf(array).map((stride, i) => ({ length: shape[i], stride }));
  if (shape.length === axes.length) return extents;
  const squeezed = extents.filter(({ length }) => length !== 1);
  if (squeezed.length === axes.length) return squeezed;
  const isSpare = (axis: Axes[number]): boolean => axis === "channel" || axis === "cpi";
  if (isFirstAxisFastest && shape.length < axes.length && axes.slice(shape.length).every(isSpare))
    return axes.map((_, i) => extents[i] ?? { length: 1, stride: elementCount(shape) });
  return refuseAxes(`it names ${axes.length} axes, but ${arrayText(array)} has ${shape.length}; name each of them`);
}

/** The lengths of the axes that one of the array's holds. All but one must be known. */
function split(names: AxisName[], length: number, description: Description, axes: Axes, warnings: string[]): number[] {
  if (names.length === 1) return [length];
  const known = statedLengths(description, axes.flat().includes("cpi"));
  const unknown = (): AxisName[] => names.filter((name) => known[name] === undefined);
  const rest = (): number => length / elementCount(names.map((name) => known[name] ?? 1));
  const { pulsesPerCpi, cpis = 1 } = description;
  const isGuessed = unknown().length > 1 && unknown().includes("sample") && pulsesPerCpi !== undefined;
  if (isGuessed) {
    known.cpi = cpis;
    known.pulse ??= pulsesPerCpi * cpis;
  }
  if (unknown().length > 1 || (isGuessed && !Number.isInteger(rest()))) {
    const wanted = known.sample === undefined && names.includes("sample") ? "sample" : unknown()[0];
    refuseAxes(
      `${axesText(names)} has ${length} values, and nothing says how they divide; give ${LENGTH_KEYS[wanted]}`,
    );
  }
  if (!Number.isInteger(rest()) || (unknown().length === 0 && rest() !== 1)) {
    const given = names.filter((name) => known[name] !== undefined);
    const parts = given.map((name) => `${known[name]} along ${name}`).join(" and ");
    refuseAxes(`the ${length} values of ${axesText(names)} do not divide by ${parts}; check ${LENGTH_KEYS[given[0]]}`);
  }
  if (isGuessed)
    warnings.push(
      `The file does not say how long a pulse is. It is taken to hold ${(pulsesPerCpi as number) * cpis} pulses of ${rest()} samples; if not, give ${LENGTH_KEYS.sample}.`,
    );
  return names.map((name) => known[name] ?? rest());
}

function checkLayout(layout: Layout, { samplesPerPulse, domain }: Description): void {
  const { array } = layout;
  const text = arrayText(array);
  const iq = layout.iq?.length;
  const sample = layout.sample.length;
  const channel = channelsOf(layout);
  if (array.isComplex && iq !== undefined) refuseAxes(`${text} is complex already; remove \`iq\``);
  if (iq !== undefined && iq !== 2) refuseAxes(`\`iq\` must be 2 long, but in ${text} it is ${iq}; check the order`);
  if (!array.isComplex && iq === undefined && domain !== "dechirped")
    refuseAxes(`${text} is real-valued, and Doppler's sign needs I and Q; ${ADD_IQ}`);
  if (channel > MOST_CHANNELS)
    refuseAxes(`that gives ${text} ${channel} channels, and the limit is ${MOST_CHANNELS}; check the order`);
  if (samplesPerPulse !== undefined && samplesPerPulse !== sample)
    refuseAxes(`that gives a pulse of ${text} ${sample} samples, not ${samplesPerPulse}; check the order`);
}

/** Where `channel` is named twice, the channels that are left for the one that shares an axis. */
function sharedChannels(axes: Axes, extents: Extent[], { channels }: Description): number | undefined {
  if (!hasTwoChannelAxes(axes)) return channels;
  if (!axes.includes("channel")) refuseAxes(UNDIVIDED_CHANNELS);
  return channels && Math.ceil(channels / extents[axes.indexOf("channel")].length);
}

/** Reads an array as the description's axes, or as the only ones that it could have. */
export function layoutOf(array: StoredArray, description: Description): Layout {
  const axes = description.axes ?? onlyReading(array, description);
  const extents = extentsFor(array, axes);
  const channels = sharedChannels(axes, extents, description);
  const warnings: string[] = [];
  const named = axes.flatMap((axis, i) => {
    const names = [axis].flat();
    const { length, stride } = extents[i];
    const lengths = split(names, length, { ...description, channels }, axes, warnings);
    return names.map((name, k) => ({ name, length: lengths[k], stride: stride * elementCount(lengths.slice(k + 1)) }));
  });
  const { pulse, sample, cpi, iq } = Object.fromEntries(named.map((axis) => [axis.name, axis]));
  const layout = { array, pulse, sample, cpi, iq, channels: named.filter(({ name }) => name === "channel"), warnings };
  checkLayout(layout, description);
  return layout;
}

export const canLayOut = (array: StoredArray, description: Description): boolean =>
  unlessRefused(() => layoutOf(array, description)) !== undefined;
