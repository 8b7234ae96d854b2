// How the ground's spectra become pulses.
import { at, type ComplexArray, multiply } from "../../../math/complex.js";
import type { ColouredField, Kernels, Route } from "../../../math/kernels/types.js";
import { twiddles } from "../../../math/linear/fft.js";
import { HermitianMatrix } from "../../../math/linear/hermitian.js";
import { stencil } from "../../../math/numerics/interpolate.js";
import { BULK_STATE_WORDS, RandomStream } from "../../../math/random.js";
import type { Samples } from "../../../math/samples.js";
import { cyclic, modulo, sequence } from "../../../math/scalar.js";
import { shiftDoppler } from "../../../radar/compensation/shift-doppler.js";
import { flightOf } from "../../../radar/stream/flight-of.js";
import { SeriesIndex } from "../../world/clutter/rings.js";
import type { World } from "../../world/world.js";
import type { DopplerGrid } from "./doppler-grid.js";
import { columnRange, groundRows, type GroundView } from "./source.js";
import type { WindShares } from "./wind-spread.js";

/** How the patterns' echoes are drawn on a grid, and how pulses are read from them. */
export interface Layout extends Omit<ColouredField, "bands"> {
  grid: DopplerGrid;
  /** The number of two-way patterns. */
  patterns: number;
  /** The pattern that each series is the echo of, and its turn of the cycle. */
  phases: { pattern: number; turn: number }[];
  /** The twiddles of a transform over the grid. */
  turns: ComplexArray;
}

/**
 * Alternating states are each heard on every second pulse. So the field is drawn at that rate, which halves the draws:
 * each of its series is one pattern's echo on one turn of the cycle. A field that is drawn more slowly than the PRF has
 * one series for each pattern, from which every pulse is interpolated.
 */
export function layoutOf(world: World, grid: DopplerGrid): Layout {
  const { channels, scanTimes, scanWeights, scenario } = world;
  const index = new SeriesIndex(world);
  const isSlow = grid.rate < scenario.radar.prf;
  const cycle = isSlow ? 1 : channels[0].length;
  const bins = grid.bins / cycle;
  const phasesOn = (channel: number, turn: number): Layout["phases"] =>
    scanTimes.map((_, node) => ({ pattern: index.first(channel, turn) + node, turn }));
  const phases = isSlow
    ? sequence(index.count, (pattern) => ({ pattern, turn: 0 }))
    : channels.flatMap((_, channel) => sequence(cycle, (turn) => phasesOn(channel, turn)).flat());
  const routesTo = (channel: number, pulse: number): Route[] => {
    const { first, weights } = isSlow
      ? stencil((pulse * grid.rate) / scenario.radar.prf)
      : { first: Math.floor(pulse / cycle), weights: [1] };
    const series = phases.findIndex(
      ({ pattern, turn }) => pattern === index.first(channel, pulse) && turn === pulse % cycle,
    );
    const row = channel * scanWeights.length + pulse;
    return scanWeights[pulse].flatMap((share, node) =>
      weights.map((weight, tap) => ({
        series: series + node,
        time: modulo(first + tap, bins),
        row,
        weight: share * weight,
      })),
    );
  };
  const routes = channels.flatMap((_, channel) => scanWeights.flatMap((_, pulse) => routesTo(channel, pulse)));
  return { grid, bins, series: phases.length, patterns: index.count, phases, turns: twiddles(grid.bins), routes };
}

/** From the patterns' cross-spectrum to the series'. Bins that alias add up, each with the phase of its delay between turns. */
function decimate({ bins, series, phases, turns }: Layout, spectrum: readonly HermitianMatrix[]): HermitianMatrix[] {
  const folded = sequence(bins, () => new HermitianMatrix(series));
  spectrum.forEach((source, bin) => {
    const target = folded[bin % bins];
    for (let row = 0; row < series; row++) {
      for (let column = 0; column <= row; column++) {
        const a = phases[row];
        const b = phases[column];
        const delay = at(turns, modulo(bin * (b.turn - a.turn), spectrum.length));
        const value = multiply(source.element(a.pattern, b.pattern), delay);
        const p = target.offset(row, column);
        target.values[p] += value.re;
        target.values[p + 1] += value.im;
      }
    }
  });
  return folded;
}

/** The lower Cholesky factor of each bin of that, row by row with no gaps. */
export function packFactors(layout: Layout, spectrum: readonly HermitianMatrix[]): Float32Array {
  const { bins, series } = layout;
  const factors = new Float32Array(bins * series * (series + 1));
  decimate(layout, spectrum).forEach((matrix, bin) => {
    matrix.factorise();
    for (let row = 0; row < series; row++) factors.set(matrix.row(row), bin * series * (series + 1) + row * (row + 1));
  });
  return factors;
}

/** A patch's echo in one Doppler bin, through one scattering term. It has speckle of its own. */
export interface Tone {
  bin: number;
  /** One for each pattern, for a patch of unit power. */
  voltages: ComplexArray;
  /** On ground of reflectivity γ. */
  power: number;
  /** The wind spreads copies of it so many bins to each side. */
  wind?: WindShares;
  reach: number;
}

/** Appends a tone of a numbered patch and its copies, as the kernels take them. They are folded as `decimate` folds a spectrum. */
export function packTone(values: number[], layout: Layout, patch: number, tone: Tone): void {
  const { grid, bins, phases, turns } = layout;
  const { bin, voltages, power, wind, reach } = tone;
  for (let offset = -reach; offset <= reach; offset++) {
    const share = wind ? (offset === 0 ? wind.kept : wind.peak * wind.decay ** Math.abs(offset)) : 1;
    const amplitude = Math.sqrt(share * power);
    const own = cyclic(bin + offset, grid.bins);
    values.push(own % bins, patch);
    for (const { pattern, turn } of phases) {
      // The conjugate of a transform's twiddle is the delay of this turn.
      const delay = 2 * ((own * turn) % grid.bins);
      const re = amplitude * voltages[2 * pattern];
      const im = amplitude * voltages[2 * pattern + 1];
      values.push(re * turns[delay] + im * turns[delay + 1], im * turns[delay] - re * turns[delay + 1]);
    }
  }
}

/** Fills `rows` with one CPI of a field. `amplitudes` scale its gates, and `levels` its tones in each of them. */
export function drawGround(
  world: World,
  kernels: Kernels,
  { field, amplitudes, levels }: { field: ColouredField; amplitudes: Float32Array; levels: Float32Array[] },
  { key, dwell }: GroundView,
  rows: Samples,
): void {
  const states = new Uint32Array(field.series * BULK_STATE_WORDS);
  for (let series = 0; series < field.series; series++)
    states.set(new RandomStream(world.scenario.seed, key, "clutter", series).bulkState(), series * BULK_STATE_WORDS);
  kernels.drawField(field, amplitudes, levels, states, rows);
  if (flightOf(dwell).isBroadside) return;
  // Off broadside the Doppler on the beam's axis changes from gate to gate. It was left out, so that gates could share a spectrum.
  const { prf } = world.scenario.radar;
  const rateAt = (column: number): number => world.removedRate(columnRange(world, column), dwell);
  shiftDoppler(groundRows(world, rows), (column) => (-4 * Math.PI * rateAt(column)) / (world.wavelength * prf));
}
