import { sequence } from "../../math/scalar.js";
import { fill } from "../../report/dom.js";
import { byId, dom } from "./elements.js";

/** Lines beyond this go unnumbered, so that a huge paste cannot stall the page. */
const MOST_NUMBERED = 5000;

/** The scenario's YAML, with line numbers, and its error marked on the line at fault. */
export class Editor {
  private readonly area = byId<HTMLTextAreaElement>("yaml");

  constructor(onEdit: (text: string) => void) {
    this.area.oninput = () => onEdit(this.area.value);
    this.area.onscroll = () => (byId("gutter").scrollTop = this.area.scrollTop);
  }

  show(text: string): void {
    if (this.area.value !== text) this.area.value = text;
    const count = Math.min(this.area.value.split("\n").length, MOST_NUMBERED);
    if (byId("gutter").children.length !== count)
      fill(byId("gutter"), ...sequence(count, (i) => dom.element("div", `${i + 1}`)));
  }

  /** Without a message, clears the error. */
  mark(message = "", line?: number): void {
    byId("yaml-error").textContent = message;
    this.area.setAttribute("aria-invalid", String(message !== ""));
    byId("gutter").querySelector(".bad")?.classList.remove("bad");
    if (line) byId("gutter").children[line - 1]?.classList.add("bad");
  }
}
