import { type Cell, toCsv } from "../../formats/csv.js";
import type { ProcessorResults } from "../../sim/scoring/score.js";
import { degrees, wrap } from "../../math/scalar.js";
import { trajectoryOf } from "../../scenario/flight.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { type Stamps, stampsOf } from "../../sim/scoring/stamps.js";
import type { AntennaSweep } from "../../studies/sweep/antenna-sweep.js";
import type { SweepResult } from "../../studies/sweep/result-format.js";
import type { PredictedSweep } from "../../studies/sweep/predicted-sweep.js";

/** Those of latitude, longitude and time that a flight has. */
const stampColumns = ({ platform }: RadarScenario): (keyof Stamps)[] =>
  Object.keys(stampsOf(platform)({ xM: 0, yM: 0, timeS: 0 })) as (keyof Stamps)[];

function platformCells(scenario: RadarScenario): (timeS: number) => Record<string, Cell> {
  const poseAt = trajectoryOf(scenario);
  return (timeS) => {
    const { xM, yM, altitude, speed, track, climb } = poseAt(timeS);
    return {
      platformXM: xM,
      platformAltitudeM: altitude,
      platformSpeedMps: speed,
      earth: scenario.platform.earth,
      platformYM: yM,
      platformTrackDeg: degrees(wrap(track, 2 * Math.PI)),
      platformClimbMps: climb,
    };
  };
}

export function detectionsCsv(processors: ProcessorResults, scenario: RadarScenario): string {
  const columns = [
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
  ] as const;
  const platformAt = platformCells(scenario);
  const stamps = stampColumns(scenario);
  const rows = Object.entries(processors).flatMap(([name, { detections }]) =>
    detections.map((detection) => [
      name,
      ...columns.map((column) => detection[column]),
      ...Object.values(platformAt(detection.timeS)),
      ...stamps.map((column) => detection[column]),
    ]),
  );
  return toCsv(["processor", ...columns, ...Object.keys(platformAt(0)), ...stamps], rows);
}

/** One row for each point of each confirmed track. */
export function tracksCsv(processors: ProcessorResults, scenario: RadarScenario): string {
  const columns = ["timeS", "xM", "yM", "vxMps", "vyMps", "xSigmaM", "ySigmaM", "vxSigmaMps", "vySigmaMps"] as const;
  const stamps = stampColumns(scenario);
  const rows = Object.entries(processors).flatMap(([name, { tracks = [] }]) =>
    tracks.flatMap(({ id, target, points }) =>
      points.map((point) => [
        name,
        id,
        target,
        ...columns.map((column) => point[column]),
        String(point.isCoasting),
        ...stamps.map((column) => point[column]),
      ]),
    ),
  );
  return toCsv(["processor", "id", "target", ...columns, "isCoasting", ...stamps], rows);
}

/** One row for each record, with nested fields as dotted columns. */
export function recordsCsv(records: readonly object[]): string {
  const flatten = (value: unknown, path: string): [string, Cell][] =>
    typeof value === "object" && value !== null
      ? Object.entries(value).flatMap(([key, child]) => flatten(child, path ? `${path}.${key}` : key))
      : [[path, value as Cell]];
  const rows = records.map((record) => flatten(record, ""));
  return toCsv(
    rows[0]?.map(([name]) => name) ?? [],
    rows.map((row) => row.map(([, cell]) => cell)),
  );
}

const settingOf = (value: unknown): Cell =>
  typeof value === "number" || typeof value === "string" ? value : JSON.stringify(value);

/** Tidy: one row for each point, processor and target. */
export function sweepCsv({ axes, points, trials }: SweepResult): string {
  const counts = ["cellsTested", "cellsOverThreshold", "falseAlarms"] as const;
  const figures = ["detections", "pd", "pdLow", "pdHigh", "predictedPd", "predictedSinrDb"] as const;
  const rows = points.flatMap(({ values, processors }) => {
    const settings = axes.map(({ key }) => settingOf(values[key]));
    return Object.entries(processors).flatMap(([name, processor]) =>
      (processor.targets.length > 0 ? processor.targets : [undefined]).map((target) => [
        ...settings,
        name,
        target?.id,
        trials,
        ...figures.map((figure) => target?.[figure]),
        ...counts.map((count) => processor[count]),
      ]),
    );
  });
  return toCsv([...axes.map(({ key }) => key), "processor", "target", "trials", ...figures, ...counts], rows);
}

/** One row for each point. */
export function antennaSweepCsv({ axes, points }: AntennaSweep): string {
  const planes = ["0", "45", "90"] as const;
  const byPlane = ["sidelobeDb", "crossPolDb", "beamwidthDeg"] as const;
  const figures = [
    "gainDbi",
    "phaseCentreM.x",
    "phaseCentreM.y",
    "efficiency.aperture",
    ...byPlane.flatMap((name) => planes.map((plane) => `${name}.${plane}`)),
  ];
  const rows = points.map(({ values, refusal, antenna }) => [
    ...axes.map(({ key }) => settingOf(values[key])),
    antenna?.gainDbi,
    antenna?.phaseCentreM.x,
    antenna?.phaseCentreM.y,
    antenna?.efficiency.aperture,
    ...byPlane.flatMap((name) => planes.map((plane) => antenna?.[name][plane])),
    refusal,
  ]);
  return toCsv([...axes.map(({ key }) => key), ...figures, "refusal"], rows);
}

/** One row for each point. */
export function predictedSweepCsv({ axes, points }: PredictedSweep): string {
  const figures = [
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
  ] as const;
  const rows = points.map(({ values, refusal, prediction }) => [
    ...axes.map(({ key }) => settingOf(values[key])),
    ...figures.map((figure) => prediction?.[figure]),
    prediction?.requirements.filter(({ isMet }) => isMet === false).length,
    refusal,
  ]);
  return toCsv([...axes.map(({ key }) => key), ...figures, "requirementsFailed", "refusal"], rows);
}
