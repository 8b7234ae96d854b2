import { degrees, radians } from "../../math/scalar.js";
import type { Dwell } from "../../radar/stream/dwell.js";
import type { Detection } from "../../radar/stream/maps.js";
import { moversAt } from "../../sim/echoes/simulator.js";
import { steeredHalfWidth } from "../../sim/world/main-lobe.js";
import type { World } from "../../sim/world/world.js";
import { kilometres } from "../units.js";
import { isWorthMarking } from "./maps.js";
import { cellMiddles, type Extent, isOnRaster, type Marker, type Raster, rasterFrom } from "./types.js";

const PATCHES = { across: 31, along: 10 };
/** The scene reaches this many half widths of the beam, and at most so many radians. */
const REACH = { halfWidths: 2.4, most: radians(80) };
const MOST_MARKS = 200;

export interface SceneVehicle extends Marker {
  /** Its place among the scenario's targets. */
  index: number;
  /** In m/s: what the radar reads of it, and its own share of that. */
  rangeRate: number;
  radialVelocity: number;
  /** A route fixes where a vehicle is. */
  canMove: boolean;
}

/** The ground as the radar faces it: degrees from the beam's axis across, and kilometres of slant range up. */
export interface GroundScene {
  /** Each patch's range rate in m/s, less what the radar takes out for a squint. */
  raster: Raster;
  halfWidthDeg: number;
  squintDeg: number;
  /** The squint and the crab together. */
  yawDeg: number;
  speed: number;
  vehicles: SceneVehicle[];
  /** Where the radar has placed its detections, each with one standard deviation in degrees. */
  placed: (Marker & { sigma: number })[];
}

export function groundScene(world: World, dwell: Dwell, detections: readonly Detection[] = []): GroundScene {
  const { ground, scenario } = world;
  const { rangeWindow } = scenario.radar;
  const halfWidth = Math.min(REACH.most, steeredHalfWidth(world));
  const reach = Math.min(REACH.most, REACH.halfWidths * halfWidth);
  const bearings = cellMiddles([-reach, reach], PATCHES.across);
  const rateAt = (bearing: number, range: number): number =>
    ground.isVisible(range)
      ? world.flight.rangeRate(bearing, ground.depression(range)) - world.removedRate(range)
      : NaN;
  const rates = cellMiddles(rangeWindow, PATCHES.along).map((range) => bearings.map((each) => rateAt(each, range)));
  const raster = rasterFrom([-degrees(reach), degrees(reach)], rangeWindow.map(kilometres) as Extent, rates);
  const isShown = (marker: Marker): boolean => isOnRaster(raster, marker);
  const movers = moversAt(world, dwell);
  const isDrawn = ({ index }: SceneVehicle): boolean => isWorthMarking(world, movers[index]);
  const vehicles = movers.map(({ id, state }, index) => ({
    index,
    label: id,
    x: degrees(state.bearing),
    y: kilometres(state.range),
    rangeRate: state.rangeRate,
    radialVelocity: state.radialVelocity,
    canMove: !scenario.targets[index].route && !scenario.recording,
  }));
  const placed = detections.map(({ rangeM, azimuthDeg = 0, azimuthSigmaDeg = 0 }) => {
    const azimuth = world.believed.azimuthOnCone(radians(azimuthDeg), ground.depression(rangeM));
    return { x: degrees(azimuth), y: kilometres(rangeM), sigma: azimuthSigmaDeg };
  });
  return {
    raster,
    halfWidthDeg: degrees(halfWidth),
    squintDeg: degrees(world.aim.yaw),
    yawDeg: degrees(world.flight.yaw),
    speed: world.aim.speed,
    vehicles: vehicles.filter(isShown).filter(isDrawn).slice(0, MOST_MARKS),
    placed: placed.filter(isShown).slice(0, MOST_MARKS),
  };
}
