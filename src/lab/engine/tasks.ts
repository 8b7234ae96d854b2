import { from } from "rxjs";
import { readScenarioFile, writeScenarioFile } from "../../formats/scenario-file.js";
import { detect } from "../../radar/detect.js";
import type { Detection } from "../../radar/stream/maps.js";
import { type StatesView, statesView } from "../../report/views/antenna.js";
import { type CpiView, cpiView } from "../../report/views/maps.js";
import { lossView } from "../../report/views/prediction.js";
import type { Curve } from "../../report/views/types.js";
import { type PlanView, planView } from "../../report/views/plan-view.js";
import { trackList, trackScoreTable, trackVerdict } from "../../report/words/tracks.js";
import { type Table, verdict } from "../../report/words/words.js";
import { processPulses } from "../../studies/run/process.js";
import { collect } from "../../support/drain.js";
import type { Design } from "../../sim/plan/plan.js";
import { pulses } from "../../sim/echoes/pulses.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { truthAt } from "../../sim/scoring/score.js";
import { scenarioWarnings } from "../../studies/warnings/warnings.js";
import { type Facts, factsOf } from "./facts.js";
import { type Input, openPattern, recordedFileOf, solveInput } from "./input.js";
import { type PatternPreview, patternPreview } from "./pattern-preview.js";

export interface Setup {
  scenario: RadarScenario;
  design: Design;
  states: StatesView;
  cpis: number;
  /** The first target's own radial velocity, however the file gives its motion. */
  targetVelocity: number;
  warnings: string[];
}

export interface Frame {
  view: CpiView;
  detections: (Detection & { processor: string })[];
}

export interface Flight {
  view: PlanView;
  verdict: string;
  table?: Table;
}

/** What a worker can be asked. Every answer is plain data. */
export const TASKS = {
  setup(input: Input): Setup {
    const { plan, recording } = solveInput(input);
    const { scenario, design, world } = plan;
    const targetVelocity =
      scenario.targets[0]?.radialVelocity ?? truthAt(world, world.dwellAt(0))[0]?.radialVelocityMps ?? 0;
    const isSigmf = /\.sigmf/.test(input.recording ?? "");
    const checksumNotes = isSigmf ? ["The lab does not verify a recording's checksum; `dpca replay` does."] : [];
    return {
      scenario,
      design,
      targetVelocity,
      states: statesView(plan),
      cpis: recording?.cpis ?? scenario.radar.cpis,
      warnings: [
        ...readScenarioFile(input.text).warnings,
        ...(recording?.warnings ?? []),
        ...checksumNotes,
        ...scenarioWarnings(plan),
      ],
    };
  },

  frame({ cpi, ...input }: Input & { cpi: number }): Frame {
    const { plan, recording } = solveInput(input);
    const span = {
      first: recording ? recording.cpiNumbers[cpi % recording.cpis] : cpi % plan.scenario.radar.cpis,
      count: 1,
    };
    const raw = collect(recording ? recording.pulses(span) : pulses(plan, span));
    const [processed] = collect(from(raw).pipe(detect(plan.settings)));
    return {
      view: cpiView(plan, { pulses: raw, processed, isCalibrated: !recording }),
      detections: processed.maps.flatMap((map, i) =>
        map.detections.map((detection) => ({ processor: plan.settings.processors[i], ...detection })),
      ),
    };
  },

  prediction(input: Input): { curves: Curve[]; facts: Facts } {
    const { plan } = solveInput(input);
    return { curves: lossView(plan), facts: factsOf(plan) };
  },

  /** The whole run, from above. */
  flight(input: Input): Flight {
    const { plan, recording } = solveInput(input);
    const hasTruth = recording?.hasTruth ?? true;
    const result = processPulses(plan, { source: recording?.pulses() }, hasTruth);
    return {
      view: planView(plan, result, recording?.cpiNumbers[0] ?? 0),
      verdict: trackVerdict(result) ?? verdict(result),
      table: trackScoreTable(result) ?? trackList(result),
    };
  },

  pattern({ files, name, index }: { files: File[]; name: string; index: number }): PatternPreview {
    return patternPreview(openPattern(files, name), index);
  },

  /** As YAML: the scenario that a recording carries, and one to fill in for a file that needs describing. */
  recordedText({ files, recording }: { files: File[]; recording: string }): { carried?: string; starter?: string } {
    const file = recordedFileOf(files, recording);
    const scenario = file.carried();
    return scenario ? { carried: writeScenarioFile(scenario) } : { starter: file.starter?.() };
  },
};

export type Tasks = typeof TASKS;
export type Reply = { value: unknown } | { message: string; line?: number };
