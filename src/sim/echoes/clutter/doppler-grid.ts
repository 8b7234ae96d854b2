import { smoothSize } from "../../../math/linear/fft.js";
import { clamp, maximum, nextPowerOfTwo } from "../../../math/scalar.js";
import { elementKind } from "../../../scenario/elements.js";
import { correlationPulses, foreshortening, type Ring } from "../../world/clutter/rings.js";
import { windOf } from "../../world/clutter/wind.js";
import type { World } from "../../world/world.js";

/** The frequencies at which the ground's echo is drawn. A series drawn on them repeats after `bins` samples. */
export interface DopplerGrid {
  bins: number;
  /** Samples a second: the PRF, or less if the echo is so narrow in Doppler that pulses can be interpolated. */
  rate: number;
  /** Whether patches must share bins. That is so only at rest, or where the wind's spread hides it. */
  isShared: boolean;
}

/**
 * Samples in a cycle of the highest Doppler. Eight-point interpolation then errs there by −124 dB for an array, which
 * can cancel perfectly, and by −76 dB for a dish, whose own two patterns differ by far more.
 */
const OVERSAMPLING = { array: 16, dish: 8 };
/** The wind's spectrum is 104 dB down at the ends of a band this many spreads wide. */
const WIND_SPREADS = 48;
/** Rounding Doppler to this share of the wind's rms spread moves a canceller's residue by at most 0.2 dB. */
const WIND_ROUNDING = 0.18;
/** Bounds the bins that the faintest wind can ask for. */
const LEAST_MOVING_FRACTION = 1e-3;
/** A ring under the platform has no Doppler to resolve. The grid serves rings down to this share of the widest. */
const SMALLEST_RING = 0.25;

/** A series outlasts the CPI by at most the longer of these, unless the patches call for finer bins. */
const LONGEST_MEMORY = { cpis: 3, pulses: 512 };
/** The length of a series that must show the wind's spread. */
const WIND_CPIS = { least: 2, most: 8 };
/** CPIs for which the ends of the horizon stay correlated: longest where an element's gain does not fall toward them. */
const HORIZON_CPIS = { fading: 1, sharp: 15 };
/** Wavelengths. A smaller aperture is stepped across as finely as one of this radius. */
const LEAST_RADIUS = 4;

/** A multiple of four that holds so many samples and is quick to transform. */
const seriesLength = (samples: number): number => 2 * smoothSize(samples / 2);

/** A small antenna sees the whole horizon, where the Doppler spectrum ends abruptly. */
function horizonCpis({ sensor, speed, believed, wavelength, scenario: { antenna, radar } }: World): number {
  if (sensor.aperture.reach < Math.PI / 2) return 0;
  const isIsotropic = !!antenna.array && elementKind(antenna) === "isotropic";
  // Clutter that fills the PRF has no ends.
  const fillsPrf = (4 * speed) / wavelength > radar.prf;
  // A squinted element has not faded by the nose, where the spectrum piles up.
  return believed.yaw !== 0 || (isIsotropic && !fillsPrf) ? HORIZON_CPIS.sharp : HORIZON_CPIS.fading;
}

/** The greatest step in the sine of azimuth that resolves the two-way pattern, and the ends of the horizon. */
export function sineStep(world: World): number {
  const radius = Math.max(world.sensor.aperture.radius / world.wavelength, LEAST_RADIUS);
  // Out and back, an aperture acts as one of twice its diameter: four radii.
  return foreshortening(world) / (4 * radius);
}

/** At the PRF, the length at which a series outlasts the CPI by the clutter's memory. */
function binsForMemory(world: World): number {
  const { pulsesPerCpi, prf, rangeWindow } = world.scenario.radar;
  const memory = correlationPulses(world, world.ground.depression(rangeWindow[0] + world.gateSpacing));
  const wanted = Math.ceil(Math.max(memory, horizonCpis(world) * pulsesPerCpi));
  const longest = Math.max(LONGEST_MEMORY.cpis * pulsesPerCpi, LONGEST_MEMORY.pulses);
  const span = pulsesPerCpi + Math.min(wanted, longest);
  const wind = windOf(world);
  if (!wind) return seriesLength(world.speed === 0 ? pulsesPerCpi : span);
  const windSpan = clamp(prf / wind.spread, WIND_CPIS.least * pulsesPerCpi, WIND_CPIS.most * pulsesPerCpi);
  return nextPowerOfTwo(Math.max(span, windSpan));
}

/** Hertz: the ground's highest Doppler on these rings, and the widest bin that gives each patch one of its own. */
function groundNeeds(world: World, rings: readonly Ring[]): { highest: number; step: number } {
  const cosines = rings.map((ring) => Math.cos(ring.depression));
  if (cosines.length === 0) return { highest: 0, step: Infinity };
  const widest = maximum(cosines);
  const narrowest = cosines.reduce((least, cosine) => Math.min(least, cosine));
  const { flight, aim } = world;
  const farthest = Math.abs(flight.yaw) + world.sensor.aperture.reach;
  const deadAhead = (2 * world.speed) / world.wavelength;
  const level = widest * (Math.sin(Math.min(farthest, Math.PI / 2)) + Math.abs(Math.sin(aim.yaw)));
  // Ambiguous rings climb at other rates than the one that is taken out.
  const vertical = Math.abs(world.speed * Math.tan(aim.cant)) + 2 * Math.abs(aim.climb);
  return {
    highest: deadAhead * level + (2 * vertical) / world.wavelength,
    step: deadAhead * Math.max(narrowest, SMALLEST_RING * widest) * sineStep(world),
  };
}

/**
 * A grid on which every patch of these rings has its true Doppler. DPCA rests on the tie between a patch's
 * azimuth and its Doppler, so a patch that is moved to the nearest bin does not cancel.
 */
export function dopplerGrid(world: World, rings: readonly Ring[]): DopplerGrid {
  const { prf, pulsesPerCpi } = world.scenario.radar;
  const bins = binsForMemory(world);
  if (world.speed === 0) return { bins, rate: prf, isShared: true };

  const ground = groundNeeds(world, rings);
  const wind = windOf(world);
  const windRms = wind ? wind.spread * Math.sqrt(2 * Math.max(wind.movingFraction, LEAST_MOVING_FRACTION)) : 0;
  const step = Math.max(ground.step, WIND_ROUNDING * windRms);
  const gridOf = (length: number, rate: number): DopplerGrid => ({
    bins: length,
    rate,
    isShared: rate / length > ground.step,
  });
  if (prf / bins <= step) return gridOf(bins, prf);

  // A slow platform needs narrow bins, but fills few of them. The empty ones are left out by drawing at a lower rate.
  const oversampling = world.sensor.te21 ? OVERSAMPLING.dish : OVERSAMPLING.array;
  const band = oversampling * ground.highest + WIND_SPREADS * (wind?.spread ?? 0);
  const rate = band < prf / 2 ? band : prf;
  const seconds = Math.max(bins / prf, pulsesPerCpi / prf + 1 / step);
  return gridOf(seriesLength(rate * seconds), rate);
}
