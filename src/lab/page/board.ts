import { fill } from "../../report/dom.js";
import type { Input } from "../engine/input.js";
import { PANEL_NAMES, type PanelName } from "../panel-names.js";
import { byId, debounced, onNewWidth } from "./elements.js";
import { type Basis, PanelView } from "./panel-view.js";
import type { Sources } from "./panels.js";

/** A panel that is out of view is drawn once new data has paused for this long, so that a drag need not wait for it. */
const OUT_OF_VIEW_MS = 150;

/** The panels. */
export class Board {
  private readonly views = PANEL_NAMES.map((name) => new PanelView(name));
  private readonly catchUpSoon = debounced(() => this.catchUp(), OUT_OF_VIEW_MS);

  constructor() {
    fill(byId("panels"), ...this.views.map(({ section }) => section));
    onNewWidth(() => this.views.forEach((view) => view.redraw()));
  }

  /** Shows those panels, in that order, and points at one. They wait for the data of a new scenario. */
  show(names: readonly PanelName[], pointed?: PanelName): void {
    byId("panels").dataset.count = `${names.length}`;
    for (const view of this.views) {
      view.section.hidden = !names.includes(view.name);
      view.section.classList.toggle("pointed", view.name === pointed);
      view.section.style.setProperty("--place", `${names.indexOf(view.name)}`);
      view.received = undefined;
      view.redraw();
    }
  }

  needs(source: keyof Sources): boolean {
    return this.views.some(({ panel, section }) => !section.hidden && panel.source === source);
  }

  /** Whether every panel shows this input. */
  shows(input: Input): boolean {
    return this.views.every(({ section, drawn }) => section.hidden || drawn?.input === input);
  }

  /** Every panel is stale until its data for this input comes. */
  expect(input: Input): void {
    for (const view of this.views) view.expect("Updating…", input);
  }

  /** The input has a fault, so no data will come. */
  giveUp(): void {
    for (const view of this.views) view.expect("Out of date");
  }

  receive<Source extends keyof Sources>(source: Source, data: Sources[Source], basis: Basis): void {
    for (const view of this.views.filter(({ panel }) => panel.source === source)) {
      // A further frame of the same input is not worth drawing out of view.
      if (view.received?.input !== basis.input) this.catchUpSoon();
      view.received = { ...basis, data };
      if (view.isInView) view.update();
    }
  }

  /** Makes what is shown now the "before" of every curve. */
  pin(): void {
    for (const view of this.views) {
      view.memory.forget();
      view.redraw();
    }
  }

  /** Makes other data the "before" of the curves that come from one source. */
  pinTo<Source extends keyof Sources>(source: Source, data: Sources[Source], basis: Basis): void {
    for (const view of this.views.filter(({ panel }) => panel.source === source)) {
      view.memory.forget();
      view.draw({ ...basis, data });
      view.draw();
    }
  }

  tick(): void {
    for (const view of this.views) view.tick();
  }

  /** Brings the panels that are out of view up to date too. */
  catchUp(): void {
    for (const view of this.views) view.update();
  }
}
