import { type Control, type ControlName, CONTROLS, type ControlValue } from "../controls.js";
import type { Facts } from "../engine/facts.js";
import type { Setup } from "../engine/tasks.js";
import { LESSONS } from "../lessons.js";
import { shownValue } from "./control-panel.js";
import { button, byId, dom } from "./elements.js";

/** About how many places a pointer can choose along a slider. */
const SLIDER_PLACES = 300;

export interface LessonActions {
  set(control: ControlName, value: ControlValue): void;
  point(control?: ControlName): void;
  start(lesson?: string): void;
}

/** Walks one lesson through predict, change and see. */
export class LessonCard {
  private guess?: number;
  private outcome?: Facts;

  constructor(
    readonly id: string,
    private readonly before: Facts,
    private readonly actions: LessonActions,
  ) {
    this.draw();
  }

  /** Told of each new prediction. The lesson concludes once its control is where it asked, or within a slider's reach. */
  observe(setup: Setup, facts: Facts): void {
    const { control, value } = LESSONS[this.id];
    const current = CONTROLS[control].read(setup);
    const [least, most, step] = (CONTROLS[control] as Control).range?.(setup) ?? [0, 0, 0];
    const tolerance = Math.max(step, (most - least) / SLIDER_PLACES);
    const isThere = typeof value === "number" ? Math.abs(Number(current) - value) <= tolerance : current === value;
    if (this.guess === undefined || this.outcome || !isThere) return;
    this.outcome = facts;
    this.draw();
  }

  private draw(): void {
    const { before, outcome, guess, actions } = this;
    const lesson = LESSONS[this.id];
    const ids = Object.keys(LESSONS);
    const next = ids[ids.indexOf(this.id) + 1];
    const control = CONTROLS[lesson.control];
    let text = `Predict. ${lesson.question(before)}`;
    let buttons = lesson.choices.map((choice, i) => button(choice, () => this.predict(i)));
    if (outcome) {
      const answer = lesson.answer(before, outcome);
      const verdict = answer === guess ? "As you predicted" : "Not as you predicted";
      text = `${verdict}: ${lesson.choices[answer].toLowerCase()}. ${lesson.explain(before, outcome)}`;
      buttons = [button(next ? "Next lesson" : "Finish", () => actions.start(next))];
    } else if (guess !== undefined) {
      text = `You predicted: ${lesson.choices[guess].toLowerCase()}. Now set "${control.label}" to ${shownValue(control, lesson.value)}, and watch the panels.`;
      buttons = [button("Set it for me", () => actions.set(lesson.control, lesson.value))];
    }
    actions.point(guess !== undefined && !outcome ? lesson.control : undefined);
    const hadFocus = byId("lesson").contains(document.activeElement);
    byId("lesson").replaceChildren(
      dom.element("p", dom.element("strong", `${ids.indexOf(this.id) + 1}. ${lesson.title}. `), text),
      dom.element("div.buttons", ...buttons),
    );
    if (hadFocus) buttons[0].focus();
  }

  private predict(choice: number): void {
    this.guess = choice;
    this.draw();
  }
}
