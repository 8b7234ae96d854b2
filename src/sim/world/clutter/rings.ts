import type { ComplexArray } from "../../../math/complex.js";
import { clamp, fromDb, maximum, sequence, sum } from "../../../math/scalar.js";
import { Memo, perObject } from "../../../support/memo.js";
import { TERRAIN_GAMMA_DB } from "../../../scenario/sections/world.js";
import { polarimetricTerms, type World } from "../world.js";
import type { Aperture } from "../antenna/aperture.js";
import { BUILDING_OVER_GROUND } from "../../../radar/detection/discretes.js";
import { rangeResolution } from "../land/land.js";
import { typicalCover } from "../../../scenario/land-cover.js";

/** Flat ground has no horizon, so the rings stop here; the last is over 50 dB weaker than the first. */
const MOST_AMBIGUITIES = 16;
/** A ring is left out if it is under both shares: of the strongest ring, and of the noise once its CPI has been summed. */
export const FAINT = { ofStrongest: 1e-6, ofNoise: 0.01 };
/** Patches round a ring: some to start with, and more for each radian of reach times wavelength of radius. */
const PATCHES = { least: 64, perRadianWavelength: 16 };
/** Enough for every ring at each frequency of a wide chirp. */
const GRIDS_KEPT = 64;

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

export function gammaDb({ scenario }: World): number {
  const { clutter } = scenario;
  return clutter
    ? (typicalCover(scenario)?.gammaDb ?? clutter.gammaDb ?? TERRAIN_GAMMA_DB[clutter.terrain])
    : -Infinity;
}

const gammaOf = perObject((world: World): number => fromDb(gammaDb(world)));

/**
 * At slant range R and grazing angle ψ, a patch Δr deep and Δα wide has the area (Δr/cos ψ)·R·cos(depression)·Δα, and each
 * square metre has the cross-section σ⁰ = γ·sin ψ.
 */
export function densityAt(world: World, slant: number): number {
  const { ground } = world;
  const perGamma = Math.tan(ground.grazing(slant)) * slant * Math.cos(ground.depression(slant));
  return world.unitSnr(slant) * gammaOf(world) * perGamma;
}

const grids = perObject<Aperture, Memo<readonly number[]>>(() => new Memo(GRIDS_KEPT));

/** The middles of equal patches across the pattern's reach, in radians. Rings share the list, and so its stencils. */
export const patchAzimuths = ({ sensor: { aperture } }: World, count: number): readonly number[] =>
  grids(aperture).get(count, () => sequence(count, (i) => ((2 * i + 1) / count - 1) * aperture.reach));

/** The clutter-to-noise ratio of one metre of slant range, through the plain antenna. */
export function ringPower(world: World, slant: number, aperture = world.aperture): number {
  const { reach, radius } = world.sensor.aperture;
  const count = PATCHES.least + Math.ceil((PATCHES.perRadianWavelength * reach * radius) / world.wavelength);
  const azimuths = patchAzimuths(world, count);
  const gains = world.plainGains(azimuths, world.ground.depression(slant), aperture);
  return (densityAt(world, slant) * sum(gains) * 2 * reach) / count;
}

/** The greatest `ringPower` of the ground that is so many pulse intervals late in the window. */
function strongestIn(world: World, late: number): number {
  const { ground, scenario, unambiguousRange, beamCentreRange } = world;
  const [first, last] = scenario.radar.rangeWindow.map((range) => range + late * unambiguousRange);
  const near = Math.max(first, ground.altitude + world.gateSpacing);
  const far = Math.min(last, ground.horizon);
  if (near > far) return 0;
  return maximum(
    [near, clamp(beamCentreRange, near, far), far].map((slant) => ringPower(world, slant, world.sensor.aperture)),
  );
}

/** The whole pulse intervals by which the ground's echo is late, without those too faint to matter as designed. */
export const latenesses = perObject((world: World): number[] => {
  const { radar, clutter } = world.scenario;
  if (!clutter?.rangeAmbiguous) return [0];
  const cellLength = rangeResolution(world.scenario);
  const noise = 1 / (cellLength * radar.pulsesPerCpi * (clutter.buildings ? BUILDING_OVER_GROUND : 1));
  const powers = new Map<number, number>();
  const matters = (power: number): boolean =>
    power > Math.min(FAINT.ofNoise * noise, FAINT.ofStrongest * maximum([...powers.values()]));
  for (let late = -MOST_AMBIGUITIES; late <= MOST_AMBIGUITIES; late++) {
    const power = strongestIn(world, late);
    powers.set(late, power);
    // Past the beam's centre each ring is farther both from the radar and from its axis.
    const isPastBeam = radar.rangeWindow[0] + late * world.unambiguousRange > world.beamCentreRange;
    if (late > 0 && isPastBeam && !matters(power)) break;
  }
  return [...powers].flatMap(([late, power]) => (late === 0 || matters(power) ? [late] : []));
});

/** The ground that echoes at `range`. */
export function ringsAt(world: World, range: number): Ring[] {
  const { ground, unambiguousRange, scenario } = world;
  if (!scenario.clutter) return [];
  const removedRate = world.removedRate(range);
  return latenesses(world).flatMap((late) => {
    const slant = range + late * unambiguousRange;
    if (!ground.isVisible(slant)) return [];
    return [{ depression: ground.depression(slant), late, density: densityAt(world, slant), removedRate }];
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
export function ringVoltages(
  world: World,
  ring: Pick<Ring, "depression" | "late">,
  azimuths: readonly number[],
): ComplexArray[][] {
  const crossPolDb = world.scenario.clutter?.crossPolDb;
  const crossPol = crossPolDb === undefined ? undefined : fromDb(crossPolDb);
  const fields = world.scanTimes.map((time) => world.fieldsAt(azimuths, ring.depression, time));
  const series = world.channels.flatMap((cycle, channel) =>
    cycle.flatMap((_, turn) =>
      fields.map((patterns, node) =>
        polarimetricTerms(patterns, world.look(channel, turn, ring.late, world.scanTimes[node]), crossPol),
      ),
    ),
  );
  return series[0].map((_, term) => series.map((terms) => terms[term]));
}

/** Lobes beyond a squinted beam's axis, toward the track, whose ground still counts; and the least cosine there. */
const SQUINTED = { lobes: 3, leastCosine: 0.15 };

/** The least share of the platform's speed that lies across the line of sight to the beam's ground. */
export function foreshortening({ aim, flight, wavelength, sensor: { aperture } }: World): number {
  if (aim.yaw === 0 || aperture.reach >= Math.PI / 2) return 1;
  const edge = Math.abs(flight.yaw) + (SQUINTED.lobes * wavelength) / (2 * aperture.radius);
  return Math.max(SQUINTED.leastCosine, Math.cos(Math.min(edge, Math.PI / 2)));
}

/** Pulses after which the antenna has flown its own length, so that the ground's echo is no longer correlated. */
export function correlationPulses(world: World, depression: number): number {
  const step = (world.speed * Math.cos(depression) * foreshortening(world)) / world.scenario.radar.prf;
  return (2 * Math.max(world.sensor.aperture.radius, world.wavelength)) / step;
}
