import { clamp, degrees, radians, SPEED_OF_LIGHT } from "../math/scalar.js";
import { groundOf } from "../scenario/flight.js";
import { inSentence } from "../report/words/keys.js";
import type { Settled } from "./engine/facts.js";
import type { Changes } from "./edit.js";
import { megahertz, millimetres } from "../report/units.js";
import { hardwareOf } from "../sim/world/antenna/tuned-dish.js";
import { isTraffic } from "../scenario/traffic.js";
import { elementKind } from "../scenario/elements.js";

export type ControlValue = number | string;

/** A slider, or a menu if it has choices. */
interface Control {
  label: string;
  unit?: string;
  range?(settled: Settled): [least: number, most: number, step: number];
  choices?: Record<string, string>;
  /** The value that stands for none at all. */
  none?: number;
  /** Undefined where the scenario has nothing for it to set. */
  read(settled: Settled): ControlValue | undefined;
  write(value: ControlValue, settled: Settled): Changes;
}

/** Metres. An array's spacing below this is not pinned, but left to its default. */
const LEAST_SPACING = 1e-4;
/** How finely a pinned value is written: significant digits of the spacing, and decimals of the others. */
const PINNED_DIGITS = { spacing: 6, phase: 2, mix: 4 };
/** TE21 in quadrature, which moves the phase centre. */
const QUADRATURE_DEG = 90;

/** `matched` would follow every change and hide the DPCA condition, so moving a control pins the mix where it is. */
export function pinnedMix({ design, scenario }: Settled): Changes {
  if (scenario.antenna.array) {
    if (scenario.antenna.array.spacing !== "matched") return {};
    const spacing = Number(design.separationM.toPrecision(PINNED_DIGITS.spacing));
    return { "antenna.array.spacing": design.separationM > LEAST_SPACING ? spacing : null };
  }
  const changes: Changes = { "dpca.mix": Number(design.mix?.toFixed(PINNED_DIGITS.mix)) };
  if (scenario.dpca.mix === "best" && scenario.platform.scanRate !== 0)
    changes["dpca.phase"] = Number(design.phaseDeg?.toFixed(PINNED_DIGITS.phase));
  return changes;
}

/** Alternating states pair up only at an odd lag. */
const nearestOdd = (lag: number): number => 2 * Math.floor(lag / 2) + 1;

/** The end of the slider, which stands for none. */
const NO_LEAKAGE_DB = -80;
const BANDWIDTH_MHZ = { step: 5, most: 600 };
/** Resolution cells in the range window, beyond which the page would no longer keep up. */
const MOST_CELLS = 1024;
const AZIMUTH_DECIMALS = 3;

/** In degrees, of a level bearing in radians from broadside. `level` is the cosine of the depression. */
const azimuthOf = (bearing: number, level: number): number =>
  Number(degrees(Math.asin(level * Math.sin(bearing))).toFixed(AZIMUTH_DECIMALS));

/** Puts a target at a slant range in metres, and a level bearing in degrees from broadside. */
export function placedTarget(index: number, range: number, bearingDeg: number, { scenario }: Settled): Changes {
  const level = Math.cos(groundOf(scenario).depression(range));
  return {
    [`targets.${index}.range`]: Math.round(range),
    [`targets.${index}.azimuth`]: azimuthOf(radians(bearingDeg), level),
  };
}

/** Keeps the targets where they are in the beam as it turns, since their azimuths are from broadside. */
function turnedTargets(squint: number, { scenario: { platform, site, targets } }: Settled): Changes {
  const turn = radians(squint - (platform.squint ?? 0));
  const turned = targets.flatMap(({ range, azimuth, route }, i) => {
    if (route) return [];
    const level = Math.cos(groundOf({ platform, site }).depression(range));
    const bearing = Math.asin(clamp(Math.sin(radians(azimuth)) / level, -1, 1)) + turn;
    return [[`targets.${i}.azimuth`, azimuthOf(bearing, level)]];
  });
  return Object.fromEntries(turned);
}

const TABLE = {
  speed: {
    label: "Aircraft's speed",
    unit: "m/s",
    range: () => [0, 300, 1],
    read: ({ scenario }) => (scenario.platform.log ? undefined : scenario.platform.speed),
    write: (value) => ({ "platform.speed": value }),
  },
  prf: {
    label: "PRF",
    unit: "Hz",
    range: () => [1000, 8000, 100],
    read: ({ scenario }) => scenario.radar.prf,
    write: (value) => ({ "radar.prf": value }),
  },
  mix: {
    label: "Mode mix",
    range: () => [0, 1, 0.001],
    read: ({ design }) => design.mix ?? undefined,
    write: (value) => ({ "dpca.mix": value }),
  },
  phase: {
    label: "Mode phase",
    unit: "°",
    range: () => [-180, 180, 1],
    read: ({ design, scenario }) =>
      design.mix === null ? undefined : (scenario.dpca.phase ?? design.phaseDeg ?? QUADRATURE_DEG),
    write: (value) => ({ "dpca.phase": value }),
  },
  lag: {
    label: "Lag",
    unit: "pulses",
    range: ({ scenario }) => [1, 9, scenario.dpca.scheme === "alternating" ? 2 : 0.5],
    read: ({ design }) => design.lag,
    write: (value) => ({ "dpca.lag": value }),
  },
  scheme: {
    label: "Scheme",
    choices: { alternating: "Alternating", simultaneous: "Simultaneous" },
    read: ({ scenario }) => scenario.dpca.scheme,
    write: (value, settled) => ({
      "dpca.scheme": value,
      ...(value === "alternating" && { "dpca.lag": nearestOdd(settled.design.lag) }),
    }),
  },
  processor: {
    label: "Processor",
    choices: {
      doppler: "Doppler filtering",
      mti: "MTI",
      dpca: "DPCA",
      equalised: "Equalised",
      adaptive: "Adaptive",
      stap: "STAP",
    },
    read: ({ processor }) => processor,
    write: (value) => ({ "processing.processors": [...new Set(["doppler", value])] }),
  },
  detector: {
    label: "Detector",
    choices: {
      ground: "For real ground",
      ca: "Cell averaging",
      go: "Greatest of",
      so: "Smallest of",
      os: "Order statistic",
    },
    read: ({ scenario }) => scenario.processing.cfar,
    write: (value) => ({ "processing.cfar": value }),
  },
  calibrate: {
    label: "Calibration",
    choices: { off: "Off", on: "On" },
    read: ({ scenario }) => (scenario.processing.calibrate ? "on" : "off"),
    write: (value) => ({ "processing.calibrate": value === "on" }),
  },
  squint: {
    label: "Squint",
    unit: "°",
    range: () => [-70, 70, 1],
    read: ({ scenario }) => (scenario.platform.stare ? undefined : (scenario.platform.squint ?? 0)),
    write: (value, settled) => ({ "platform.squint": value, ...turnedTargets(Number(value), settled) }),
  },
  leakage: {
    label: "Mode leakage",
    unit: "dB",
    none: NO_LEAKAGE_DB,
    range: () => [NO_LEAKAGE_DB, -10, 1],
    read: ({ scenario, design }) =>
      design.mix === null ? undefined : (scenario.errors.modeLeakageDb ?? NO_LEAKAGE_DB),
    write: (value) => ({ "errors.modeLeakageDb": value === NO_LEAKAGE_DB ? null : value }),
  },
  wind: {
    label: "Wind",
    unit: "m/s",
    range: () => [0, 20, 0.5],
    read: ({ scenario }) => scenario.clutter?.wind,
    write: (value) => ({ "clutter.wind": value }),
  },
  crab: {
    label: "Crab",
    unit: "°",
    range: () => [-3, 3, 0.1],
    read: ({ scenario }) => scenario.platform.crab,
    write: (value) => ({ "platform.crab": value }),
  },
  bandwidth: {
    label: "Bandwidth",
    unit: "MHz",
    range({ scenario: { radar } }) {
      const widest = (MOST_CELLS * SPEED_OF_LIGHT) / (2 * (radar.rangeWindow[1] - radar.rangeWindow[0]));
      const most = clamp(Math.round(megahertz(widest)), megahertz(radar.bandwidth), BANDWIDTH_MHZ.most);
      return [BANDWIDTH_MHZ.step, most, BANDWIDTH_MHZ.step];
    },
    read: ({ scenario }) => megahertz(scenario.radar.bandwidth),
    write: (value) => ({ "radar.bandwidth": `${value} MHz`, "radar.sampleRate": null }),
  },
  guide: {
    label: "Length of the feed's guide",
    unit: "mm",
    range: () => [5, 200, 5],
    read: ({ scenario }) => scenario.antenna.hardware && millimetres(hardwareOf(scenario).length),
    write: (value) => ({ "antenna.hardware.length": `${value} mm` }),
  },
  targetSpeed: {
    label: "Vehicle's speed",
    unit: "m/s",
    range: () => [-30, 30, 0.1],
    // A route sets its own direction, so this would not be its speed.
    read: ({ scenario: { targets }, targetVelocity }) => (targets[0] && !targets[0].route ? targetVelocity : undefined),
    write: (value) => ({ "targets.0.radialVelocity": value, "targets.0.groundSpeed": null, "targets.0.heading": null }),
  },
  targetSize: {
    label: "Vehicle's size",
    unit: "dBsm",
    range: () => [-10, 30, 1],
    read: ({ scenario }) => scenario.targets.find((target) => !isTraffic(target))?.rcsDbsm,
    write: (value) => ({ "targets.0.rcsDbsm": value }),
  },
} satisfies Record<string, Control>;

export type ControlName = keyof typeof TABLE;

export const CONTROLS: Record<ControlName, Control> = TABLE;

export const CONTROL_NAMES = Object.keys(CONTROLS) as ControlName[];

export const isControl = (name?: string): name is ControlName => Object.hasOwn(CONTROLS, name ?? "");

/** Those that change the separation that is needed, or the one that a mix gives. */
const BREAK_THE_MATCH: readonly ControlName[] = ["speed", "prf", "phase", "lag", "scheme", "squint"];

/** Those that can still be changed over a recording. */
export const OF_PROCESSING: readonly ControlName[] = ["lag", "processor", "detector", "calibrate"];

/** What moving a control writes. A recording's hardware is pinned already, to more digits than a control keeps. */
export function changesFor(name: ControlName, value: ControlValue, settled: Settled, isReplay = false): Changes {
  const pins = !isReplay && (BREAK_THE_MATCH.includes(name) || settled.scenario.dpca.mix === "best");
  return { ...(pins && pinnedMix(settled)), ...CONTROLS[name].write(value, settled) };
}

const MOST_DECIMALS = 3;

export function shownValue({ unit, choices, none }: Control, value: ControlValue): string {
  if (choices) return choices[value];
  if (value === none) return "none";
  const number = Number(Number(value).toFixed(MOST_DECIMALS));
  const space = unit === "°" ? "" : " ";
  const name = unit === "pulses" && value === 1 ? "pulse" : (unit ?? "");
  return `${number}${space}${name}`.trim().replace("-", "−");
}

/** Such as "the PRF to 3000 Hz". */
export function settingInWords(control: Control, value: ControlValue): string {
  const shown = shownValue(control, value);
  return `${inSentence(control.label)} to ${control.choices ? `“${shown}”` : shown}`;
}

function matched({ scenario: { antenna }, design: { lag } }: Settled): Changes {
  if (elementKind(antenna) === "panel") return { "dpca.lag": "matched" };
  if (antenna.array) return { "antenna.array.spacing": "matched", "dpca.lag": lag };
  return { "dpca.mix": "matched", "dpca.phase": null, "dpca.lag": lag };
}

/** The buttons among the controls. */
export const ACTIONS = {
  match: { label: "Match the DPCA condition", write: matched },
  best: { label: "Find the best mix", write: (): Changes => ({ "dpca.mix": "best", "dpca.phase": null }) },
};

export type ActionName = keyof typeof ACTIONS;

export const ACTION_NAMES = Object.keys(ACTIONS) as ActionName[];
