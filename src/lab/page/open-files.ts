import { checkSize, decodeText, SCENARIO_LIMITS } from "../../formats/text.js";
import { patternCharts } from "../../report/figures/pattern.js";
import type { Input } from "../engine/input.js";
import { edited } from "./edit.js";
import { button, byId, dom } from "./elements.js";
import { Lane } from "./lane.js";

/** Pixels: a chart's greatest width in the dialog, and what the dialog needs beside it on a narrow screen. */
const CHART_WIDTH = 440;
const DIALOG_MARGINS = 80;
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

/** Plots a pattern file, and offers it as either mode of the feed. */
async function showPattern(name: string, current: () => Input, apply: (input: Input) => void): Promise<void> {
  const found = await lane.ask("pattern", { files: current().files, name });
  if (!found) return;
  const dialog = byId<HTMLDialogElement>("pattern");
  const use = (mode: "te11" | "te21") => (): void => {
    const { text } = current();
    const changes = /model:\s*file/i.test(text)
      ? { [`antenna.feed.${mode}`]: name }
      : { "antenna.feed": { model: "file", [mode]: name } };
    apply({ ...current(), text: edited(text, changes) });
    dialog.close();
  };
  const width = Math.min(CHART_WIDTH, innerWidth - DIALOG_MARGINS);
  const charts = patternCharts({ dom, width, height: 260 }, found.view);
  const buttons = [
    button("Use as TE11", use("te11")),
    button("Use as TE21", use("te21")),
    button("Close", () => dialog.close()),
  ];
  dialog.replaceChildren(
    dom.element("h2", name),
    dom.element("p", found.verdict),
    dom.element("div.charts", ...charts),
    dom.element("div.buttons", ...buttons),
  );
  dialog.showModal();
}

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
  if (pattern && !scenario) await showPattern(pattern.name, current, apply);
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: "application/yaml" }));
  Object.assign(dom.element("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}
