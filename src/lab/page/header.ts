import { BUNDLED_SCENARIOS } from "../../generated/bundled.js";
import { LESSONS, titleOf } from "../lessons/bundled.js";
import type { ReportTasks } from "../report-worker.js";
import { byId, download, fillMenu } from "./elements.js";
import type { Lab } from "./lab.js";
import { Lane } from "./lane.js";
import { openFiles } from "./open-files.js";
import { leftOut } from "./sharing.js";
import { opened, rewritten, went } from "./state.js";
import { tolerating } from "./storage.js";

/** How long the share button says what it did. */
const NOTICE_MS = 2000;
const THEME_KEY = "dpca-theme";

/** Comes before the first state is drawn, which chooses among these. */
export function fillMenus(): void {
  const flights = Object.keys(BUNDLED_SCENARIOS).filter(
    (name) => /^platform:/m.test(BUNDLED_SCENARIOS[name]) && !name.startsWith("feed-"),
  );
  fillMenu(byId("scenarios"), Object.fromEntries(flights.map((name) => [name, name])));
  const titles = Object.entries(LESSONS).map(([id, text], i) => [id, `${i + 1}. ${titleOf(text)}`]);
  fillMenu(byId("lessons"), Object.fromEntries(titles));
}

function wireMenus(lab: Lab): void {
  const scenarios = byId<HTMLSelectElement>("scenarios");
  const lessons = byId<HTMLSelectElement>("lessons");
  scenarios.onchange = () =>
    lab.change(opened(lab.state, { text: BUNDLED_SCENARIOS[scenarios.value], files: lab.state.input.files }, false));
  lessons.onchange = () => lab.change(went(lab.state, { lesson: lessons.value }));
  byId("bench").onclick = () => lab.change(went(lab.state, {}));
}

function wireReplay(lab: Lab): void {
  const samples = byId<HTMLInputElement>("samples");
  byId("replay-close").onclick = () =>
    lab.change(rewritten(lab.state, { recording: undefined, samplesPerPulse: undefined }));
  samples.onchange = () => {
    const samplesPerPulse = samples.value && samples.checkValidity() ? samples.valueAsNumber : undefined;
    lab.change(rewritten(lab.state, { samplesPerPulse }));
  };
}

async function share(lab: Lab): Promise<void> {
  lab.notify(leftOut(lab.state));
  lab.trail.update();
  try {
    await navigator.clipboard.writeText(location.href);
    byId("share").textContent = "Copied";
  } catch {
    byId("share").textContent = "Copy the address bar";
  }
  setTimeout(() => (byId("share").textContent = "Copy link"), NOTICE_MS);
}

function wireReport(lab: Lab): void {
  const lane = new Lane<ReportTasks>(false, "report.js");
  const button = byId<HTMLButtonElement>("report");
  const label = button.textContent;
  button.onclick = async () => {
    Object.assign(button, { disabled: true, textContent: "Running…" });
    const html = await lane.ask("report", lab.state.input).catch((error) => lab.notify(error.message));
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
export function wireHeader(lab: Lab): void {
  wireMenus(lab);
  wireReplay(lab);
  wireReport(lab);
  wireTheme();
  byId("download").onclick = () => download("scenario.yaml", lab.state.input.text);
  byId("notice-close").onclick = () => lab.notify();
  byId("share").onclick = () => share(lab);
  const picker = byId<HTMLInputElement>("files");
  byId("open").onclick = () => picker.click();
  picker.onchange = () => {
    lab.notify();
    openFiles([...(picker.files ?? [])], lab).catch((error) => lab.notify(error.message));
    picker.value = "";
  };
}
