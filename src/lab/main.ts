import "./without-eval.js";
import { FIGURE_STYLE } from "../report/style.js";
import { byId, dom } from "./page/elements.js";
import { showReadoutsOnHover } from "./page/hover.js";
import { Lab } from "./page/lab.js";

document.head.prepend(dom.element("style", FIGURE_STYLE));
// A page on disk may start no workers. It is left saying how to serve it.
if (location.protocol !== "file:") {
  byId("unserved").remove();
  byId("app").hidden = false;
  new Lab();
  showReadoutsOnHover();
}
