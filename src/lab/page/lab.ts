import { BUNDLED_SCENARIOS } from "../../generated/bundled.js";
import { type Control, type ControlName, CONTROLS, type ControlValue, pinnedMix } from "../controls.js";
import type { Input } from "../engine/input.js";
import type { Setup, Tasks } from "../engine/tasks.js";
import { LESSONS } from "../lessons.js";
import { ControlPanel } from "./control-panel.js";
import { type Changes, edited } from "./edit.js";
import { Editor } from "./editor.js";
import { byId, debounced, dom } from "./elements.js";
import { FlightPanel } from "./flight-panel.js";
import { Lane, type TaskError } from "./lane.js";
import { LessonCard } from "./lesson-card.js";
import { bundledName, type Shared, toHash } from "./link.js";
import { drawAntenna, drawPrediction, drawSeparation, drawTrack } from "./panels.js";
import { Player } from "./player.js";

/** The maps and the prediction wait this long after a change, so that a drag has the machine to itself. */
const SETTLE_MS = 120;
/** The address follows the input after this pause, because browsers limit how often it may be replaced. */
const LINK_MS = 200;
/** The track's figure moves on one pulse for this many frames of the maps. */
const FRAMES_PER_PULSE = 8;

/** The page's state is its input alone. Workers turn it into the antenna, the maps, the prediction and the flight. */
export class Lab {
  input: Input = { text: "", files: [] };
  private setup?: Setup;
  private prediction?: ReturnType<Tasks["prediction"]>;
  private lesson?: LessonCard;
  private frames = 0;
  private readonly lanes = { setup: new Lane(true), prediction: new Lane(), lesson: new Lane() };
  private readonly flight = new FlightPanel((error) => this.fail(error));
  private readonly controls = new ControlPanel((name, value) => this.setControl(name, value));
  private readonly editor = new Editor((text) => this.apply({ ...this.input, text }));
  private readonly player = new Player({
    shown: (wasStepped) => this.advanceTrack(wasStepped),
    moved: () => this.saveLink(),
    failed: (error) => this.fail(error),
  });
  private readonly saveLink = debounced(() => history.replaceState(null, "", this.hash), LINK_MS);
  private readonly settle = debounced(() => this.compute(), SETTLE_MS);
  /** The input that `setup` describes. */
  private solved?: Input;

  get hash(): string {
    return toHash({
      text: this.input.text,
      lesson: this.lesson?.id,
      cpi: this.player.isPlaying ? undefined : this.player.cpi,
    });
  }

  /** Starts afresh, from a link, a bundled scenario or a lesson. */
  open({ text, lesson, cpi }: Shared): void {
    this.lesson = undefined;
    this.lanes.lesson.cancel();
    this.controls.point();
    byId("lesson").replaceChildren();
    byId<HTMLSelectElement>("lessons").value = lesson && Object.hasOwn(LESSONS, lesson) ? lesson : "";
    this.apply({ text, files: this.input.files });
    this.player.seek(cpi ?? 0, cpi === undefined && !matchMedia("(prefers-reduced-motion)").matches);

    if (lesson && Object.hasOwn(LESSONS, lesson)) this.teach(lesson).catch((error) => this.fail(error));
  }

  startLesson(id?: string): void {
    this.open({ text: id ? lessonText(id) : this.input.text, lesson: id });
  }

  edit(changes: Changes): void {
    this.apply({ ...this.input, text: edited(this.input.text, changes) });
  }

  match(): void {
    this.edit(
      this.setup?.scenario.antenna.array
        ? { "antenna.array.spacing": "matched", "dpca.lag": this.setup.design.lag }
        : { "dpca.mix": "matched", "dpca.phase": null, "dpca.lag": this.setup?.design.lag ?? 1 },
    );
  }

  apply(input: Input): void {
    this.input = input;
    this.player.load();
    this.flight.clear();
    this.lanes.prediction.cancel();
    this.lanes.setup.ask("setup", input).then(
      (setup) => setup && this.showSetup(setup, input),
      (error) => this.fail(error),
    );
    this.editor.show(input.text);
    document.body.classList.add("stale");
    byId<HTMLSelectElement>("scenarios").value = bundledName(input.text) ?? "";
    byId("replay").hidden = input.recording === undefined;
    byId("replay-name").textContent = input.recording ?? "";
    this.saveLink();
  }

  fail(error: unknown): void {
    const { message, line } = error as TaskError;
    byId("messages").replaceChildren(dom.element("p.error", message));
    this.editor.mark(message, line);
  }

  redraw(): void {
    if (!this.setup) return;
    drawAntenna(this.setup);
    drawTrack(this.setup, Math.floor(this.frames / FRAMES_PER_PULSE));
    this.player.redraw();
    this.flight.redraw();
    if (this.prediction) drawPrediction(this.setup, this.prediction);
  }

  private setControl(name: ControlName, value: ControlValue): void {
    if (!this.setup) return;
    const control: Control = CONTROLS[name];
    // A recording's hardware is pinned already, to more digits than a control keeps.
    const pins = !this.input.recording && (control.breaksMatch || this.setup.scenario.dpca.mix === "best");
    this.edit({ ...(pins && pinnedMix(this.setup)), ...control.write(value, this.setup) });
  }

  private async teach(id: string): Promise<void> {
    const start = await this.lanes.lesson.ask("prediction", { text: lessonText(id), files: [] });
    if (!start) return;
    this.lesson = new LessonCard(id, start.facts, {
      set: (name, value) => this.setControl(name, value),
      point: (name) => this.controls.point(name),
      start: (next) => this.startLesson(next),
    });
    this.saveLink();
  }

  private showSetup(setup: Setup, input: Input): void {
    const isFirst = !this.setup;
    this.setup = setup;
    this.solved = input;
    drawAntenna(setup);
    drawTrack(setup, Math.floor(this.frames / FRAMES_PER_PULSE));
    drawSeparation(setup);
    if (input !== this.input) return;
    this.controls.show(setup, input.recording !== undefined);
    this.editor.mark();
    byId<HTMLButtonElement>("match").disabled = input.recording !== undefined;
    byId<HTMLButtonElement>("best").disabled = input.recording !== undefined || setup.design.mix === null;
    byId("name").textContent = setup.scenario.name ?? "Untitled scenario";
    byId("messages").replaceChildren(...setup.warnings.map((warning) => dom.element("p.warning", warning)));
    if (isFirst) this.compute();
    else this.settle();
  }

  private compute(): void {
    const { setup, input } = this;
    if (!setup || this.solved !== input) return;
    this.player.load({ input, cpis: setup.cpis });
    this.flight.load(input, setup);
    const show = (prediction?: ReturnType<Tasks["prediction"]>): void => {
      if (!prediction) return;
      this.prediction = prediction;
      drawPrediction(setup, prediction);
      document.body.classList.remove("stale");
      this.lesson?.observe(setup, prediction.facts);
    };
    this.lanes.prediction.ask("prediction", input).then(show, (error) => this.fail(error));
  }

  private advanceTrack(wasStepped: boolean): void {
    this.frames = wasStepped ? FRAMES_PER_PULSE * this.player.cpi : this.frames + 1;
    if (this.setup && this.frames % FRAMES_PER_PULSE === 0) drawTrack(this.setup, this.frames / FRAMES_PER_PULSE);
  }
}

const lessonText = (id: string): string => edited(BUNDLED_SCENARIOS[LESSONS[id].scenario], LESSONS[id].setup);
