import type { ColouredField, Kernels } from "../../../math/kernels/types.js";
import type { HermitianMatrix } from "../../../math/linear/hermitian.js";
import { clamp, mean, sequence, sum } from "../../../math/scalar.js";
import { type Ring, ringsAt } from "../../world/clutter/rings.js";
import { isPatchy, Land } from "../../world/land/land.js";
import type { World } from "../../world/world.js";
import { type Band, clutterBands } from "./bands.js";
import { type DopplerGrid, dopplerGrid } from "./doppler-grid.js";
import { drawGround, type Layout, layoutOf, TonePacker } from "./layout.js";
import { fillLevels } from "./patch-levels.js";
import { type ClutterSource, columnRange, columnRings } from "./source.js";
import { crossSpectrum, type Patch } from "./spectrum.js";
import { type GateGround, patchyGate, type Tone } from "./tones.js";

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

/** The tones as the kernels take them, and the patches that they number. */
function packTones(
  tones: readonly Tone[],
  grid: DopplerGrid,
  layout: Layout,
): { tones: Float32Array; patches: Patch[] } {
  // In order round each ring, so that successive patches mostly share a field.
  const patches = [...new Set(tones.map(({ patch }) => patch))];
  patches.sort((a, b) => a.ring.late - b.ring.late || a.azimuth - b.azimuth);
  const numbers = new Map(patches.map((patch, i) => [patch, i]));
  const packer = new TonePacker(grid, layout);
  for (const { patch, bin, voltages, power, wind, reach } of tones)
    packer.add(numbers.get(patch) as number, bin, voltages, power, wind, reach);
  return { tones: packer.tones(), patches };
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
  return (view, rows) => {
    bands.forEach((band, i) => fillLevels(world, band, view, levels[i]));
    drawGround(world, kernels, { field, amplitudes, levels }, view, rows);
  };
}
