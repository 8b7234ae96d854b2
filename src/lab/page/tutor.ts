import { changesFor } from "../controls.js";
import type { Facts } from "../engine/facts.js";
import type { FigureName } from "../figures.js";
import { LESSONS } from "../lessons/bundled.js";
import { figuresAt, type Revealed, revealedAt } from "../lessons/script.js";
import { edited } from "../edit.js";
import { byId } from "./elements.js";
import type { Lab } from "./lab.js";
import { Lane } from "./lane.js";
import { LessonCard } from "./lesson-card.js";
import type { Stage } from "./stage.js";
import { forgotten, guessed, rewritten, type State, went, workOf } from "./state.js";

const lane = new Lane();

/** Runs one step of a lesson. */
export class Tutor {
  readonly revealed: Revealed;
  readonly figures: FigureName[];
  private readonly card: LessonCard;
  private now?: Facts;
  private isAsking = false;

  constructor(
    private readonly stage: Stage,
    private readonly lab: Lab,
  ) {
    const { lesson, index, place, startText } = stage;
    const write = (text: string): void => lab.change(rewritten(lab.state, { text }));
    this.revealed = revealedAt(lesson, index);
    this.figures = figuresAt(lesson, index);
    const names = Object.keys(LESSONS);
    const number = place.lessonText ? 0 : names.indexOf(place.lesson ?? "") + 1;
    const next = number > 0 ? names[number] : undefined;
    this.card = new LessonCard(lesson, index, number > 0 ? `${number}. ${lesson.title}` : lesson.title, {
      go: (step) => lab.change(went(lab.state, { ...place, step })),
      again: () => write(startText),
      forget: () => lab.change(forgotten(lab.state)),
      predict: (trend) => lab.set(guessed(lab.state, trend)),
      try: (control, value, start) => write(edited(startText, changesFor(control, value, start))),
      onward: {
        label: next ? "Next lesson" : "Open the full bench",
        act: () => lab.change(went(lab.state, { lesson: next })),
      },
    });
  }

  show(state: State): void {
    this.card.show(workOf(state));
  }

  /** The scenario has changed. */
  expect(): void {
    this.now = undefined;
    this.card.observe();
  }

  observe(text: string, facts: Facts): void {
    this.now = facts;
    if (text === this.stage.startText) this.card.start = facts;
    else if (!this.card.start && !this.isAsking) this.askForStart().catch((error) => this.lab.fail(error));
    this.card.observe(facts);
  }

  /** For a student who changed something before the step's own scenario was solved, or came by a link to such a change. */
  private async askForStart(): Promise<void> {
    this.isAsking = true;
    const forecast = await lane.ask("forecast", {
      text: this.stage.startText,
      files: [],
      span: 1,
      figures: this.figures,
    });
    if (!forecast) return;
    this.card.start = forecast.facts;
    this.card.observe(this.now);
  }
}

/** No answer for an earlier step may be shown in a later one, or on the bench. */
export function stopTutoring(): void {
  lane.cancel();
  byId("verdict").classList.remove("stale");
}
