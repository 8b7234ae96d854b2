import { detectionsCsv, tracksCsv } from "../report/exports/csv.js";
import type { Observable } from "rxjs";
import type { ProcessedCpi } from "../radar/detect.js";
import type { Pulse } from "../radar/stream/pulse.js";
import { ShownCpi } from "../report/views/snapshot.js";
import { detectionTable } from "../report/words/detections.js";
import { calibrationSentence } from "../report/words/calibration.js";
import { foldSentence, missTable } from "../report/words/misses.js";
import { requirementTable, requirementVerdict } from "../report/words/requirements.js";
import { designSentence, mtiSentence, scoreTable, scoringSentence, verdict } from "../report/words/words.js";
import { trackList, trackScoreSentence, trackScoreTable, trackVerdict } from "../report/words/tracks.js";
import type { FileContents } from "../node/files/files.js";
import type { Plan } from "../sim/plan/plan.js";
import type { RunOptions, RunResult } from "../studies/run/process.js";
import type { Outcome } from "./output.js";
import { Progress } from "../node/terminal.js";
import { mapArrays } from "../report/exports/npy.js";
import { tracksGeoJson } from "../report/exports/geojson.js";
import { flightPath } from "../report/views/flight-path.js";
import { runReport } from "../report/pages/run.js";

export const NPY_OPTION = ["--npy", "also write the first CPI's range–Doppler maps and their axes as .npy"] as const;

export interface Job {
  plan: Plan;
  cpis: number;
  /** Whether the noise is known to have unit power. */
  isCalibrated: boolean;
  withArrays?: boolean;
  /** It calls `advance` as CPIs are done. `watching` must be given the first of them, and the one to show. */
  process(
    watching: (source: Observable<Pulse>, onCpi?: () => void) => RunOptions,
    advance: (cpis?: number) => void,
  ): RunResult | Promise<RunResult>;
}

/** The tables and the report that a run of this plan writes. */
export const runFileNames = ({ scenario }: Plan): string[] => [
  "report.html",
  "detections.csv",
  ...(scenario.tracking ? ["tracks.csv"] : []),
  ...(scenario.platform.origin ? ["tracks.geojson"] : []),
];

function tableFiles(plan: Plan, { processors, cpis }: RunResult, firstCpi: number): FileContents {
  const { scenario } = plan;
  const { origin } = scenario.platform;
  return {
    "detections.csv": detectionsCsv(processors, scenario),
    ...(scenario.tracking && { "tracks.csv": tracksCsv(processors, scenario) }),
    ...(origin && { "tracks.geojson": tracksGeoJson(processors, origin, flightPath(plan, { firstCpi, cpis })) }),
  };
}

const arrayFiles = ({ settings }: Plan, { maps }: ProcessedCpi): FileContents =>
  Object.assign({}, ...maps.map((map, i) => mapArrays(`map-${settings.processors[i]}`, map)));

/** Processes live or recorded pulses with progress shown, and draws one CPI for the report. */
export async function runOutcome({ plan, cpis, isCalibrated, withArrays, process }: Job): Promise<Outcome> {
  using progress = new Progress("CPIs", cpis);
  const cpi = new ShownCpi(plan, isCalibrated);
  let arrays: FileContents | undefined;
  const watching = (source: Observable<Pulse>, onCpi?: () => void): RunOptions =>
    cpi.watching({
      source,
      onCpi(processed) {
        if (withArrays) arrays ??= arrayFiles(plan, processed);
        onCpi?.();
      },
    });
  const result = await process(watching, (count) => progress.advance(count));
  return {
    result,
    optional: /^(tracks\.(csv|geojson)|map-.+\.npy)$/,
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
    files: (source) => ({
      ...arrays,
      ...tableFiles(plan, result, cpi.shown.firstCpi),
      "report.html": runReport(plan, result, cpi.shown, source),
    }),
  };
}
