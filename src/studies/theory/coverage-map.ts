import type { Place } from "../../geometry/pose.js";
import { linspace, maximum, mean, sequence, significant, sum, wrap } from "../../math/scalar.js";
import type { ProcessorName } from "../../radar/stream/settings.js";
import { flightAt, roadsOf, windowAt } from "../../scenario/flight.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { trafficSchema } from "../../scenario/sections/site.js";
import { between, lengthOf, type Piece, piecesOf } from "../../scenario/traffic.js";
import { type Footprint, footprintsOf } from "../../sim/plan/footprint.js";
import type { Plan } from "../../sim/plan/plan.js";
import { halfPowerWidth } from "../../sim/world/main-lobe.js";
import { type PlaceLook, PlaceLooks } from "./place-looks.js";
import { boxAround } from "../../geometry/box.js";

/** What a flight makes of traffic on a road. One that is `in the notch` runs too nearly square to the line of sight, or gives a blind speed. */
export type RoadState = "watched" | "in the notch" | "too weak" | "in shadow" | "outside the beam";

/** A stretch of road that fares alike. */
export interface RoadStretch {
  /** [x, y] on the ground's axes, in metres. */
  points: [number, number][];
  /** What a vehicle at `roadSpeedMps` meets for longest while the beam is on it. */
  state: RoadState;
  /** In metres. */
  lengthM: number;
  /** Seconds for which such a vehicle would be seen, on average along it. */
  watchedS: number;
}

/** What a flight sees of the ground, in square cells that run row by row, along x and then up y. */
export interface CoverageMap {
  /** The processor that requirements judge. */
  processor: string;
  /** [x, y] of the middle of the first cell, in metres. */
  firstM: [number, number];
  /** Side of a cell in metres. */
  stepM: number;
  /** Cells along x. */
  columns: number;
  /** Cells along y. */
  rows: number;
  /** For each cell, the share of its time in the half-power beam for which the terrain hides it. Null if it is never there. */
  shadowShare: (number | null)[];
  /** For each cell, the reference target's slowest detected radial speed at its best look, in m/s. Null if it is never seen. */
  slowestDetectedMps: (number | null)[];
  /** The ground that the half-power beam passes over, within the range window. */
  litKm2: number;
  /** The part of that which is always in shadow. */
  shadowKm2: number;
  /** The part on which the reference target is seen at some speed. */
  seenKm2: number;
  /** The speed at which roads are judged: the middle of `traffic.speed`. */
  roadSpeedMps: number;
  /** Every road within the cells. */
  roads: RoadStretch[];
}

/** About how many cells a map has, and the fewest metres across one. */
const CELLS = { count: 20_000, leastM: 5 };
/** The beam moves by at most this share of its half width from one look to the next. */
const LOOK_SPACING = 1 / 2;
/** The most looks that are added for a line of sight that turns. */
const MOST_TURNED_LOOKS = 60;
/** Points along each arc of a footprint that bound it. */
const ARC_POINTS = 7;
const M2_PER_KM2 = 1e6;
const DIGITS = 3;

/** From worst to best. A tie goes to the worse. */
const ROAD_STATES: readonly RoadState[] = ["outside the beam", "in shadow", "too weak", "in the notch", "watched"];

/** A beam that stays on one place has few footprints, but its line of sight turns, and the notch and the shadows with it. */
function withTurns({ scenario, world }: Plan, footprints: readonly Footprint[]): Footprint[] {
  const turns = footprints
    .slice(1)
    .map(({ flight }, i) => Math.abs(wrap(flight.bearing - footprints[i].flight.bearing, 2 * Math.PI)));
  const step = Math.max(LOOK_SPACING * halfPowerWidth(world), sum(turns) / MOST_TURNED_LOOKS);
  return footprints.flatMap((footprint, i) => {
    if (i === turns.length) return footprint;
    const times = linspace(footprint.timeS, footprints[i + 1].timeS, Math.max(1, Math.round(turns[i] / step)) + 1);
    return [footprint, ...times.slice(1, -1).map((timeS) => movedTo(scenario, footprint, timeS))];
  });
}

/** The same beam at another time. */
export function movedTo(scenario: RadarScenario, { halfWidth }: Footprint, timeS: number): Footprint {
  const flight = flightAt(scenario, timeS);
  return { timeS, flight, window: windowAt(scenario, flight), halfWidth };
}

/** Along the near arc, and back along the far one. */
export function outlineOf({ flight, window, halfWidth }: Footprint): Place[] {
  const azimuths = linspace(-halfWidth, halfWidth, ARC_POINTS);
  const [near, far] = window.map((range) =>
    azimuths.map((each) => flight.placeAt(flight.distanceAt(range, each), each)),
  );
  return [...near, ...far.reverse()];
}

/** A vehicle's own range rate is its speed times the cosine between the road, with its slope, and the line of sight. */
function roadStateAt(look: PlaceLook, [from, to]: Piece, rise: number, speed: number): RoadState {
  if (look.isInShadow) return "in shadow";
  if (look.slowestMps() === null) return "too weak";
  const away = (to[0] - from[0]) * Math.sin(look.bearing) + (to[1] - from[1]) * Math.cos(look.bearing);
  const radial = (speed * (away * Math.cos(look.grazing) - rise * Math.sin(look.grazing))) / lengthOf([from, to]);
  return look.sees(radial) ? "watched" : "in the notch";
}

function stretchesOf(
  pieces: readonly Piece[],
  looks: PlaceLooks,
  heightAt: (place: Place) => number,
  speed: number,
): RoadStretch[] {
  const stretches: RoadStretch[] = [];
  for (const piece of pieces) {
    const own = looks.at(between(piece, 1 / 2));
    const states = own.map((look) => roadStateAt(look, piece, heightAt(piece[1]) - heightAt(piece[0]), speed));
    const secondsIn = (state: RoadState): number =>
      sum(own.map((look, i) => (states[i] === state ? look.durationS : 0)));
    const seconds = ROAD_STATES.map(secondsIn);
    const state = ROAD_STATES[seconds.indexOf(maximum(seconds))];
    const watchedS = secondsIn("watched");
    const lengthM = lengthOf(piece);
    const last = stretches.at(-1);
    if (last?.state === state && String(last.points.at(-1)) === String(piece[0])) {
      last.watchedS = (last.watchedS * last.lengthM + watchedS * lengthM) / (last.lengthM + lengthM);
      last.lengthM += lengthM;
      last.points.push(piece[1]);
    } else stretches.push({ points: [...piece], state, lengthM, watchedS });
  }
  return stretches;
}

export function coverageMapOf(plan: Plan, processor: ProcessorName): CoverageMap {
  const { scenario, world } = plan;
  const footprints = withTurns(plan, footprintsOf(world, scenario, LOOK_SPACING));
  const looks = new PlaceLooks(plan, processor, footprints);
  const [low, high] = boxAround(footprints.flatMap(outlineOf));
  const area = (high[0] - low[0]) * (high[1] - low[1]);
  const stepM = significant(Math.max(CELLS.leastM, Math.sqrt(area / CELLS.count)), 2);
  const firstM = low.map((edge) => stepM * Math.floor(edge / stepM)) as Place;
  const [columns, rows] = high.map((edge, axis) => Math.ceil((edge - firstM[axis]) / stepM) + 1);
  const cells = sequence(columns * rows, (i) => {
    const own = looks.at([firstM[0] + stepM * (i % columns), firstM[1] + stepM * Math.floor(i / columns)]);
    const speeds = own.flatMap((look) => (look.isInShadow ? [] : (look.slowestMps() ?? [])));
    const shaded = sum(own.map(({ isInShadow, durationS }) => (isInShadow ? durationS : 0)));
    return {
      shadowShare: own.length > 0 ? significant(shaded / sum(own.map(({ durationS }) => durationS)), DIGITS) : null,
      slowest: speeds.length > 0 ? significant(Math.min(...speeds), DIGITS) : null,
    };
  });
  const areaOf = (counts: (cell: (typeof cells)[number]) => boolean): number =>
    (cells.filter(counts).length * stepM ** 2) / M2_PER_KM2;
  const isInBox = (piece: Piece): boolean =>
    between(piece, 1 / 2).every((value, axis) => value >= low[axis] && value <= high[axis]);
  const roadSpeedMps = mean((scenario.traffic ?? trafficSchema.parse({})).speed);
  const heightAt = (place: Place): number => world.terrain?.heightAt(...place) ?? 0;
  return {
    processor,
    firstM,
    stepM,
    columns,
    rows,
    shadowShare: cells.map(({ shadowShare }) => shadowShare),
    slowestDetectedMps: cells.map(({ slowest }) => slowest),
    litKm2: areaOf(({ shadowShare }) => shadowShare !== null),
    shadowKm2: areaOf(({ shadowShare }) => shadowShare === 1),
    seenKm2: areaOf(({ slowest }) => slowest !== null),
    roadSpeedMps,
    roads: roadsOf(scenario).flatMap((road) =>
      stretchesOf(piecesOf(road).filter(isInBox), looks, heightAt, roadSpeedMps),
    ),
  };
}
