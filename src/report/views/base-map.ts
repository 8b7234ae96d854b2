import type { Origin } from "../../geometry/geodesy.js";
import type { Place } from "../../geometry/pose.js";
import { clamp } from "../../math/scalar.js";
import { roadsOf } from "../../scenario/flight.js";
import { type Footprint, footprintsOf } from "../../sim/plan/footprint.js";
import type { Plan } from "../../sim/plan/plan.js";
import { movedTo, outlineOf } from "../../studies/theory/coverage-map.js";
import { flightPath, type Flown } from "./flight-path.js";
import { type Box, cornersOf, type MapAxes, mapAxesAt, overlap, pointIn, sizeOf, toMap } from "./map-axes.js";
import { type ShadedRelief, shadedRelief } from "./relief.js";
import { boxAround } from "../../geometry/box.js";

/** The beam moves by at most this share of its half width between the footprints that make up the swept ground. */
const SWEEP_SPACING = 1 / 4;
/** Each sheet's least and greatest width over its height, its size over that of what it must hold, and its cells across. */
const SHEETS = {
  ground: { aspects: [1.25, 2], room: 1.1, columns: 420 },
  overview: { aspects: [1, 1], room: 1.3, columns: 140 },
};
/** Metres. */
const LEAST_HEIGHT = 10;

/** The ground that one figure shows. */
export interface Sheet {
  box: Box;
  relief?: ShadedRelief;
}

/** The beam at one time. */
export interface Look {
  timeS: number;
  platform: Place;
  /** Radians from the x axis toward y. */
  track: number;
  /** Where the beam's axis leaves the range window. */
  farthest: Place;
  footprint: Place[];
}

/** What every map of a flight is drawn on. Places are on the ground's axes. */
export interface BaseMap {
  origin?: Origin;
  axes: MapAxes;
  /** The ground that is seen, and that with the flight path. */
  ground: Sheet;
  overview: Sheet;
  roads: Place[][];
  path: Place[];
  /** From the first to the last. Their footprints overlap. */
  sweep: Look[];
}

export function lookOf(footprint: Footprint): Look {
  const { timeS, flight, window } = footprint;
  const { xM, yM, track } = flight.course;
  const farthest = flight.placeAt(flight.distanceAt(window[1], 0), 0);
  return { timeS, platform: [xM, yM], track, farthest, footprint: outlineOf(footprint) };
}

function sweepOf({ world, scenario }: Plan, startS: number, endS: number): Look[] {
  const footprints = footprintsOf(world, scenario, SWEEP_SPACING, endS);
  const first = movedTo(scenario, footprints[0], startS);
  return [first, ...footprints.filter(({ timeS }) => timeS > startS)].map(lookOf);
}

/** `held` are on the map's axes. */
function sheetOf({ scenario }: Plan, axes: MapAxes, held: Place[], name: keyof typeof SHEETS): Sheet {
  const { aspects, room, columns } = SHEETS[name];
  const tight = boxAround(held);
  const [width, height] = sizeOf(tight).map((length) => Math.max(LEAST_HEIGHT, room * length));
  const aspect = clamp(width / height, aspects[0], aspects[1]);
  const reach = Math.max(height, width / aspect) / 2;
  const [across, up] = pointIn(tight, 1 / 2, 1 / 2);
  const box = [-1, 1].map((sign) => [across + sign * aspect * reach, up + sign * reach]) as Box;
  return { box, relief: shadedRelief(scenario, axes, box, columns) };
}

export function baseMap(plan: Plan, flown: Flown): BaseMap {
  const { origin } = plan.scenario.platform;
  const poses = flightPath(plan, flown);
  const path = poses.map(({ xM, yM }): Place => [xM, yM]);
  const sweep = sweepOf(plan, poses[0].timeS, poses[poses.length - 1].timeS);
  const seen = sweep.flatMap(({ footprint }) => footprint);
  const axes = mapAxesAt(origin, pointIn(boxAround(seen), 1 / 2, 1 / 2));
  const mapped = (places: Place[]): Place[] => places.map((place) => toMap(axes, place));
  const ground = sheetOf(plan, axes, mapped(seen), "ground");
  const overview = sheetOf(plan, axes, [...cornersOf(ground.box), ...mapped(path)], "overview");
  const roads = roadsOf(plan.scenario).filter((road) => overlap(boxAround(mapped(road)), ground.box));
  return { origin, axes, ground, overview, roads, path, sweep };
}
