// How the ground's spectra become pulses.
import { at, type ComplexArray, multiply } from "../../../math/complex.js";
import type { ColouredField, Kernels, Route } from "../../../math/kernels/types.js";
import { twiddles } from "../../../math/linear/fft.js";
import { HermitianMatrix } from "../../../math/linear/hermitian.js";
import { stencil } from "../../../math/numerics/interpolate.js";
import { BULK_STATE_WORDS, RandomStream } from "../../../math/random.js";
import type { Samples } from "../../../math/samples.js";
import { maximum, modulo, sequence } from "../../../math/scalar.js";
import { shiftDoppler } from "../../../radar/compensation/shift-doppler.js";
import { rowsIn } from "../../../radar/compression/range-spectrum.js";
import type { Dwell } from "../../../radar/stream/dwell.js";
import { flightOf } from "../../../radar/stream/flight-of.js";
import { SeriesIndex } from "../../world/clutter/rings.js";
import type { World } from "../../world/world.js";
import type { DopplerGrid } from "./doppler-grid.js";
import { columnRange, type GroundView } from "./source.js";
import type { WindShares } from "./spectrum.js";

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

/** For a field drawn at the rate of the cycle: each pulse reads one sample of the series of its turn. */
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

/** For a field drawn more slowly than the PRF, with one series for each pattern: every pulse is interpolated. */
function interpolatingRoutes(world: World, { bins, rate }: DopplerGrid): Route[] {
  const { prf, pulsesPerCpi } = world.scenario.radar;
  const index = new SeriesIndex(world);
  return world.channels.flatMap((_, channel) =>
    world.scanWeights.flatMap((nodeWeights, pulse) => {
      const { first, weights } = stencil((pulse * rate) / prf);
      return nodeWeights.flatMap((nodeWeight, node) =>
        weights.map((weight, tap) => ({
          series: index.first(channel, pulse) + node,
          time: modulo(first + tap, bins),
          row: channel * pulsesPerCpi + pulse,
          weight: nodeWeight * weight,
        })),
      );
    }),
  );
}

/** How the patterns' echoes are drawn on a grid, and how pulses are read from them. */
export interface Layout extends Omit<ColouredField, "bands"> {
  /** The pattern that each series is the echo of, and its turn of the cycle. */
  phases: ReturnType<typeof phasesOf>;
  /** The twiddles of a transform over the grid. */
  turns: ComplexArray;
  /** From the patterns' cross-spectrum to that of the series that are drawn. */
  fold(spectrum: HermitianMatrix[]): HermitianMatrix[];
}

export function layoutOf(world: World, grid: DopplerGrid): Layout {
  const turns = twiddles(grid.bins);
  if (grid.rate < world.scenario.radar.prf) {
    const series = new SeriesIndex(world).count;
    const phases = sequence(series, (pattern) => ({ pattern, turn: 0 }));
    return {
      bins: grid.bins,
      series,
      phases,
      turns,
      routes: interpolatingRoutes(world, grid),
      fold: (spectrum) => spectrum,
    };
  }
  const phases = phasesOf(world);
  const cycle = world.channels[0].length;
  return {
    bins: grid.bins / cycle,
    series: phases.length,
    phases,
    turns,
    routes: routesOf(world),
    fold: (spectrum) => decimate(spectrum, phases, cycle),
  };
}

/** Gathers tones as the kernels take them, folded as `decimate` folds a spectrum. */
export class TonePacker {
  /** Two-way patterns that each tone has a voltage for. */
  readonly patterns: number;
  private readonly values: number[] = [];

  constructor(
    private readonly grid: DopplerGrid,
    private readonly layout: Layout,
  ) {
    this.patterns = 1 + maximum(layout.phases.map(({ pattern }) => pattern));
  }

  /** One patch's tone, with the copies that any wind spreads `reach` bins to each side. Each has speckle of its own. */
  add(patch: number, bin: number, voltages: ComplexArray, power: number, wind?: WindShares, reach = 0): void {
    const { values, grid, layout } = this;
    const { turns } = layout;
    for (let offset = -reach; offset <= reach; offset++) {
      const share = wind ? (offset === 0 ? wind.kept : wind.peak * wind.decay ** Math.abs(offset)) : 1;
      const amplitude = Math.sqrt(share * power);
      const own = offset === 0 ? bin : modulo(bin + offset, grid.bins);
      values.push(own % layout.bins, patch);
      for (let series = 0; series < layout.series; series++) {
        const { pattern, turn } = layout.phases[series];
        // The conjugate of a transform's twiddle is the delay of this turn.
        const delay = 2 * ((own * turn) % grid.bins);
        const re = amplitude * voltages[2 * pattern];
        const im = amplitude * voltages[2 * pattern + 1];
        values.push(re * turns[delay] + im * turns[delay + 1], im * turns[delay] - re * turns[delay + 1]);
      }
    }
  }

  tones(): Float32Array {
    return new Float32Array(this.values);
  }
}

/** Off broadside the Doppler on the beam's axis changes from gate to gate. The ground is drawn without it, so that gates can share a spectrum. */
function restoreGroundRate(world: World, dwell: Dwell, rows: Samples): void {
  if (flightOf(dwell).isBroadside) return;
  const { prf, pulsesPerCpi } = world.scenario.radar;
  const turnOf = (column: number): number =>
    (-4 * Math.PI * world.removedRate(columnRange(world, column), dwell)) / (world.wavelength * prf);
  const channels = rowsIn(rows, world.channels.length).map((own) => rowsIn(own, pulsesPerCpi));
  shiftDoppler(channels, turnOf);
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
  restoreGroundRate(world, dwell, rows);
}
