import type { Input } from "../engine/input.js";
import type { Frame } from "../engine/tasks.js";
import { byId } from "./elements.js";
import { Lane } from "./lane.js";
import { drawFrame } from "./panels.js";

/** A CPI of the reference scenario lasts this long. */
const FRAME_MS = 64;
/** A shorter wait is skipped, since drawing the frame takes about as long. */
const LEAST_WAIT_MS = 20;

export interface PlayerEvents {
  /** `wasStepped` is true for a frame that the user asked for. */
  shown(wasStepped: boolean): void;
  moved(): void;
  failed(error: unknown): void;
}

/** Plays, pauses, steps and scrubs through the CPIs. The next one is computed while this one is drawn. */
export class Player {
  isPlaying = true;
  cpi = 0;
  private readonly lane = new Lane();
  private readonly slider = byId<HTMLInputElement>("cpi");
  private source?: { input: Input; cpis: number };
  private frame?: Frame;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly events: PlayerEvents) {
    byId("play").onclick = () => this.seek(this.frame?.view.cpi ?? 0, !this.isPlaying);
    byId("step").onclick = () => this.seek((this.isPlaying ? (this.frame?.view.cpi ?? 0) : this.cpi) + 1, false);
    this.slider.oninput = () => this.seek(Number(this.slider.value), false);
  }

  seek(cpi: number, isPlaying: boolean): void {
    this.cpi = cpi;
    this.isPlaying = isPlaying;
    byId("play").textContent = isPlaying ? "Pause" : "Play";
    this.request();
    this.events.moved();
  }

  /** Without a source, stops until there is one. */
  load(source?: { input: Input; cpis: number }): void {
    this.source = source;
    this.request();
  }

  redraw(): void {
    if (this.frame) drawFrame(this.frame);
  }

  private request(): void {
    clearTimeout(this.timer);
    if (!this.source) return this.lane.cancel();
    const { input, cpis } = this.source;
    const started = performance.now();
    this.cpi %= cpis;
    this.lane
      .ask("frame", { ...input, cpi: this.cpi })
      .then((frame) => frame && this.present(frame, cpis, started), this.events.failed);
  }

  private present(frame: Frame, cpis: number, started: number): void {
    if (this.isPlaying) {
      this.cpi++;
      const wait = started + FRAME_MS - performance.now();
      if (wait > LEAST_WAIT_MS) this.timer = setTimeout(() => this.request(), wait);
      else this.request();
    }
    this.frame = frame;
    drawFrame(frame);
    Object.assign(this.slider, { max: cpis - 1, value: frame.view.cpi });
    byId("cpi-value").textContent = `${frame.view.cpi} of 0–${cpis - 1}`;
    this.events.shown(!this.isPlaying);
  }
}
