import { detectionsCsv, tracksCsv } from "../report/exports/csv.js";
import { FirstCpi } from "../report/views/snapshot.js";
import { detectionTable } from "../report/words/detections.js";
import { calibrationSentence } from "../report/words/calibration.js";
import { foldSentence, missTable } from "../report/words/misses.js";
import { requirementTable, requirementVerdict } from "../report/words/requirements.js";
import { designSentence, mtiSentence, scoreTable, scoringSentence, verdict } from "../report/words/words.js";
import { trackList, trackScoreSentence, trackScoreTable, trackVerdict } from "../report/words/tracks.js";
import type { FileContents } from "../node/files/files.js";
import type { Plan } from "../sim/plan/plan.js";
import type { RunResult } from "../studies/run/process.js";
import type { Outcome } from "./output.js";
import { Progress } from "../node/terminal.js";
import { mapArrays } from "../report/exports/npy.js";
import { tracksGeoJson } from "../report/exports/geojson.js";
import { runReport } from "../report/pages/run.js";

export const NPY_OPTION = ["--npy", "also write the first CPI's range–Doppler maps and their axes as .npy"] as const;

export interface Job {
  plan: Plan;
  cpis: number;
  /** Whether the noise is known to have unit power. */
  isCalibrated: boolean;
  withArrays?: boolean;
  /** It calls `advance` as CPIs are done, and shows `first` the first of them. */
  process(first: FirstCpi, advance: (cpis?: number) => void): RunResult | Promise<RunResult>;
}

/** The tables and the report that a run of this plan writes. */
export const runFileNames = ({ scenario }: Plan): string[] => [
  "report.html",
  "detections.csv",
  ...(scenario.tracking ? ["tracks.csv"] : []),
];

function trackFiles({ scenario: { tracking, platform } }: Plan, { processors }: RunResult): FileContents {
  if (!tracking) return {};
  const table = { "tracks.csv": tracksCsv(processors) };
  if (!platform.origin) return table;
  return { ...table, "tracks.geojson": tracksGeoJson(processors, platform.origin) };
}

/** Processes live or recorded pulses with progress shown, and keeps the first CPI for the report. */
export async function runOutcome({ plan, cpis, isCalibrated, withArrays, process }: Job): Promise<Outcome> {
  const progress = new Progress(cpis, "CPIs");
  const first = new FirstCpi();
  let result: RunResult;
  try {
    result = await process(first, (count) => progress.advance(count));
  } finally {
    progress.stop();
  }
  return {
    result,
    requirements: result.requirements,
    optional: /^(tracks\.(csv|geojson)|map-.+\.npy)$/,
    warnings: result.warnings,
    summary: [
      result.name ?? undefined,
      verdict(result),
      trackVerdict(result),
      requirementVerdict(result.requirements),
      requirementTable(result.requirements),
      scoreTable(result),
      detectionTable(result),
      scoringSentence(result),
      trackScoreTable(result),
      trackScoreSentence(result),
      trackList(result),
      mtiSentence(result),
      foldSentence(result),
      missTable(result.processors),
      calibrationSentence(result.calibration),
      designSentence(result.design),
    ],
    files(source) {
      const snapshot = first.snapshot(isCalibrated);
      const arrays = withArrays
        ? snapshot.processed.maps.map((map, i) => mapArrays(`map-${plan.settings.processors[i]}`, map))
        : [];
      return {
        ...Object.assign({}, ...arrays),
        "detections.csv": detectionsCsv(result.processors, plan.world),
        ...trackFiles(plan, result),
        "report.html": runReport(plan, result, snapshot, source),
      };
    },
  };
}
