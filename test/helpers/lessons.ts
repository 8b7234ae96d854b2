import { ACTIONS, changesFor } from "../../src/lab/controls.js";
import { factsOf as factsOfPlan } from "../../src/lab/engine/facts.js";
import { TASKS } from "../../src/lab/engine/tasks.js";
import { checkedLesson } from "../../src/lab/lessons/check-scenarios.js";
import { judgeGoals } from "../../src/lab/lessons/judge.js";
import { LESSONS } from "../../src/lab/lessons/bundled.js";
import { readLesson, startOf } from "../../src/lab/lessons/format.js";
import { edited } from "../../src/lab/edit.js";
import { Inputs } from "../../src/lab/engine/input.js";

export const BUNDLED_LESSONS = Object.entries(LESSONS).map(([id, text]) => ({ id, lesson: readLesson(text, id) }));

export const lessonNamed = (name) => BUNDLED_LESSONS.find(({ id }) => id === name).lesson;

const inputs = new Inputs();

export const factsOf = (text, figures) => factsOfPlan(inputs.solve({ text, files: [] }).plan, figures);

/** The scenario after a student has moved some controls in turn. A button's value is `true`. */
export function afterMoving(text, moves) {
  return Object.entries(moves).reduce((present, [name, value]) => {
    const setup = factsOf(present, []);
    return edited(present, value === true ? ACTIONS[name].write(setup) : changesFor(name, value, setup));
  }, text);
}

export const openLesson = (text) => checkedLesson({ text, files: [], name: "mine.yaml" }, inputs);

export const frameOf = (text, cpi, isHeld) => TASKS.frame({ text, files: [], span: 30, cpi, isHeld }, inputs);

export const challengeOf = (lesson) => startOf(lesson, lesson.steps.length);

/** How a lesson's challenge stands after those moves. Only its goals' figures are worked out. */
export function standingAfter(lesson, moves, start = challengeOf(lesson)) {
  const figures = lesson.challenge.goals.map(({ figure }) => figure);
  const now = factsOf(afterMoving(start, moves), figures);
  const goals = judgeGoals(lesson, factsOf(challengeOf(lesson), []), now);
  return { ...now, isMet: goals.every(({ isMet }) => isMet), text: goals.map(({ text }) => text).join(" ") };
}

export const OWN_LESSON = `lesson: 1
title: Wind in <b>the</b> trees
scenario:
  frequency: 35 GHz
  antenna: { array: { elements: 2, spacing: matched } }
  radar: { prf: 6 kHz, peakPower: 5 kW, rangeWindow: [5 km, 6 km] }
  platform: { speed: 40 m/s, altitude: 1 km }
  clutter: { terrain: wooded-hills, wind: 1 m/s }
  processing: { processors: [doppler, dpca] }
terms:
  Canopy: The canopy is the top of a wood.
steps:
  - say: A still canopy lets {cancelled} cancel. What does a gale do?
    panel: spectrum
    control: wind
    ask: { watch: cancelled, to: 15, margin: 1, falls: "It was {before.cancelled}, and the leaves now move." }
recap: Wind spoils it.
challenge: { say: Calm it., goals: [{ figure: cancelled, above: 10 }] }
`;
