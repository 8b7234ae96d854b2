import type { CpiFrame } from "../engine/frame.js";
import type { Board } from "./board.js";
import { byId } from "./elements.js";
import { Lane, type TaskError } from "./lane.js";
import type { Basis } from "./panel-view.js";
import { listDetections } from "./readouts.js";
import type { Store } from "./state.js";

/** A CPI of the reference scenario lasts this long. */
const FRAME_MS = 64;
/** A shorter wait is skipped, since drawing the frame takes about as long. */
const LEAST_WAIT_MS = 20;
/** Phasors and pulses move on at this interval while the lab plays. */
const TICK_MS = 125;

/** Plays, pauses, steps and scrubs through the CPIs. The next one is computed while this one is drawn. */
export class Player {
  /** The echoes are asked of this worker too, since it has the ground ready. */
  readonly lane = new Lane();
  private readonly slider = byId<HTMLInputElement>("cpi");
  private source?: Basis;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(
    private readonly lab: Store,
    private readonly board: Board,
    private readonly fail: (error: TaskError) => void,
  ) {
    byId("play").onclick = () => this.seek(lab.state.cpi, !lab.state.isPlaying);
    byId("step").onclick = () => {
      this.seek(this.cpiAfter(1), false);
      board.tick();
    };
    this.slider.oninput = () => this.seek(Number(this.slider.value), false);
    setInterval(() => lab.state.isPlaying && board.tick(), TICK_MS);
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
      .ask("frame", { ...basis.input, span: basis.span, isHeld: !!this.lab.state.stage, cpi: this.cpiAfter(0) })
      .then((frame) => frame && this.present(frame, basis, started), this.fail);
  }

  private seek(cpi: number, isPlaying: boolean): void {
    this.lab.set({ ...this.lab.state, cpi, isPlaying });
  }

  private cpiAfter(steps: number): number {
    return (this.lab.state.cpi + steps) % (this.source?.setup.cpis ?? Infinity);
  }

  private present(frame: CpiFrame, basis: Basis, started: number): void {
    const last = basis.setup.cpis - 1;
    const cpi = this.cpiAfter(0);
    if (this.lab.state.isPlaying) {
      const advance = (): void => this.seek(this.cpiAfter(1), true);
      const wait = started + FRAME_MS - performance.now();
      if (wait > LEAST_WAIT_MS) this.timer = setTimeout(advance, wait);
      else advance();
    }
    Object.assign(this.slider, { max: last, value: cpi });
    byId("cpi-value").textContent = `${cpi} of 0–${last}`;
    this.board.receive("frame", frame, basis);
    if (!this.lab.state.isPlaying) this.board.catchUp();
    if (!this.lab.state.stage) listDetections(frame);
  }
}
