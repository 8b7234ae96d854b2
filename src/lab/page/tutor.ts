import { changesFor } from "../controls.js";
import type { Facts } from "../engine/facts.js";
import type { FigureName } from "../figures.js";
import { LESSONS } from "../lessons/bundled.js";
import { type Lesson, readLesson, startOf } from "../lessons/format.js";
import { figuresAt, type Revealed, revealedAt } from "../lessons/script.js";
import { edited } from "../edit.js";
import { Lane } from "./lane.js";
import { LessonCard } from "./lesson-card.js";
import type { Shared } from "./link.js";

/** A lesson and a place in it. */
export type Place = Pick<Shared, "lesson" | "lessonText" | "step">;

export interface TutorEvents {
  /** Goes to another step or lesson, or with no lesson to the bench. */
  go(place: Place): void;
  /** Replaces the scenario. */
  write(text: string): void;
  failed(error: unknown): void;
}

const lane = new Lane();

/** Undefined for a place that names no lesson that there is. */
export const lessonTextAt = ({ lesson = "", lessonText }: Place): string | undefined =>
  lessonText ?? (Object.hasOwn(LESSONS, lesson) ? LESSONS[lesson] : undefined);

/** Runs one step of a lesson. */
export class Tutor {
  readonly lesson: Lesson;
  readonly index: number;
  /** The scenario that the step starts from. */
  readonly startText: string;
  readonly revealed: Revealed;
  readonly figures: FigureName[];
  private readonly card: LessonCard;
  private now?: Facts;
  private isAsking = false;

  /** Throws for a lesson that cannot be read. */
  constructor(
    readonly place: Place,
    private readonly events: TutorEvents,
  ) {
    const lesson = readLesson(lessonTextAt(place) ?? "");
    this.lesson = lesson;
    this.index = Math.min(place.step ?? 0, lesson.steps.length);
    this.startText = startOf(lesson, this.index);
    this.revealed = revealedAt(lesson, this.index);
    this.figures = figuresAt(lesson, this.index);
    const names = Object.keys(LESSONS);
    const number = place.lessonText ? 0 : names.indexOf(place.lesson ?? "") + 1;
    const next = number > 0 ? names[number] : undefined;
    this.card = new LessonCard(lesson, this.index, number > 0 ? `${number}. ${lesson.title}` : lesson.title, {
      go: (step) => events.go({ ...place, step }),
      try: (control, value, start) => events.write(edited(this.startText, changesFor(control, value, start))),
      onward: { label: next ? "Next lesson" : "Open the full bench", act: () => events.go({ lesson: next }) },
    });
  }

  /** The scenario has changed. */
  expect(): void {
    this.now = undefined;
    this.card.observe();
  }

  observe(text: string, facts: Facts): void {
    this.now = facts;
    if (text === this.startText) this.card.start = facts;
    else if (!this.card.start && !this.isAsking) this.askForStart().catch(this.events.failed);
    this.card.observe(facts);
  }

  /** For a student who changed something before the step's own scenario was solved, or came by a link to such a change. */
  private async askForStart(): Promise<void> {
    this.isAsking = true;
    const forecast = await lane.ask("forecast", { text: this.startText, files: [], span: 1, figures: this.figures });
    if (!forecast) return;
    this.card.start = forecast.facts;
    this.card.observe(this.now);
  }
}

/** No answer for an earlier step may be shown in a later one, or on the bench. */
export const stopTutoring = (): void => lane.cancel();
