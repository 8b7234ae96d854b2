import { inSentence } from "../../report/words/keys.js";
import { InputError } from "../../support/input-error.js";
import { changesFor, CONTROLS, type ControlValue, isControl, shownValue } from "../controls.js";
import { type Changes, edited } from "../edit.js";
import { type Settled, settledOf } from "../engine/facts.js";
import type { Input, Inputs } from "../engine/input.js";
import { type Lesson, LESSON_VERSION, readLesson, startOf } from "./format.js";

/** The lesson's own key for one of a step's scenario: in the step's `set`, the lesson's, or the scenario itself. */
function placeOf(lesson: Lesson, step: number, key: string): string {
  const placeIn = (section: string, changes = {}): string | undefined => {
    const own = Object.keys(changes).find((own) => `${key}.`.startsWith(`${own}.`) || own.startsWith(`${key}.`));
    return own && `${section}.${own.length > key.length ? own : key}`;
  };
  const own = lesson.steps[step];
  const inStep = own ? placeIn(`steps.${step}.set`, own.set) : placeIn("challenge.set", lesson.challenge.set);
  return inStep ?? placeIn("set", lesson.set) ?? (key ? `scenario.${key}` : "scenario");
}

/** Finds a fault in any step when the lesson is opened, and not when a class reaches that step. */
function checkScenarios(lesson: Lesson, solve: (text: string) => Settled): void {
  const solved = (step: number, changes: Changes, place: (key: string) => string): Settled => {
    try {
      return solve(edited(startOf(lesson, step), changes));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const { key = "", reason } = error;
      throw new InputError(place(key).endsWith(key) ? reason : `${key}: ${reason}`, { key: place(key) });
    }
  };
  for (let step = 0; step <= lesson.steps.length; step++) {
    const start = solved(step, {}, (key) => placeOf(lesson, step, key));
    const { control: name, slider, ask } = lesson.steps[step] ?? {};
    // An older lesson may have a slider that is of use only in part, or a `to` that only "Set it for me" reaches.
    const isStrict = lesson.lesson === LESSON_VERSION;
    const ends = isStrict ? (slider ?? []) : [];
    if (!isControl(name) || (!ask && ends.length === 0)) continue;
    const control = CONTROLS[name];
    const fault = (key: string, reason: string): Error => new InputError(reason, { key: `steps.${step}.${key}` });
    const tryOut = (key: string, value: ControlValue): unknown =>
      solved(step, changesFor(name, value, start), () => `steps.${step}.${key}`);
    const from = control.read(start);
    if (from === undefined) throw fault("control", `this scenario cannot set ${inSentence(control.label)}`);
    for (const end of ends) tryOut("slider", end);
    if (!ask) continue;
    if (from === ask.to) throw fault("ask.to", "the step starts at this value; give another");
    tryOut("ask.to", ask.to);
    const [least = -Infinity, most = Infinity] = slider ?? control.range?.(start) ?? [];
    if (isStrict && (Number(ask.to) < least || Number(ask.to) > most))
      throw fault("ask.to", `give a value from ${least} to ${shownValue(control, most)}, or a wider \`slider\``);
  }
}

/** A worker's task, since it solves the antenna. */
export function checkedLesson({ text, files, name }: Input & { name: string }, inputs: Inputs): Lesson {
  const solve = (own: string): Settled => settledOf(inputs.solve({ text: own, files }).plan);
  return readLesson(text, name, (lesson) => checkScenarios(lesson, solve));
}
