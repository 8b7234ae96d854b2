import { HermitianMatrix } from "../../math/hermitian.js";
import type { ColouredField, Kernels, Route } from "../../math/kernels/types.js";
import { RandomStream } from "../../math/random.js";
import { clamp, modulo, radians, sequence, sum } from "../../math/scalar.js";
import { SeriesIndex } from "../world/clutter.js";
import type { World } from "../world/world.js";
import { clutterColumns, type ClutterSource, columnRange, texture } from "./clutter-source.js";
import { crossSpectrum, spectrumBins } from "./clutter-spectrum.js";
import { at, multiply } from "../../math/complex.js";
import { twiddles } from "../../math/fft.js";

/** Runs of gates that can share one spectrum: within a fortieth of a lobe in elevation, and 5% in range. */
function clutterBands(world: World): { first: number; columns: number }[] {
  const { ground, wavelength, sensor, scenario } = world;
  const lobe = Math.min(wavelength / (2 * sensor.aperture.radius), 0.3);
  const total = clutterColumns(world);
  const bands = [];
  for (let first = 0; first < total;) {
    const start = Math.max(columnRange(world, first), world.gateSpacing);
    const offAxis = Math.abs(ground.depression(start) - radians(scenario.platform.depression)) / lobe;
    // Far into the sidelobes the echo is too weak for its shape to matter.
    const span = offAxis < 2 ? lobe / 40 : lobe / 6;
    const fits = (range: number): boolean =>
      range <= 1.05 * start && ground.depression(start) - ground.depression(range) <= span;
    let columns = 4;
    while (first + columns < total && fits(columnRange(world, first + columns + 3))) columns += 4;
    bands.push({ first, columns });
    first += columns;
  }
  return bands;
}

function packFactors(spectrum: HermitianMatrix[]): Float32Array {
  const { size } = spectrum[0];
  const factors = new Float32Array(spectrum.length * size * (size + 1));
  let filled = 0;
  for (const matrix of spectrum) {
    matrix.factorise();
    for (let row = 0; row < size; row++) {
      for (let p = matrix.offset(row, 0); p < matrix.offset(row, row) + 2; p++) factors[filled++] = matrix.values[p];
    }
  }
  return factors;
}

/**
 * Alternating states are each heard on every second pulse. So the field is drawn at that rate, which halves the
 * draws: each of its series is one pattern's echo on one turn of the cycle.
 */
function phasesOf(world: World): { pattern: number; turn: number }[] {
  const index = new SeriesIndex(world);
  const turns = sequence(world.channels[0].length, (turn) => turn);
  return world.channels.flatMap((_, channel) =>
    turns.flatMap((turn) => world.scanTimes.map((_, node) => ({ pattern: index.first(channel, turn) + node, turn }))),
  );
}

/** The cross-spectrum of those series: bins that alias add up, each with the phase of its delay between turns. */
function decimate(spectrum: HermitianMatrix[], phases: ReturnType<typeof phasesOf>, cycle: number): HermitianMatrix[] {
  const folded = sequence(spectrum.length / cycle, () => new HermitianMatrix(phases.length));
  const turns = twiddles(spectrum.length);
  spectrum.forEach((source, bin) => {
    const target = folded[bin % folded.length];
    for (let row = 0; row < phases.length; row++) {
      for (let column = 0; column <= row; column++) {
        const [a, b] = [phases[row], phases[column]];
        const value = multiply(
          source.element(a.pattern, b.pattern),
          at(turns, modulo(bin * (b.turn - a.turn), spectrum.length)),
        );
        target.values[target.offset(row, column)] += value.re;
        target.values[target.offset(row, column) + 1] += value.im;
      }
    }
  });
  return folded;
}

function routesOf({ channels, scanWeights }: World): Route[] {
  const cycle = channels[0].length;
  return channels.flatMap((_, channel) =>
    scanWeights.flatMap((weights, pulse) =>
      weights.map((weight, node) => ({
        series: (channel * cycle + (pulse % cycle)) * weights.length + node,
        time: Math.floor(pulse / cycle),
        row: channel * scanWeights.length + pulse,
        weight,
      })),
    ),
  );
}

/**
 * Within a CPI the ground's echo is stationary, so it can be drawn as a spectrum and transformed. That costs
 * N·log N for each gate, against N times the patches for the direct sum.
 */
export function spectralClutter(world: World, kernels: Kernels): ClutterSource {
  const [bins, phases, cycle] = [spectrumBins(world), phasesOf(world), world.channels[0].length];
  const bands = clutterBands(world).map(({ first, columns }) => {
    const centre = first + (columns - 1) / 2;
    const spectrum = crossSpectrum(world, columnRange(world, centre), bins);
    const power = sum(spectrum.map((matrix) => matrix.values[matrix.offset(0, 0)]));
    return { first, columns, centre, power, factors: packFactors(decimate(spectrum, phases, cycle)) };
  });
  // Within a band, power follows the slope between its neighbours.
  const profile = bands.flatMap(({ first, columns, centre }, band) => {
    const [before, after] = [bands[Math.max(0, band - 1)], bands[Math.min(bands.length - 1, band + 1)]];
    const slope = Math.log(after.power / before.power) / (after.centre - before.centre);
    return sequence(columns, (i) =>
      Number.isFinite(slope) ? Math.exp(clamp((slope * (first + i - centre)) / 2, -0.5, 0.5)) : 1,
    );
  });
  const field: ColouredField = { bins: bins / cycle, series: phases.length, bands, routes: routesOf(world) };

  return (key, rows) => {
    const amplitudes = texture(world, key).map((factor, column) => factor * profile[column]);
    const states = sequence(phases.length, (series) => [
      ...new RandomStream(world.scenario.seed, key, "clutter", series).bulkState(),
    ]);
    kernels.drawField(field, amplitudes, Uint32Array.from(states.flat()), rows);
  };
}
