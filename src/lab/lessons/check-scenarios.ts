import { readScenarioFile } from "../../formats/scenario-file.js";
import { resolveWithFiles } from "../../scenario/resolve.js";
import { InputError } from "../../support/input-error.js";
import { type Lesson, startOf } from "./format.js";

/** Only a worker reads a log or a site, so the check of a scenario ends where it needs one. */
const UNREAD = new Error("the file is not read here");

function unread(): never {
  throw UNREAD;
}

/** The lesson's own key for one of a step's scenario: in the step's `set`, the lesson's, or the scenario itself. */
function placeOf(lesson: Lesson, step: number, key: string): string {
  const isSetBy = (changes = {}): boolean =>
    Object.keys(changes).some((own) => `${key}.`.startsWith(`${own}.`) || own.startsWith(`${key}.`));
  const own = lesson.steps[step];
  if (isSetBy((own ?? lesson.challenge).set)) return own ? `steps.${step}.set` : "challenge.set";
  return isSetBy(lesson.set) ? "set" : `scenario.${key}`;
}

/** Finds a fault in any step's scenario when the lesson is opened, and not when a class reaches that step. */
export function checkScenarios(lesson: Lesson): void {
  for (let step = 0; step <= lesson.steps.length; step++) {
    try {
      resolveWithFiles(readScenarioFile(startOf(lesson, step)).data, { log: unread, roads: unread, raster: unread });
    } catch (error) {
      if (error === UNREAD) continue;
      if (!(error instanceof InputError)) throw error;
      const { key = "", reason } = error;
      const place = placeOf(lesson, step, key);
      throw new InputError(place.endsWith(key) ? reason : `${key}: ${reason}`, { key: place });
    }
  }
}
