import { fill } from "../../report/dom.js";
import { FigureMemory } from "../../report/figures/memory.js";
import type { Input } from "../engine/input.js";
import type { Setup } from "../engine/tasks.js";
import type { PanelName } from "../panel-names.js";
import { button, dom } from "./elements.js";
import { type Panel, PANELS, type Sources } from "./panels.js";
import { saveFigure } from "./save-figure.js";

/** What some data was worked out from. */
export interface Basis {
  input: Input;
  setup: Setup;
  span: number;
}

export type Answer = Basis & { data: Sources[keyof Sources] };

/** One panel on the page. It is marked for as long as it shows anything but the input that it expects. */
export class PanelView {
  readonly panel: Panel;
  readonly section: HTMLElement;
  readonly memory = new FigureMemory();
  isInView = true;
  /** The newest for its source, and the one that it shows. */
  received?: Answer;
  drawn?: Answer;
  private expected?: Input;
  private readonly badge = dom.element("span.badge");
  private readonly heading = dom.element("h2", "…");
  private readonly body = dom.element("div.drawing");
  /** In pixels. It is kept until the layout changes, because measuring makes the browser lay the page out at once. */
  private size?: { width: number; height: number };
  private ticks = 0;
  private step?: (tick: number) => void;

  constructor(readonly name: PanelName) {
    this.panel = PANELS[name];
    this.body.id = name;
    const save = (): void => {
      this.update();
      saveFigure(name, this.heading.textContent, this.body);
    };
    const saver = button("Save", save, { "aria-label": `Save the ${name} figure` });
    this.section = dom.element(
      `section.${name}`,
      dom.element("div.heading", this.heading, this.badge, saver),
      this.body,
    );
    this.section.hidden = true;
    new IntersectionObserver((entries) => {
      this.isInView = entries[entries.length - 1].isIntersecting;
      if (this.isInView) this.update();
    }).observe(this.section);
  }

  /** The badge has these words until its data for that input comes. */
  expect(words: string, input = this.expected): void {
    this.expected = input;
    this.badge.textContent = words;
    this.markAsShowing(this.drawn);
  }

  tick(): void {
    this.ticks++;
    if (this.isInView && !this.section.hidden) this.step?.(this.ticks);
  }

  /** Draws what it has received, unless that would look as it does already. */
  update(): void {
    const { drawn, received } = this;
    const { essence } = this.panel;
    const lookOf = (answer?: Answer): string => JSON.stringify(answer && [answer.span, essence?.(answer.data)]);
    if (drawn === received) this.step?.(this.ticks);
    else if (essence && lookOf(drawn) === lookOf(received)) this.markAsShowing(received);
    else this.draw();
  }

  /** For a new layout. */
  redraw(): void {
    this.size = undefined;
    this.draw();
  }

  draw(answer = this.received): void {
    const { panel, section, body, memory } = this;
    if (!answer || section.hidden) return;
    const { input, setup, span, data } = answer;
    this.size ??= { width: body.clientWidth, height: parseFloat(getComputedStyle(section).getPropertyValue("--plot")) };
    const focused = body.contains(document.activeElement) && document.activeElement?.getAttribute("data-target");
    const animate = (step: (tick: number) => void): void => {
      this.step = step;
      step(this.ticks);
    };
    memory.text = input.text;
    fill(body, ...panel.draw({ dom, ...this.size, memory, setup, span, animate }, data));
    this.heading.textContent = panel.title(setup);
    if (focused) body.querySelector<SVGElement>(`[data-target="${focused}"]`)?.focus({ preventScroll: true });
    this.markAsShowing(answer);
  }

  private markAsShowing(answer?: Answer): void {
    this.drawn = answer;
    const isStale = this.section.classList.toggle("stale", answer?.input !== this.expected);
    this.section.setAttribute("aria-busy", `${isStale}`);
  }
}
