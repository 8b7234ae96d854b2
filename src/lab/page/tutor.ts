import { type Attributes, type Child, fill, withAttributes } from "../../report/dom.js";
import { paragraph } from "../../report/words/words.js";
import { changesFor, type ControlName, CONTROLS, settingInWords } from "../controls.js";
import { edited } from "../edit.js";
import type { Facts } from "../engine/facts.js";
import type { FigureName } from "../figures.js";
import { LESSONS } from "../lessons/bundled.js";
import type { Ask, Step } from "../lessons/format.js";
import { judge, judgeGoals, type Trend, TRENDS } from "../lessons/judge.js";
import { figuresAt, filledIn, newTermsAt, type Revealed, revealedAt } from "../lessons/script.js";
import { button, byId, dom } from "./elements.js";
import { showFigures } from "./readouts.js";
import type { Place, Stage } from "./stage.js";
import { forgotten, guessed, rewritten, type Store, went, type Work } from "./state.js";

/** One step of a lesson. Its words follow the scenario, so they are true whatever the student has done. */
export class Tutor {
  readonly revealed: Revealed;
  readonly figures: FigureName[];
  /** There is none for the challenge. */
  readonly step?: Step;
  /** The facts of the step's own scenario, and of the present one. */
  start?: Facts;
  private now?: Facts;
  private guess?: Trend;
  /** Text that quotes figures, and where it goes. */
  private readonly quotes = new Map<HTMLElement, string>();
  private choices: HTMLElement[] = [];
  private setter?: HTMLElement;
  private readonly reset = button("Reset", () => this.restart());

  constructor(
    readonly stage: Stage,
    private readonly lab: Store,
  ) {
    const { lesson, index, place } = stage;
    this.revealed = revealedAt(lesson, index);
    this.figures = figuresAt(lesson, index);
    this.step = lesson.steps[index];
    const names = Object.keys(LESSONS);
    const number = place.lessonText ? 0 : names.indexOf(place.lesson ?? "") + 1;
    const title = withAttributes(dom.element("h2", paragraph(number && `${number}.`, lesson.title)), { tabindex: -1 });
    const hadFocus = byId("side").contains(document.activeElement);
    fill(byId("lesson"), title, this.stepButtons(), ...(this.step ? this.stepParts(this.step) : this.endParts()));
    fill(byId("onward"), ...this.onwardButtons(number > 0 ? names[number] : undefined));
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

  /** Starts the step afresh, but for its guess. */
  private restart(text = this.stage.startText): void {
    this.lab.change(rewritten(this.lab.state, { text }));
  }

  private link(label: string, place: Place, attributes?: Attributes): HTMLElement {
    return button(label, () => this.lab.change(went(this.lab.state, place)), attributes);
  }

  private stepButtons(): HTMLElement {
    const { lesson, index, place } = this.stage;
    const buttons = [
      ...lesson.steps.map((_, step) =>
        this.link(`${step + 1}`, { ...place, step }, { "aria-label": `Step ${step + 1}` }),
      ),
      this.link("Recap", { ...place, step: lesson.steps.length }),
    ];
    buttons[index].setAttribute("aria-current", "step");
    return dom.element("div.buttons.steps", ...buttons);
  }

  private onwardButtons(nextLesson?: string): Child[] {
    const { index, place } = this.stage;
    const next = this.step
      ? this.link("Next", { ...place, step: index + 1 })
      : this.link(nextLesson ? "Next lesson" : "Open the full bench", { lesson: nextLesson });
    next.className = "primary";
    const clear = !this.step && button("Clear this lesson", () => this.lab.change(forgotten(this.lab.state)));
    return [index > 0 && this.link("Previous", { ...place, step: index - 1 }), next, this.reset, clear];
  }

  private quoting(text: string): HTMLElement {
    const element = dom.element("p");
    this.quotes.set(element, text);
    return element;
  }

  private stepParts({ say, equation, where, ask, control }: Step): Child[] {
    return [
      this.quoting(say),
      equation && dom.element("p.equation", equation),
      where && dom.element("p.where", where),
      ...(ask ? this.questionParts(ask, control as ControlName) : []),
    ];
  }

  private questionParts({ choices, to }: Ask, name: ControlName): Child[] {
    const { lab, stage } = this;
    this.choices = TRENDS.map((trend, i) => button(choices[i], () => lab.set(guessed(lab.state, trend))));
    const set = (): void => this.start && this.restart(edited(stage.startText, changesFor(name, to, this.start)));
    this.setter = button("Set it for me", set);
    const instruction = dom.element("p", `Predict, and then set ${settingInWords(CONTROLS[name], to)}. `, this.setter);
    return [dom.element("div.buttons.choices", ...this.choices), dom.element("div", instruction)];
  }

  private endParts(): Child[] {
    const { recap, challenge } = this.stage.lesson;
    const headed = (heading: string, text: string): Child[] => [dom.element("h3", heading), this.quoting(text)];
    return [...headed("Recap", recap), ...headed("Challenge", challenge.say)];
  }

  private update(): void {
    const { step, start, now, guess } = this;
    const { lesson, index } = this.stage;
    // A question, a recap and a challenge are about the step's start. Other words follow the student.
    const quoted = step && !step.ask ? now : start;
    for (const [element, text] of this.quotes) element.textContent = filledIn(text, quoted?.figures, start?.figures);
    const verdict = step?.ask && start && now && judge(step.control as ControlName, step.ask, start, now, guess);
    const goals = !step && start && now ? judgeGoals(lesson, start, now) : [];
    // It is too late to predict a result that has been seen.
    const isClosed = !!(guess ?? verdict?.trend);
    this.choices.forEach((choice, i) => {
      choice.setAttribute("aria-pressed", `${TRENDS[i] === guess}`);
      choice.toggleAttribute("disabled", isClosed && TRENDS[i] !== guess);
    });
    this.setter?.toggleAttribute("disabled", !start);
    const { textContent: said } = fill(
      byId("verdict"),
      ...goals.map(({ isMet, text }) => dom.element(isMet ? "p.good" : "p", text)),
      verdict && dom.element("p", verdict.text),
      verdict?.isSpoilt && button("Start this step again", () => this.restart()),
    );
    fill(byId("terms"), ...newTermsAt(lesson, index, said).map((definition) => dom.element("li", definition)));
    showFigures(this.revealed.readouts, now, step?.ask?.watch ?? step?.readout);
  }
}
