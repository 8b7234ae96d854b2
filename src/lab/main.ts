import { BUNDLED_SCENARIOS } from "../generated/bundled.js";
import { FIGURE_STYLE } from "../report/style.js";
import { LESSONS } from "./lessons.js";
import { byId, debounced, dom, fillMenu } from "./page/elements.js";
import { showReadoutsOnHover } from "./page/hover.js";
import { Lab } from "./page/lab.js";
import { fromHash } from "./page/link.js";
import { download, openFiles } from "./page/open-files.js";

/** How long the share button says what it did. */
const NOTICE_MS = 2000;
/** Figures are redrawn once the window has kept its size for this long. */
const RESIZE_MS = 60;

document.head.prepend(dom.element("style", FIGURE_STYLE));
const lab = new Lab();

function openLink(): void {
  try {
    lab.open(fromHash(location.hash));
  } catch {
    lab.open(fromHash(""));
    byId("lesson").append(
      dom.element(
        "p.error",
        "This link is damaged or cut short, so the lab shows its first scenario. Ask for the link again.",
      ),
    );
  }
}

const scenarios = byId<HTMLSelectElement>("scenarios");
const lessons = byId<HTMLSelectElement>("lessons");
const flights = Object.keys(BUNDLED_SCENARIOS).filter(
  (name) => /^platform:/m.test(BUNDLED_SCENARIOS[name]) && !name.startsWith("feed-"),
);
fillMenu(scenarios, Object.fromEntries(flights.map((name) => [name, name])));
fillMenu(lessons, Object.fromEntries(Object.entries(LESSONS).map(([id, { title }], i) => [id, `${i + 1}. ${title}`])));
scenarios.onchange = () => lab.open({ text: BUNDLED_SCENARIOS[scenarios.value] });
lessons.onchange = () => lab.startLesson(lessons.value || undefined);

byId("match").onclick = () => lab.match();
byId("best").onclick = () => lab.edit({ "dpca.mix": "best", "dpca.phase": null });
byId("download").onclick = () => download("scenario.yaml", lab.input.text);
byId("share").onclick = () => {
  history.replaceState(null, "", lab.hash);
  const tell = (label: string): void => {
    byId("share").textContent = label;
    setTimeout(() => {
      byId("share").textContent = "Copy link";
    }, NOTICE_MS);
  };
  Promise.resolve()
    .then(() => navigator.clipboard.writeText(location.href))
    .then(
      () => tell("Copied"),
      () => tell("Copy the address bar"),
    );
};

const picker = byId<HTMLInputElement>("files");
byId("open").onclick = () => picker.click();
picker.onchange = () => {
  openFiles(
    [...(picker.files ?? [])],
    () => lab.input,
    (input) => lab.apply(input),
  ).catch((error) => lab.fail(error));
  picker.value = "";
};
byId("replay-close").onclick = () => lab.apply({ ...lab.input, recording: undefined, samplesPerPulse: undefined });
const samples = byId<HTMLInputElement>("samples");
samples.onchange = () =>
  lab.apply({
    ...lab.input,
    samplesPerPulse: samples.value && samples.checkValidity() ? samples.valueAsNumber : undefined,
  });

new ResizeObserver(debounced(() => lab.redraw(), RESIZE_MS)).observe(byId("maps"));
addEventListener("hashchange", openLink);
showReadoutsOnHover();
openLink();
