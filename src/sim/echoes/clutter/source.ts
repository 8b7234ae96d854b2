import { RandomStream } from "../../../math/random.js";
import type { Samples } from "../../../math/samples.js";
import { type Ring, ringsAt } from "../../world/clutter/rings.js";
import { type Fineness, rangePanels } from "../../world/clutter/range-panels.js";
import type { World } from "../../world/world.js";

/** Ground is also simulated this many gates beyond each end of the window, so that edge gates hear their neighbours. */
export const MARGIN_GATES = 16;

/** Fills `rows` with the ground's echo before the chirp: a row of gates for each pulse of each channel in turn. */
export type ClutterSource = (key: number, rows: Samples) => void;

/** The SIMD kernels draw this many columns at once. */
export const LANES = 4;

/** Gates in a row: the window and its margins, rounded up to whole lanes. */
export const clutterColumns = (world: World): number => LANES * Math.ceil((world.gates + 2 * MARGIN_GATES) / LANES);

/** The slant range of a column, in metres. */
export const columnRange = (world: World, column: number): number =>
  world.scenario.radar.rangeWindow[0] + (column - MARGIN_GATES) * world.gateSpacing;

/** A slice of ground so thin that the ring in its middle stands for all of it. */
export const SLICE: Fineness = { lobes: 1 / 5, growth: 1.1 };

/** The ground in one gate. A gate that spans much of the beam is sliced, and each ring has its share of the density. */
export function columnRings(world: World, column: number): Ring[] {
  const slices = rangePanels(world, columnRange(world, column - 0.5), columnRange(world, column + 0.5), SLICE);
  if (slices.length === 1) return ringsAt(world, columnRange(world, column));
  return slices.flatMap(({ near, far }) => {
    const share = (far - near) / world.gateSpacing;
    return ringsAt(world, (near + far) / 2).map((ring) => ({ ...ring, density: share * ring.density }));
  });
}

/** Voltage factors that make the clutter K-distributed: one gamma draw for each range resolution cell. */
export function texture(world: World, key: number): Float32Array {
  const { clutter, radar, seed } = world.scenario;
  const factors = new Float32Array(clutterColumns(world)).fill(1);
  if (!clutter?.textureShape) return factors;
  const random = new RandomStream(seed, key, "texture");
  const cell = Math.round(radar.sampleRate / radar.bandwidth);
  for (let column = 0; column < factors.length; column += cell) {
    const power = random.gamma(clutter.textureShape);
    factors.fill(Math.sqrt(power), column, column + cell);
  }
  return factors;
}
