import type { CpiFrame } from "../engine/frame.js";
import type { Basis } from "./board.js";
import { byId } from "./elements.js";
import { Lane } from "./lane.js";

/** A CPI of the reference scenario lasts this long. */
const FRAME_MS = 64;
/** A shorter wait is skipped, since drawing the frame takes about as long. */
const LEAST_WAIT_MS = 20;

export interface PlayerEvents {
  shown(frame: CpiFrame, basis: Basis): void;
  moved(): void;
  failed(error: unknown): void;
}

/** Plays, pauses, steps and scrubs through the CPIs. The next one is computed while this one is drawn. */
export class Player {
  isPlaying = true;
  cpi = 0;
  /** The echoes are asked of this worker too, since it has the ground ready. */
  readonly lane = new Lane();
  private readonly slider = byId<HTMLInputElement>("cpi");
  private source?: Basis;
  private shownCpi = 0;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private readonly events: PlayerEvents) {
    byId("play").onclick = () => this.seek(this.shownCpi, !this.isPlaying);
    byId("step").onclick = () => this.seek((this.isPlaying ? this.shownCpi : this.cpi) + 1, false);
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
  load(source?: Basis): void {
    this.source = source;
    this.lane.cancel();
    this.request();
  }

  private request(): void {
    clearTimeout(this.timer);
    if (!this.source) return;
    const basis = this.source;
    const started = performance.now();
    this.cpi %= basis.setup.cpis;
    this.lane
      .ask("frame", { ...basis.input, span: basis.span, isHeld: basis.isHeld, cpi: this.cpi })
      .then((frame) => frame && this.present(frame, basis, started), this.events.failed);
  }

  private present(frame: CpiFrame, basis: Basis, started: number): void {
    const last = basis.setup.cpis - 1;
    this.shownCpi = this.cpi;
    if (this.isPlaying) {
      this.cpi++;
      const wait = started + FRAME_MS - performance.now();
      if (wait > LEAST_WAIT_MS) this.timer = setTimeout(() => this.request(), wait);
      else this.request();
    }
    Object.assign(this.slider, { max: last, value: this.shownCpi });
    byId("cpi-value").textContent = `${this.shownCpi} of 0–${last}`;
    this.events.shown(frame, basis);
  }
}
