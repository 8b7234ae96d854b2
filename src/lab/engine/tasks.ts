import { summarisePattern } from "../../formats/patterns/read.js";
import { writeScenarioFile } from "../../formats/scenario-file.js";
import { type StatesView, statesView } from "../../report/views/antenna.js";
import { type EchoesView, echoesView } from "../../report/views/echoes.js";
import { type GroundScene, groundScene } from "../../report/views/ground-scene.js";
import { type PlanView, planView } from "../../report/views/plan-view.js";
import {
  comparedRequirements,
  comparisonNote,
  comparisonTable,
  comparisonVerdict,
  differenceTable,
} from "../../report/words/comparison.js";
import { trackList, trackScoreTable, trackVerdict } from "../../report/words/tracks.js";
import { paragraph, present, type Table, verdict } from "../../report/words/words.js";
import { withFileNames } from "../../scenario/resolve-site.js";
import { velocitySpan } from "../../sim/world/main-lobe.js";
import { compare } from "../../studies/compare/compare.js";
import { processPulses } from "../../studies/run/process.js";
import { scenarioWarnings } from "../../studies/warnings/warnings.js";
import type { Changes } from "../edit.js";
import { type Settled, settledOf } from "./facts.js";
import { frameOf } from "./frame.js";
import type { Input, Inputs } from "./input.js";
import { type PatternPreview, patternPreview } from "./pattern-preview.js";
import { forecastOf, outlookOf } from "./prediction.js";
import { siteKeyOf } from "./site-keys.js";
import { inLabWords } from "./wording.js";

export interface Setup extends Settled {
  states: StatesView;
  scene: GroundScene;
  cpis: number;
  /** The m/s each way that figures of this scenario must reach. */
  span: number;
  warnings: string[];
  /** Of a recording. */
  samplesPerPulse?: number;
}

/** What a control writes, given the scenario as it has been solved. */
export type Move = (setup: Setup) => Changes;

type Replayed = { files: File[]; recording: string };

export interface Flight {
  view: PlanView;
  verdict: string;
  table?: Table;
}

/** What a worker can be asked. Every answer is plain data. */
export const TASKS = {
  setup(input: Input, inputs: Inputs): Setup {
    const { plan, recording, samplesPerPulse } = inputs.solve(input);
    const { scenario, world } = plan;
    const isSigmf = /\.sigmf/.test(input.recording ?? "");
    const checksumNotes = isSigmf ? ["The lab does not verify a recording's checksum; `dpca replay` does."] : [];
    return {
      ...settledOf(plan),
      scene: groundScene(world, world.dwellAt(0)),
      span: velocitySpan(world),
      states: statesView(plan),
      cpis: recording?.cpis ?? scenario.radar.cpis,
      warnings: [...(recording?.warnings ?? []), ...checksumNotes, ...scenarioWarnings(plan)].map(inLabWords),
      samplesPerPulse,
    };
  },

  frame: frameOf,
  forecast: forecastOf,
  outlook: outlookOf,

  echoes(input: Input, inputs: Inputs): EchoesView {
    const { plan } = inputs.solve(input);
    return echoesView(plan, settledOf(plan).processor);
  },

  /** The pinned design beside the present one. */
  comparison({ before, ...now }: Input & { before: Input }, inputs: Inputs): { verdict: string; tables: Table[] } {
    const plans = [before, now].map((input) => inputs.solve(input).plan);
    const result = compare(plans, { names: ["Before", "Now"] });
    return {
      verdict: paragraph(...comparisonVerdict(result), comparisonNote(result)),
      tables: present([comparisonTable(result), comparedRequirements(result), differenceTable(result)]),
    };
  },

  /** The whole run, from above. */
  flight(input: Input, inputs: Inputs): Flight {
    const { plan, recording } = inputs.solve(input);
    const hasTruth = recording?.hasTruth ?? true;
    const result = processPulses(plan, { source: recording?.pulses() }, hasTruth);
    return {
      view: planView(plan, result, recording?.cpiNumbers[0] ?? 0),
      verdict: trackVerdict(result) ?? verdict(result),
      table: trackScoreTable(result) ?? trackList(result),
    };
  },

  pattern({ files, name, index }: { files: File[]; name: string; index: number }, inputs: Inputs): PatternPreview {
    return patternPreview(inputs.pattern(files, name), index);
  },

  /** How many degrees from its axis each file's first pattern peaks. */
  peaks: ({ files, names }: { files: File[]; names: string[] }, inputs: Inputs): number[] =>
    names.map((name) => summarisePattern(inputs.pattern(files, name)).sets[0].peakThetaDeg),

  /** The scenario's key for each file that is a log or part of a site. */
  siteKeys: ({ files }: { files: File[] }): Promise<(string | undefined)[]> => Promise.all(files.map(siteKeyOf)),

  /** As YAML: the scenario that a recording carries, and one to fill in for a file that needs describing. */
  recordedText({ files, recording }: Replayed, inputs: Inputs): { carried?: string; starter?: string } {
    const file = inputs.recordedFile(files, recording);
    const scenario = file.carried();
    if (scenario) return { carried: writeScenarioFile(withFileNames(scenario)) };
    return { starter: file.starter && inLabWords(file.starter()) };
  },
};
