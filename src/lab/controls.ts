import { clamp, degrees, radians } from "../math/scalar.js";
import { Ground } from "../radar/ground.js";
import type { Setup } from "./engine/tasks.js";
import type { Changes } from "./page/edit.js";

export type ControlValue = number | string;

/** A slider, or a menu if it has choices. */
export interface Control {
  label: string;
  unit?: string;
  range?(setup: Setup): [least: number, most: number, step: number];
  choices?: Record<string, string>;
  /** Undefined where the scenario has nothing for it to set. */
  read(setup: Setup): ControlValue | undefined;
  write(value: ControlValue, setup: Setup): Changes;
  /** Whether it changes the separation that is needed, or the one that a mix gives. */
  breaksMatch?: boolean;
  /** Whether it can still be changed over a recording. */
  isProcessing?: boolean;
}

/** Metres. An array's spacing below this is not pinned, but left to its default. */
const LEAST_SPACING = 1e-4;
/** How finely a pinned value is written: significant digits of the spacing, and decimals of the others. */
const PINNED_DIGITS = { spacing: 6, phase: 2, mix: 4 };
/** TE21 in quadrature, which moves the phase centre. */
const QUADRATURE_DEG = 90;

/** `matched` would follow every change and hide the DPCA condition, so moving a control pins the mix where it is. */
export function pinnedMix({ design, scenario }: Setup): Changes {
  if (scenario.antenna.array) {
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

const isAlternating = ({ scenario }: Setup): boolean => scenario.dpca.scheme === "alternating";

/** The end of the slider, which stands for none. */
const NO_LEAKAGE_DB = -80;
const AZIMUTH_DECIMALS = 3;

/** Keeps the targets where they are in the beam as it turns, since their azimuths are from broadside. */
function turnedTargets(squint: number, { scenario: { platform, targets } }: Setup): Changes {
  const turn = radians(squint - (platform.squint ?? 0));
  const turned = targets.flatMap(({ range, azimuth, route }, i) => {
    if (route) return [];
    const level = Math.cos(new Ground(platform).depression(range));
    const bearing = Math.asin(clamp(Math.sin(radians(azimuth)) / level, -1, 1)) + turn;
    return [[`targets.${i}.azimuth`, Number(degrees(Math.asin(level * Math.sin(bearing))).toFixed(AZIMUTH_DECIMALS))]];
  });
  return Object.fromEntries(turned);
}

export const CONTROLS = {
  speed: {
    label: "Speed",
    unit: "m/s",
    range: () => [0, 300, 1],
    read: ({ scenario }) => scenario.platform.speed,
    breaksMatch: true,
    write: (value) => ({ "platform.speed": value }),
  },
  prf: {
    label: "PRF",
    unit: "Hz",
    range: () => [1000, 8000, 100],
    read: ({ scenario }) => scenario.radar.prf,
    breaksMatch: true,
    write: (value) => ({ "radar.prf": value, "radar.stagger": null }),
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
    breaksMatch: true,
    write: (value) => ({ "dpca.phase": value }),
  },
  lag: {
    label: "Lag",
    unit: "pulses",
    isProcessing: true,
    range: (setup) => [1, 9, isAlternating(setup) ? 2 : 0.5],
    read: ({ design }) => design.lag,
    breaksMatch: true,
    write: (value) => ({ "dpca.lag": value }),
  },
  scheme: {
    label: "Scheme",
    choices: { alternating: "Alternating", simultaneous: "Simultaneous" },
    read: ({ scenario }) => scenario.dpca.scheme,
    breaksMatch: true,
    write: (value, setup) => ({
      "dpca.scheme": value,
      ...(value === "alternating" && { "dpca.lag": nearestOdd(setup.design.lag) }),
    }),
  },
  processor: {
    label: "Processor",
    isProcessing: true,
    choices: {
      doppler: "Doppler only",
      mti: "MTI",
      dpca: "DPCA",
      equalised: "Equalised",
      adaptive: "Adaptive",
      stap: "STAP",
    },
    read: ({ scenario }) => scenario.processing.processors.at(-1),
    write: (value) => ({ "processing.processors": [...new Set(["doppler", value])] }),
  },
  calibrate: {
    label: "Calibrate",
    isProcessing: true,
    choices: { off: "Off", on: "On" },
    read: ({ scenario }) => (scenario.processing.calibrate ? "on" : "off"),
    write: (value) => ({ "processing.calibrate": value === "on" }),
  },
  squint: {
    label: "Squint",
    unit: "°",
    range: () => [-70, 70, 1],
    read: ({ scenario }) => scenario.platform.squint ?? 0,
    breaksMatch: true,
    write: (value, setup) => ({
      "platform.squint": value,
      "platform.sector": null,
      ...turnedTargets(Number(value), setup),
    }),
  },
  leakage: {
    label: "Mode leakage",
    unit: "dB",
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
  targetSpeed: {
    label: "Target speed",
    unit: "m/s",
    range: () => [-30, 30, 0.1],
    // A route sets its own direction, so this would not be its speed.
    read: ({ scenario: { targets }, targetVelocity }) => (targets[0] && !targets[0].route ? targetVelocity : undefined),
    write: (value) => ({ "targets.0.radialVelocity": value, "targets.0.groundSpeed": null, "targets.0.heading": null }),
  },
  targetSize: {
    label: "Target size",
    unit: "dBsm",
    range: () => [-10, 30, 1],
    read: ({ scenario }) => scenario.targets[0]?.rcsDbsm,
    write: (value) => ({ "targets.0.rcsDbsm": value }),
  },
} satisfies Record<string, Control>;

export type ControlName = keyof typeof CONTROLS;
