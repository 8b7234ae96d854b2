import { HermitianMatrix } from "../../../math/linear/hermitian.js";
import type { ColouredField, Kernels, Route } from "../../../math/kernels/types.js";
import { TONE_HEADER } from "../../../math/kernels/rules.js";
import { BULK_STATE_WORDS, RandomStream } from "../../../math/random.js";
import { clamp, mean, modulo, sequence, sum } from "../../../math/scalar.js";
import { type Ring, ringsAt, SeriesIndex } from "../../world/clutter/rings.js";
import type { World } from "../../world/world.js";
import { type Band, clutterBands } from "./bands.js";
import type { Samples } from "../../../math/samples.js";
import { dopplerShifter } from "../../../radar/compensation/shift-doppler.js";
import { clutterColumns, type ClutterSource, columnRange, columnRings } from "./source.js";
import { crossSpectrum, type Patch } from "./spectrum.js";
import { fillLevels } from "./patch-levels.js";
import { type GateGround, patchyGate, type Tone } from "./tones.js";
import { isPatchy, Land } from "../../world/land/land.js";
import { type DopplerGrid, dopplerGrid } from "./doppler-grid.js";
import { stencil } from "../../../math/numerics/interpolate.js";
import { at, multiply, put, scale } from "../../../math/complex.js";
import { twiddles } from "../../../math/linear/fft.js";

/** Factorises each bin's matrix in place, and packs the lower Cholesky factors row by row with no gaps. */
function packFactors(spectrum: HermitianMatrix[]): Float32Array {
  const { size } = spectrum[0];
  const factors = new Float32Array(spectrum.length * size * (size + 1));
  let filled = 0;
  for (const matrix of spectrum) {
    matrix.factorise();
    for (let row = 0; row < size; row++) {
      const end = matrix.offset(row, row) + 2;
      for (let p = matrix.offset(row, 0); p < end; p++) {
        factors[filled] = matrix.values[p];
        filled++;
      }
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
interface Layout extends Omit<ColouredField, "bands"> {
  /** The pattern that each series is the echo of, and its turn of the cycle. */
  phases: ReturnType<typeof phasesOf>;
  /** From the patterns' cross-spectrum to that of the series that are drawn. */
  fold(spectrum: HermitianMatrix[]): HermitianMatrix[];
}

function layoutOf(world: World, grid: DopplerGrid): Layout {
  if (grid.rate < world.scenario.radar.prf) {
    const series = new SeriesIndex(world).count;
    const phases = sequence(series, (pattern) => ({ pattern, turn: 0 }));
    return { bins: grid.bins, series, phases, routes: interpolatingRoutes(world, grid), fold: (spectrum) => spectrum };
  }
  const phases = phasesOf(world);
  const cycle = world.channels[0].length;
  return {
    bins: grid.bins / cycle,
    series: phases.length,
    phases,
    routes: routesOf(world),
    fold: (spectrum) => decimate(spectrum, phases, cycle),
  };
}

/** The tones as the kernels take them, folded as `decimate` folds a spectrum, and the patches that they number. */
function packTones(
  tones: readonly Tone[],
  grid: DopplerGrid,
  { bins, phases }: Layout,
): { tones: Float32Array; patches: Patch[] } {
  // In order round each ring, so that successive patches mostly share a field.
  const patches = [...new Set(tones.map(({ patch }) => patch))];
  patches.sort((a, b) => a.ring.late - b.ring.late || a.azimuth - b.azimuth);
  const numbers = new Map(patches.map((patch, i) => [patch, i]));
  const turns = twiddles(grid.bins);
  const length = TONE_HEADER + 2 * phases.length;
  const table = new Float32Array(tones.length * length);
  tones.forEach(({ patch, bin, voltages, power }, i) => {
    table[i * length] = bin % bins;
    table[i * length + 1] = numbers.get(patch) as number;
    phases.forEach(({ pattern, turn }, series) => {
      const delayed = multiply(at(voltages, pattern), at(turns, modulo(-bin * turn, grid.bins)));
      put(table, (i * length + TONE_HEADER) / 2 + series, scale(delayed, Math.sqrt(power)));
    });
  });
  return { tones: table, patches };
}

/** The rings in the middle of a band; or, if it is coarse, those of each of its gates. */
function ringsOf(world: World, { first, columns, centre, isCoarse }: Band): Ring[][] {
  if (isCoarse) return sequence(columns, (i) => columnRings(world, first + i));
  return [ringsAt(world, columnRange(world, centre))];
}

function evenGate(world: World, rings: readonly Ring[], grid: DopplerGrid): GateGround {
  const spectrum = crossSpectrum(world, rings, grid);
  return { tones: [], spectrum, power: sum(spectrum.map((matrix) => matrix.values[matrix.offset(0, 0)])) };
}

/** The mean cross-spectrum of some gates. It takes the place of the first one's. */
function meanSpectrum(gates: readonly GateGround[]): HermitianMatrix[] {
  const [spectrum, ...others] = gates.map((gate) => gate.spectrum);
  if (others.length === 0) return spectrum;
  spectrum.forEach(({ values }, bin) => {
    for (let i = 0; i < values.length; i++) {
      for (const other of others) values[i] += other[bin].values[i];
      values[i] /= gates.length;
    }
  });
  return spectrum;
}

/** Nepers: the most by which a gate's voltage is taken to differ from that in the middle of its band. */
const GREATEST_TILT = 0.5;

/** Each gate's voltage over its band's. In a smooth band, power follows the slope between the neighbouring bands. */
function rangeProfile(bands: (Band & { powers: number[] })[]): number[] {
  return bands.flatMap(({ first, columns, centre, isCoarse, powers }, band) => {
    if (isCoarse) return powers.map((power) => (power > 0 ? Math.sqrt(power / mean(powers)) : 0));
    const before = bands[Math.max(0, band - 1)];
    const after = bands[Math.min(bands.length - 1, band + 1)];
    const slope = Math.log(mean(after.powers) / mean(before.powers)) / (after.centre - before.centre);
    const tilt = (column: number): number => clamp((slope * (column - centre)) / 2, -GREATEST_TILT, GREATEST_TILT);
    return sequence(columns, (i) => (Number.isFinite(slope) ? Math.exp(tilt(first + i)) : 1));
  });
}

/** A squinted beam's Doppler changes from gate to gate. The ground is drawn without it, so that gates can share a spectrum. */
function restoreSquint(world: World, rows: Samples): void {
  const { prf, pulsesPerCpi } = world.scenario.radar;
  const columns = clutterColumns(world);
  const dwell = world.dwellAt(0);
  const turnOf = (column: number): number =>
    (-4 * Math.PI * world.removedRate(columnRange(world, column), dwell)) / (world.wavelength * prf);
  const shift = dopplerShifter(columns, pulsesPerCpi, turnOf);
  const rowAt = (row: number): Samples => rows.subarray(2 * row * columns, 2 * (row + 1) * columns);
  for (let pulse = 0; pulse < pulsesPerCpi; pulse++)
    shift(world.channels.map((_, channel) => rowAt(channel * pulsesPerCpi + pulse)));
}

/** The ground's spectra in bands of gates, and each gate's voltage over its band's. */
export function groundField(world: World): {
  field: ColouredField;
  bands: (Band & { patches: Patch[] })[];
  profile: number[];
} {
  const spans = clutterBands(world);
  const grounds = spans.map((band) => ringsOf(world, band));
  const grid = dopplerGrid(world, grounds.flat(2));
  const layout = layoutOf(world, grid);
  const land = isPatchy(world.scenario) ? new Land(world.scenario) : undefined;
  const bands = spans.map((band, i) => {
    const gates = grounds[i].map((rings) =>
      land ? patchyGate(world, rings, grid, land) : evenGate(world, rings, grid),
    );
    const tones = gates.flatMap((gate) => gate.tones.map((tone) => ({ ...tone, power: tone.power / gates.length })));
    const powers = gates.map(({ power }) => power);
    const factors = packFactors(layout.fold(meanSpectrum(gates)));
    return { ...band, powers, factors, ...packTones(tones, grid, layout) };
  });
  const { bins, series, routes } = layout;
  return { field: { bins, series, routes, bands }, bands, profile: rangeProfile(bands) };
}

/**
 * Within a CPI the ground's echo is stationary, so it can be drawn as a spectrum and transformed. That costs
 * N·log N for each gate, against N times the patches for the direct sum.
 */
export function spectralClutter(world: World, kernels: Kernels): ClutterSource {
  const { field, bands, profile } = groundField(world);
  const amplitudes = Float32Array.from(profile);
  const levels = bands.map(({ columns, patches }) => new Float32Array(columns * patches.length));
  return ({ key, land, nadir }, rows) => {
    bands.forEach((band, i) => fillLevels(world, band, land, nadir, levels[i]));
    const states = new Uint32Array(field.series * BULK_STATE_WORDS);
    for (let series = 0; series < field.series; series++)
      states.set(new RandomStream(world.scenario.seed, key, "clutter", series).bulkState(), series * BULK_STATE_WORDS);
    kernels.drawField(field, amplitudes, levels, states, rows);
    if (world.squint !== 0) restoreSquint(world, rows);
  };
}
