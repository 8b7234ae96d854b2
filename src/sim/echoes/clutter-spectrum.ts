import { product } from "../../math/complex.js";
import { fft, inverseFft, smoothSize } from "../../math/fft.js";
import { HermitianMatrix } from "../../math/hermitian.js";
import { clamp, modulo, nextPowerOfTwo, radians, sequence } from "../../math/scalar.js";
import { correlationPulses, type Ring, ringsAt, ringVoltages, SeriesIndex } from "../world/clutter.js";
import { type Wind, windOf } from "../world/wind.js";
import type { World } from "../world/world.js";

/** Length of the Doppler grid. A series drawn on it repeats, so it must outlast the CPI by the clutter's memory. */
export function spectrumBins(world: World): number {
  const { pulsesPerCpi, prf, rangeWindow } = world.scenario.radar;
  const memory = correlationPulses(world, world.ground.depression(rangeWindow[0] + world.gateSpacing));
  // Point elements see the whole horizon, whose sharp ends in Doppler stay correlated for long.
  const wanted = world.sensor.aperture.reach < Math.PI / 2 ? memory : Math.max(memory, pulsesPerCpi);
  const span = pulsesPerCpi + Math.min(Math.ceil(wanted), Math.max(3 * pulsesPerCpi, 512));
  const wind = windOf(world);
  if (wind) return nextPowerOfTwo(Math.max(span, 2 * pulsesPerCpi, Math.min(prf / wind.spread, 8 * pulsesPerCpi)));
  return 2 * smoothSize((world.speed === 0 ? pulsesPerCpi : span) / 2);
}

/** Patches whose Doppler falls exactly on the grid; or, on a platform too slow for that, in its nearest bin. */
function patchesOf(world: World, ring: Ring, bins: number): { azimuth: number; width: number; bin: number }[] {
  const { aperture } = world.sensor;
  const crab = radians(world.scenario.platform.crab);
  const binsPerSine =
    (2 * world.speed * Math.cos(ring.depression) * bins) / (world.wavelength * world.scenario.radar.prf);
  const coarsest = 1 / (4 * Math.max(aperture.radius / world.wavelength, 4));
  const step = binsPerSine * coarsest >= 1 ? 1 / binsPerSine : coarsest / 2;
  const [first, last] = [-1, 1].map((side) =>
    Math.trunc(Math.sin(clamp(crab + side * aperture.reach, -Math.PI / 2, Math.PI / 2)) / step),
  );
  const angle = (index: number): number => Math.asin(clamp(index * step, -1, 1));
  return sequence(last - first + 1, (i) => ({
    azimuth: angle(first + i) - crab,
    // The end patches stretch to the limit, where a little Doppler spans a wide angle.
    width: angle(first + i + (first + i === last ? 1 : 0.5)) - angle(first + i - (i === 0 ? 1 : 0.5)),
    bin: modulo(Math.round((first + i) * step * binsPerSine), bins),
  }));
}

/** Convolves every element of the cross-spectrum with the wind's spectrum. */
function blur(spectrum: HermitianMatrix[], wind: Wind, prf: number): void {
  const bins = spectrum.length;
  // The exponential spectrum on the grid: weights a^|k|, whose variance 2a/(1 − a)² is set to the true 2·spread².
  const width = (wind.spread * bins) / prf;
  const a = 1 - (Math.sqrt(1 + 4 * width * width) - 1) / (2 * width * width);
  const kernel = new Float64Array(2 * bins);
  for (let lag = 0; lag < bins; lag++) {
    kernel[2 * lag] =
      1 -
      wind.movingFraction +
      (wind.movingFraction * (1 - a) ** 2) / (1 - 2 * a * Math.cos((2 * Math.PI * lag) / bins) + a * a);
  }
  const line = new Float64Array(2 * bins);
  for (let element = 0; element < spectrum[0].values.length; element += 2) {
    spectrum.forEach(({ values }, bin) => line.set(values.subarray(element, element + 2), 2 * bin));
    const blurred = inverseFft(product(fft(line), kernel));
    spectrum.forEach(({ values }, bin) => values.set(blurred.subarray(2 * bin, 2 * bin + 2), element));
  }
}

/** For each Doppler bin, the covariance between series of one gate's echo. Aliases and ambiguous rings add up in it. */
export function crossSpectrum(world: World, range: number, bins: number): HermitianMatrix[] {
  const { count } = new SeriesIndex(world);
  const spectrum = sequence(bins, () => new HermitianMatrix(count));
  const voltages = new Float64Array(2 * count);
  for (const ring of ringsAt(world, range)) {
    const patches = patchesOf(world, ring, bins);
    for (const series of ringVoltages(
      world,
      ring,
      patches.map((patch) => patch.azimuth),
    )) {
      patches.forEach(({ width, bin }, patch) => {
        for (let k = 0; k < count; k++) {
          voltages[2 * k] = series[k][2 * patch];
          voltages[2 * k + 1] = series[k][2 * patch + 1];
        }
        spectrum[bin].addOuterProduct(voltages, ring.density * width * world.gateSpacing);
      });
    }
  }
  const wind = windOf(world);
  if (wind) blur(spectrum, wind, world.scenario.radar.prf);
  return spectrum;
}
