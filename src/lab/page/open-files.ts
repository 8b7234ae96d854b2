import { MODE_NAMES } from "../../antenna/feeds/feed.js";
import { checkSize, decodeText, SCENARIO_LIMITS } from "../../formats/text.js";
import { distinct, listed } from "../../report/words/words.js";
import { groupsOf } from "../../support/groups.js";
import { InputError } from "../../support/input-error.js";
import { edited, hasSection, namesFile } from "../edit.js";
import { NOT_OPEN } from "../engine/opened-files.js";
import { isLessonText } from "../lessons/format.js";
import { Lane, type TaskError } from "./lane.js";
import { showPattern } from "./pattern-dialog.js";
import { opened, type State, type Store, went } from "./state.js";

/** TE11 peaks on the feed's axis, and TE21 farther from it than this many degrees. */
const ON_AXIS_DEG = 8;

const SCENARIO = /\.(ya?ml|json)$/i;
/** Of several files, the first kind here names the recording. */
const RECORDINGS = [
  /\.sigmf-collection$/,
  /\.sigmf(\.\w+)?$/,
  /(?<!\.plain)\.sigmf-(meta|data)$/,
  /\.(mat|npy|npz|h5|hdf5?|he5|zip|tar|tgz|gz)$/i,
  /\.(bin|dat|raw|iq|cfile|[cfs][cfisu](8|16|32|64))$/i,
];

interface Sorted {
  scenario?: File;
  recording?: string;
  patterns: string[];
  sited: { name: string; key: string }[];
}

const lane = new Lane();

/** Each mode's file: by the mode in its name, or else by where it peaks. */
async function modesOf(names: string[], files: File[]): Promise<Record<string, string> | undefined> {
  const byName = names.map((name) => MODE_NAMES.find((mode) => name.toLowerCase().includes(mode)));
  const peaks = byName.includes(undefined) ? await lane.ask("peaks", { files, names }) : [];
  if (!peaks) return undefined;
  const modes = byName.map((mode, i) => mode ?? (peaks[i] > ON_AXIS_DEG ? "te21" : "te11"));
  if (new Set(modes).size < modes.length)
    throw new InputError(
      `${names.join(" and ")} do not look like different modes; put te11 or te21 in each name, or open them one at a time`,
    );
  return Object.fromEntries(modes.map((mode, i) => [mode, names[i]]));
}

async function textOf(file: File): Promise<string> {
  checkSize(file.size, SCENARIO_LIMITS.bytes, "scenario");
  return decodeText(new Uint8Array(await file.arrayBuffer()));
}

/** Sets each log and each file of a site on its key, unless the scenario names it already. */
function withSite(text: string, files: Sorted["sited"]): string {
  const unnamed = files.filter(({ name }) => !namesFile(text, name));
  const rivals = groupsOf(unnamed, ({ key }) => key).find((group) => group.length > 1);
  if (rivals)
    throw new InputError(
      `${listed(rivals.map(({ name }) => name))} look like files for the same key, ${rivals[0].key}; open one of them, or name each in the scenario first`,
    );
  return unnamed.length > 0 ? edited(text, Object.fromEntries(unnamed.map(({ key, name }) => [key, name]))) : text;
}

/** The opened files by what they are. */
async function sorted(chosen: File[]): Promise<Sorted | undefined> {
  const keys = await lane.ask("siteKeys", { files: chosen });
  if (!keys) return undefined;
  const others = chosen.filter((_, i) => !keys[i]);
  const matching = (pattern: RegExp): File[] => others.filter(({ name }) => pattern.test(name));
  const isPattern = ({ name }: File): boolean =>
    ![SCENARIO, /\.sigmf/, ...RECORDINGS].some((ending) => ending.test(name));
  return {
    scenario: matching(SCENARIO).at(0),
    recording: RECORDINGS.flatMap(matching).at(0)?.name,
    patterns: others.filter(isPattern).map(({ name }) => name),
    sited: chosen.flatMap(({ name }, i) => (keys[i] ? { name, key: keys[i] } : [])),
  };
}

/** The state with a scenario's text and the other files in it. Throws if any is refused. */
async function withFiles(state: State, kinds: Sorted, files: File[], given?: string): Promise<State | undefined> {
  const { recording, scenario, patterns, sited } = kinds;
  const offered = recording ? await lane.ask("recordedText", { files, recording }) : {};
  if (!offered) return undefined;
  const supplied = scenario ? undefined : (offered.carried ?? (state.isOwn ? undefined : offered.starter));
  const base = given ?? supplied ?? state.input.text;
  const unnamed = patterns.filter((name) => !namesFile(base, name));
  const modes = unnamed.length > 1 ? await modesOf(unnamed, files) : undefined;
  const placed = withSite(base, sited);
  const text = modes ? edited(placed, { "antenna.feed": { model: "file", ...modes } }) : placed;
  const isOwn = scenario !== undefined || (state.isOwn && !supplied);
  const isDescription = hasSection(text, "recording");
  // A scenario ends a replay, unless it can only be a description of the recording.
  const replays = recording ? [recording] : distinct([undefined, state.input.recording]);
  const fresh = replays.map((name) => ({ text, files, recording: name }));
  const inputs = recording || scenario ? fresh.slice(isDescription ? -1 : 0) : [{ ...state.input, text, files }];
  const faults: TaskError[] = [];
  for (const input of inputs) {
    const answer = await lane.ask("setup", input).catch((error: TaskError) => error);
    if (!(answer instanceof Error)) return answer && opened(state, input, isOwn);
    // The files that a scenario names may be opened after it.
    if (answer.message.endsWith(NOT_OPEN)) return opened(state, input, isOwn);
    faults.push(answer);
  }
  // A description is finished in the editor, and a fault that was there already is not these files'.
  const isUnfinished = recording ? !offered.carried : scenario && isDescription;
  const isOld = !recording && !scenario && text === base && faults[0].message.startsWith("Scenario");
  if (isUnfinished || isOld) return opened(state, inputs[0], isOwn);
  throw new InputError(faults[0].message.replace(/^Scenario/, (word) => scenario?.name ?? word));
}

/** Takes a lesson, or any mix of a scenario, patterns, a log, a site and a recording. If it throws, nothing has changed. */
export async function openFiles(chosen: File[], lab: Store): Promise<void> {
  const kinds = await sorted(chosen);
  if (!kinds) return;
  const { scenario, patterns } = kinds;
  const text = scenario && (await textOf(scenario));
  if (text && isLessonText(text)) {
    const lesson = await lane.ask("lesson", { text, files: lab.state.input.files, name: scenario.name });
    return lesson && lab.change(went(lab.state, { lessonText: text }));
  }
  const { state } = lab;
  const files = [...chosen, ...state.input.files.filter((old) => !chosen.some(({ name }) => name === old.name))];
  const next = await withFiles(state, kinds, files, text);
  if (!next) return;
  const unplaced = patterns.filter((name) => chosen.length === 1 || !namesFile(next.input.text, name));
  const [pattern] = unplaced;
  if (pattern && !(await lane.ask("pattern", { files, name: pattern, index: 0 }))) return;
  // What was changed while the files were being read is kept.
  if (lab.state.input !== state.input) return openFiles(chosen, lab);
  lab.change(opened(lab.state, next.input, next.isOwn));
  if (pattern) await showPattern(lane, pattern, lab);
}
