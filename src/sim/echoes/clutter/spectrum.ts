import type { ComplexArray } from "../../../math/complex.js";
import { HermitianMatrix } from "../../../math/linear/hermitian.js";
import { clamp, modulo, sequence } from "../../../math/scalar.js";
import { type Ring, ringVoltages, SeriesIndex } from "../../world/clutter/rings.js";
import { type Wind, windOf } from "../../world/clutter/wind.js";
import type { World } from "../../world/world.js";
import { type DopplerGrid, sineStep } from "./doppler-grid.js";

/** A piece of a ring, `width` radians wide. */
export interface Patch {
  ring: Ring;
  azimuth: number;
  width: number;
  bin: number;
}

/** Patches from `low` to `high` radians off the track's broadside, within ±90°, whose Doppler, less what the radar takes out, falls on the grid. */
function patchesBetween(world: World, ring: Ring, grid: DopplerGrid, low: number, high: number): Patch[] {
  if (low >= high) return [];
  const binsPerSine = (2 * world.speed * Math.cos(ring.depression) * grid.bins) / (world.wavelength * grid.rate);
  const coarsest = sineStep(world);
  const sharesBins = grid.isShared && binsPerSine * coarsest < 1;
  const step = sharesBins ? coarsest / 2 : 1 / binsPerSine;
  // The sine at which the ground is at rest once the radar has compensated.
  const level = world.flight.climb * Math.sin(ring.depression) - ring.removedRate;
  const origin = world.speed && level / (world.speed * Math.cos(ring.depression));
  const first = Math.trunc((Math.sin(low) - origin) / step);
  const last = Math.trunc((Math.sin(high) - origin) / step);
  const angle = (index: number): number => Math.asin(clamp(origin + index * step, -1, 1));
  // A narrow beam has faded out by its ends. A wide one is cut off there, so no patch may overhang them.
  const isCutOff = world.sensor.aperture.reach >= Math.PI / 2;
  const edge = (index: number): number => (isCutOff ? clamp(angle(index), low, high) : angle(index));
  // The end patches stretch to the limit, where a little Doppler spans a wide angle.
  let below = edge(first - 1);
  return sequence(last - first + 1, (i) => {
    const index = first + i;
    const above = edge(index + (index === last ? 1 : 0.5));
    const width = above - below;
    below = above;
    return { ring, azimuth: angle(index), width, bin: modulo(Math.round(index * step * binsPerSine), grid.bins) };
  });
}

/** The patches of a ring that the antenna sees, out to so many radians from its beam. */
export function patchesOf(world: World, ring: Ring, grid: DopplerGrid, reach = world.sensor.aperture.reach): Patch[] {
  const { yaw } = world.flight;
  const low = yaw - reach;
  const high = yaw + reach;
  const between = (from: number, to: number): Patch[] => patchesBetween(world, ring, grid, from, to);
  // A yawed antenna may see across the track, where each patch has the Doppler of its mirror image.
  const mirrored = (patches: Patch[], halfTurn: number): Patch[] =>
    patches.map((patch) => ({ ...patch, azimuth: halfTurn - patch.azimuth }));
  const patches = between(Math.max(low, -Math.PI / 2), Math.min(high, Math.PI / 2)).concat(
    high > Math.PI / 2 ? mirrored(between(Math.PI - high, Math.PI / 2), Math.PI) : [],
    low < -Math.PI / 2 ? mirrored(between(-Math.PI / 2, -Math.PI - low), -Math.PI) : [],
  );
  for (const patch of patches) patch.azimuth -= yaw;
  return patches;
}

/** The shares of a bin's power that the wind leaves in it, `kept`, and moves k bins to each side, peak·decay^k. */
export interface WindShares {
  kept: number;
  peak: number;
  decay: number;
}

/** The exponential spectrum on the grid: weights a^|k|, whose variance 2a/(1 − a)² is set to the true 2·spread². */
export function windShares({ spread, movingFraction }: Wind, { bins, rate }: DopplerGrid): WindShares {
  const width = (spread * bins) / rate;
  const decay = ((2 * width) / (1 + Math.hypot(1, 2 * width))) ** 2;
  const peak = (movingFraction * (1 - decay)) / (1 + decay);
  return { kept: 1 - movingFraction + peak, peak, decay };
}

/** Adds peak·Σ decay^k·source[bin − k·direction], over k ≥ 1 and round the circle of bins, to each bin of `target`. */
export function addTail(
  source: readonly HermitianMatrix[],
  target: readonly HermitianMatrix[],
  direction: number,
  { peak, decay }: WindShares,
): void {
  const bins = source.length;
  const tail = new Float64Array(source[0].values.length);
  const order = sequence(bins, (i) => (direction > 0 ? i : bins - 1 - i));
  const takeIn = ({ values }: HermitianMatrix): void => {
    for (let i = 0; i < tail.length; i++) tail[i] = decay * (tail[i] + values[i]);
  };
  // One lap gives what wraps round to the first bin. Earlier laps add a geometric series.
  for (const bin of order) takeIn(source[bin]);
  const laps = 1 / (1 - decay ** bins);
  for (let i = 0; i < tail.length; i++) tail[i] *= laps;
  for (const bin of order) {
    const { values } = target[bin];
    for (let i = 0; i < tail.length; i++) values[i] += peak * tail[i];
    takeIn(source[bin]);
  }
}

/**
 * Convolves the cross-spectrum with the wind's spectrum. Positive sums keep every bin a covariance. A transform would
 * leave its rounding in the empty bins, which their factorisation can magnify above a deep null.
 */
export function blur(spectrum: readonly HermitianMatrix[], shares: WindShares): void {
  const source = spectrum.map((matrix) => matrix.copy());
  for (const { values } of spectrum) {
    for (let i = 0; i < values.length; i++) values[i] *= shares.kept;
  }
  for (const direction of [1, -1]) addTail(source, spectrum, direction, shares);
}

export function emptySpectrum(world: World, { bins }: DopplerGrid): HermitianMatrix[] {
  const { count } = new SeriesIndex(world);
  return sequence(bins, () => new HermitianMatrix(count));
}

/** Visits each patch once for each scattering term, with its series' voltages, which the next visit writes over. */
export function forEachPatch(
  world: World,
  rings: readonly Ring[],
  grid: DopplerGrid,
  visit: (patch: Patch, voltages: ComplexArray, power: number) => void,
): void {
  const { count } = new SeriesIndex(world);
  const voltages = new Float64Array(2 * count);
  for (const ring of rings) {
    const patches = patchesOf(world, ring, grid);
    const azimuths = patches.map((patch) => patch.azimuth);
    for (const series of ringVoltages(world, ring, azimuths)) {
      patches.forEach((patch, i) => {
        for (let k = 0; k < count; k++) {
          voltages[2 * k] = series[k][2 * i];
          voltages[2 * k + 1] = series[k][2 * i + 1];
        }
        visit(patch, voltages, ring.density * patch.width * world.gateSpacing);
      });
    }
  }
}

/** For each Doppler bin, the covariance between series of these rings' echo in one gate. Aliases add up in it. */
export function crossSpectrum(world: World, rings: readonly Ring[], grid: DopplerGrid): HermitianMatrix[] {
  const spectrum = emptySpectrum(world, grid);
  forEachPatch(world, rings, grid, ({ bin }, voltages, power) => spectrum[bin].addOuterProduct(voltages, power));
  const wind = windOf(world);
  if (wind) blur(spectrum, windShares(wind, grid));
  return spectrum;
}
