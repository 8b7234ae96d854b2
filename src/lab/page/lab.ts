import { ACTIONS, changesFor } from "../controls.js";
import type { Move, Setup } from "../engine/tasks.js";
import { LESSONS } from "../lessons/bundled.js";
import { ControlPanel } from "./control-panel.js";
import { Editor } from "./editor.js";
import { byId, debounced, dom } from "./elements.js";
import { showHeader, showReplay, wireHeader } from "./header.js";
import type { TaskError } from "./lane.js";
import { fromHash, type Shared } from "./link.js";
import { Results } from "./results.js";
import { letVehiclesBeDragged } from "./scene-drag.js";
import { adjusted, blank, linked, pinned, restored, type State, typed, workOf } from "./state.js";
import { storedProgress, storeProgress, tolerating } from "./storage.js";
import { Trail } from "./trail.js";
import { Tutor } from "./tutor.js";

const DRAG = "drag";
const TYPING = "typing";
/** The scenario is solved once typing has paused for this long. */
const TYPING_MS = 300;
const FIRST_LESSON = { lesson: Object.keys(LESSONS)[0] };
const DAMAGED = "This link is damaged or cut short, so it was not opened. Ask for the link again.";

/** Holds the page's one state, and draws the page from it. */
export class Lab {
  state = blank(storedProgress());
  tutor?: Tutor;
  /** The last state to be solved, which during a drag is an earlier one. */
  private solved?: { state: State; setup: Setup };
  /** By control: moves that wait for what was typed or opened to be solved. */
  private readonly waiting = new Map<string, Move>();
  private readonly trail = new Trail(this, (earlier) =>
    this.draw(earlier ? restored(this.state, earlier) : this.addressed()),
  );
  private readonly results = new Results(this);
  private readonly controls = new ControlPanel(
    (name, value) => {
      const isReplay = this.state.input.recording !== undefined;
      const kind = typeof value === "number" ? name : undefined;
      this.move(name, (setup) => changesFor(name, value, setup, isReplay), kind);
    },
    (name) => this.move(name, ACTIONS[name].write),
  );
  private readonly editor = new Editor((text) => this.change(typed(this.state, text), TYPING));
  private readonly solveSoon = debounced(() => this.results.solve(), TYPING_MS);

  constructor() {
    wireHeader(this, this.trail);
    letVehiclesBeDragged((move) => this.move(DRAG, move, DRAG));
    byId("pin").onclick = () =>
      this.tutor ? this.results.board.pin() : this.set(pinned(this.state, this.solved?.state.input));
    byId("unpin").onclick = () => this.set(pinned(this.state));
    this.draw(this.addressed());
    this.trail.refresh();
  }

  /** A step that can be undone. Those of one `kind` in quick succession are one step. */
  change(state: State, kind?: string): void {
    this.trail.record(() => this.draw(state, kind === TYPING), kind);
  }

  /** A change that is not worth undoing. */
  set(state: State): void {
    const isNewAddress = !state.isPlaying || !this.state.isPlaying || state.pin !== this.state.pin;
    this.draw(state);
    if (isNewAddress) this.trail.refresh();
  }

  /** The plain address, and a damaged one, lead to where the student last was. */
  private addressed(): State {
    const mayPlay = !matchMedia("(prefers-reduced-motion)").matches;
    const open = (shared: Shared): State => linked(this.state, shared, mayPlay);
    const resume = (): State => tolerating(() => open(this.state.progress.place ?? FIRST_LESSON)) ?? open(FIRST_LESSON);
    if (!location.hash) return resume();
    return tolerating(() => open(fromHash(location.hash))) ?? { ...resume(), notice: DAMAGED };
  }

  private draw(state: State, isTyping = false): void {
    const before = this.state;
    this.state = state;
    if (state.progress !== before.progress) storeProgress(state.progress, before.progress);
    if (state.begun !== before.begun) this.layOut();
    showHeader(state, before);
    this.results.show(before);
    if (state.progress !== before.progress) this.tutor?.show(workOf(state));
    if (state.input === before.input) return;
    this.editor.show(state.input.text);
    if (state.written !== before.written) showReplay(state.input);
    if (isTyping) this.solveSoon();
    else this.results.solve();
  }

  private layOut(): void {
    const { stage } = this.state;
    byId("verdict").classList.remove("stale");
    byId("name").textContent = "";
    this.waiting.clear();
    this.tutor = stage && new Tutor(stage, this);
    document.body.className = stage ? "teaching" : "bench";
    this.controls.reveal(this.tutor?.revealed.controls, this.tutor?.step);
    scrollTo(0, 0);
  }

  /** What was solved for another text must not be written into this one. */
  private get setup(): Setup | undefined {
    return this.solved?.state.written === this.state.written ? this.solved.setup : undefined;
  }

  /** Each move of a menu or a button is a step of its own, and has no `kind`. */
  private move(name: string, move: Move, kind?: string): void {
    if (this.setup) this.change(adjusted(this.state, move(this.setup)), kind);
    else this.waiting.set(name, move);
  }

  showSetup(state: State, setup: Setup): void {
    if (state.written !== this.state.written) return;
    this.solved = { state, setup };
    for (const [name, move] of this.waiting) this.move(name, move);
    this.waiting.clear();
    if (state.input !== this.state.input) return;
    this.controls.show(setup, state.input.recording !== undefined);
    showReplay(state.input, setup);
    this.editor.mark();
    byId("name").textContent = setup.scenario.name ?? "Untitled scenario";
    byId("messages").replaceChildren(...setup.warnings.map((warning) => dom.element("p.warning", warning)));
  }

  fail({ message, line }: TaskError): void {
    // A lesson hides the scenario's text, so a line of that would mean nothing.
    const shown = this.tutor ? message.replace(/^Scenario, line \d+/, "Scenario") : message;
    byId("messages").replaceChildren(dom.element("p.error", shown));
    this.editor.mark(message, line);
    this.results.board.giveUp();
    this.waiting.clear();
    // A control that has gone too far can still be moved back.
    if (!this.setup) this.controls.show();
  }
}
