import type { Aim } from "../../geometry/pose.js";
import { degrees, linspace, modulo, radians } from "../../math/scalar.js";
import { gateSpacing } from "../../radar/compression/waveform.js";
import { cpiStart, flightAt, manoeuvres, middleSquint, windowAt } from "../../scenario/flight.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { InputError } from "../../support/input-error.js";

/** Pairs of PRF and squint. Each has its own mix, clutter spectra and weights, which are all kept. */
const MOST_KINDS = 400;
/** Keeps a sector of a whole number of steps from gaining another to rounding. */
const ROUNDING = 1e-9;

/**
 * Dwells share a mix and patterns while the flight stays within half of these steps. Each leaves under −50 dB of the
 * ground. A dwell's own pose still gives every place, range and Doppler centroid.
 */
const AIM_STEPS: Aim = {
  // These two are shares of their values.
  speed: 0.002,
  altitude: 0.004,
  climb: 2,
  yaw: radians(0.2),
  tilt: radians(0.1),
  cant: radians(0.5),
  yawRate: radians(1),
};
/** A range window that follows a point moves by this share of its length. */
const WINDOW_STEP = 1 / 16;

/** What may change from one CPI to the next. */
export interface DwellKind {
  prf: number;
  /** As it is commanded. */
  squintDeg: number;
  aim: Aim;
  rangeWindow: [number, number];
}

/** The scenario of a radar that keeps to one PRF, one squint and one range window. */
export function steadied(
  scenario: RadarScenario,
  { prf, squintDeg, rangeWindow }: Omit<DwellKind, "aim">,
): RadarScenario {
  const { radar, platform } = scenario;
  if (!radar.stagger && !platform.sector && !platform.stare) return scenario;
  return {
    ...scenario,
    radar: { ...radar, prf, stagger: undefined, rangeWindow },
    platform: { ...platform, squint: squintDeg, sector: undefined },
  };
}

/** The nearest of the values that lie whole steps from a first one. */
const stepped = (value: number, first: number, step: number): number =>
  step > 0 ? first + step * Math.round((value - first) / step) : value;

/** Each CPI's kind and start. The PRFs cycle, and the squint steps from the sector's first edge to its second and back. */
export class Schedule {
  readonly prfs: readonly number[];
  readonly squintsDeg: readonly number[];

  /** `halfWidth` is the radians from the beam's axis to its half-power edge, which is the step by default. */
  constructor(
    private readonly scenario: RadarScenario,
    halfWidth: number,
  ) {
    const { radar, platform } = scenario;
    const { sector, sectorStep = degrees(halfWidth) } = platform;
    const steps = sector ? Math.ceil(Math.abs(sector[1] - sector[0]) / sectorStep - ROUNDING) : 0;
    this.prfs = radar.stagger ?? [radar.prf];
    const kinds = (steps + 1) * new Set(this.prfs).size;
    if (kinds > MOST_KINDS)
      throw new InputError(
        `its ${steps + 1} steps make ${kinds} kinds of dwell, and the limit is ${MOST_KINDS}; narrow it, or raise platform.sectorStep`,
        { key: "platform.sector" },
      );
    this.squintsDeg = sector && steps > 0 ? linspace(...sector, steps + 1) : [middleSquint(platform)];
  }

  /** Whether every CPI has the first's PRF and squint. Otherwise they are told apart, and timed, by their numbers alone. */
  get isUniform(): boolean {
    return this.squintsDeg.length === 1 && this.prfs.every((prf) => prf === this.prfs[0]);
  }

  /** Whether the flight is also straight and level. */
  get isSteady(): boolean {
    return this.isUniform && !manoeuvres(this.scenario.platform);
  }

  kindAt(cpi: number, startS = this.startOf(cpi)): DwellKind {
    const { prfs, squintsDeg } = this;
    const steps = squintsDeg.length - 1;
    const along = steps > 0 ? modulo(cpi, 2 * steps) : 0;
    const prf = prfs[modulo(cpi, prfs.length)];
    const middleS = startS + (this.scenario.radar.pulsesPerCpi - 1) / (2 * prf);
    return this.kindOf(prf, squintsDeg[Math.min(along, 2 * steps - along)], middleS);
  }

  kindOf(prf: number, squintDeg: number, timeS = 0): DwellKind {
    const { radar, platform } = this.scenario;
    const pointed = { ...this.scenario, platform: { ...platform, squint: squintDeg, sector: undefined } };
    const [first, now] = [flightAt(pointed, 0), flightAt(pointed, timeS)];
    const scales: Partial<Aim> = { speed: first.aim.speed, altitude: first.ground.altitude };
    const keys = Object.keys(AIM_STEPS) as (keyof Aim)[];
    const aim = { ...first.aim };
    for (const key of keys) aim[key] = stepped(now.aim[key], first.aim[key], AIM_STEPS[key] * (scales[key] ?? 1));
    const [near, far] = radar.rangeWindow;
    const step = gateSpacing(radar) * Math.ceil((WINDOW_STEP * (far - near)) / gateSpacing(radar));
    const shift = Math.max(-near, stepped(windowAt(pointed, now)[0] - near, 0, step));
    return { prf, squintDeg, aim, rangeWindow: [near + shift, far + shift] };
  }

  /** Seconds from time zero to a CPI's first pulse. */
  startOf(cpi: number): number {
    return cpiStart(this.scenario.radar, cpi);
  }
}
