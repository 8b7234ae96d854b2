import { expect, test } from "vitest";
import { BUNDLED_SCENARIOS } from "../../src/generated/bundled.js";
import { CONTROLS, pinnedMix } from "../../src/lab/controls.js";
import { TASKS } from "../../src/lab/engine/tasks.js";
import { LESSONS } from "../../src/lab/lessons.js";
import { edited } from "../../src/lab/page/edit.js";
import { fromHash, toHash } from "../../src/lab/page/link.js";

/** What each lesson's explanation takes for granted. */
const ANSWERS = {
  motion: "It widens",
  mti: "It hardly changes",
  mix: "It grows",
  condition: "It gets worse",
  blind: "It fades",
  finite: "It gets better",
  adaptive: "It falls",
};

test.each(Object.keys(LESSONS))("the model bears out the lesson %s", (id) => {
  const lesson = LESSONS[id];
  const start = { text: edited(BUNDLED_SCENARIOS[lesson.scenario], lesson.setup), files: [] };
  const [setup, control] = [TASKS.setup(start), CONTROLS[lesson.control]];
  const changed = {
    ...start,
    text: edited(start.text, { ...(control.breaksMatch && pinnedMix(setup)), ...control.write(lesson.value, setup) }),
  };
  const [before, after] = [start, changed].map((input) => TASKS.prediction(input).facts);
  expect(lesson.choices[lesson.answer(before, after)]).toBe(ANSWERS[id]);
  expect(lesson.question(before) + lesson.explain(before, after)).not.toMatch(/NaN|–|undefined/);
});

test("a control edits the YAML in place, whatever its letter case, and keeps the comments", () => {
  const text = "# mine\nRadar:\n  PRF: 4 kHz # fast\nclutter:\n";
  expect(edited(text, { "radar.prf": 3000, "clutter.wind": 2, "dpca.phase": null })).toBe(
    "# mine\nRadar:\n  PRF: 3000 # fast\nclutter:\n  wind: 2\n",
  );
});

test("a link holds any text", () => {
  const shared = { text: "name: 雷达 & <b>?+/=\n", lesson: "mix", cpi: 3 };
  expect(fromHash(toHash(shared))).toEqual(shared);
});
