import { PATTERN_LIMITS } from "../../formats/patterns/lines.js";
import { type PatternFile, readPattern } from "../../formats/patterns/read.js";
import { readScenarioFile } from "../../formats/scenario-file.js";
import { prepareRecording, type Recording } from "../../studies/replay/recording.js";
import { readyFor } from "../../formats/arrays/open.js";
import { completeFor, descriptionOf } from "../../formats/recordings/complete.js";
import { openRecordedFile } from "../../formats/open-recorded-file.js";
import type { RecordedFile } from "../../formats/recordings/recorded-file.js";
import type { ByteSource } from "../../formats/bytes/source.js";
import { inFile } from "../../support/input-error.js";
import { Memo } from "../../support/memo.js";
import { embedFeed } from "../../sim/world/antenna/imported-feed.js";
import { type Plan, planScenario } from "../../sim/plan/plan.js";
import { requireRadar, resolveWithFiles } from "../../scenario/resolve.js";
import type { Scenario } from "../../scenario/scenario.js";
import { bytesOf, identities, named, notOpen, sourceOf } from "./opened-files.js";
import { SiteReader } from "./site-files.js";

/** Everything that the page holds and a worker needs. */
export interface Input {
  /** The scenario's YAML. */
  text: string;
  /** Patterns, sites, logs and recordings opened from disk. */
  files: File[];
  /** The one of those files to replay. */
  recording?: string;
  /** For that recording alone. It overrides the scenario's. */
  samplesPerPulse?: number;
}

/** An input, and the m/s each way that the page's axes reach. */
export type Spanned = Input & { span: number };

/** Loads the reader that a recording needs, which the lab does not start with. */
export async function loadReader({ files = [], recording }: Partial<Input>): Promise<void> {
  const file = recording === undefined ? undefined : named(files, recording);
  if (file) await readyFor(sourceOf(file));
}

export interface Solved {
  plan: Plan;
  recording?: Recording;
  /** Of that recording, wherever it was given. */
  samplesPerPulse?: number;
}

/** Opens and solves what the page sends one worker, and keeps the last few of each. */
export class Inputs {
  private readonly patterns = new Memo<PatternFile>(3);
  private readonly recordedFiles = new Memo<RecordedFile>(1);
  private readonly feeds = new Memo<Scenario["antenna"]["feed"]>(2);
  private readonly sites = new SiteReader();
  private readonly solved = new Memo<Solved>(2);

  pattern(files: File[], path: string): PatternFile {
    const file = named(files, path);
    if (!file) throw notOpen(path);
    const read = (): PatternFile => readPattern(bytesOf(file, PATTERN_LIMITS.bytes, "pattern"), file.name);
    return this.patterns.get(identities([file]), read);
  }

  recordedFile(files: File[], path: string): RecordedFile {
    const folder = (name: string): ByteSource | undefined => {
      const file = named(files, name);
      return file && sourceOf(file);
    };
    return this.recordedFiles.get([identities(files), path], () => openRecordedFile(folder, path));
  }

  /** Solves the page's scenario, over its recording if it has one. */
  solve({ text, files, recording: path, samplesPerPulse }: Input): Solved {
    return this.solved.get([text, identities(files), path, samplesPerPulse], () => {
      let source: ReturnType<typeof readScenarioFile> | undefined;
      try {
        source = readScenarioFile(text);
        const file = path === undefined ? undefined : this.recordedFile(files, path);
        const document = file ? completeFor(file, source.data, samplesPerPulse) : source.data;
        const sites = this.sites.filesOf(files, file?.carried());
        const resolve = (variant: unknown): Scenario => {
          const given = resolveWithFiles(variant, sites);
          const feed = this.feeds.get(
            [given.antenna.feed, given.frequency, identities(files)],
            () => embedFeed(given, (name) => this.pattern(files, name)).antenna.feed,
          );
          return { ...given, antenna: { ...given.antenna, feed } };
        };
        const scenario = resolve(document);
        if (!file) return { plan: planScenario(scenario) };
        const recording = prepareRecording(file, { scenario, document, resolve }, { samplesPerPulse });
        const asked = requireRadar(scenario);
        const contents = file.contents(file.reconcile?.(asked) ?? asked, descriptionOf(document, samplesPerPulse));
        return { plan: recording.plan, recording, samplesPerPulse: contents.samplesPerPulse };
      } catch (error) {
        throw inFile(error, "Scenario", source?.lineOf);
      }
    });
  }
}
