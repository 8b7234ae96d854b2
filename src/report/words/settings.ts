import { significant } from "../../math/scalar.js";
import type { Scenario } from "../../scenario/scenario.js";
import { labelOf, listed } from "./words.js";
import { centimetres } from "../units.js";

const DIGITS = 5;
const PREFIXES = [
  [1e9, "G"],
  [1e6, "M"],
  [1e3, "k"],
  [1, ""],
  [1e-3, "m"],
  [1e-6, "µ"],
  [1e-9, "n"],
  [1e-12, "p"],
] as const;

/** With the prefix that leaves at least one digit before the point. */
export function withPrefix(value: number, unit: string): string {
  const [factor, prefix] = PREFIXES.find(([least]) => Math.abs(value) >= least) ?? [1, ""];
  return `${significant(value / factor, DIGITS)} ${prefix}${unit}`;
}

const plain = (value: number, unit: string): string => `${significant(value, DIGITS)}${unit === "°" ? "" : " "}${unit}`;
const metres = (value: number): string =>
  Math.abs(value) < 1 ? plain(centimetres(value), "cm") : withPrefix(value, "m");

/** A name, and its setting unless the scenario has none. */
type Setting = [name: string, text: string | false | undefined];

function feedText({ feed }: Scenario["antenna"]): string {
  if (feed.model === "preset") return `The preset ${feed.name}`;
  if (feed.model === "table")
    return `Imported from ${listed([...new Set([feed.te11, feed.te21, feed.tm11].flatMap((mode) => mode?.file ?? []))])}`;
  return feed.model === "waveguide" ? `A waveguide of radius ${metres(feed.radius)}` : `The ${feed.model} model`;
}

function antennaSettings({ antenna }: Scenario): Setting[] {
  const { reflector, array } = antenna;
  return [
    [
      "Array",
      array &&
        `${array.elements} elements, ${array.spacing === "matched" ? "matched to the lag" : `${metres(array.spacing)} apart`}`,
    ],
    ["Panel", array?.panel && `${metres(array.panel.width)} wide and ${metres(array.panel.height)} high`],
    ["Taper", array?.taper === "taylor" && "Taylor"],
    [
      "Dish",
      reflector && `${metres(reflector.diameter)} across, with a focal length of ${metres(reflector.focalLength)}`,
    ],
    ["Feed", reflector && `${feedText(antenna)}, case ${antenna.case}`],
  ];
}

function faultsText({ errors, platform }: Scenario): string {
  const faults = [
    platform?.crab && `${plain(platform.crab, "°")} of crab`,
    errors.speed && `${plain(errors.speed, "m/s")} of speed`,
    errors.modeAmplitudeDb && `${plain(errors.modeAmplitudeDb, "dB")} of mode amplitude`,
    errors.modePhase && `${plain(errors.modePhase, "°")} of mode phase`,
    errors.modeLeakageDb !== undefined && `${plain(errors.modeLeakageDb, "dB")} of leakage`,
    errors.channelGainDb && `${plain(errors.channelGainDb, "dB")} of channel gain`,
    errors.channelPhase && `${plain(errors.channelPhase, "°")} of channel phase`,
    errors.channelDelay && `${withPrefix(errors.channelDelay, "s")} of channel delay`,
    errors.phaseJitter && `${plain(errors.phaseJitter, "°")} of jitter`,
    errors.phaseNoise && "phase noise",
    errors.vibration?.length && "vibration",
    errors.aperture && `${plain(errors.aperture.phaseRms, "°")} of aperture error`,
  ].filter((fault) => typeof fault === "string");
  return faults.length > 0 ? listed(faults) : "None";
}

export function clutterText({ clutter }: Scenario): string {
  if (!clutter) return "None";
  const parts = [
    clutter.gammaDb === undefined ? clutter.terrain : `γ of ${plain(clutter.gammaDb, "dB")}`,
    clutter.wind > 0 && `wind of ${plain(clutter.wind, "m/s")}`,
    clutter.fields &&
      `fields of ${plain(clutter.fields.size, "m")} that spread by ${plain(clutter.fields.spreadDb, "dB")}`,
    clutter.buildings && `${clutter.buildings.perKm2} buildings per km²`,
    clutter.textureShape !== undefined && `texture of shape ${clutter.textureShape}`,
    clutter.scatterers.length > 0 && `fixed scatterers: ${clutter.scatterers.length}`,
  ];
  return parts.filter(Boolean).join(", ");
}

const prfText = ({ prf, stagger = [prf] }: NonNullable<Scenario["radar"]>): string =>
  listed(stagger.map((each) => withPrefix(each, "Hz")));

function radarSettings(scenario: Scenario): Setting[] {
  const { radar, platform, dpca, processing, recording } = scenario;
  if (!radar || !platform) return [];
  const squints = platform.sector ?? (platform.squint ? [platform.squint] : []);
  const chirp = `${withPrefix(radar.pulseWidth, "s")} over ${withPrefix(radar.bandwidth, "Hz")}`;
  return [
    ["PRF", prfText(radar)],
    ["Pulse", recording ? chirp : `${withPrefix(radar.peakPower, "W")} for ${chirp}`],
    ["CPI", `${radar.pulsesPerCpi} pulses`],
    ["Range window", radar.rangeWindow.map(metres).join(" to ")],
    ["Platform", `${plain(platform.speed, "m/s")}, at a height of ${metres(platform.altitude)}`],
    ["Depression", plain(platform.depression, "°")],
    ["Squint", squints.map((squint) => plain(squint, "°")).join(" to ")],
    ["Clutter", !recording && clutterText(scenario)],
    ["Faults", !recording && faultsText(scenario)],
    ["Pairing", `${dpca.scheme}, lag ${dpca.lag}${scenario.antenna.array ? "" : `, mix ${dpca.mix}`}`],
    ["Processors", `${listed(processing.processors.map(labelOf))}${processing.calibrate ? ", calibrated" : ""}`],
    ["Detector", `${processing.cfar}, at a false-alarm rate of ${processing.pfa.toExponential()}`],
    ["Seed", `${scenario.seed}`],
  ];
}

/** The chief settings, in words and units. */
export function settingsOf(scenario: Scenario): [name: string, text: string][] {
  const all: Setting[] = [
    ["Frequency", withPrefix(scenario.frequency, "Hz")],
    ...antennaSettings(scenario),
    ...radarSettings(scenario),
  ];
  return all.filter((setting): setting is [string, string] => !!setting[1]);
}

/** The few that say what kind of radar it is. */
export function settingsLine({ frequency, radar, platform }: Scenario): string {
  const carrier = withPrefix(frequency, "Hz");
  if (!radar || !platform) return `The frequency is ${carrier}.`;
  const motion = platform.speed > 0 ? `moves at ${plain(platform.speed, "m/s")}` : "stands still";
  return `The radar works at ${carrier} with ${radar.stagger ? "PRFs" : "a PRF"} of ${prfText(radar)}, and ${motion}.`;
}
