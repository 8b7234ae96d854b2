import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { edited } from "../../src/lab/edit.js";
import { LESSONS } from "../../src/lab/lessons/bundled.js";
import { readLesson, startOf } from "../../src/lab/lessons/format.js";
import { judge, judgeGoals } from "../../src/lab/lessons/judge.js";
import { filledIn, newTermsAt, revealedAt } from "../../src/lab/lessons/script.js";
import {
  afterMoving,
  BUNDLED_LESSONS,
  challengeOf,
  factsOf,
  frameOf,
  lessonNamed,
  openLesson,
  OWN_LESSON,
  standingAfter,
} from "../helpers/lessons.js";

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
  const lesson = lessonNamed("finite");
  const { control, ask } = lesson.steps[0];
  const start = startOf(lesson, 0);
  const verdictAfter = (moves, guess) =>
    judge(control, ask, factsOf(start, [ask.watch]), factsOf(afterMoving(start, moves), [ask.watch]), guess);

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

describe("a challenge", () => {
  test.each([
    ["mti", { processor: "dpca" }, "the processors"],
    ["adaptive", { crab: 0 }, "the crab"],
    ["convoy", { detector: "ground" }, "the detector"],
    ["calibration", { calibrate: "on" }, "the calibration"],
  ])("in %s is not met by %j, though its figure is reached", (id, moves, named) => {
    const lesson = lessonNamed(id);
    expect(standingAfter(lesson, moves).text).toBe(
      `Not yet: you have changed ${named}, which this challenge does not allow.`,
    );
    expect(standingAfter({ ...lesson, lesson: 1 }, moves).isMet).toBe(true);
  });

  test("is not met by dragging the vehicle, but is once another control has been put back", () => {
    const lesson = lessonNamed("mti");
    const dragged = edited(challengeOf(lesson), { "targets.0.range": 14_000 });
    expect(standingAfter(lesson, { speed: 20 }, dragged).text).toContain("the range of target 1");
    const away = afterMoving(challengeOf(lesson), { processor: "dpca" });
    expect(standingAfter(lesson, { speed: 20, processor: "mti" }, away).isMet).toBe(true);
  });

  test.each([
    [{ below: 3 }, 2.96, "Not yet: below 3.0, and is 3.0"],
    [{ below: 3 }, 2.94, "Met: below 3.0, and is 2.9"],
    [{ above: 3 }, 3.04, "Not yet: above 3.0, and is 3.0"],
    [{ below: 2.55 }, 2.54, "Met: below 2.55, and is 2.54"],
    [{ above: 4.4, below: 4.5 }, 4.44, "Met: above 4.40 and below 4.50, and is 4.44"],
    [{ above: 3 }, Infinity, "Not yet: above 3.0, and is no speed"],
  ])("of %j judges %d by the digits that it shows", (bounds, slowest, expected) => {
    const challenge = { controls: [], goals: [{ figure: "slowest", ...bounds }] };
    const [{ text }] = judgeGoals({ challenge }, undefined, { figures: { slowest } });
    expect(text.replace(/the slowest detected speed must be |\sm\/s|\.$/g, "")).toBe(expected);
  });

  test.each([1, 2])("never places a weaker car better, with seed %i", (seed) => {
    const start = edited(challengeOf(lessonNamed("locate")), { seed });
    const errorAt = (targetSize) => factsOf(afterMoving(start, { targetSize }), ["placeError"]).figures.placeError;
    const errors = [-9, -8, -6, 0].map(errorAt);
    expect(errors).toEqual(errors.toSorted((a, b) => b - a));
    expect(errors.at(-1)).toBeLessThan(errors[0]);
  });
});

describe("text, read-out and picture agree", () => {
  test("every CPI of a lesson shows the car where the text puts it, in fresh speckle", () => {
    const text = startOf(lessonNamed("blind"), 2);
    const { targetReading } = factsOf(text, ["targetReading"]).figures;
    const mapAt = (cpi, isHeld) => frameOf(text, cpi, isHeld).view.maps.at(-1);
    const [first, held, flown] = [mapAt(0, true), mapAt(9, true), mapAt(9, false)];
    expect(held.truth[0].x).toBeCloseTo(targetReading, 6);
    expect(Math.min(...held.detections.map(({ x }) => Math.abs(x - targetReading)))).toBeLessThan(0.25);
    expect(held.raster.values).not.toEqual(first.raster.values);
    expect(flown.truth[0].x - targetReading).toBeGreaterThan(1);
  });

  test("the PRF is quoted as the student has set it", () => {
    const lesson = lessonNamed("condition");
    const { figures } = factsOf(afterMoving(startOf(lesson, 2), { prf: 3500 }), ["prf"]);
    expect(filledIn(lesson.steps[2].say, figures)).toMatch(/^The PRF is now 3500\sHz/);
  });

  test.each(BUNDLED_LESSONS)("$id writes out a number only for how a question starts", ({ lesson }) => {
    for (const { say, ask } of lesson.steps) expect(say).not.toMatch(ask ? /\bnow\b/ : /\b\d/);
  });
});

describe("a lecturer's own lesson", () => {
  test.each([
    ["the manual's example", /```yaml\n(.*?)```/s.exec(readFileSync("docs/lab.md", "utf8"))[1]],
    ["one of version 1", readFileSync("test/fixtures/v2/crosswind.yaml", "utf8")],
  ])("%s is answered as it says, and its challenge can be met", (_, text) => {
    const lesson = readLesson(text);
    const start = startOf(lesson, 0);
    const [before, after] = [start, afterMoving(start, { crab: 0.5 })].map((text) => factsOf(text, ["cancelled"]));
    expect(judge("crab", lesson.steps[0].ask, before, after).trend).toBe("falls");
    expect([{}, { calibrate: "on" }].map((moves) => standingAfter(lesson, moves).isMet)).toEqual([false, true]);
  });

  test.each(BUNDLED_LESSONS)("passes the checks that $id does", ({ id, lesson }) => {
    expect(openLesson(LESSONS[id])).toEqual(lesson);
  });

  test("of version 1 keeps every control for its challenge, and a `to` beyond its slider", () => {
    const text = OWN_LESSON.replace("to: 15", "to: 25").replace("say: Calm it.,", "say: Calm it., controls: [crab],");
    expect(standingAfter(openLesson(text), { wind: 0 }).isMet).toBe(true);
    expect(() => openLesson(text.replace(/^lesson: \d/, "lesson: 2"))).toThrow(
      /line 16: step 1, ask\.to: .* 0 to 20 m\/s/,
    );
  });

  test("has its own scenario, terms and figures", () => {
    const lesson = readLesson(OWN_LESSON);
    const start = startOf(lesson, 0);
    const [before, after] = [start, afterMoving(start, { wind: 15 })].map((text) => factsOf(text, ["cancelled"]));
    expect(judge("wind", lesson.steps[0].ask, before, after).text).toMatch(/has fallen.*It was \d+\.\d\sdB, and the/);
    expect(newTermsAt(lesson, 0)).toContain("The canopy is the top of a wood.");
  });

  test("is the same as Windows saves it", () => {
    expect(readLesson(OWN_LESSON.replaceAll("\n", "\r\n"))).toEqual(readLesson(OWN_LESSON));
  });

  test.each([
    ["panel: spectrum", "panel: spectra", /mine\.yaml.*line 14.*step 1, panel.*did you mean `spectrum`/],
    ["{cancelled} cancel", "{canceled} cancel", /line 13.*\{canceled\} is not a figure.*`cancelled`/],
    ["recap:", "summary:", /line 17.*summary.*no such key/],
    ["    control: wind\n", "", /a question needs a `control`/],
    ["to: 15", "to: 15 m/s", /bare number/],
    ["speed: 40 m/s", "speed: 40 kg", /line 7: scenario\.platform\.speed/],
    ["say: Calm it.,", "say: Calm it., set: { dpca.mixx: 1 },", /line 18: challenge\.set\.dpca\.mixx/],
    ["above: 10", "above: 10, below: 2", /no figure can meet this/],
    ["A still canopy lets {cancelled}", "{cancelled}", /line 13: text that starts with \{ must be in quotes/],
    ["control: wind", "control: wind\n    slider: [10, 0]", /line 16: step 1, slider: give the least value first/],
    [/lesson: 1(.*control: wind)/s, "lesson: 2$1\n    slider: [-5, 20]", /line 16: step 1, slider: clutter\.wind/],
    ["to: 15", "to: -3", /line 16: step 1, ask\.to: clutter\.wind/],
    ["to: 15", "to: 1", /line 16: step 1, ask\.to: the step starts at this value/],
    ["control: wind", "control: mix", /line 15: step 1, control: this scenario cannot set the mode mix/],
    [/ {2}radar:.*processing:.*?\n/s, "", /line 3: scenario\.radar: .*only an antenna/],
    ["panel: spectrum", "set:\n      seed: 2\n      radar.prf: 6 kg", /line 16: step 1, set\.radar\.prf/],
    ["lesson: 1", "lesson: 3", /newer|upgrade|later/i],
  ])("with %j as %j, is refused with the place and the fix", (right, wrong, message) => {
    expect(() => openLesson(OWN_LESSON.replace(right, wrong))).toThrow(message);
  });
});
