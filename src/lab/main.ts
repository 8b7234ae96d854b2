import "./without-eval.js";
import { FIGURE_STYLE } from "../report/style.js";
import { LESSONS } from "./lessons/bundled.js";
import { byId, dom } from "./page/elements.js";
import { showNotice, wireHeader } from "./page/header.js";
import { showReadoutsOnHover } from "./page/hover.js";
import { Lab } from "./page/lab.js";
import { fromHash } from "./page/link.js";
import { lessonTextAt } from "./page/tutor.js";

const FIRST_LESSON = { lesson: Object.keys(LESSONS)[0] };

function openLink(lab: Lab): void {
  try {
    const shared = location.hash.length > 1 ? fromHash(location.hash) : FIRST_LESSON;
    if (!("text" in shared && shared.text !== undefined) && lessonTextAt(shared) === undefined)
      throw new Error("unknown lesson");
    lab.open(shared);
  } catch {
    lab.open(FIRST_LESSON);
    showNotice("This link is damaged or cut short, so the lab shows its first lesson. Ask for the link again.");
  }
}

function wireReplay(lab: Lab): void {
  const samples = byId<HTMLInputElement>("samples");
  byId("replay-close").onclick = () => lab.change({ ...lab.input, recording: undefined, samplesPerPulse: undefined });
  samples.onchange = () =>
    lab.change({
      ...lab.input,
      samplesPerPulse: samples.value && samples.checkValidity() ? samples.valueAsNumber : undefined,
    });
}

function start(): void {
  byId("unserved").remove();
  byId("app").hidden = false;
  const lab: Lab = new Lab(() => openLink(lab));
  wireHeader(lab);
  wireReplay(lab);
  showReadoutsOnHover();
  addEventListener("keydown", (event) => {
    // Text has an undo of its own.
    const isTyping = (event.target as Element).matches("textarea, input[type=number]");
    if (event.key === "z" && (event.ctrlKey || event.metaKey) && !isTyping) lab.trail.undo();
  });
  openLink(lab);
}

document.head.prepend(dom.element("style", FIGURE_STYLE));
// A page on disk may start no workers. It is left saying how to serve it.
if (location.protocol !== "file:") start();
