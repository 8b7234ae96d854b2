import { type ControlName, CONTROLS, type ControlValue, settingInWords } from "../controls.js";
import type { Facts } from "../engine/facts.js";
import type { Ask, Lesson, Step } from "../lessons/format.js";
import { judge, judgeGoals, type Trend, TRENDS, type Verdict } from "../lessons/judge.js";
import { filledIn, newTermsAt, revealedAt } from "../lessons/script.js";
import { button, byId, dom } from "./elements.js";
import { showFigures } from "./readouts.js";
import type { Work } from "./state.js";

export interface LessonActions {
  /** Goes to a step, as the student left it. */
  go(step: number): void;
  /** Starts the step afresh, but for its guess. */
  again(): void;
  /** Clears the whole lesson's guesses and changes. */
  forget(): void;
  predict(trend: Trend): void;
  /** Starts the step afresh, with one control moved. */
  try(control: ControlName, value: ControlValue, start: Facts): void;
  /** What follows the challenge. */
  onward: { label: string; act(): void };
}

/** One step of a lesson. Its words follow the scenario, so they are true whatever the student has done. */
export class LessonCard {
  /** The facts of the step's own scenario, and of the present one. */
  start?: Facts;
  private now?: Facts;
  private guess?: Trend;
  private readonly step?: Step;
  /** Text that quotes figures, and where it goes. */
  private readonly quotes = new Map<HTMLElement, string>();
  private readonly choices: HTMLElement[] = [];
  private readonly instruction = dom.element("div");
  private readonly reset = button("Reset", () => this.actions.again());

  constructor(
    private readonly lesson: Lesson,
    private readonly index: number,
    heading: string,
    private readonly actions: LessonActions,
  ) {
    const step = lesson.steps[index] as Step | undefined;
    this.step = step;
    const title = Object.assign(dom.element("h2", heading), { tabIndex: -1 });
    const hadFocus = byId("side").contains(document.activeElement);
    byId("lesson").replaceChildren(title, this.stepButtons(), ...(step ? this.stepParts(step) : this.endParts()));
    const next = step ? button("Next", () => actions.go(index + 1)) : button(actions.onward.label, actions.onward.act);
    next.className = "primary";
    byId("onward").replaceChildren(
      ...(index > 0 ? [button("Previous", () => actions.go(index - 1))] : []),
      next,
      this.reset,
    );
    if (!step) byId("onward").append(button("Clear this lesson", actions.forget));
    this.update();
    if (hadFocus) title.focus();
  }

  show({ guess, text }: Work): void {
    this.reset.hidden = text === undefined;
    if (guess === this.guess) return;
    this.guess = guess;
    this.update();
  }

  /** Without facts, the scenario has changed and they are still to come. */
  observe(now?: Facts): void {
    this.now = now;
    byId("verdict").classList.toggle("stale", !now);
    if (now) this.update();
  }

  private stepButtons(): HTMLElement {
    const labels = [...this.lesson.steps.map((_, i) => `${i + 1}`), "Recap"];
    const buttons = labels.map((label, i) => {
      const each = button(label, () => this.actions.go(i));
      if (i < this.lesson.steps.length) each.setAttribute("aria-label", `Step ${label}`);
      if (i === this.index) each.setAttribute("aria-current", "step");
      return each;
    });
    return dom.element("div.buttons.steps", ...buttons);
  }

  private quoting(text: string): HTMLElement {
    const paragraph = dom.element("p");
    this.quotes.set(paragraph, text);
    return paragraph;
  }

  private stepParts({ say, equation, where, ask, control }: Step): HTMLElement[] {
    return [
      this.quoting(say),
      ...(equation ? [dom.element("p.equation", equation)] : []),
      ...(where ? [dom.element("p.where", where)] : []),
      ...(ask ? this.questionParts(ask, control as ControlName) : []),
    ];
  }

  private questionParts({ choices, to }: Ask, name: ControlName): HTMLElement[] {
    const control = CONTROLS[name];
    this.choices.push(...TRENDS.map((trend, i) => button(choices[i], () => this.actions.predict(trend))));
    const set = button("Set it for me", () => this.start && this.actions.try(name, to, this.start));
    this.instruction.append(dom.element("p", `Predict, and then set ${settingInWords(control, to)}. `, set));
    return [dom.element("div.buttons.choices", ...this.choices), this.instruction];
  }

  private endParts(): HTMLElement[] {
    const { recap, challenge } = this.lesson;
    return [
      dom.element("h3", "Recap"),
      this.quoting(recap),
      dom.element("h3", "Challenge"),
      this.quoting(challenge.say),
    ];
  }

  private verdict(): Verdict | undefined {
    const { step, start, now } = this;
    return step?.ask && start && now && judge(step.control as ControlName, step.ask, start, now, this.guess);
  }

  private verdictParts(): HTMLElement[] {
    const { step, start, now, lesson } = this;
    if (!now || !start) return [];
    if (!step)
      return judgeGoals(lesson, start, now).map(({ isMet, text }) => dom.element(isMet ? "p.good" : "p", text));
    const verdict = this.verdict();
    if (!verdict) return [];
    const again = verdict.isSpoilt ? [button("Start this step again", this.actions.again)] : [];
    return [dom.element("p", verdict.text), ...again];
  }

  private update(): void {
    const { lesson, index, step, start, now } = this;
    // A question, a recap and a challenge are about the step's start. Other words follow the student.
    const quoted = step && !step.ask ? now : start;
    for (const [paragraph, text] of this.quotes)
      paragraph.textContent = filledIn(text, quoted?.figures, start?.figures);
    // It is too late to predict a result that has been seen.
    const isClosed = !!(this.guess ?? this.verdict()?.trend);
    this.choices.forEach((choice, i) => {
      choice.setAttribute("aria-pressed", `${TRENDS[i] === this.guess}`);
      choice.toggleAttribute("disabled", isClosed && TRENDS[i] !== this.guess);
    });
    this.instruction.querySelector("button")?.toggleAttribute("disabled", !start);
    const verdict = byId("verdict");
    verdict.replaceChildren(...this.verdictParts());
    const terms = newTermsAt(lesson, index, verdict.textContent);
    byId("terms").replaceChildren(...terms.map((definition) => dom.element("li", definition)));
    showFigures(revealedAt(lesson, index).readouts, now, step?.ask?.watch ?? step?.readout);
  }
}
