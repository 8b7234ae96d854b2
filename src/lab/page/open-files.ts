import { checkSize, decodeText, SCENARIO_LIMITS } from "../../formats/text.js";
import type { Input } from "../engine/input.js";
import { dom } from "./elements.js";
import { Lane } from "./lane.js";
import { showPattern } from "./pattern-dialog.js";

/** A download's address is kept this long, so that the browser has started to save it. */
const DOWNLOAD_MS = 10_000;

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

/** Takes any mix of a scenario, pattern files and a recording's files. */
export async function openFiles(chosen: File[], current: () => Input, apply: (input: Input) => void): Promise<void> {
  const matching = (pattern: RegExp): File[] => chosen.filter(({ name }) => pattern.test(name));
  const [scenario] = matching(SCENARIO);
  const [recording] = RECORDINGS.flatMap(matching);
  const isPattern = ({ name }: File): boolean =>
    ![SCENARIO, /\.sigmf/, ...RECORDINGS].some((ending) => ending.test(name));
  const pattern = chosen.find(isPattern);
  const files = [...chosen, ...current().files.filter((old) => !chosen.some(({ name }) => name === old.name))];
  const input = { ...current(), files };
  if (recording) {
    input.recording = recording.name;
    const offered = scenario ? {} : await lane.ask("recordedText", { files, recording: recording.name });
    const isDescribed = /^\W?recording\W?:/m.test(input.text);
    input.text = offered?.carried ?? (isDescribed ? undefined : offered?.starter) ?? input.text;
  }
  if (scenario) {
    checkSize(scenario.size, SCENARIO_LIMITS.bytes, "scenario");
    input.text = decodeText(new Uint8Array(await scenario.arrayBuffer()));
  }
  apply(input);
  if (pattern && !scenario) await showPattern(lane, pattern.name, current, apply);
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/yaml" }));
  Object.assign(dom.element("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}
