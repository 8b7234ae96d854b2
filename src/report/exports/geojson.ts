import type { Origin } from "../../geometry/geodesy.js";
import { mean } from "../../math/scalar.js";
import type { Plan } from "../../sim/plan/plan.js";
import type { Track } from "../../sim/scoring/score-tracks.js";
import type { ProcessorResults, ScoredDetection } from "../../sim/scoring/score.js";
import type { RoadStretch } from "../../studies/theory/coverage-map.js";
import { flightPath, wholeFlight } from "../views/flight-path.js";
import { lineFeature } from "./geo-line.js";

type Path = ReturnType<typeof flightPath>;

const collection = (features: object[]): string => `${JSON.stringify({ type: "FeatureCollection", features })}\n`;

function trackFeature(origin: Origin, processor: string, { id, target, points }: Track): object {
  const speeds = points.map(({ vxMps, vyMps }) => Math.hypot(vxMps, vyMps));
  const line = points.map(({ xM, yM, timeS }, i) => ({ xM, yM, timesS: timeS, speedsMps: speeds[i] }));
  // A property named `id` would be taken for the feature's own, which must be unique.
  const properties = { kind: "track", processor, track: id, target, speedMps: mean(speeds), utc: points[0].utc };
  return lineFeature(origin, line, properties);
}

/** Empty for a detection that has no place. */
function detectionFeature(processor: string, detection: ScoredDetection): object[] {
  const { longitudeDeg, latitudeDeg, cpi, target, timeS, utc, radialVelocityMps, sinrDb } = detection;
  if (longitudeDeg === undefined) return [];
  const geometry = { type: "Point", coordinates: [longitudeDeg, latitudeDeg] };
  const properties = { kind: "detection", processor, cpi, target, timeS, utc, radialVelocityMps, sinrDb };
  return [{ type: "Feature", geometry, properties }];
}

function flightFeature(origin: Origin, path: Path): object {
  const line = path.map(({ xM, yM, timeS, speed, altitude }) => ({
    xM,
    yM,
    timesS: timeS,
    speedsMps: speed,
    altitudesM: altitude,
  }));
  return lineFeature(origin, line, { kind: "flight" });
}

/** Each confirmed track as a line, then each detection as a point, and then the flight path. */
export function tracksGeoJson(processors: ProcessorResults, origin: Origin, path: Path): string {
  const entries = Object.entries(processors);
  return collection([
    ...entries.flatMap(([name, { tracks = [] }]) => tracks.map((track) => trackFeature(origin, name, track))),
    ...entries.flatMap(([name, { detections }]) => detections.flatMap((each) => detectionFeature(name, each))),
    flightFeature(origin, path),
  ]);
}

/** Each stretch of road with its state, and then the flight path. */
export function coverageGeoJson(plan: Plan, origin: Origin, roads: readonly RoadStretch[]): string {
  const stretches = roads.map(({ points, state, lengthM, watchedS }) => {
    const line = points.map(([xM, yM]) => ({ xM, yM }));
    return lineFeature(origin, line, { kind: "road", state, lengthM, watchedS });
  });
  return collection([...stretches, flightFeature(origin, flightPath(plan, wholeFlight(plan)))]);
}
