import type { Input } from "../engine/input.js";
import type { Forecast } from "../engine/prediction.js";
import type { Setup } from "../engine/tasks.js";
import { PANEL_NAMES } from "../panel-names.js";
import { Board } from "./board.js";
import { byId, debounced } from "./elements.js";
import { FlightPanel } from "./flight-panel.js";
import { Lane, type TaskError } from "./lane.js";
import type { Basis } from "./panel-view.js";
import { Player } from "./player.js";
import { showComparison, showForecast, showSeparation } from "./readouts.js";
import type { State, Store } from "./state.js";
import type { Tutor } from "./tutor.js";

/** The maps and the prediction wait this long after a change, so that a drag has the machine to itself. */
const SETTLE_MS = 120;

/** What the results are for. */
interface Page extends Store {
  readonly tutor?: Tutor;
  showSetup(state: State, setup: Setup): void;
  fail(error: TaskError): void;
}

/** Has workers turn the state into what the panels and read-outs draw. */
export class Results {
  readonly board = new Board();
  private span = 0;
  private basis?: Basis;
  private readonly lanes = { setup: new Lane(true), forecast: new Lane(), before: new Lane(), compare: new Lane() };
  private readonly flight = new FlightPanel();
  private readonly player: Player;
  private readonly settle = debounced(() => this.compute(), SETTLE_MS);
  private readonly fail = (error: TaskError): void => this.lab.fail(error);

  constructor(private readonly lab: Page) {
    this.player = new Player(lab, this.board, this.fail);
  }

  /** Marks all that a new state has put out of date. */
  show(before: State): void {
    const { state } = this.lab;
    const isFresh = state.begun !== before.begun;
    const isNewPin = state.pin !== before.pin;
    if (isFresh) this.layOut();
    if (state.input !== before.input) this.expect();
    if (isNewPin || (isFresh && !state.pin)) this.chooseBefore();
    if (isNewPin) void this.compare();
    if (state.cpi !== before.cpi || state.isPlaying !== before.isPlaying) this.player.request();
  }

  solve(): void {
    const { state } = this.lab;
    this.lanes.setup.ask("setup", state.input).then(
      (setup) => setup && state.begun === this.lab.state.begun && this.receive(state, setup),
      (error) => state.input === this.lab.state.input && this.fail(error),
    );
  }

  private layOut(): void {
    const { stage, pin } = this.lab.state;
    if (!pin) this.span = stage?.lesson.speeds ?? 0;
    this.board.show(this.lab.tutor?.revealed.panels ?? PANEL_NAMES, this.lab.tutor?.step?.panel);
  }

  private expect(): void {
    this.player.load();
    this.flight.clear();
    this.lanes.forecast.cancel();
    this.board.expect(this.lab.state.input);
    this.expectComparison();
    this.lab.tutor?.observe();
    document.body.classList.add("stale");
  }

  private expectComparison(): void {
    this.lanes.compare.cancel();
    byId("comparison").classList.add("behind");
  }

  /** A recording's scenario seldom has its true power and gain, so it gets no table. */
  private async compare(): Promise<void> {
    const { pin: before, input: now } = this.lab.state;
    this.expectComparison();
    if (!before || before.text === now.text || before.recording || now.recording)
      return void (byId("comparison").hidden = true);
    const refused = (error: Error): { verdict: string; tables: [] } => ({ verdict: error.message, tables: [] });
    const answer = await this.lanes.compare.ask("comparison", { ...now, before }).catch(refused);
    if (answer) showComparison(answer);
  }

  /** The faint curves are those of the pin, or of a step's start, or else the next to be drawn. */
  private chooseBefore(): void {
    const { pin, stage, input } = this.lab.state;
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
      const { stage, cpi } = this.lab.state;
      const data = await lane.ask(source, { ...input, span, figures: [], isHeld: !!stage, cpi });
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
    this.lab.showSetup(state, setup);
    if (input !== this.lab.state.input) return;
    if (isFirst) void this.computeFirst(input);
    else this.settle();
  }

  /** Each worker must solve the dish. The one that has done so makes the first maps, and another takes its place after them. */
  private async computeFirst(input: Input): Promise<void> {
    const { setup, forecast } = this.lanes;
    const hasMaps = this.board.needs("frame") || this.board.needs("echoes");
    setup.handOver(hasMaps ? this.player.lane : forecast);
    await this.compute();
    if (!setup.isStarted) setup.ask("setup", input).catch(this.fail);
  }

  private async compute(): Promise<void> {
    const { basis } = this;
    if (basis?.input !== this.lab.state.input) return;
    const answers = [this.simulate(basis).catch(this.fail), this.predict(basis).catch(this.fail), this.compare()];
    if (!this.lab.tutor) this.flight.load(basis.input, basis.setup).catch(this.fail);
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
    const { tutor } = this.lab;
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
