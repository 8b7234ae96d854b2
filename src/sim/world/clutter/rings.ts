import type { ComplexArray } from "../../../math/complex.js";
import { fromDb, sequence } from "../../../math/scalar.js";
import { TERRAIN_GAMMA_DB } from "../../../scenario/sections/world.js";
import { polarimetricTerms, type World } from "../world.js";

/** Flat ground has no horizon, so the rings stop here; the last is over 50 dB weaker than the first. */
const MOST_AMBIGUITIES = 16;

/** A circle of ground whose echo arrives in one gate. */
export interface Ring {
  depression: number;
  /** Whole pulse intervals by which its echo is late. */
  late: number;
  /** Clutter-to-noise ratio at unit gain, for each radian of azimuth and each metre of slant range. */
  density: number;
  /** The range rate in m/s that the radar takes out of its gate. */
  removedRate: number;
}

export function gammaDb({ scenario: { clutter } }: World): number {
  return clutter ? (clutter.gammaDb ?? TERRAIN_GAMMA_DB[clutter.terrain]) : -Infinity;
}

/** The whole pulse intervals by which the ground's echo may be late. */
export function latenesses({ scenario: { clutter } }: World): number[] {
  return clutter?.rangeAmbiguous ? sequence(2 * MOST_AMBIGUITIES + 1, (i) => i - MOST_AMBIGUITIES) : [0];
}

/**
 * The ground that echoes at `range`. At slant range R and grazing angle ψ, a patch Δr deep and Δα wide has the area
 * (Δr/cos ψ)·R·cos(depression)·Δα, and each square metre has the cross-section σ⁰ = γ·sin ψ.
 */
export function ringsAt(world: World, range: number): Ring[] {
  const { ground, unambiguousRange, scenario } = world;
  if (!scenario.clutter) return [];
  const removedRate = world.removedRate(range);
  return latenesses(world).flatMap((late) => {
    const slant = range + late * unambiguousRange;
    if (!ground.isVisible(slant)) return [];
    const depression = ground.depression(slant);
    const grazing = ground.grazing(slant);
    const gamma = fromDb(gammaDb(world));
    const density = world.unitSnr(slant) * gamma * Math.tan(grazing) * slant * Math.cos(depression);
    return [{ depression, late, density, removedRate }];
  });
}

/** Numbers the distinct two-way patterns in a CPI: each channel's states, at each of the scan's nodes. */
export class SeriesIndex {
  readonly count: number;
  private readonly starts: number[] = [];

  constructor(private readonly world: World) {
    let count = 0;
    for (const cycle of world.channels) {
      this.starts.push(count);
      count += cycle.length * world.scanTimes.length;
    }
    this.count = count;
  }

  /** The series of this pulse at the scan's first node. The other nodes follow it. */
  first(channel: number, pulse: number): number {
    const { channels, scanTimes } = this.world;
    const turn = pulse % channels[channel].length;
    return this.starts[channel] + turn * scanTimes.length;
  }
}

/** Two-way voltages toward patches of a ring, as [scattering term][series]. */
export function ringVoltages(world: World, ring: Ring, azimuths: readonly number[]): ComplexArray[][] {
  const crossPolDb = world.scenario.clutter?.crossPolDb;
  const crossPol = crossPolDb === undefined ? undefined : fromDb(crossPolDb);
  const fields = world.scanTimes.map((time) => world.fieldsAt(azimuths, ring.depression, time));
  const series = world.channels.flatMap((cycle, channel) =>
    cycle.flatMap((_, turn) =>
      fields.map((patterns) => polarimetricTerms(patterns, world.look(channel, turn, ring.late), crossPol)),
    ),
  );
  return series[0].map((_, term) => series.map((terms) => terms[term]));
}

/** Lobes beyond a squinted beam's axis, toward the track, whose ground still counts; and the least cosine there. */
const SQUINTED = { lobes: 3, leastCosine: 0.15 };

/** The least share of the platform's speed that lies across the line of sight to the beam's ground. */
export function foreshortening({ squint, yaw, wavelength, sensor: { aperture } }: World): number {
  if (squint === 0 || aperture.reach >= Math.PI / 2) return 1;
  const edge = Math.abs(yaw) + (SQUINTED.lobes * wavelength) / (2 * aperture.radius);
  return Math.max(SQUINTED.leastCosine, Math.cos(Math.min(edge, Math.PI / 2)));
}

/** Pulses after which the antenna has flown its own length, so that the ground's echo is no longer correlated. */
export function correlationPulses(world: World, depression: number): number {
  const step = (world.speed * Math.cos(depression) * foreshortening(world)) / world.scenario.radar.prf;
  return (2 * Math.max(world.sensor.aperture.radius, world.wavelength)) / step;
}
