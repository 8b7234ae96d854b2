import type { CpiFrame } from "../engine/frame.js";
import { byId } from "./elements.js";
import { Lane } from "./lane.js";
import type { Basis } from "./panel-view.js";
import type { State } from "./state.js";

/** A CPI of the reference scenario lasts this long. */
const FRAME_MS = 64;
/** A shorter wait is skipped, since drawing the frame takes about as long. */
const LEAST_WAIT_MS = 20;

export interface PlayerEvents {
  shown(frame: CpiFrame, basis: Basis): void;
  sought(cpi: number, isPlaying: boolean): void;
  failed(error: unknown): void;
}

/** Plays, pauses, steps and scrubs through the CPIs. The next one is computed while this one is drawn. */
export class Player {
  /** The echoes are asked of this worker too, since it has the ground ready. */
  readonly lane = new Lane();
  private readonly slider = byId<HTMLInputElement>("cpi");
  private source?: Basis;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly state: () => State,
    private readonly events: PlayerEvents,
  ) {
    byId("play").onclick = () => events.sought(state().cpi, !state().isPlaying);
    byId("step").onclick = () => events.sought(this.cpiAfter(1), false);
    this.slider.oninput = () => events.sought(Number(this.slider.value), false);
  }

  /** Without a source, stops until there is one. */
  load(source?: Basis): void {
    this.source = source;
    this.lane.cancel();
    this.request();
  }

  /** Asks for the state's CPI. */
  request(): void {
    clearTimeout(this.timer);
    if (!this.source) return;
    const basis = this.source;
    const started = performance.now();
    this.lane
      .ask("frame", { ...basis.input, span: basis.span, isHeld: !!this.state().stage, cpi: this.cpiAfter(0) })
      .then((frame) => frame && this.present(frame, basis, started), this.events.failed);
  }

  private cpiAfter(steps: number): number {
    return (this.state().cpi + steps) % (this.source?.setup.cpis ?? Infinity);
  }

  private present(frame: CpiFrame, basis: Basis, started: number): void {
    const last = basis.setup.cpis - 1;
    const cpi = this.cpiAfter(0);
    if (this.state().isPlaying) {
      const advance = (): void => this.events.sought(this.cpiAfter(1), true);
      const wait = started + FRAME_MS - performance.now();
      if (wait > LEAST_WAIT_MS) this.timer = setTimeout(advance, wait);
      else advance();
    }
    Object.assign(this.slider, { max: last, value: cpi });
    byId("cpi-value").textContent = `${cpi} of 0–${last}`;
    this.events.shown(frame, basis);
  }
}
