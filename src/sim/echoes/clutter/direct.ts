import { polar } from "../../../math/complex.js";
import { RandomStream } from "../../../math/random.js";
import { sequence } from "../../../math/scalar.js";
import { type Ring, ringVoltages, SeriesIndex } from "../../world/clutter/rings.js";
import { windOf } from "../../world/clutter/wind.js";
import type { World } from "../../world/world.js";
import { brightnessAt, clutterColumns, type ClutterSource, columnGround, columnRings } from "./source.js";

/** Patches round a ring, however small and slow the antenna. */
const LEAST_PATCHES = 64;

/** One series of two-way voltages, with its weight in the sample at a place in the echo. */
interface Path {
  place: number;
  series: number;
  weight: number;
}

/** For each pulse, those of every channel and every node of the scan. */
function pathsOf(world: World): Path[][] {
  const { pulsesPerCpi } = world.scenario.radar;
  const index = new SeriesIndex(world);
  return sequence(pulsesPerCpi, (pulse) =>
    world.channels.flatMap((_, channel) =>
      Array.from(world.scanWeights[pulse], (weight, node) => ({
        place: 2 * (channel * pulsesPerCpi + pulse),
        series: index.first(channel, pulse) + node,
        weight,
      })),
    ),
  );
}

/**
 * Adds one ring's scatterers to a gate's echo, which is laid out [channel][pulse]. On pulse n a patch gives
 * A·g·exp(j·2π·f·n/PRF), for its complex Gaussian speckle A, the two-way voltage g toward it, and its Doppler f.
 */
function addRing(
  world: World,
  paths: readonly Path[][],
  ring: Ring,
  brightness: (azimuth: number, width: number) => number,
  random: RandomStream,
  echo: Float64Array,
): void {
  const { prf, pulsesPerCpi } = world.scenario.radar;
  const { reach, radius } = world.sensor.aperture;
  const flown = (world.speed * pulsesPerCpi) / prf;
  // Close enough that no Doppler bin, and no lobe, falls between two patches. Across the ring's 2·reach radians
  // there are 2·flown/λ bins to the radian, and the patterns add 8·radius/λ.
  const count = LEAST_PATCHES + Math.ceil((4 * reach * (flown + 4 * radius)) / world.wavelength);
  const width = (2 * reach) / count;
  const azimuths = sequence(count, (patch) => (patch + random.uniform()) * width - reach);
  const levels = sequence(count, (patch) => brightness((patch + 0.5) * width - reach, width));
  const wind = windOf(world);
  const parts = wind
    ? [
        { share: 1 - wind.movingFraction, spread: 0 },
        { share: wind.movingFraction, spread: wind.spread },
      ]
    : [{ share: 1, spread: 0 }];
  for (const voltages of ringVoltages(world, ring, azimuths)) {
    azimuths.forEach((azimuth, patch) => {
      for (const { share, spread } of parts) {
        // The difference of two exponential draws has the wind's two-sided exponential spectrum.
        const sway = spread * (random.exponential() - random.exponential());
        const doppler = world.groundDoppler(azimuth, ring.depression) + sway;
        const step = polar(1, (2 * Math.PI * doppler) / prf);
        const meanPower = share * ring.density * width * world.gateSpacing * levels[patch];
        const amplitude = Math.sqrt(meanPower * random.exponential());
        let { re, im } = polar(amplitude, random.phase());
        for (let pulse = 0; pulse < pulsesPerCpi; pulse++) {
          for (const { place, series, weight } of paths[pulse]) {
            const gain = voltages[series];
            echo[place] += weight * (re * gain[2 * patch] - im * gain[2 * patch + 1]);
            echo[place + 1] += weight * (re * gain[2 * patch + 1] + im * gain[2 * patch]);
          }
          const turned = re * step.re - im * step.im;
          im = re * step.im + im * step.re;
          re = turned;
        }
      }
    });
  }
}

/**
 * The plain reference for the spectral method: in every gate, patches at random azimuths, each with its own speckle and
 * Doppler, summed pulse by pulse. It uses no Doppler grid, no bands of gates and no transform.
 */
export function directClutter(world: World): ClutterSource {
  const columns = clutterColumns(world);
  const paths = pathsOf(world);
  return ({ key, land, dwell }, rows) => {
    const flight = world.flightIn(dwell);
    const random = new RandomStream(world.scenario.seed, key, "clutter");
    for (let column = 0; column < columns; column++) {
      const echo = new Float64Array(rows.length / columns);
      for (const ring of columnRings(world, column)) {
        const ground = columnGround(world, column, ring.late);
        addRing(world, paths, ring, (...patch) => brightnessAt(land, flight, ground, ...patch), random, echo);
      }
      for (let row = 0; row < echo.length / 2; row++) {
        const p = 2 * (row * columns + column);
        rows[p] = echo[2 * row];
        rows[p + 1] = echo[2 * row + 1];
      }
    }
  };
}
