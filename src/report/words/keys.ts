import { fold, splitKey } from "../../support/spelling.js";

/** Keys whose own words, taken apart, would not say what they are. A list's item is left out of the key. */
const NAMES: Record<string, string> = {
  "radar.prf": "PRF",
  "radar.pri": "Pulse interval",
  "radar.cpis": "CPIs",
  "radar.stagger": "Staggered PRFs",
  "radar.pulsesPerCpi": "Pulses in a CPI",
  "dpca.lag": "Lag in pulses",
  "dpca.mix": "Mode mix",
  "dpca.phase": "Mode phase",
  "platform.speed": "Platform speed",
  "platform.orbit": "Orbit radius",
  "platform.climb": "Rate of climb",
  "platform.bank": "Bank angle",
  "platform.path": "Flight path",
  "platform.log": "Navigation log",
  "platform.logStart": "Start in the log",
  "platform.stare": "Stared point",
  "platform.stabilised": "Stabilised beam",
  "site.elevation": "Terrain",
  "site.level": "Ground level",
  "site.typicalClass": "Typical land cover",
  "traffic.count": "Vehicles in the traffic",
  "traffic.speed": "Traffic's speed",
  "traffic.rcsDbsm": "Traffic's radar cross-section",
  "errors.speed": "Speed error",
  "errors.modeAmplitudeDb": "Mode amplitude error",
  "errors.modePhase": "Mode phase error",
  "errors.channelGainDb": "Channel gain error",
  "errors.channelPhase": "Channel phase error",
  "clutter.gammaDb": "Ground reflectivity γ",
  "clutter.crossPolDb": "Cross-polar return",
  "clutter.wind": "Wind speed",
  "processing.pfa": "Probability of false alarm",
  "processing.calibrate": "Calibration",
  "processing.cfar": "Detector",
  "processing.window": "Doppler taper",
  "antenna.reflector.diameter": "Dish diameter",
  "antenna.reflector.width": "Dish width",
  rcsDbsm: "Radar cross-section",
  rcs: "Radar cross-section",
  swerling: "Swerling case",
  amplitudeSquared: "Amplitude squared",
};

/** Sections whose name goes before their keys'. */
const PREFIXES: Record<string, string> = {
  te21: "TE21",
  tm11: "TM11",
  feed: "Feed",
  array: "Array",
  adaptive: "Adaptive",
};

const lookUp = (table: Record<string, string>, key = ""): string | undefined =>
  Object.entries(table).find(([name]) => fold(name) === fold(key))?.[1];

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

/** A label as a sentence names it: "the mode mix", but "the PRF". */
export const inSentence = (label: string): string =>
  `the ${label.replace(/^[A-Z](?=[a-z ])(?!oppler|werling)/, (first) => first.toLowerCase())}`;

const wordsIn = (name: string): string =>
  name
    .replace(/Db$/, "")
    .replace(/[A-Z][a-z]/g, (start) => ` ${start}`)
    .trim()
    .toLowerCase();

function ownerOf([section, item]: string[]): string {
  if (fold(section) !== "targets") return "";
  if (item === "*") return " of every target";
  return /^\d$/.test(item) ? ` of target ${Number(item) + 1}` : ` of ${item}`;
}

/** A scenario's key in words, such as "Radial velocity of van". */
export function keyInWords(key: string): string {
  const steps = splitKey(key);
  const [parent, leaf] = ["", ...steps].slice(-2);
  const whole = lookUp(NAMES, steps.join("."));
  if (whole) return whole;
  if (/^\d+$/.test(leaf)) return `${keyInWords(steps.slice(0, -1).join("."))}, item ${Number(leaf) + 1}`;
  const name = lookUp(NAMES, leaf) ?? wordsIn(leaf);
  const prefix = lookUp(PREFIXES, parent);
  return (prefix ? `${prefix} ${name.toLowerCase()}` : capitalised(name)) + (steps.length > 2 ? ownerOf(steps) : "");
}

/** Each value within some nested data, by its dotted key. */
export function leavesOf(data: unknown, key = ""): [string, unknown][] {
  if (typeof data !== "object" || data === null) return [[key, data]];
  return Object.entries(data).flatMap(([name, child]) => leavesOf(child, key ? `${key}.${name}` : name));
}
