import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { checkScenarios } from "../../src/lab/lessons/check-scenarios.js";
import { readLesson, startOf } from "../../src/lab/lessons/format.js";
import { judge, judgeGoals } from "../../src/lab/lessons/judge.js";
import { newTermsAt, revealedAt } from "../../src/lab/lessons/script.js";
import { afterMoving, BUNDLED_LESSONS, factsOf, OWN_LESSON } from "../helpers/lessons.js";

test.each(BUNDLED_LESSONS)(
  "$id brings in at most one control and one panel a step, and has an equation",
  ({ lesson }) => {
    const counts = lesson.steps.map((_, step) => revealedAt(lesson, step));
    counts.forEach(({ panels, controls }, step) => {
      expect(panels.length - (counts[step - 1]?.panels.length ?? 0)).toBeLessThanOrEqual(1);
      expect(controls.length - (counts[step - 1]?.controls.length ?? 0)).toBeLessThanOrEqual(1);
    });
    expect(lesson.steps.some(({ equation, where }) => equation && where)).toBe(true);
  },
);

test("a term is defined at the step that first uses it, and not again", () => {
  const { lesson } = BUNDLED_LESSONS[0];
  const steps = [0, 1, 2, 3, 4].map((step) => newTermsAt(lesson, step).join(" "));
  expect(steps.map((terms) => terms.includes("Clutter is"))).toEqual([false, false, true, false, false]);
  expect(steps[4]).toContain("GMTI, or ground moving target indication");
});

describe("a verdict follows from what the student did", () => {
  const { lesson } = BUNDLED_LESSONS.find(({ id }) => id === "finite");
  const { control, ask } = lesson.steps[0];
  const start = startOf(lesson, 0);
  const verdictAfter = (moves, guess) =>
    judge(control, ask, factsOf(start, []), factsOf(afterMoving(start, moves), []), guess);

  test("nothing is said until something changes", () => expect(verdictAfter({}, "rises")).toBeUndefined());

  test("a near value answers the question, and the guess is marked", () => {
    expect(verdictAfter({ mix: 0.177 }, "rises").text).toMatch(/^As you predicted\. .*0\.177.*has risen.*compromise/);
    expect(verdictAfter({ mix: 0.177 }, "falls").text).toMatch(/^Not as you predicted\. .*has risen/);
  });

  test("a move the other way is described as it is, and not explained", () => {
    const { text, trend } = verdictAfter({ mix: 0.22 }, "rises");
    expect(trend).toBeUndefined();
    expect(text).toMatch(
      /^You have set the mode mix to 0\.22\. .*has fallen from 26\.3.* set the mode mix to 0\.174\.$/,
    );
  });

  test("another change is named", () => {
    const { text, isSpoilt } = verdictAfter({ wind: 10, mix: 0.174 }, "rises");
    expect(isSpoilt).toBe(true);
    expect(text).toMatch(
      /hardly changed.*you have changed the wind speed, so that is not the effect of the mode mix alone/,
    );
  });
});

describe("a lecturer's own lesson", () => {
  test.each([
    ["the manual's example", /```yaml\n(.*?)```/s.exec(readFileSync("docs/lab.md", "utf8"))[1]],
    ["one of version 1", readFileSync("test/fixtures/v2/crosswind.yaml", "utf8")],
  ])("%s is answered as it says, and its challenge can be met", (_, text) => {
    const lesson = readLesson(text);
    const [start, challenge] = [0, 1].map((step) => startOf(lesson, step));
    const [before, after] = [start, afterMoving(start, { crab: 0.5 })].map((text) => factsOf(text, []));
    expect(judge("crab", lesson.steps[0].ask, before, after).trend).toBe("falls");
    const isMet = (text) => judgeGoals(lesson.challenge, factsOf(text, []).figures)[0].isMet;
    expect([challenge, afterMoving(challenge, { calibrate: "on" })].map(isMet)).toEqual([false, true]);
  });

  test.each(BUNDLED_LESSONS)("passes the checks that $id does", ({ lesson }) => {
    expect(() => checkScenarios(lesson)).not.toThrow();
  });

  test("has its own scenario, terms and figures", () => {
    const lesson = readLesson(OWN_LESSON);
    const start = startOf(lesson, 0);
    const [before, after] = [start, afterMoving(start, { wind: 15 })].map((text) => factsOf(text, []));
    expect(judge("wind", lesson.steps[0].ask, before, after).text).toMatch(/has fallen.*It was \d+\.\d\sdB, and the/);
    expect(newTermsAt(lesson, 0)).toContain("The canopy is the top of a wood.");
  });

  test("is the same as Windows saves it", () => {
    expect(readLesson(OWN_LESSON.replaceAll("\n", "\r\n"))).toEqual(readLesson(OWN_LESSON));
  });

  test.each([
    ["panel: spectrum", "panel: spectra", /mine\.yaml.*line 14.*steps\.0\.panel.*did you mean `spectrum`/],
    ["{cancelled} cancel", "{canceled} cancel", /line 13.*\{canceled\} is not a figure.*`cancelled`/],
    ["recap:", "summary:", /line 17.*summary.*no such key/],
    ["    control: wind\n", "", /a question needs a `control`/],
    ["to: 15", "to: 15 m/s", /bare number/],
    ["speed: 40 m/s", "speed: 40 kg", /line 7: scenario\.platform\.speed/],
    ["say: Calm it.,", "say: Calm it., set: { dpca.mixx: 1 },", /line 18: challenge\.set: dpca\.mixx/],
    ["above: 10", "above: 10, below: 2", /no figure can meet this/],
    ["A still canopy lets {cancelled}", "{cancelled}", /line 13: text that starts with \{ must be in quotes/],
    ["lesson: 1", "lesson: 3", /newer|upgrade|later/i],
  ])("with %j as %j, is refused with the place and the fix", (right, wrong, message) => {
    expect(() => readLesson(OWN_LESSON.replace(right, wrong), "mine.yaml", checkScenarios)).toThrow(message);
  });
});
