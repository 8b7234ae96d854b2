import type { ColouredField, Kernels } from "../../../math/kernels/types.js";
import { clamp, mean, sequence } from "../../../math/scalar.js";
import { type Ring, ringsAt } from "../../world/clutter/rings.js";
import { isPatchy, Land } from "../../world/land/land.js";
import type { World } from "../../world/world.js";
import { type Band, clutterBands } from "./bands.js";
import { dopplerGrid } from "./doppler-grid.js";
import { drawGround, type Layout, layoutOf, packFactors, packTone } from "./layout.js";
import { fillLevels } from "./patch-levels.js";
import { type ClutterSource, columnRange, columnRings } from "./source.js";
import type { Patch } from "./patches.js";
import { type GateGround, gateGround } from "./spectrum.js";

/** The mean of some gates' ground as the kernels take it, and the patches that its tones number. It uses up the first gate. */
function packGates(
  layout: Layout,
  gates: GateGround[],
): { factors: Float32Array; tones: Float32Array; patches: Patch[] } {
  const [spectrum, ...others] = gates.map((gate) => gate.spectrum);
  for (const other of others) spectrum.forEach((matrix, bin) => matrix.add(other[bin]));
  const tones = gates.flatMap((gate) => gate.tones);
  // In order round each ring, so that successive patches mostly share a field.
  const patches = [...new Set(tones.map(({ patch }) => patch))];
  patches.sort((a, b) => a.ring.late - b.ring.late || a.azimuth - b.azimuth);
  const numbers = new Map(patches.map((patch, i) => [patch, i]));
  const values: number[] = [];
  for (const tone of tones)
    packTone(values, layout, numbers.get(tone.patch) as number, { ...tone, power: tone.power / gates.length });
  const factors = packFactors(layout, spectrum).map((factor) => factor / Math.sqrt(gates.length));
  return { factors, tones: new Float32Array(values), patches };
}

/** The rings in the middle of a band; or, if it is coarse, those of each of its gates. */
function ringsOf(world: World, { first, columns, centre, isCoarse }: Band): Ring[][] {
  if (!isCoarse) return [ringsAt(world, columnRange(world, centre))];
  return sequence(columns, (i) => columnRings(world, first + i));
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
  const layout = layoutOf(world, dopplerGrid(world, grounds.flat(2)));
  const land = isPatchy(world.scenario) ? new Land(world.scenario) : undefined;
  const bands = spans.map((band, i) => {
    const gates = grounds[i].map((rings) => gateGround(world, rings, layout, land));
    return { ...band, powers: gates.map(({ power }) => power), ...packGates(layout, gates) };
  });
  return { field: { ...layout, bands }, bands, profile: rangeProfile(bands) };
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
