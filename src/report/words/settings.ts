import type { RadarScenario, Scenario } from "../../scenario/scenario.js";
import { groupsOf } from "../../support/groups.js";
import { flightSettings, motionText, siteSettings } from "./flight.js";
import { metres, plain, type Setting, withPrefix } from "./quantities.js";
import { distinct, labelOf, listed } from "./words.js";

function feedText({ feed }: Scenario["antenna"]): string {
  if (feed.model === "preset") return `The preset ${feed.name}`;
  if (feed.model === "table")
    return `Imported from ${listed(distinct([feed.te11?.file, feed.te21?.file, feed.tm11?.file]))}`;
  return feed.model === "waveguide" ? `A waveguide of radius ${metres(feed.radius)}` : `The ${feed.model} model`;
}

function antennaSettings({ antenna }: Scenario): Setting[] {
  const { reflector: dish, array } = antenna;
  const spacing = array && (array.spacing === "matched" ? "matched to the lag" : `${metres(array.spacing)} apart`);
  return [
    ["Array", array && `${array.elements} elements, ${spacing}`],
    ["Panel", array?.panel && `${metres(array.panel.width)} wide and ${metres(array.panel.height)} high`],
    ["Taper", array?.taper === "taylor" && "Taylor"],
    ["Dish", dish && `${metres(dish.diameter)} across, with a focal length of ${metres(dish.focalLength)}`],
    ["Feed", dish && `${feedText(antenna)}, case ${antenna.case}`],
  ];
}

const faultsText = ({ errors, platform }: Scenario): string =>
  listed([
    platform?.crab && `${plain(platform.crab, "°")} of crab`,
    errors.pitch && `${plain(errors.pitch, "°")} of pitch`,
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
  ]) || "None";

export function clutterText({ clutter, site }: Scenario): string {
  if (!clutter) return "None";
  const ground = clutter.gammaDb === undefined ? clutter.terrain : `γ of ${plain(clutter.gammaDb, "dB")}`;
  const parts = [
    site?.landCover ? "γ by land cover" : ground,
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
  const chirp = `${withPrefix(radar.pulseWidth, "s")} over ${withPrefix(radar.bandwidth, "Hz")}`;
  return [
    ["PRF", prfText(radar)],
    ["Pulse", recording ? chirp : `${withPrefix(radar.peakPower, "W")} for ${chirp}`],
    ["CPI", `${radar.pulsesPerCpi} pulses`],
    ["Range window", radar.rangeWindow.map(metres).join(" to ") + (platform.stare ? " at the start" : "")],
    ...flightSettings(scenario as RadarScenario),
    ...siteSettings(scenario),
    ["Clutter", !recording && clutterText(scenario)],
    ["Faults", !recording && faultsText(scenario)],
    ["Pairing", `${dpca.scheme}, lag ${dpca.lag}${scenario.antenna.array ? "" : `, mix ${dpca.mix}`}`],
    ["Processors", `${listed(processing.processors.map(labelOf))}${processing.calibrate ? ", calibrated" : ""}`],
    ["Detector", `${processing.cfar}, at a false-alarm rate of ${processing.pfa.toExponential()}`],
    ["Seed", `${scenario.seed}`],
  ];
}

/** Alternatives beyond this many are cut short. */
const MOST_ALTERNATIVES = 4;

function alternatives(texts: readonly string[]): string {
  const [last, ...earlier] = distinct(texts).reverse();
  if (earlier.length === 0) return last;
  const shown = earlier.length < MOST_ALTERNATIVES ? earlier.reverse() : [...earlier.reverse().slice(0, 2), "…"];
  return `${shown.join(", ")} or ${last}`;
}

/** One text for several. Where only some words differ, they are given as alternatives, each number with its unit. */
function merged(texts: readonly string[]): string {
  const rows = texts.map((text) => text.split(/((?<!\d) |,? (?=and )|[,.](?= |$))/));
  if (rows.some((row) => row.length !== rows[0].length)) return alternatives(texts.map((text) => `“${text}”`));
  return rows[0].map((_, i) => alternatives(rows.map((row) => row[i]))).join("");
}

/** The chief settings of one scenario or of a sweep's, in words and units. */
export function settingsOf(scenarios: readonly Scenario[]): [name: string, text: string][] {
  const all = scenarios.flatMap((scenario): Setting[] => [
    ["Frequency", withPrefix(scenario.frequency, "Hz")],
    ...antennaSettings(scenario),
    ...radarSettings(scenario),
  ]);
  const given = all.filter((setting): setting is [string, string] => !!setting[1]);
  return groupsOf(given, ([name]) => name).map((alike) => [alike[0][0], merged(alike.map(([, text]) => text))]);
}

function lineOf({ frequency, radar, platform }: Scenario): string {
  const carrier = withPrefix(frequency, "Hz");
  if (!radar || !platform) return `The frequency is ${carrier}.`;
  return `The radar works at ${carrier} with ${radar.stagger ? "PRFs" : "a PRF"} of ${prfText(radar)}, and ${motionText(platform)}.`;
}

/** The few that say what kind of radar it is. */
export const settingsLine = (scenarios: readonly Scenario[]): string => merged(scenarios.map(lineOf));
