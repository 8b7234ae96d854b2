import { summarisePattern } from "../../formats/patterns/read.js";
import { writeScenarioFile } from "../../formats/scenario-file.js";
import { type StatesView, statesView } from "../../report/views/antenna.js";
import { type EchoesView, echoesView } from "../../report/views/echoes.js";
import { type GroundScene, groundScene } from "../../report/views/ground-scene.js";
import { type PlanView, planView } from "../../report/views/plan-view.js";
import { trackList, trackScoreTable, trackVerdict } from "../../report/words/tracks.js";
import { type Table, verdict } from "../../report/words/words.js";
import { withFileNames } from "../../scenario/resolve-site.js";
import { velocitySpan } from "../../sim/world/main-lobe.js";
import { processPulses } from "../../studies/run/process.js";
import { scenarioWarnings } from "../../studies/warnings/warnings.js";
import type { FigureName } from "../figures.js";
import { type Settled, settledOf } from "./facts.js";
import { type CpiFrame, frameOf } from "./frame.js";
import type { Input, Inputs } from "./input.js";
import { type PatternPreview, patternPreview } from "./pattern-preview.js";
import { type Forecast, forecastOf, type Outlook, outlookOf } from "./prediction.js";
import { siteKeyOf } from "./site-keys.js";
import { inLabWords } from "./wording.js";
import {
  comparedRequirements,
  comparisonNote,
  comparisonTable,
  comparisonVerdict,
  differenceTable,
} from "../../report/words/comparison.js";
import { compare } from "../../studies/compare/compare.js";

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

/** An input, and the m/s each way that the page's axes reach. */
export type Spanned = Input & { span: number };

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

  frame: ({ cpi, span, isHeld, ...input }: Spanned & { cpi: number; isHeld?: boolean }, inputs: Inputs): CpiFrame =>
    frameOf(inputs.solve(input), cpi, span, isHeld),

  echoes(input: Input, inputs: Inputs): EchoesView {
    const { plan } = inputs.solve(input);
    return echoesView(plan, settledOf(plan).processor);
  },

  forecast: ({ span, figures, ...input }: Spanned & { figures: FigureName[] }, inputs: Inputs): Forecast =>
    forecastOf(inputs.solve(input).plan, span, figures),

  outlook: ({ span, ...input }: Spanned, inputs: Inputs): Outlook => outlookOf(inputs.solve(input).plan, span),

  /** The pinned design beside the present one. */
  comparison({ before, ...now }: Input & { before: Input }, inputs: Inputs): { verdict: string[]; tables: Table[] } {
    const result = compare(
      [before, now].map((input) => inputs.solve(input).plan),
      { names: ["Before", "Now"] },
    );
    const tables = [comparisonTable(result), comparedRequirements(result), differenceTable(result)];
    return {
      verdict: [...comparisonVerdict(result), comparisonNote(result)],
      tables: tables.filter((table) => table !== undefined),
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
  recordedText(
    { files, recording }: { files: File[]; recording: string },
    inputs: Inputs,
  ): { carried?: string; starter?: string } {
    const file = inputs.recordedFile(files, recording);
    const scenario = file.carried();
    if (scenario) return { carried: writeScenarioFile(withFileNames(scenario)) };
    return { starter: file.starter && inLabWords(file.starter()) };
  },
};
