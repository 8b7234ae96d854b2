import { ACTIONS, changesFor } from "../../src/lab/controls.js";
import { TASKS } from "../../src/lab/engine/tasks.js";
import { LESSONS } from "../../src/lab/lessons/bundled.js";
import { readLesson } from "../../src/lab/lessons/format.js";
import { edited } from "../../src/lab/edit.js";
import { Inputs } from "../../src/lab/engine/input.js";

export const BUNDLED_LESSONS = Object.entries(LESSONS).map(([id, text]) => ({ id, lesson: readLesson(text, id) }));

const inputs = new Inputs();

export const factsOf = (text, figures) => TASKS.forecast({ text, files: [], span: 1, figures }, inputs).facts;

/** The scenario after a student has moved some controls in turn. A button's value is `true`. */
export function afterMoving(text, moves) {
  return Object.entries(moves).reduce((present, [name, value]) => {
    const setup = TASKS.setup({ text: present, files: [] }, inputs);
    return edited(present, value === true ? ACTIONS[name].write(setup) : changesFor(name, value, setup));
  }, text);
}

/** One way to meet each lesson's challenge. */
export const SOLUTIONS = {
  motion: { speed: 40 },
  cancel: { targetSpeed: 18 },
  mti: { speed: 25 },
  mix: { mix: 0.18 },
  condition: { prf: 5000 },
  blind: { lag: 1, match: true },
  finite: { prf: 7000, match: true },
  adaptive: { processor: "adaptive" },
  convoy: { targetSpeed: -6 },
  calibration: { crab: 0, leakage: -80 },
  locate: { targetSize: 12 },
  bandwidth: { guide: 30 },
};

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
