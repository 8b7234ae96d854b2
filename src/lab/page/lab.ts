import {
  type ActionName,
  ACTIONS,
  changesFor,
  type ControlName,
  type ControlValue,
  placedTarget,
} from "../controls.js";
import type { CpiFrame } from "../engine/frame.js";
import type { Input } from "../engine/input.js";
import type { Setup } from "../engine/tasks.js";
import { PANEL_NAMES } from "../panel-names.js";
import { type Basis, Board } from "./board.js";
import { ControlPanel } from "./control-panel.js";
import { listDetections } from "./detection-list.js";
import { type Changes, edited } from "../edit.js";
import { Editor } from "./editor.js";
import { byId, debounced, dom } from "./elements.js";
import { FlightPanel } from "./flight-panel.js";
import { Lane, type TaskError } from "./lane.js";
import { bundledName, type Shared, toHash } from "./link.js";
import { Player } from "./player.js";
import { showForecast, showSeparation } from "./readouts.js";
import { letVehiclesBeDragged } from "./scene-drag.js";
import { Trail } from "./trail.js";
import { lessonTextAt, type Place, stopTutoring, Tutor } from "./tutor.js";
import { Pin } from "./pin.js";

/** The maps and the prediction wait this long after a change, so that a drag has the machine to itself. */
const SETTLE_MS = 120;
/** Phasors and pulses move on at this interval while the lab plays. */
const TICK_MS = 125;
const METRES_PER_KM = 1000;

/** All that Back restores. */
interface State {
  input: Input;
  place: Place;
  /** Counts the fresh starts. Curves are compared only within one. */
  visit: number;
}

/** The page's state is its input and its place in a lesson. Workers turn the input into what each panel draws. */
export class Lab {
  input: Input = { text: "", files: [] };
  readonly trail: Trail<State>;
  private tutor?: Tutor;
  private visit = 0;
  private visits = 0;
  private span = 0;
  /** The last setup to arrive, which during a drag is of an earlier input. */
  private solved?: Basis;
  private readonly lanes = { setup: new Lane(true), forecast: new Lane() };
  private readonly board = new Board();
  private readonly pin = new Pin();
  private readonly flight = new FlightPanel((error) => this.fail(error));
  private readonly controls = new ControlPanel(
    (name, value) => this.setControl(name, value),
    (name) => this.act(name),
  );
  private readonly editor = new Editor((text) => this.change({ ...this.input, text }));
  private readonly player = new Player({
    shown: (frame, basis) => this.showFrame(frame, basis),
    moved: () => this.trail.refresh(),
    failed: (error) => this.fail(error),
  });
  private readonly settle = debounced(() => this.compute(), SETTLE_MS);

  /** `openLink` is called when the address changes to one that this page did not make. */
  constructor(openLink: () => void) {
    this.trail = new Trail<State>(
      () => ({ state: { input: this.input, place: this.tutor?.place ?? {}, visit: this.visit }, hash: this.hash }),
      (state) => (state ? this.enter(state) : openLink()),
    );
    letVehiclesBeDragged((index, angle, rangeKm) => {
      const setup = this.solved?.setup;
      if (setup) this.edit(placedTarget(index, METRES_PER_KM * rangeKm, angle + setup.scene.squintDeg, setup), "drag");
    });
    setInterval(() => this.player.isPlaying && this.board.tick(), TICK_MS);
    byId("step").addEventListener("click", () => this.board.tick());
    byId("pin").onclick = () => this.pinAs(this.tutor ? undefined : this.solved?.input);
    byId("unpin").onclick = () => this.pinAs(undefined);
  }

  private get hash(): string {
    const { input, tutor, player } = this;
    const text = input.text === tutor?.startText ? undefined : input.text;
    return toHash({ ...tutor?.place, text, cpi: player.isPlaying ? undefined : player.cpi });
  }

  /** Starts afresh, from a link. Throws if its lesson cannot be read. */
  open({ text, cpi, ...place }: Shared): void {
    this.begin(place, text);
    this.player.seek(cpi ?? 0, cpi === undefined && !matchMedia("(prefers-reduced-motion)").matches);
  }

  /** Goes to a lesson, as a step that can be undone. With none, the present scenario goes to the bench. */
  go(place: Place): void {
    this.trail.record(() => this.begin(place));
  }

  /** Starts afresh on the bench, with files that have been opened. */
  goToBench(input: Input): void {
    this.trail.record(() => this.enter({ input, place: {}, visit: ++this.visits }));
  }

  /** A step that can be undone. Those of one `kind` in quick succession are one step. */
  change(input: Input, kind?: string): void {
    this.trail.record(() => this.apply(input), kind);
  }

  fail(error: unknown): void {
    const { message, line } = error as TaskError;
    // A lesson hides the scenario's text, so a line of that would mean nothing.
    const shown = this.tutor ? message.replace(/^Scenario, line \d+/, "Scenario") : message;
    byId("messages").replaceChildren(dom.element("p.error", shown));
    this.editor.mark(message, line);
    this.board.giveUp();
  }

  private pinAs(input?: Input): void {
    this.pin.hold(input);
    this.board.pin();
  }

  private begin(place: Place, text?: string): void {
    this.visits++;
    this.teach(place);
    const input = { text: text ?? this.tutor?.startText ?? this.input.text, files: this.input.files };
    this.enter({ input, place: this.tutor?.place ?? {}, visit: this.visits });
  }

  private enter({ input, place, visit }: State): void {
    if (visit !== this.visit) {
      if (place !== this.tutor?.place) this.teach(place);
      this.visit = visit;
      if (this.tutor || !this.pin.isHeld) this.span = this.tutor?.lesson.speeds ?? 0;
      this.layOut();
    }
    this.apply({ ...input });
  }

  private teach(place: Place): void {
    stopTutoring();
    const events = {
      go: (next: Place) => this.go(next),
      write: (text: string) => this.change({ ...this.input, text }),
      failed: (error: unknown) => this.fail(error),
    };
    this.tutor = lessonTextAt(place) === undefined ? undefined : new Tutor(place, events);
  }

  private layOut(): void {
    const { tutor } = this;
    const step = tutor?.lesson.steps[tutor.index];
    document.body.className = tutor ? "teaching" : "bench";
    byId<HTMLSelectElement>("lessons").value = tutor?.place.lessonText ? "" : (tutor?.place.lesson ?? "");
    this.controls.reveal(tutor?.revealed.controls, step);
    if (tutor) this.pin.hold();
    this.board.clear(this.pin.isHeld);
    this.board.show(tutor?.revealed.panels ?? PANEL_NAMES, step?.panel);
    scrollTo(0, 0);
  }

  private apply(input: Input): void {
    this.input = input;
    this.player.load();
    this.flight.clear();
    this.lanes.forecast.cancel();
    const { visit } = this;
    this.lanes.setup.ask("setup", input).then(
      (setup) => setup && visit === this.visit && this.showSetup(setup, input),
      (error) => this.fail(error),
    );
    this.editor.show(input.text);
    this.board.expect(input);
    this.pin.expect();
    this.tutor?.expect();
    document.body.classList.add("stale");
    byId<HTMLSelectElement>("scenarios").value = this.tutor ? "" : (bundledName(input.text) ?? "");
    byId("replay").hidden = input.recording === undefined;
    byId("replay-name").textContent = input.recording ?? "";
  }

  private edit(changes: Changes, kind?: string): void {
    this.change({ ...this.input, text: edited(this.input.text, changes) }, kind);
  }

  private setControl(name: ControlName, value: ControlValue): void {
    const setup = this.solved?.setup;
    // A menu's every choice is a step of its own.
    const kind = typeof value === "number" ? name : undefined;
    if (setup) this.edit(changesFor(name, value, setup, this.input.recording !== undefined), kind);
  }

  private act(name: ActionName): void {
    if (this.solved) this.edit(ACTIONS[name].write(this.solved.setup));
  }

  private showSetup(setup: Setup, input: Input): void {
    const isFirst = !this.solved;
    this.span = Math.max(this.span, setup.span);
    this.solved = { input, setup, span: this.span, isHeld: !!this.tutor };
    this.board.receive("setup", setup, this.solved);
    showSeparation(setup);
    if (input !== this.input) return;
    this.controls.show(setup, input.recording !== undefined);
    this.editor.mark();
    byId("name").textContent = setup.scenario.name ?? "Untitled scenario";
    byId("messages").replaceChildren(...setup.warnings.map((warning) => dom.element("p.warning", warning)));
    if (isFirst) void this.computeFirst(input);
    else this.settle();
  }

  /** Each worker must solve the dish. The one that has done so makes the first maps, and another takes its place after them. */
  private async computeFirst(input: Input): Promise<void> {
    const { setup, forecast } = this.lanes;
    const hasMaps = this.board.needs("frame") || this.board.needs("echoes");
    setup.handOver(hasMaps ? this.player.lane : forecast);
    await this.compute();
    if (!setup.isStarted) setup.ask("setup", input).catch((error) => this.fail(error));
  }

  private async compute(): Promise<void> {
    const basis = this.solved;
    if (basis?.input !== this.input) return;
    const failed = (error: unknown): void => this.fail(error);
    const answers = [
      this.simulate(basis).catch(failed),
      this.predict(basis).catch(failed),
      this.pin.compare(basis.input),
    ];
    if (!this.tutor) this.flight.load(basis.input, basis.setup);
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
    const forecast = await this.lanes.forecast.ask("forecast", { ...input, span, figures: this.tutor?.figures ?? [] });
    if (!forecast) return;
    this.board.receive("forecast", forecast, basis);
    showForecast(forecast);
    this.tutor?.observe(input.text, forecast.facts);
    document.body.classList.remove("stale");
    const outlook = this.board.needs("outlook") && (await this.lanes.forecast.ask("outlook", { ...input, span }));
    if (outlook) this.board.receive("outlook", outlook, basis);
  }

  private showFrame(frame: CpiFrame, basis: Basis): void {
    this.board.receive("frame", frame, basis);
    if (!this.tutor) listDetections(frame);
  }
}
