import { degrees, linspace, modulo, sum } from "../../math/scalar.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { InputError } from "../../support/input-error.js";

/** Pairs of PRF and squint. Each has its own mix, clutter spectra and weights, which are all kept. */
const MOST_KINDS = 400;
/** Keeps a sector of a whole number of steps from gaining another to rounding. */
const ROUNDING = 1e-9;

/** What may change from one CPI to the next. */
export interface DwellKind {
  prf: number;
  squintDeg: number;
}

/** The middle of a sector, or the one squint. */
export function middleSquint({ platform: { sector, squint = 0 } }: RadarScenario): number {
  return sector ? (sector[0] + sector[1]) / 2 : squint;
}

/** Each CPI's PRF, squint and start. The PRFs cycle, and the squint steps from the sector's first edge to its second and back. */
export class Schedule {
  readonly prfs: readonly number[];
  readonly squintsDeg: readonly number[];
  private readonly durations: number[];
  private readonly pulsesPerCpi: number;

  /** `halfWidth` is the radians from the beam's axis to its half-power edge, which is the step by default. */
  constructor(scenario: RadarScenario, halfWidth: number) {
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
    this.squintsDeg = sector && steps > 0 ? linspace(...sector, steps + 1) : [middleSquint(scenario)];
    this.pulsesPerCpi = radar.pulsesPerCpi;
    this.durations = this.prfs.map((prf) => radar.pulsesPerCpi / prf);
  }

  /** Whether every CPI is like the first. */
  get isSteady(): boolean {
    return this.squintsDeg.length === 1 && this.prfs.every((prf) => prf === this.prfs[0]);
  }

  kindAt(cpi: number): DwellKind {
    const { prfs, squintsDeg } = this;
    const steps = squintsDeg.length - 1;
    const along = steps > 0 ? modulo(cpi, 2 * steps) : 0;
    return { prf: prfs[modulo(cpi, prfs.length)], squintDeg: squintsDeg[Math.min(along, 2 * steps - along)] };
  }

  /** Seconds from time zero to a CPI's first pulse. */
  startOf(cpi: number): number {
    const { durations, prfs } = this;
    if (prfs.length === 1) return (cpi * this.pulsesPerCpi) / prfs[0];
    const cycles = Math.floor(cpi / durations.length);
    return cycles * sum(durations) + sum(durations.slice(0, cpi - cycles * durations.length));
  }
}
