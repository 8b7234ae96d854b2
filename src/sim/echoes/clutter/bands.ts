import { lobeWidth, panelEnd } from "../../world/clutter/range-panels.js";
import type { World } from "../../world/world.js";
import { clutterColumns, columnRange, LANES, SLICE } from "./source.js";

/** A run of gates that is drawn with one spectrum. */
export interface Band {
  first: number;
  columns: number;
  /** The column, perhaps fractional, in its middle. */
  centre: number;
  /** Whether the ground changes too much across it for its middle to stand for the rest. */
  isCoarse: boolean;
}

/** Lobes from the beam's axis. Further into the sidelobes the echo is too weak for its shape to matter. */
const NEAR_LOBES = 2;
/** Bands to a lobe in elevation, within that angle and beyond it. */
const BANDS_PER_LOBE = { near: 40, far: 6 };
/** The range of a band's last gate over that of its first. */
const GROWTH = 1.05;

/** Runs of gates that can share one spectrum: within a fortieth of a lobe in elevation, and 5% in range. */
export function clutterBands(world: World): Band[] {
  const { ground, gateSpacing } = world;
  const lobe = lobeWidth(world);
  const total = clutterColumns(world);
  const bands = [];
  let first = 0;
  while (first < total) {
    const start = Math.max(columnRange(world, first), gateSpacing);
    const offAxis = Math.abs(ground.depression(start) - world.aim.tilt) / lobe;
    const span = lobe / (offAxis < NEAR_LOBES ? BANDS_PER_LOBE.near : BANDS_PER_LOBE.far);
    // Ambiguous rings, the ground below and the horizon may end the band sooner.
    const smoothUntil = panelEnd(world, columnRange(world, first - 0.5), SLICE);
    const isSmooth = (columns: number): boolean => columnRange(world, first + columns - 0.5) <= smoothUntil;
    const fits = (columns: number): boolean => {
      const range = columnRange(world, first + columns - 1);
      return range <= GROWTH * start && ground.depression(start) - ground.depression(range) <= span;
    };
    let columns = LANES;
    while (first + columns < total && fits(columns + LANES) && isSmooth(columns + LANES)) columns += LANES;
    bands.push({ first, columns, centre: first + (columns - 1) / 2, isCoarse: !isSmooth(columns) });
    first += columns;
  }
  return bands;
}
