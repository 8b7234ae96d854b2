import type { Place } from "../../geometry/pose.js";
import { indexOfMax, sequence } from "../../math/scalar.js";
import { vantageOf } from "../../radar/tracking/view.js";
import { isTraffic } from "../../scenario/traffic.js";
import { dwellOf, type Plan } from "../../sim/plan/plan.js";
import type { ProcessorResult, ScoredDetection } from "../../sim/scoring/score.js";
import { steeredHalfWidth } from "../../sim/world/main-lobe.js";
import { groundMotion, pointState } from "../../sim/world/points.js";
import type { RunResult } from "../../studies/run/process.js";
import { type BaseMap, baseMap, type Look, lookOf } from "./base-map.js";

/** What is drawn, at most: stops of the slider, marks of each kind at one stop, and detections in all. */
const MOST = { moments: 100, marks: 60, detections: 4000 };
/** The most of a full turn, in radians each way, that a footprint spans. */
const WIDEST = Math.PI / 2;

/** The truth and the beam in one CPI. */
export interface Moment extends Look {
  vehicles: { place: Place; isInShadow: boolean }[];
}

/** What one processor made of a flight. */
export interface ProcessorPlan {
  name: string;
  detections: Place[];
  tracks: { label?: string; points: Place[] }[];
  /** For each moment: its detections, and the ends of its tracks. */
  moments: { detections: ScoredDetection[]; heads: Place[] }[];
}

/** A flight from above. */
export interface PlanView {
  map: BaseMap;
  /** Those of the scenario's own targets. Traffic keeps to the roads. */
  routes: Place[][];
  moments: Moment[];
  /** The moment with the most to see. */
  busiest: number;
  processors: ProcessorPlan[];
}

const thinned = <Item>(items: readonly Item[], most: number): Item[] =>
  items.filter((_, i) => i % Math.ceil(items.length / most) === 0);

const placeOf = ({ xM = 0, yM = 0 }: { xM?: number; yM?: number }): Place => [xM, yM];

/** The half-power beam within the range window. */
function momentAt(plan: Plan, cpi: number): Moment {
  const { world, scenario } = plan.planAt(cpi);
  const dwell = dwellOf(plan, cpi);
  const { timeS, flight } = vantageOf(dwell);
  const halfWidth = Math.min(WIDEST, steeredHalfWidth(world));
  const vehicles = thinned(scenario.targets, MOST.marks).map((target) => ({
    place: placeOf(groundMotion(world, target, timeS)),
    isInShadow: !!pointState(world, target, dwell).isInShadow,
  }));
  return { ...lookOf({ timeS, flight, window: scenario.radar.rangeWindow, halfWidth }), vehicles };
}

function processorPlan(name: string, result: ProcessorResult, cpis: number[], moments: Moment[]): ProcessorPlan {
  const { detections, tracks = [] } = result;
  const points = tracks.flatMap((track) => track.points);
  const marks = cpis.map((cpi, i) => {
    const inCpi = detections.filter((detection) => detection.cpi === cpi);
    const heads = points.filter(({ timeS }) => timeS === (inCpi[0] ?? moments[i]).timeS);
    return { detections: thinned(inCpi, MOST.marks), heads: thinned(heads, MOST.marks).map(placeOf) };
  });
  return {
    name,
    detections: thinned(detections, MOST.detections).map(placeOf),
    tracks: tracks.map(({ id, target, points: own }) => ({
      label: target && isTraffic({ id: target }) ? undefined : (target ?? `track ${id}`),
      points: [...thinned(own, MOST.moments), ...own.slice(-1)].map(placeOf),
    })),
    moments: marks,
  };
}

/** `firstCpi` is the number of the first CPI that was processed. */
export function planView(plan: Plan, result: Pick<RunResult, "processors" | "cpis">, firstCpi: number): PlanView {
  const flown = sequence(result.cpis, (i) => firstCpi + i);
  const cpis = thinned(flown, MOST.moments);
  const moments = cpis.map((cpi) => momentAt(plan, cpi));
  const processors = Object.entries(result.processors).map(([name, each]) => processorPlan(name, each, cpis, moments));
  const ends = [moments[0].timeS, moments[moments.length - 1].timeS];
  const named = plan.scenario.targets.filter((target) => !isTraffic(target));
  const routes = thinned(named, MOST.marks).map(
    (target) => target.route ?? ends.map((timeS) => placeOf(groundMotion(plan.world, target, timeS))),
  );
  const busiest = indexOfMax(processors[processors.length - 1].moments.map(({ detections }) => detections.length));
  return { map: baseMap(plan, { firstCpi, cpis: result.cpis }), routes, moments, busiest, processors };
}
