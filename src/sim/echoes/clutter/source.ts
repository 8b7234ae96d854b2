import type { Flight } from "../../../geometry/flight.js";
import type { Samples } from "../../../math/samples.js";
import { type Ring, ringsAt } from "../../world/clutter/rings.js";
import { type Fineness, rangePanels } from "../../world/clutter/range-panels.js";
import type { Land } from "../../world/land/land.js";
import type { World } from "../../world/world.js";
import { walksFar } from "../../../radar/compensation/keystone.js";
import { rowsIn } from "../../../radar/compression/range-spectrum.js";
import { SETTLING_GATES } from "../../../radar/stream/pulse.js";
import { perObject } from "../../../support/memo.js";
import type { Dwell } from "../../../radar/stream/dwell.js";

/** The ground in one CPI. */
export interface GroundView {
  /** Keys the speckle. */
  key: number;
  land: Land;
  dwell: Dwell;
}

/** Fills `rows` with the ground's echo before the chirp: a row of gates for each pulse of each channel in turn. */
export type ClutterSource = (view: GroundView, rows: Samples) => void;

/** The SIMD kernels draw this many columns at once. */
export const LANES = 4;

/** That of the ground in the middle of the range window. */
export function middleDepression({ ground, scenario }: World): number {
  const [near, far] = scenario.radar.rangeWindow;
  return ground.depression((near + far) / 2);
}

/** In m/s: the range rate of the ground on the beam's axis there, or 0 if it hardly walks in a CPI. */
export function groundWalkRate(world: World): number {
  const { pulsesPerCpi, prf } = world.scenario.radar;
  const rate = world.flight.axisRate(middleDepression(world));
  return walksFar((rate * pulsesPerCpi) / prf, world.compression) ? rate : 0;
}

/** Ground is also simulated this many gates beyond each end of the window, for edge gates to hear and to walk into it. */
export const marginGates = perObject((world: World): number => {
  const walk = Math.abs(groundWalkRate(world) * world.pulseTime(0)) / world.gateSpacing;
  return SETTLING_GATES + LANES * Math.ceil(walk / LANES);
});

/** Gates in a row: the window and its margins, rounded up to whole lanes. */
export const clutterColumns = (world: World): number =>
  LANES * Math.ceil((world.gates + 2 * marginGates(world)) / LANES);

/** The slant range of a column, in metres. */
export const columnRange = (world: World, column: number): number =>
  world.scenario.radar.rangeWindow[0] + (column - marginGates(world)) * world.gateSpacing;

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

/** Where a column's ring lies. */
export interface ColumnGround {
  /** Metres along the ground: from under the platform, and across the gate. */
  distance: number;
  depth: number;
  /** The cosine of its depression. */
  level: number;
}

/** The reflectivity over γ of a patch there that is `width` radians wide, at an azimuth from the beam's axis. */
export function brightnessAt(
  land: Land,
  flight: Flight,
  { distance, depth }: Pick<ColumnGround, "distance" | "depth">,
  azimuth: number,
  width: number,
): number {
  const [x, y] = flight.placeAt(distance, azimuth);
  const bearing = flight.bearing + azimuth;
  return land.over({ x, y, sine: Math.sin(bearing), cosine: Math.cos(bearing), width: distance * width, depth });
}

/** For the ring whose echo is `late` pulse intervals late. */
export function columnGround(world: World, column: number, late: number): ColumnGround {
  const { ground, gateSpacing } = world;
  const range = Math.max(ground.altitude, columnRange(world, column) + late * world.unambiguousRange);
  return {
    distance: ground.groundDistance(range),
    depth: ground.groundDistance(range + gateSpacing / 2) - ground.groundDistance(range - gateSpacing / 2),
    level: Math.cos(ground.depression(range)),
  };
}

/** Views of the ground's rows, as [channel][pulse]. */
export const groundRows = ({ channels, scenario }: World, rows: Samples): Samples[][] =>
  rowsIn(rows, channels.length).map((own) => rowsIn(own, scenario.radar.pulsesPerCpi));
