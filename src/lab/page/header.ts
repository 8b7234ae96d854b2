import { BUNDLED_SCENARIOS } from "../../generated/bundled.js";
import { LESSONS, titleOf } from "../lessons/bundled.js";
import type { ReportTasks } from "../report-worker.js";
import { byId, download, fillMenu } from "./elements.js";
import type { Lab } from "./lab.js";
import { Lane } from "./lane.js";
import { openFiles } from "./open-files.js";

/** How long the share button says what it did. */
const NOTICE_MS = 2000;
const THEME_KEY = "dpca-theme";

function wireMenus(lab: Lab): void {
  const scenarios = byId<HTMLSelectElement>("scenarios");
  const lessons = byId<HTMLSelectElement>("lessons");
  const flights = Object.keys(BUNDLED_SCENARIOS).filter(
    (name) => /^platform:/m.test(BUNDLED_SCENARIOS[name]) && !name.startsWith("feed-"),
  );
  fillMenu(scenarios, Object.fromEntries(flights.map((name) => [name, name])));
  fillMenu(
    lessons,
    Object.fromEntries(Object.entries(LESSONS).map(([id, text], i) => [id, `${i + 1}. ${titleOf(text)}`])),
  );
  scenarios.onchange = () => lab.goToBench({ text: BUNDLED_SCENARIOS[scenarios.value], files: lab.input.files });
  lessons.onchange = () => lab.go({ lesson: lessons.value });
  byId("bench").onclick = () => lab.go({});
}

function share(lab: Lab): void {
  lab.trail.update();
  const tell = (label: string): void => {
    byId("share").textContent = label;
    setTimeout(() => (byId("share").textContent = "Copy link"), NOTICE_MS);
  };
  Promise.resolve()
    .then(() => navigator.clipboard.writeText(location.href))
    .then(
      () => tell("Copied"),
      () => tell("Copy the address bar"),
    );
}

function wireReport(lab: Lab): void {
  const lane = new Lane<ReportTasks>(false, "report.js");
  const button = byId<HTMLButtonElement>("report");
  const label = button.textContent;
  button.onclick = () => {
    Object.assign(button, { disabled: true, textContent: "Running…" });
    lane
      .ask("report", lab.input)
      .then(
        (html) => html && download("report.html", html, "text/html"),
        (error) => lab.fail(error),
      )
      .finally(() => Object.assign(button, { disabled: false, textContent: label }));
  };
}

/** The choice is kept where the browser allows it, and otherwise lasts as long as the page. */
function wireTheme(): void {
  const { dataset } = document.documentElement;
  const tolerating = (action: () => void): void => {
    try {
      action();
    } catch {
      // Storage is switched off.
    }
  };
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
  wireReport(lab);
  wireTheme();
  byId("download").onclick = () => download("scenario.yaml", lab.input.text);
  byId("share").onclick = () => share(lab);
  const picker = byId<HTMLInputElement>("files");
  byId("open").onclick = () => picker.click();
  picker.onchange = () => {
    byId("notice").hidden = true;
    openFiles([...(picker.files ?? [])], lab).catch((error) => showNotice(error.message));
    picker.value = "";
  };
}

/** For a fault in something other than the scenario, which therefore goes on as it was. */
export function showNotice(text: string): void {
  byId("notice-text").textContent = text;
  byId("notice").hidden = false;
  byId("notice-close").onclick = () => (byId("notice").hidden = true);
}
