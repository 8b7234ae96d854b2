import { planFigure } from "../../report/figures/plan-view.js";
import { counted } from "../../report/words/words.js";
import { isFlight } from "../../scenario/resolve-target.js";
import type { Input } from "../engine/input.js";
import type { Flight, Setup } from "../engine/tasks.js";
import { byId, dom, onNewWidth } from "./elements.js";
import { Lane } from "./lane.js";
import { saveFigure } from "./save-figure.js";

/** Pixels: the maps' height at most, and as a share of their width. */
const HEIGHT = { most: 600, share: 0.9 };

/** The plan view of a whole flight, which has a worker of its own since it takes as long as a run. */
export class FlightPanel {
  private readonly lane = new Lane();
  private flight?: Flight;

  constructor() {
    onNewWidth(() => this.redraw());
    byId("flight-link").onclick = () => byId("flight").scrollIntoView();
    byId("save-flight").onclick = () => saveFigure("flight", "The whole flight, from above", byId("plan"));
  }

  /** Hides it until the next `load`, so that it never shows another scenario's flight. */
  clear(): void {
    this.lane.cancel();
    this.flight = undefined;
    byId("flight").hidden = true;
    byId("flight-link").hidden = true;
  }

  async load(input: Input, { scenario, cpis }: Setup): Promise<void> {
    if (!isFlight(scenario)) return;
    byId("flight").hidden = false;
    byId("flight-link").hidden = false;
    byId("plan").replaceChildren(dom.element("p", `Flying ${counted(cpis, "CPI")}…`));
    this.flight = await this.lane.ask("flight", input);
    this.redraw();
  }

  private redraw(): void {
    if (!this.flight) return;
    const { view, verdict, table } = this.flight;
    const width = byId("plan").clientWidth;
    const height = Math.min(HEIGHT.most, Math.round(HEIGHT.share * width));
    const { element, slider } = planFigure({ dom, width, height }, view);
    slider.oninput = () => element.style.setProperty("--now", slider.value);
    byId("plan").replaceChildren(dom.element("div", dom.element("p", verdict), element, table && dom.table(table)));
  }
}
