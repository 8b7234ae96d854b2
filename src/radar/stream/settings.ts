import type { OperatorFunction } from "rxjs";
import type { PulseFilter, Scheme } from "./taps.js";
import type { KernelChoice, Pulse, Waveform } from "./pulse.js";
import type { WindowChoice } from "../../math/windows/windows.js";
import type { AntennaResponse, Beams, Mounting } from "./dwell.js";
import type { OwnDetector } from "./maps.js";
import { demand, demandOptions } from "../../support/arguments.js";
import type { DropOptions } from "./whole-cpis.js";

/** The processors that a scenario may name. */
export type BuiltInProcessor = "doppler" | "mti" | "dpca" | "equalised" | "adaptive" | "stap";

export const PROCESSOR_NAMES = [
  "doppler",
  "mti",
  "dpca",
  "equalised",
  "adaptive",
  "stap",
] as const satisfies BuiltInProcessor[];

/** A built-in processor's name, or the name that you gave your own. */
export type ProcessorName = BuiltInProcessor | (string & {});

/** A value for each processor that ran, by its name. Your own are there too. */
export type ByProcessor<Value> = Partial<Record<BuiltInProcessor, Value>> & Record<string, Value>;

/** How the channels and pulses make the antenna's states. */
export interface Wiring {
  /** Whether the states take turns, or are both received on every pulse. */
  scheme: Scheme;
  /** Pulses after which the aft phase centre is where the fore one was. */
  lag: number;
  /** Real receivers. A further channel, if there is one, is the plain antenna simulated for comparison. */
  receivers: number;
  /** The weights that form each state. */
  beams: Beams;
}

/** For `cfar`. */
export interface CfarOptions extends TrainingChoice, KernelChoice {
  /** Chance of a false alarm in each range–Doppler cell. */
  pfa: number;
  /** The detector for real `ground`, which is the default; or cell averaging, greatest of, smallest of, or order statistic. */
  kind?: "ground" | "ca" | "go" | "so" | "os";
}

/** How `adaptive` and `stap` learn their weights. */
export interface AdaptiveSettings {
  /** Independent range cells that train each set of weights. */
  trainingCells: number;
  /** Independent cells left out on each side of the gates that the weights serve. */
  guardCells: number;
  /** Added to the covariance's diagonal, relative to thermal noise. */
  loadingDb: number;
  /** Whether to leave gates that look like targets out of training. */
  censor: boolean;
  /** Adjacent Doppler bins that `stap` combines. */
  bins: number;
}

/** How the tracker starts, follows and ends tracks. */
export interface TrackerSettings {
  /** Detections that a track needs before it is confirmed. */
  confirmHits: number;
  /** In m/s. Every fold of velocity up to it is tried. */
  maxSpeed: number;
  /** In m/s: how much a vehicle's velocity wanders in one second, apart from turns and stops. */
  acceleration: number;
  /** Seconds that a track lasts without a detection while the beam is on it. */
  coast: number;
  /** Seconds that it lasts without one in all. */
  revisit: number;
}

export const TRACKER_DEFAULTS: TrackerSettings = {
  confirmHits: 4,
  maxSpeed: 50,
  acceleration: 0.3,
  coast: 4,
  revisit: 20,
};

/** Where the receivers of an array lie, for measuring azimuth. */
export interface Manifold {
  /** Metres ahead of the array's centre, one for each channel. */
  positions: number[];
  /** The search covers this much of sin(azimuth) either side of the beam that made the detection. */
  reach: number;
  /** The platform's believed speed in m/s. */
  speed: number;
  /** Set where the elements' patterns differ, as tapered panels' do. Directions are then found from the known patterns. */
  areUnlike?: boolean;
  /** The sin(azimuth) of each beam that `detect` searches. Absent if there is only the broadside one. */
  beamSines?: number[];
  /** That of the beam which the settings' own weights and steering are for. It is 0 by default. */
  axisSine?: number;
}

/** A processor of your own, which comes between `compress` and the Doppler filter. Give `filter` or `operator`. */
export interface OwnProcessor {
  /** Whether it uses only `beams.plain`, the plain antenna. False by default. */
  plain?: boolean;
  /** A linear filter of one stream. It is scaled to unit noise gain, and is predicted as well as simulated. */
  filter?: (wiring: Wiring) => PulseFilter;
  /** Any operator whose channel 0 is the result. It must keep `index` and `axes` true. It is simulated, but not predicted. */
  operator?: (settings: RadarSettings) => OperatorFunction<Pulse, Pulse>;
}

/** Parts of your own, for `planScenario`. */
export interface Extensions {
  /** By name. They run after the scenario's processors, and appear beside them in results and reports. */
  processors?: Record<string, OwnProcessor>;
  /** In place of the scenario's `processing.cfar`, for every processor. */
  detector?: OwnDetector;
}

/** All that the processing knows. It holds no targets, no clutter, no faults and no seed. */
export interface RadarSettings extends Wiring, AntennaResponse, KernelChoice {
  /** Metres. */
  wavelength: number;
  /** Pulses a second, both states counted. */
  prf: number;
  /** Both states counted. */
  pulsesPerCpi: number;
  /** What is transmitted. */
  waveform: Waveform;
  /** Slant range of gate 0 in metres. */
  nearRange: number;
  /** In the range window. */
  gates: number;
  /** Present with three or more receivers, and with steered beams. */
  manifold?: Manifold;
  /** Those that `detect` runs, in the order of its maps. */
  processors: ProcessorName[];
  /** On the Doppler filter. */
  taper: WindowChoice;
  /** On the matched filter. None by default. */
  rangeTaper?: WindowChoice;
  /** The detector's. */
  cfar: CfarOptions;
  /** Whether to find the ground's Doppler and the states' imbalance in each CPI, and take them out. */
  calibrate?: boolean;
  /** The pointing and the flight, for pulses that carry no dwell. */
  mounting?: Mounting;
  /**
   * For trials that only count detections.
   * @internal
   */
  skipsPlacing?: boolean;
  /** The tracker's, if it is on. */
  tracking?: TrackerSettings;
  /** For `adaptive` and `stap`. */
  adaptive: AdaptiveSettings;
  /** The parts of your own that the plan was given. */
  extensions?: Extensions;
}

/** The cells that set a threshold. */
export interface TrainingChoice {
  /** Independent cells that estimate the interference, both sides together: 32 by default. */
  trainingCells?: number;
  /** Independent cells skipped on each side of the one under test: 2 by default. */
  guardCells?: number;
}

const SETTINGS_KEYS = [
  "scheme",
  "lag",
  "receivers",
  "beams",
  "steering",
  "nominal",
  "pairing",
  "kernels",
  "wavelength",
  "prf",
  "pulsesPerCpi",
  "waveform",
  "nearRange",
  "gates",
  "manifold",
  "processors",
  "taper",
  "rangeTaper",
  "cfar",
  "calibrate",
  "mounting",
  "skipsPlacing",
  "tracking",
  "adaptive",
  "extensions",
] as const;

/** @typecheck Does not compile if the list lacks a key. */
export type EverySettingIsListed<Key extends (typeof SETTINGS_KEYS)[number] = keyof RadarSettings> = Key;

/** Some operators take a plan's whole settings as their options. These are the keys that such options bring along. */
export const settingsKeysIn = <Options>(options: Options): readonly (keyof Options & string)[] =>
  ("waveform" in Object(options) ? SETTINGS_KEYS : []) as readonly (keyof Options & string)[];

/** The arguments of an operator that takes settings and `onDrop`. */
export function checkSettings(settings: RadarSettings, options: DropOptions): void {
  const isSettings = typeof settings?.beams === "object" && Array.isArray(settings.processors);
  demand(isSettings, "settings", settings, "the `settings` of a plan from planScenario");
  demandOptions(settings, SETTINGS_KEYS);
  demandOptions(options, ["onDrop"]);
}
