import { changesFor } from "../controls.js";
import type { Facts } from "../engine/facts.js";
import type { FigureName } from "../figures.js";
import { LESSONS } from "../lessons/bundled.js";
import { figuresAt, type Revealed, revealedAt } from "../lessons/script.js";
import { edited } from "../edit.js";
import { LessonCard } from "./lesson-card.js";
import type { Stage } from "./stage.js";
import { forgotten, guessed, rewritten, type State, went, workOf } from "./state.js";

/** What holds the state. Only a `change` can be undone. */
interface Store {
  readonly state: State;
  change(state: State): void;
  set(state: State): void;
}

/** Runs one step of a lesson. */
export class Tutor {
  readonly revealed: Revealed;
  readonly figures: FigureName[];
  private readonly card: LessonCard;

  constructor(
    private readonly stage: Stage,
    lab: Store,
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
    this.card.observe();
  }

  /** The step's own scenario, for as long as its facts are unknown. */
  get unsolvedStart(): string | undefined {
    return this.card.start ? undefined : this.stage.startText;
  }

  begin(facts: Facts): void {
    this.card.start = facts;
  }

  observe(text: string, facts: Facts): void {
    if (text === this.stage.startText) this.begin(facts);
    this.card.observe(facts);
  }
}
