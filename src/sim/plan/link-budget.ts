import { degrees, sum, toDb } from "../../math/scalar.js";
import { rangeCellLength } from "../world/clutter/covariance.js";
import { ringPower, ringsAt } from "../world/clutter/rings.js";
import { THERMAL_ENERGY, type World } from "../world/world.js";

/** One factor of the radar equation. */
export interface BudgetTerm {
  /** With its unit. */
  name: string;
  /** In decibels over that unit. */
  valueDb: number;
}

/** The radar equation at the beam's centre, through the plain antenna. */
export interface LinkBudget {
  /** The slant range there, in metres. */
  rangeM: number;
  /** The angle at which the beam meets the ground. */
  grazingDeg: number;
  /** These add up to `snrDb`. */
  terms: BudgetTerm[];
  /** For 1 m² on one pulse, after compression. */
  snrDb: number;
  /** What adding the CPI's pulses coherently gains, before any window. */
  integrationGainDb: number;
  /** In one gate on one pulse. Null without clutter. */
  clutterToNoiseDb: number | null;
}

/** Per-pulse SNR of 1 m² in one direction, through the plain antenna. */
export function referenceSnr(world: World, range: number, bearing = 0): number {
  return world.unitSnr(range) * world.gainToward(bearing, world.ground.depression(range));
}

export function clutterToNoise(world: World, range: number): number {
  const powers = ringsAt(world, range).map(({ late }) => ringPower(world, range + late * world.unambiguousRange));
  return rangeCellLength(world.scenario.radar) * sum(powers);
}

export function linkBudget(world: World): LinkBudget {
  const { radar, clutter } = world.scenario;
  const range = world.beamCentreRange;
  const snr = referenceSnr(world, range);
  // Not `toDb`, whose floor lies above the thermal energy.
  const decibels = (value: number): number => 10 * Math.log10(value);
  // SNR = P·τ·Gt·Gr·λ²·σ/((4π)³·R⁴·k·T·F·L), with σ = 1 m².
  const terms = Object.entries({
    "Peak power, W": decibels(radar.peakPower),
    "Pulse width, s": decibels(radar.pulseWidth),
    "Transmit and receive gain": toDb(snr / world.unitSnr(range)),
    "Wavelength², m²": decibels(world.wavelength ** 2),
    "1/(4π)³": -30 * Math.log10(4 * Math.PI),
    "1/Range⁴, m⁻⁴": -40 * Math.log10(range),
    "1/(k·290 K), J⁻¹": -decibels(THERMAL_ENERGY),
    "Noise figure": -radar.noiseFigureDb,
    Losses: -radar.lossesDb,
    ...(!!radar.atmosphereDbPerKm && { Atmosphere: -world.atmosphereLossDb(range) }),
  });
  return {
    rangeM: range,
    grazingDeg: degrees(world.ground.grazing(range)),
    terms: terms.map(([name, valueDb]) => ({ name, valueDb })),
    snrDb: toDb(snr),
    integrationGainDb: toDb(radar.pulsesPerCpi),
    clutterToNoiseDb: clutter ? toDb(clutterToNoise(world, range)) : null,
  };
}
