import type { Input } from "../engine/input.js";
import type { Forecast } from "../engine/prediction.js";
import type { Setup } from "../engine/tasks.js";
import { PANEL_NAMES } from "../panel-names.js";
import { Board } from "./board.js";
import { byId, debounced } from "./elements.js";
import { FlightPanel } from "./flight-panel.js";
import { Lane } from "./lane.js";
import type { Basis } from "./panel-view.js";
import { Player, type PlayerEvents } from "./player.js";
import { listDetections, showComparison, showForecast, showSeparation } from "./readouts.js";
import { blank, type State } from "./state.js";
import type { Tutor } from "./tutor.js";

/** The maps and the prediction wait this long after a change, so that a drag has the machine to itself. */
const SETTLE_MS = 120;
/** Phasors and pulses move on at this interval while the lab plays. */
const TICK_MS = 125;

type ResultEvents = Omit<PlayerEvents, "shown"> & { solved(state: State, setup: Setup): void };

/** Has workers turn the state into what the panels and read-outs draw. */
export class Results {
  readonly board = new Board();
  private state = blank({ steps: {} });
  private tutor?: Tutor;
  private span = 0;
  private basis?: Basis;
  private readonly lanes = { setup: new Lane(true), forecast: new Lane(), before: new Lane(), compare: new Lane() };
  private readonly flight = new FlightPanel();
  private readonly player: Player;
  private readonly settle = debounced(() => this.compute(), SETTLE_MS);

  constructor(private readonly events: ResultEvents) {
    this.player = new Player(() => this.state, {
      ...events,
      shown: (frame, basis) => {
        this.board.receive("frame", frame, basis);
        if (!this.state.isPlaying) this.board.catchUp();
        if (!this.tutor) listDetections(frame);
      },
    });
    setInterval(() => this.state.isPlaying && this.board.tick(), TICK_MS);
    byId("step").addEventListener("click", () => this.board.tick());
  }

  /** Marks all that a new state has put out of date. */
  show(state: State, before: State, tutor?: Tutor): void {
    Object.assign(this, { state, tutor });
    const isFresh = state.begun !== before.begun;
    const isNewPin = state.pin !== before.pin;
    if (isFresh) this.layOut();
    if (state.input !== before.input) this.expect();
    if (isNewPin || (isFresh && !state.pin)) this.chooseBefore();
    if (isNewPin) void this.compare();
    if (state.cpi !== before.cpi || state.isPlaying !== before.isPlaying) this.player.request();
  }

  solve(): void {
    const { state } = this;
    this.lanes.setup.ask("setup", state.input).then(
      (setup) => setup && state.begun === this.state.begun && this.receive(state, setup),
      (error) => state.input === this.state.input && this.events.failed(error),
    );
  }

  private layOut(): void {
    const { stage, pin } = this.state;
    if (!pin) this.span = stage?.lesson.speeds ?? 0;
    this.board.show(this.tutor?.revealed.panels ?? PANEL_NAMES, this.tutor?.step?.panel);
  }

  private expect(): void {
    this.player.load();
    this.flight.clear();
    this.lanes.forecast.cancel();
    this.board.expect(this.state.input);
    this.expectComparison();
    this.tutor?.observe();
    document.body.classList.add("stale");
  }

  private expectComparison(): void {
    this.lanes.compare.cancel();
    byId("comparison").classList.add("behind");
  }

  /** A recording's scenario seldom has its true power and gain, so it gets no table. */
  private async compare(): Promise<void> {
    const { pin: before, input: now } = this.state;
    this.expectComparison();
    if (!before || before.text === now.text || before.recording || now.recording)
      return void (byId("comparison").hidden = true);
    const refused = (error: Error): { verdict: string; tables: [] } => ({ verdict: error.message, tables: [] });
    const answer = await this.lanes.compare.ask("comparison", { ...now, before }).catch(refused);
    if (answer) showComparison(answer);
  }

  /** The faint curves are those of the pin, or of a step's start, or else the next to be drawn. */
  private chooseBefore(): void {
    const { pin, stage, input } = this.state;
    const before = stage && stage.startText !== input.text ? { ...input, text: stage.startText } : pin;
    this.lanes.before.cancel();
    this.board.pin();
    // A pin that cannot be solved is reported by its comparison.
    if (before && !this.board.shows(before)) this.drawBefore(before).catch(() => undefined);
  }

  private async drawBefore(input: Input): Promise<void> {
    const lane = this.lanes.before;
    const setup = await lane.ask("setup", input);
    if (!setup) return;
    if (setup.span > this.span) {
      this.span = setup.span;
      this.solve();
    }
    const { span } = this;
    for (const source of ["forecast", "echoes", "frame"] as const) {
      if (!this.board.needs(source)) continue;
      const data = await lane.ask(source, { ...input, span, figures: [], isHeld: !!this.tutor, cpi: this.state.cpi });
      if (!data) return;
      this.board.pinTo(source, data, { input, setup, span });
    }
  }

  private receive(state: State, setup: Setup): void {
    const { input } = state;
    const isFirst = !this.basis;
    this.span = Math.max(this.span, setup.span);
    this.basis = { input, setup, span: this.span };
    this.board.receive("setup", setup, this.basis);
    showSeparation(setup);
    this.events.solved(state, setup);
    if (input !== this.state.input) return;
    if (isFirst) void this.computeFirst(input);
    else this.settle();
  }

  /** Each worker must solve the dish. The one that has done so makes the first maps, and another takes its place after them. */
  private async computeFirst(input: Input): Promise<void> {
    const { setup, forecast } = this.lanes;
    const hasMaps = this.board.needs("frame") || this.board.needs("echoes");
    setup.handOver(hasMaps ? this.player.lane : forecast);
    await this.compute();
    if (!setup.isStarted) setup.ask("setup", input).catch(this.events.failed);
  }

  private async compute(): Promise<void> {
    const { basis, state } = this;
    if (basis?.input !== state.input) return;
    const { failed } = this.events;
    const answers = [this.simulate(basis).catch(failed), this.predict(basis).catch(failed), this.compare()];
    if (!this.tutor) this.flight.load(basis.input, basis.setup).catch(failed);
    await Promise.all(answers);
  }

  private async simulate(basis: Basis): Promise<void> {
    if (this.board.needs("echoes")) {
      const echoes = await this.player.lane.ask("echoes", basis.input);
      if (!echoes) return;
      this.board.receive("echoes", echoes, basis);
    }
    if (this.board.needs("frame")) this.player.load(basis);
  }

  private async predict(basis: Basis): Promise<void> {
    const { input, span } = basis;
    const { tutor } = this;
    const forecastOf = (text: string): Promise<Forecast | undefined> =>
      this.lanes.forecast.ask("forecast", { ...input, text, span, figures: tutor?.figures ?? [] });
    // A verdict needs the step's start, which the student may have left before it was solved.
    if (tutor && !tutor.start && tutor.stage.startText !== input.text) {
      const start = await forecastOf(tutor.stage.startText);
      if (!start) return;
      tutor.start = start.facts;
    }
    const forecast = await forecastOf(input.text);
    if (!forecast) return;
    this.board.receive("forecast", forecast, basis);
    showForecast(forecast);
    if (tutor?.stage.startText === input.text) tutor.start = forecast.facts;
    tutor?.observe(forecast.facts);
    document.body.classList.remove("stale");
    const outlook = this.board.needs("outlook") && (await this.lanes.forecast.ask("outlook", { ...input, span }));
    if (outlook) this.board.receive("outlook", outlook, basis);
  }
}
