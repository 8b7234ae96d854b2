import { fill } from "../../report/dom.js";
import type { Input } from "../engine/input.js";
import { PANEL_NAMES, type PanelName } from "../panel-names.js";
import { byId, debounced, onNewWidth } from "./elements.js";
import { type Basis, PanelView } from "./panel-view.js";
import type { Sources } from "./panels.js";

/** A panel that is out of view is drawn once new data has paused for this long, so that a drag need not wait for it. */
const OUT_OF_VIEW_MS = 150;

/** The panels. Each is marked for as long as it shows anything but the present input. */
export class Board {
  private readonly views = PANEL_NAMES.map((name) => new PanelView(name, () => this.mark()));
  private input?: Input;
  private readonly catchUpSoon = debounced(() => this.catchUp(), OUT_OF_VIEW_MS);

  constructor() {
    fill(byId("panels"), ...this.views.map(({ section }) => section));
    onNewWidth(() => this.each((view) => view.redraw()));
  }

  /** Shows those panels, in that order, and points at one. They wait for the data of a new scenario. */
  show(names: readonly PanelName[], pointed?: PanelName): void {
    byId("panels").dataset.count = `${names.length}`;
    this.each((view) => {
      view.section.hidden = !names.includes(view.name);
      view.section.classList.toggle("pointed", view.name === pointed);
      view.section.style.setProperty("--place", `${names.indexOf(view.name)}`);
      view.received = undefined;
      view.redraw();
    });
  }

  needs(source: keyof Sources): boolean {
    return this.views.some(({ panel, section }) => !section.hidden && panel.source === source);
  }

  /** Whether every panel shows this input. */
  shows(input?: Input): boolean {
    return this.views.every(({ section, drawn }) => section.hidden || drawn?.input === input);
  }

  /** Every panel is stale until its data for this input comes. */
  expect(input: Input): void {
    this.input = input;
    this.mark("Updating…");
  }

  /** The input has a fault, so no data will come. */
  giveUp(): void {
    this.mark("Out of date");
  }

  receive<Source extends keyof Sources>(source: Source, data: Sources[Source], basis: Basis): void {
    for (const view of this.views.filter(({ panel }) => panel.source === source)) {
      // A further frame of the same input is not worth drawing out of view.
      if (view.received?.input !== basis.input) this.catchUpSoon();
      view.received = { ...basis, data };
      if (view.isInView) view.update();
    }
    this.mark("Updating…");
  }

  /** Makes what is shown now the "before" of every curve. */
  pin(): void {
    this.each((view) => {
      view.memory.forget();
      view.redraw();
    });
  }

  /** Makes other data the "before" of the curves that come from one source. */
  pinTo<Source extends keyof Sources>(source: Source, data: Sources[Source], basis: Basis): void {
    this.each((view) => {
      if (view.panel.source !== source) return;
      view.memory.forget();
      view.draw({ ...basis, data });
      view.draw();
    });
  }

  tick(): void {
    for (const view of this.views) view.tick();
  }

  /** Brings the panels that are out of view up to date too. */
  catchUp(): void {
    this.each((view) => view.update());
  }

  private each(change: (view: PanelView) => void): void {
    this.views.forEach(change);
    this.mark();
  }

  private mark(words?: string): void {
    for (const { section, badge, drawn } of this.views) {
      const isStale = section.classList.toggle("stale", drawn?.input !== this.input);
      section.setAttribute("aria-busy", `${isStale}`);
      if (words) badge.textContent = words;
    }
    byId("panels").classList.toggle("behind", !this.shows(this.input));
  }
}
