import type { RecordingSection } from "../../../scenario/scenario.js";
import { InputError } from "../../../support/input-error.js";
import type { StoredArray } from "../../arrays/stored-array.js";
import type { Description } from "../recorded-file.js";

export type Axes = NonNullable<RecordingSection["axes"]>;
export type AxisName = Extract<Axes[number], string>;

export const MOST_CHANNELS = 64;
const AXIS_NAMES: readonly AxisName[] = ["pulse", "sample", "channel", "cpi", "iq"];

export const shapeText = (shape: readonly number[]): string => shape.join(" × ") || "1";

export const axesText = (axes: Axes): string =>
  `[${axes.map((axis) => (Array.isArray(axis) ? axesText(axis) : axis)).join(", ")}]`;

export function refuseAxes(reason: string): never {
  throw new InputError(reason, { key: "recording.axes" });
}

/** Refuses a list that no array could have. */
export function checkAxes({ axes }: Description): void {
  if (!axes) return;
  const names = axes.flat();
  const others = names.toSpliced(names.indexOf("channel"), names.includes("channel") ? 1 : 0);
  const repeated = others.find((name, i) => others.indexOf(name) < i);
  if (repeated === "channel") refuseAxes("channel is named more than twice; give receivers and transmitters one each");
  if (repeated) refuseAxes(`${repeated} is named twice; name it once`);
  const missing = (["pulse", "sample"] as const).find((name) => !names.includes(name));
  if (missing) refuseAxes(`there is no ${missing} axis; add it, nested if need be, as in [[pulse, sample], channel]`);
}

export const hasTwoChannelAxes = (axes: Axes): boolean => axes.flat().filter((name) => name === "channel").length > 1;

export const UNDIVIDED_CHANNELS = "nothing says how the channels divide between their two axes; name `channel` once";

/** The lengths that a description fixes. That of the pulses is fixed only where the CPIs have an axis. */
export function statedLengths(description: Description, hasCpis: boolean): Partial<Record<AxisName, number>> {
  const { samplesPerPulse, channels, pulsesPerCpi } = description;
  return { sample: samplesPerPulse, channel: channels, iq: 2, pulse: hasCpis ? pulsesPerCpi : undefined };
}

function orderings(names: readonly AxisName[], count: number): AxisName[][] {
  if (count === 0) return [[]];
  const others = (name: AxisName): AxisName[] => names.filter((other) => other !== name);
  return names.flatMap((name) => orderings(others(name), count - 1).map((rest) => [name, ...rest]));
}

/** Every naming of an array's axes, those of length one aside, that its shape and the description allow. */
export function possibleAxes({ shape, isComplex }: StoredArray, description: Description): Axes[] {
  const lengths = shape.filter((length) => length !== 1);
  const { channels = 1, domain } = description;
  const canLackIq = isComplex || domain === "dechirped";
  if (lengths.length === 1) return canLackIq && channels === 1 ? [[["pulse", "sample"]]] : [];
  const needed: AxisName[] = ["pulse", "sample"];
  if (channels > 1) needed.push("channel");
  if (!canLackIq) needed.push("iq");
  const usable = AXIS_NAMES.filter((name) => name !== "iq" || !isComplex);
  return orderings(usable, lengths.length).filter((names) => {
    const stated = statedLengths(description, names.includes("cpi"));
    const fits = (name: AxisName, i: number): boolean =>
      lengths[i] === (stated[name] ?? lengths[i]) && (name !== "channel" || lengths[i] <= MOST_CHANNELS);
    return needed.every((name) => names.includes(name)) && names.every(fits);
  });
}
