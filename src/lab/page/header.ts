import { BUNDLED_SCENARIOS } from "../../generated/bundled.js";
import type { Input } from "../engine/input.js";
import type { Setup } from "../engine/tasks.js";
import { LESSONS, titleOf } from "../lessons/bundled.js";
import type { ReportTasks } from "../report-worker.js";
import { byId, download } from "./elements.js";
import { Lane } from "./lane.js";
import { bundledName } from "./link.js";
import { openFiles } from "./open-files.js";
import { leftOut } from "./sharing.js";
import { opened, rewritten, type State, type Store, went } from "./state.js";
import { tolerating } from "./storage.js";
import type { Trail } from "./trail.js";

/** How long the share button says what it did. */
const NOTICE_MS = 2000;
const THEME_KEY = "dpca-theme";

const notify = (lab: Store, notice?: string): void => lab.set({ ...lab.state, notice });

function wireMenus(lab: Store): void {
  const scenarios = byId<HTMLSelectElement>("scenarios");
  const lessons = byId<HTMLSelectElement>("lessons");
  const flights = Object.keys(BUNDLED_SCENARIOS).filter(
    (name) => /^platform:/m.test(BUNDLED_SCENARIOS[name]) && !name.startsWith("feed-"),
  );
  scenarios.append(...flights.map((name) => new Option(name, name)));
  lessons.append(...Object.entries(LESSONS).map(([id, text], i) => new Option(`${i + 1}. ${titleOf(text)}`, id)));
  scenarios.onchange = () =>
    lab.change(opened(lab.state, { text: BUNDLED_SCENARIOS[scenarios.value], files: lab.state.input.files }, false));
  lessons.onchange = () => lab.change(went(lab.state, { lesson: lessons.value }));
  byId("bench").onclick = () => lab.change(went(lab.state, {}));
}

function wireReplay(lab: Store): void {
  const samples = byId<HTMLInputElement>("samples");
  byId("replay-close").onclick = () =>
    lab.change(rewritten(lab.state, { recording: undefined, samplesPerPulse: undefined }));
  samples.onchange = () => {
    const samplesPerPulse = samples.value && samples.checkValidity() ? samples.valueAsNumber : undefined;
    lab.change(rewritten(lab.state, { samplesPerPulse }));
  };
}

async function share(lab: Store, trail: Trail): Promise<void> {
  notify(lab, leftOut(lab.state));
  trail.update();
  try {
    await navigator.clipboard.writeText(location.href);
    byId("share").textContent = "Copied";
  } catch {
    byId("share").textContent = "Copy the address bar";
  }
  setTimeout(() => (byId("share").textContent = "Copy link"), NOTICE_MS);
}

function wireReport(lab: Store): void {
  const lane = new Lane<ReportTasks>(false, "report.js");
  const button = byId<HTMLButtonElement>("report");
  const label = button.textContent;
  button.onclick = async () => {
    Object.assign(button, { disabled: true, textContent: "Running…" });
    const html = await lane.ask("report", lab.state.input).catch((error) => notify(lab, error.message));
    if (html) download("report.html", html, "text/html");
    Object.assign(button, { disabled: false, textContent: label });
  };
}

function wireTheme(): void {
  const { dataset } = document.documentElement;
  const isDark = (): boolean =>
    dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  const show = (): void => byId("theme").setAttribute("aria-pressed", `${isDark()}`);
  tolerating(() => (dataset.theme = localStorage.getItem(THEME_KEY) ?? ""));
  show();
  byId("theme").onclick = () => {
    const theme = isDark() ? "light" : "dark";
    dataset.theme = theme;
    tolerating(() => localStorage.setItem(THEME_KEY, theme));
    show();
  };
}

/** The menus and buttons along the top. */
export function wireHeader(lab: Store, trail: Trail): void {
  wireMenus(lab);
  wireReplay(lab);
  wireReport(lab);
  wireTheme();
  byId("download").onclick = () => download("scenario.yaml", lab.state.input.text);
  byId("notice-close").onclick = () => notify(lab);
  byId("share").onclick = () => share(lab, trail);
  const picker = byId<HTMLInputElement>("files");
  byId("open").onclick = () => picker.click();
  picker.onchange = () => {
    notify(lab);
    openFiles([...(picker.files ?? [])], lab).catch((error) => notify(lab, error.message));
    picker.value = "";
  };
}

/** Leaves alone what has not changed, since a menu may be open while the lab plays. */
export function showHeader({ input, stage, pin, isPlaying, notice }: State, before: State): void {
  if (notice !== before.notice) byId("notice-text").textContent = notice ?? "";
  byId("notice").hidden = !notice;
  byId("unpin").hidden = !pin;
  const label = isPlaying ? "Pause" : "Play";
  if (byId("play").textContent !== label) byId("play").textContent = label;
  if (input === before.input) return;
  byId<HTMLSelectElement>("lessons").value = stage?.place.lessonText ? "" : (stage?.place.lesson ?? "");
  byId<HTMLSelectElement>("scenarios").value = stage ? "" : (bundledName(input.text) ?? "");
}

/** The box shows the length of a pulse that is in force, which may be known only from the setup. */
export function showReplay({ recording, samplesPerPulse }: Input, setup?: Setup): void {
  byId("replay").hidden = recording === undefined;
  byId("replay-name").textContent = recording ?? "";
  const samples = byId<HTMLInputElement>("samples");
  const shown = `${samplesPerPulse ?? setup?.samplesPerPulse ?? ""}`;
  // A setup that comes late must not replace digits that are being typed.
  if (!setup || samples.value === "") samples.value = shown;
}
