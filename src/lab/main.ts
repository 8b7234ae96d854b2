import "./without-eval.js";
import { FIGURE_STYLE } from "../report/style.js";
import { byId, dom } from "./page/elements.js";
import { fillMenus, wireHeader } from "./page/header.js";
import { showReadoutsOnHover } from "./page/hover.js";
import { Lab } from "./page/lab.js";

function start(): void {
  byId("unserved").remove();
  byId("app").hidden = false;
  fillMenus();
  const lab = new Lab();
  wireHeader(lab);
  showReadoutsOnHover();
  addEventListener("keydown", (event) => {
    // Text has an undo of its own.
    const isTyping = (event.target as Element).matches("textarea, input[type=number]");
    if (event.key === "z" && (event.ctrlKey || event.metaKey) && !isTyping) lab.trail.undo();
  });
}

document.head.prepend(dom.element("style", FIGURE_STYLE));
// A page on disk may start no workers. It is left saying how to serve it.
if (location.protocol !== "file:") start();
