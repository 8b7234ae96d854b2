import { MODE_NAMES } from "../../antenna/feeds/feed.js";
import { checkSize, decodeText, SCENARIO_LIMITS } from "../../formats/text.js";
import { listed } from "../../report/words/words.js";
import { groupsOf } from "../../support/groups.js";
import { InputError } from "../../support/input-error.js";
import type { Input } from "../engine/input.js";
import { isLessonText } from "../lessons/format.js";
import { edited, namesFile } from "../edit.js";
import type { Lab } from "./lab.js";
import { Lane } from "./lane.js";
import { showPattern } from "./pattern-dialog.js";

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
function withSite(text: string, files: { name: string; key: string }[]): string {
  const unnamed = files.filter(({ name }) => !namesFile(text, name));
  const rivals = groupsOf(unnamed, ({ key }) => key).find((group) => group.length > 1);
  if (rivals)
    throw new InputError(
      `${listed(rivals.map(({ name }) => name))} look like files for the same key, ${rivals[0].key}; open one of them, or name each in the scenario first`,
    );
  return unnamed.length > 0 ? edited(text, Object.fromEntries(unnamed.map(({ key, name }) => [key, name]))) : text;
}

/** Takes a lesson, or any mix of a scenario, pattern files, a log, a site's files and a recording's files. */
export async function openFiles(chosen: File[], lab: Lab): Promise<void> {
  const keys = await lane.ask("siteKeys", { files: chosen });
  if (!keys) return;
  const sited = chosen.flatMap(({ name }, i) => (keys[i] ? { name, key: keys[i] } : []));
  const others = chosen.filter((_, i) => !keys[i]);
  const matching = (pattern: RegExp): File[] => others.filter(({ name }) => pattern.test(name));
  const [scenario] = matching(SCENARIO);
  const [recording] = RECORDINGS.flatMap(matching);
  const isPattern = ({ name }: File): boolean =>
    ![SCENARIO, /\.sigmf/, ...RECORDINGS].some((ending) => ending.test(name));
  const patterns = others.filter(isPattern).map(({ name }) => name);
  const text = scenario && (await textOf(scenario));
  if (text && isLessonText(text)) {
    const lesson = await lane.ask("lesson", { text, files: lab.input.files, name: scenario.name });
    return lesson && lab.go({ lessonText: text });
  }
  const files = [...chosen, ...lab.input.files.filter((old) => !chosen.some(({ name }) => name === old.name))];
  const input = { ...lab.input, files };
  if (recording) {
    input.recording = recording.name;
    const offered = scenario ? {} : await lane.ask("recordedText", { files, recording: recording.name });
    const isDescribed = /^\W?recording\W?:/m.test(input.text);
    input.text = offered?.carried ?? (isDescribed ? undefined : offered?.starter) ?? input.text;
  }
  input.text = withSite(text ?? input.text, sited);
  const modes = !scenario && patterns.length > 1 ? await modesOf(patterns, files) : undefined;
  if (modes) input.text = edited(input.text, { "antenna.feed": { model: "file", ...modes } });
  lab.goToBench(input);
  if (!scenario && patterns.length === 1)
    await showPattern(
      lane,
      patterns[0],
      () => lab.input,
      (next: Input) => lab.change(next),
    );
}
