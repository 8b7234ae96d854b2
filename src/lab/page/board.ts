import type { Input } from "../engine/input.js";
import type { Setup } from "../engine/tasks.js";
import { PANEL_NAMES, type PanelName } from "../panel-names.js";
import { button, byId, debounced, dom, onNewWidth } from "./elements.js";
import { PanelMemory } from "./panel-memory.js";
import { PANELS, type Sources } from "./panels.js";
import { saveFigure } from "./save-figure.js";

/** A panel that is out of view is drawn once new data has paused for this long, so that a drag need not wait for it. */
const OUT_OF_VIEW_MS = 150;

/** What some data was worked out from. */
export interface Basis {
  input: Input;
  setup: Setup;
  span: number;
  /** Whether every CPI has the geometry of time zero, as in a lesson. */
  isHeld?: boolean;
}

interface Slot {
  section: HTMLElement;
  heading: HTMLElement;
  body: HTMLElement;
  memory: PanelMemory;
  isInView: boolean;
  /** In pixels. It is kept until the layout changes, because measuring makes the browser lay the page out at once. */
  size?: { width: number; height: number };
  /** The input that it shows. */
  drawn?: Input;
  /** The `essence` of what it shows, if its panel has one. */
  essence?: string;
  animate?(tick: number): void;
}

/** The panels. Each is marked for as long as it shows anything but the present input. */
export class Board {
  private readonly slots = new Map<PanelName, Slot>();
  private received: { [Source in keyof Sources]?: Basis & { data: Sources[Source] } } = {};
  private input?: Input;
  private ticks = 0;
  private readonly catchUpSoon = debounced(() => this.catchUp(), OUT_OF_VIEW_MS);

  constructor() {
    const watcher = new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries)
        for (const slot of this.slots.values()) if (slot.section === target) slot.isInView = isIntersecting;
    });
    for (const name of PANEL_NAMES) {
      const heading = dom.element("h2", "…");
      const body = Object.assign(dom.element("div.drawing"), { id: name });
      const save = button("Save", () => saveFigure(name, heading.textContent, body));
      save.setAttribute("aria-label", `Save the ${name} figure`);
      const section = dom.element(
        `section.${name}`,
        dom.element("div.heading", heading, dom.element("span.badge"), save),
        body,
      );
      section.hidden = true;
      this.slots.set(name, { section, heading, body, memory: new PanelMemory(), isInView: true });
      byId("panels").append(section);
      watcher.observe(section);
    }
    onNewWidth(() => this.redraw());
  }

  /** Shows those panels, in that order, and points at one. */
  show(names: readonly PanelName[], pointed?: PanelName): void {
    byId("panels").dataset.count = `${names.length}`;
    for (const [name, { section }] of this.slots) {
      section.hidden = !names.includes(name);
      section.classList.toggle("pointed", name === pointed);
      section.style.setProperty("--place", `${names.indexOf(name)}`);
    }
    this.redraw();
  }

  needs(source: keyof Sources): boolean {
    return [...this.slots].some(([name, { section }]) => !section.hidden && PANELS[name].source === source);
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
    // A further frame of the same input is not worth drawing out of view.
    const isNews = this.received[source]?.input !== basis.input;
    this.received = { ...this.received, [source]: { ...basis, data } };
    for (const [name, slot] of this.slots) {
      if (PANELS[name].source === source && slot.isInView) this.update(name, slot, basis.input);
    }
    if (isNews) this.catchUpSoon();
    this.mark("Updating…");
  }

  /** Makes what is shown now the "before" of every curve. */
  pin(): void {
    for (const { memory } of this.slots.values()) memory.forget();
    this.redraw();
  }

  /** Forgets all that was drawn, so that another scenario's curves are this one's "before" only if they were pinned. */
  clear(keepsPinned: boolean): void {
    this.received = {};
    if (!keepsPinned) this.pin();
  }

  tick(): void {
    this.ticks++;
    for (const { animate, isInView, section } of this.slots.values())
      if (isInView && !section.hidden) animate?.(this.ticks);
  }

  private catchUp(): void {
    for (const [name, slot] of this.slots) {
      const input = this.received[PANELS[name].source]?.input;
      if (input && slot.drawn !== input) this.update(name, slot, input);
    }
    this.mark();
  }

  /** Draws a panel, unless it would look as it does already. */
  private update(name: PanelName, slot: Slot, input: Input): void {
    if (slot.essence !== undefined && slot.essence === this.essenceOf(name)) slot.drawn = input;
    else this.draw(name, slot);
  }

  private essenceOf(name: PanelName): string | undefined {
    const { source, essence } = PANELS[name];
    const received = this.received[source];
    return received && essence && JSON.stringify([received.span, essence(received.data)]);
  }

  private redraw(): void {
    for (const [name, slot] of this.slots) {
      slot.size = undefined;
      this.draw(name, slot);
    }
    this.mark();
  }

  private mark(words?: string): void {
    let isAnyStale = false;
    for (const { section, drawn } of this.slots.values()) {
      const isStale = drawn !== this.input;
      isAnyStale ||= isStale && !section.hidden;
      section.classList.toggle("stale", isStale);
      section.setAttribute("aria-busy", `${isStale}`);
      if (words) (section.querySelector(".badge") as HTMLElement).textContent = words;
    }
    byId("panels").classList.toggle("behind", isAnyStale);
  }

  private draw(name: PanelName, slot: Slot): void {
    const { source, title, draw } = PANELS[name];
    const received = this.received[source];
    const { section, heading, body, memory } = slot;
    if (!received || section.hidden) return;
    const { input, setup, span, data } = received;
    slot.size ??= { width: body.clientWidth, height: parseFloat(getComputedStyle(section).getPropertyValue("--plot")) };
    const focused = body.contains(document.activeElement)
      ? (document.activeElement as HTMLElement).dataset.target
      : undefined;
    const animate = (step: (tick: number) => void): void => {
      slot.animate = step;
      step(this.ticks);
    };
    memory.text = input.text;
    const parts = draw({ dom, ...slot.size, memory, setup, span, animate }, data);
    heading.textContent = title(setup);
    body.replaceChildren(...parts.filter((part) => !!part));
    if (focused) body.querySelector<SVGElement>(`[data-target="${focused}"]`)?.focus({ preventScroll: true });
    slot.drawn = input;
    slot.essence = this.essenceOf(name);
  }
}
