import { LESSONS } from "../lessons/bundled.js";
import { type Lesson, readLesson, startOf } from "../lessons/format.js";
import { checksum, type Shared } from "./link.js";

/** A lesson and a place in it. */
export type Place = Pick<Shared, "lesson" | "lessonText" | "step">;

/** One step of a lesson, as it is written. */
export interface Stage {
  place: Place;
  lesson: Lesson;
  index: number;
  /** The scenario that the step starts from. */
  startText: string;
  /** What each step's work is kept under. A lesson that has been rewritten has others. */
  keys: string[];
}

/** Undefined for the bench. Throws for a lesson that is unknown or cannot be read. */
export function stageAt(place: Place): Stage | undefined {
  const { lesson: name = "", lessonText, step = 0 } = place;
  if (!name && lessonText === undefined) return undefined;
  const text = lessonText ?? (Object.hasOwn(LESSONS, name) ? LESSONS[name] : "");
  const lesson = readLesson(text);
  const index = Math.min(step, lesson.steps.length);
  const keys = [...lesson.steps, lesson.challenge].map((_, i) => `${checksum(text)}.${i}`);
  return { place, lesson, index, startText: startOf(lesson, index), keys };
}
