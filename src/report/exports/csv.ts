import { PLANES } from "../../antenna/measures/analyse.js";
import { type Cell, toCsv } from "../../formats/csv.js";
import type { Pose } from "../../geometry/pose.js";
import { degrees, wrap } from "../../math/scalar.js";
import { trajectoryOf } from "../../scenario/flight.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import type { ProcessorResults } from "../../sim/scoring/score.js";
import { type Stamps, stampsOf } from "../../sim/scoring/stamps.js";
import type { AntennaSweep } from "../../studies/sweep/antenna-sweep.js";
import type { SweepAxis } from "../../studies/sweep/grid.js";
import type { PredictedSweep } from "../../studies/sweep/predicted-sweep.js";
import type { SweepResult } from "../../studies/sweep/result-format.js";
import { leavesOf } from "../words/keys.js";
import { valueName } from "../words/sweep.js";

const csvOf = <Row>(rows: readonly Row[], columns: readonly (keyof Row & string)[]): string =>
  toCsv(
    columns,
    rows.map((row) => columns.map((column) => row[column] as Cell)),
  );

/** Those of latitude, longitude and time that a flight has. */
const stampColumns = ({ platform }: RadarScenario): (keyof Stamps)[] =>
  Object.keys(stampsOf(platform)({ xM: 0, yM: 0, timeS: 0 })) as (keyof Stamps)[];

const platformCells = (pose: Pose, { platform }: RadarScenario): Record<string, Cell> => ({
  platformXM: pose.xM,
  platformAltitudeM: pose.altitude,
  platformSpeedMps: pose.speed,
  earth: platform.earth,
  platformYM: pose.yM,
  platformTrackDeg: degrees(wrap(pose.track, 2 * Math.PI)),
  platformClimbMps: pose.climb,
});

export function detectionsCsv(processors: ProcessorResults, scenario: RadarScenario): string {
  const poseAt = trajectoryOf(scenario);
  const rows = Object.entries(processors).flatMap(([processor, { detections }]) =>
    detections.map((each) => ({ ...each, processor, ...platformCells(poseAt(each.timeS), scenario) })),
  );
  return csvOf<Record<string, unknown>>(rows, [
    "processor",
    "cpi",
    "rangeM",
    "velocityMps",
    "sinrDb",
    "azimuthDeg",
    "radialVelocityMps",
    "target",
    "velocityAmbiguityMps",
    "timeS",
    "azimuthSigmaDeg",
    "xM",
    "yM",
    "crossRangeSigmaM",
    "rangeSigmaM",
    "rangeRateMps",
    "velocitySigmaMps",
    ...Object.keys(platformCells(poseAt(0), scenario)),
    ...stampColumns(scenario),
  ]);
}

/** One row for each point of each confirmed track. */
export function tracksCsv(processors: ProcessorResults, scenario: RadarScenario): string {
  const state = ["timeS", "xM", "yM", "vxMps", "vyMps", "xSigmaM", "ySigmaM", "vxSigmaMps", "vySigmaMps"] as const;
  const rows = Object.entries(processors).flatMap(([processor, { tracks = [] }]) =>
    tracks.flatMap(({ id, target, points }) =>
      points.map((point) => ({ ...point, processor, id, target, isCoasting: String(point.isCoasting) })),
    ),
  );
  return csvOf(rows, ["processor", "id", "target", ...state, "isCoasting", ...stampColumns(scenario)]);
}

/** One row for each record, with nested fields as dotted columns. */
export function recordsCsv(records: readonly object[]): string {
  const rows = records.map((record) => Object.fromEntries(leavesOf(record)));
  return csvOf(rows, Object.keys(rows[0] ?? {}));
}

const settingOf = (value: unknown): Cell => (typeof value === "number" ? value : valueName(value));

type PointRow = { values: Record<string, unknown> } & Record<string, unknown>;

/** Each row starts with its point's value of every swept key. */
function pointsCsv(axes: readonly SweepAxis[], points: readonly PointRow[], columns: readonly string[]): string {
  const keys = axes.map(({ key }) => key);
  const rows = points.map((point) => ({
    ...point,
    ...Object.fromEntries(keys.map((key) => [key, settingOf(point.values[key])])),
  }));
  return csvOf<PointRow>(rows, [...keys, ...columns]);
}

/** Tidy: one row for each point, processor and target. */
export function sweepCsv({ axes, points, trials }: SweepResult): string {
  const counts = ["cellsTested", "cellsOverThreshold", "falseAlarms"];
  const figures = ["detections", "pd", "pdLow", "pdHigh", "predictedPd", "predictedSinrDb"];
  const rows = points.flatMap(({ values, processors }) =>
    Object.entries(processors).flatMap(([processor, { targets, ...totals }]) => {
      const row = { ...totals, values, processor, trials };
      return targets.length > 0 ? targets.map((target) => ({ ...row, ...target, target: target.id })) : row;
    }),
  );
  return pointsCsv(axes, rows, ["processor", "target", "trials", ...figures, ...counts]);
}

/** One row for each point. */
export function antennaSweepCsv({ axes, points }: AntennaSweep): string {
  const figures = ["gainDbi", "phaseCentreM.x", "phaseCentreM.y", "efficiency.aperture"];
  const byPlane = ["sidelobeDb", "crossPolDb", "beamwidthDeg"].flatMap((name) => PLANES.map((at) => `${name}.${at}`));
  const rows = points.map((point) => ({ ...point, ...Object.fromEntries(leavesOf(point.antenna)) }));
  return pointsCsv(axes, rows, [...figures, ...byPlane, "refusal"]);
}

/** One row for each point. */
export function predictedSweepCsv({ axes, points }: PredictedSweep): string {
  const rows = points.map(({ prediction, ...point }) => ({
    ...point,
    ...prediction,
    requirementsFailed: prediction?.requirements.filter(({ isMet }) => isMet === false).length,
  }));
  return pointsCsv(axes, rows, [
    "processor",
    "gainDbi",
    "sidelobeDb",
    "clutterAttenuationDb",
    "slowestDetectedMps",
    "slowestOnBrightestTenthMps",
    "firstBlindSpeedMps",
    "azimuthSigmaDeg",
    "swathM",
    "revisitS",
    "areaRateKm2PerS",
    "requirementsFailed",
    "refusal",
  ]);
}
