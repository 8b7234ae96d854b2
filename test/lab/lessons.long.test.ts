import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { InputError, parseScenario, planScenario, predict, run } from "../../src/index.js";
import { CONTROLS } from "../../src/lab/controls.js";
import { startOf } from "../../src/lab/lessons/format.js";
import { judge } from "../../src/lab/lessons/judge.js";
import { barriersIn, BROWSER, DARK_PHONE, overflowsSideways, settled, startLab, watchedPage } from "../helpers/lab.js";
import { afterMoving, BUNDLED_LESSONS, challengeOf, factsOf, OWN_LESSON, standingAfter } from "../helpers/lessons.js";

const TRENDS = { falls: "has fallen", holds: "has hardly changed", rises: "has risen" };
/** A lesson explains the one outcome that it expects. */
const trendOf = (ask) => Object.keys(TRENDS).find((trend) => ask[trend]);
const sine = (degrees) => Math.sin((degrees * Math.PI) / 180);
const last = ({ processors }, { scenario }) => processors[scenario.processing.processors.at(-1)];
const fourCpis = ({ scenario }) => planScenario({ ...scenario, radar: { ...scenario.radar, cpis: 4 } });

/** Each watched figure from the public library or a closed form, and how far the page's may be from it. */
const REFERENCES = {
  slowest: (plan) => [last(predict(plan), plan).slowestDetectedMps, 0.06],
  cancelled: (plan) => [last(predict(plan), plan).clutterAttenuationDb, 0.06],
  separation: ({ design }) => [100 * design.separationM, 0.06],
  gainLoss: ({ design }) => [design.gainLossDb, 0.06],
  // The two-way beam of this dish is 20 dB down at about 2.9°.
  clutterSpread: ({ scenario }) => [scenario.platform.speed * sine(2.9), 0.3],
  vehicleLeft({ scenario: { targets, radar, frequency }, design }) {
    const wavelengths = (targets[0].radialVelocity * design.lag * frequency) / radar.prf / 299792458;
    return [200 * Math.abs(sine(360 * wavelengths)), 1];
  },
  // One range of one CPI is a small sample of the ground.
  groundLeft: (plan) => [100 * 10 ** (-last(predict(plan), plan).clutterAttenuationDb / 20), 2],
  found: (plan) => [last(run(fourCpis(plan)), plan).targets.filter(({ cpisDetected }) => cpisDetected >= 2).length, 0],
  // The figure is the error to expect, so it is set against the scatter over the whole run.
  placeError(plan) {
    const [{ range, azimuth }] = plan.scenario.targets;
    const hits = last(run(plan), plan).detections.filter(({ target }) => target);
    const squares = hits.map(({ xM }) => (xM - range * sine(azimuth)) ** 2);
    return [Math.sqrt(squares.reduce((a, b) => a + b) / hits.length), 2];
  },
};

const onStep = (value, step) => Number((step * Math.round(value / step)).toFixed(3));

/** True within the inner bounds, false beyond the outer ones, and undefined on the edge between. */
const within = (value, [outerLeast, least, most, outerMost]) =>
  value >= least && value <= most ? true : value < outerLeast || value > outerMost ? false : undefined;
const all = (...parts) => (parts.includes(false) ? false : parts.includes(undefined) ? undefined : true);
const under = (value, most, outerMost = most) => within(value, [-Infinity, -Infinity, most, outerMost]);
const over = (value, least, outerLeast = least) => under(-value, -least, -outerLeast);
const mismatch = ({ separationM, requiredSeparationM }) => separationM / requiredSeparationM;

/**
 * Where each challenge is meant to be met. A slider is cut into `parts` from end to end, and is also tried at the values
 * `near` the region's edges.
 */
const REGIONS = {
  motion: { parts: 30, near: [56, 58], isMet: ({ speed }) => under(speed, 56, 57) },
  cancel: {
    parts: 8,
    near: [-16.4, -16.1, 16.1, 16.4],
    isMet: (_, facts) => over(REFERENCES.vehicleLeft(facts)[0], 151, 150),
  },
  mti: { parts: 30, near: [31, 33], isMet: ({ speed }) => speed < 32 },
  mix: { parts: 25, near: [0.15, 0.155, 0.19, 0.195], isMet: ({ mix }) => mix > 0.15 && mix < 0.195 },
  condition: { parts: 70, isMet: ({ prf }) => Math.abs(prf - 5000) <= 100 },
  // The pair must be matched, near enough to cancel well, and the car's phasors well apart.
  blind: {
    parts: 7,
    isMet: (_, facts) =>
      all(
        within(mismatch(facts.design), [0.75, 0.99, 1.01, 1.1]),
        under(facts.design.requiredSeparationM, 0.09, 0.105),
        over(REFERENCES.vehicleLeft(facts)[0], 130, 90),
      ),
  },
  // A high PRF needs less TE21, and the best mix falls a little short of the match.
  finite: {
    parts: 4,
    near: [0.09],
    isMet: ({ prf }, { design }) => all(over(prf, 6500, 5500), within(mismatch(design), [0.8, 0.9, 1.01, 1.05])),
  },
  adaptive: { isMet: ({ processor }) => ["adaptive", "stap"].includes(processor) },
  // The convoy drives at 4 m/s.
  convoy: { parts: 6, near: [3.5, 4, 4.5], isMet: ({ targetSpeed }) => targetSpeed !== 4 },
  // Crab is the chief fault. A little of it offsets the others, unless the leakage is at its worst.
  calibration: {
    parts: 6,
    near: [-0.3, 0.4],
    isMet: ({ crab, leakage }) => all(within(crab, [-1, -0.3, 0, 0.3]), under(leakage, -20, -10)),
  },
  locate: { parts: 4, near: [-9, 3, 4], isMet: ({ targetSize }) => targetSize >= 4 },
  bandwidth: { parts: 5, near: [55], isMet: ({ guide }) => guide < 50 },
};

function valuesOf(name, start, { parts, near = [] }) {
  const { choices, range } = CONTROLS[name] ?? {};
  if (!range) return choices ? Object.keys(choices) : [undefined, true];
  const [least, most, step] = range(start);
  const even = Array.from({ length: parts + 1 }, (_, i) => least + onStep((i * (most - least)) / parts, step));
  const values = [...even.map((value) => Number(value.toFixed(3))), ...near];
  return [...new Set(values)].filter((value) => value >= least && value <= most);
}

test.each(BUNDLED_LESSONS)("$id has a challenge that is met only in its intended region", ({ id, lesson }) => {
  const start = factsOf(challengeOf(lesson), []);
  const withEach = (grid, name) =>
    grid.flatMap((moves) =>
      valuesOf(name, start, REGIONS[id]).map((value) => (value === undefined ? moves : { ...moves, [name]: value })),
    );
  // A button overwrites the mix and any other button, so one of each PRF's repeats is enough.
  const isRepeat = ({ mix, match, best }) => (match && best) || ((match || best) && mix > 0);
  const grid = lesson.challenge.controls.reduce(withEach, [{}]).filter((moves) => !isRepeat(moves));
  const outcomes = grid.flatMap((moves) => {
    try {
      const now = standingAfter(lesson, moves);
      return { moves, text: now.text, isMet: now.isMet, isMeant: REGIONS[id].isMet(moves, now) };
    } catch (error) {
      if (error instanceof InputError && /reaches only/.test(error.reason)) return [];
      throw error;
    }
  });
  expect(outcomes.filter(({ isMet, isMeant = isMet }) => isMet !== isMeant)).toEqual([]);
  expect(outcomes.filter(({ text }) => text.includes("you have changed"))).toEqual([]);
  expect(outcomes.map(({ isMeant }) => isMeant)).toEqual(expect.arrayContaining([true, false]));
});

const isSliding = ({ ask }) => typeof ask?.to === "number";

test.each(BUNDLED_LESSONS.filter(({ lesson }) => lesson.steps.some(isSliding)))(
  "$id is borne out with a slider only nine tenths of the way",
  ({ lesson }) => {
    lesson.steps.forEach(({ ask, control }, index) => {
      if (!isSliding({ ask })) return;
      const text = startOf(lesson, index);
      const start = factsOf(text, [ask.watch]);
      const from = CONTROLS[control].read(start);
      const value = onStep(from + 0.9 * (ask.to - from), CONTROLS[control].range(start)[2]);
      const now = factsOf(afterMoving(text, { [control]: value }), [ask.watch]);
      expect(judge(control, ask, start, now).trend).toBe(trendOf(ask));
    });
  },
);

describe.skipIf(!BROWSER)("in a browser", () => {
  let lab;
  let page;
  const complaints = [];
  const click = async (name) => {
    await page.getByRole("button", { name, exact: true }).click();
    await settled(page);
  };
  const visit = async (hash, cpi = 0) => {
    await page.goto(`${lab.url}#${hash}&cpi=${cpi}`);
    await settled(page);
  };
  const textOf = (selector) => expect.poll(() => page.textContent(selector), { timeout: 30_000 });
  const verdict = () => textOf("#verdict");

  async function move(name, value) {
    if (typeof value === "string") await page.selectOption(`#${name}`, value);
    else await page.fill(`#${name}`, `${value}`);
    await settled(page);
  }

  beforeAll(async () => {
    lab = await startLab();
    page = await watchedPage(lab, complaints);
  });
  afterAll(() => lab?.stop());
  afterEach(() => expect(complaints.splice(0)).toEqual([]));

  test.each(BUNDLED_LESSONS)("$id is borne out, and its challenge starts unmet", async ({ id, lesson }) => {
    await visit(`lesson=${id}`);
    for (const { ask } of lesson.steps) {
      if (ask) {
        await click(ask.choices[Object.keys(TRENDS).indexOf(trendOf(ask))]);
        await click("Set it for me");
        await verdict().toMatch(new RegExp(`^As you predicted\\. .*${TRENDS[trendOf(ask)]}`));
        const [expected, tolerance] = REFERENCES[ask.watch](
          planScenario(parseScenario(await page.inputValue("#yaml"))),
        );
        const shown = await page.textContent("#figures .wanted dd");
        expect(Math.abs(parseFloat(shown) - expected), `${ask.watch} ${shown}`).toBeLessThanOrEqual(tolerance);
        await verdict().toContain(`to ${shown}.`);
      }
      expect(await page.innerText("main")).not.toMatch(/NaN|undefined|[{}]|\s…\s*[.,]/);
      expect(await page.textContent("#messages")).toBe("");
      await click("Next");
    }
    await verdict().toContain("Not yet");
  });

  test("a challenge names a change that it does not allow, and the budget says that faults may cancel", async () => {
    await visit("lesson=calibration&step=4");
    await move("calibrate", "on");
    await verdict().toMatch(/^Not yet: you have changed the calibration/);
    await move("calibrate", "off");
    await move("crab", 0);
    await verdict().toMatch(/^Met/);
    await textOf("#budget").toMatch(/16\.8 dB.*Faults can partly cancel/);
  });

  test("the lab opens on the aircraft, says what DPCA stands for, and lets the vehicle be dragged", async () => {
    // Storage can be reached only from a page of the lab.
    await visit("lesson=motion");
    await page.evaluate("localStorage.clear()");
    await page.goto(lab.url);
    await settled(page);
    expect(await page.innerText("#side")).toContain("displaced phase centre antenna");
    expect(await page.locator("#panels section:visible, #controls label:visible").count()).toBe(1);
    await click("Next");
    const { x, y, width, height } = await page.locator("#scene [data-target] .grip").boundingBox();
    await page.mouse.move(x + width / 2, y + height / 2);
    await page.mouse.down();
    await page.mouse.move(x + 150, y, { steps: 3 });
    await page.mouse.up();
    await settled(page);
    const [{ azimuth }] = parseScenario(await page.inputValue("#yaml")).targets;
    const rate = parseFloat((await page.textContent("#figures .wanted dd")).replace("−", "-"));
    expect(azimuth).toBeGreaterThan(0.5);
    // The aircraft flies on for half a CPI, which is worth 0.07 m/s.
    expect(Math.abs(rate - (3 - 176 * sine(azimuth)))).toBeLessThan(0.15);
    await page.goBack();
    await expect.poll(() => page.textContent("#figures .wanted dd")).toMatch(/^3\.1/);
    await page.goBack();
    await expect.poll(() => page.textContent("[aria-current]")).toBe("1");
  });

  test("a lesson can be done from the keyboard", async () => {
    async function tabTo(name, key = "Tab") {
      const focused = () => page.evaluate("document.activeElement.ariaLabel ?? document.activeElement.textContent");
      for (let presses = 0; !(await focused()).startsWith(name); presses++) {
        expect(presses, name).toBeLessThan(40);
        await page.keyboard.press(key);
      }
    }
    async function press(name, key = "Enter", times = 1) {
      await tabTo(name);
      for (let i = 0; i < times; i++) await page.keyboard.press(key);
      await settled(page);
    }
    await visit("lesson=motion");
    await press("van", "ArrowRight", 2);
    expect(parseScenario(await page.inputValue("#yaml")).targets[0].azimuth).toBeGreaterThan(0.2);
    // Past the end of the page, Firefox gives the focus to its own toolbar.
    await tabTo("Next", "Shift+Tab");
    await press("Next");
    await press("Next");
    await press("It widens", "Space");
    await press("Aircraft's speed", "PageUp", 5);
    await verdict().toMatch(/^As you predicted\. You have set the aircraft's speed to 170/);
    await press("Next");
    await press("Next");
    await press("Aircraft's speed", "PageDown", 5);
    await verdict().toMatch(/^Met/);
    expect(await barriersIn(page)).toEqual([]);
  });

  test("a lecturer's file opens and is shared by its link, and a faulty one changes nothing", async () => {
    const upload = (text) =>
      page.setInputFiles("#files", { name: "mine.yaml", mimeType: "text/plain", buffer: Buffer.from(text) });
    await visit("lesson=motion");
    await upload(OWN_LESSON);
    await textOf("#lesson h2").toBe("Wind in <b>the</b> trees");
    const link = page.url();
    await upload(OWN_LESSON.replace("panel: spectrum", "panel: spectra"));
    await textOf("#notice").toMatch(/mine\.yaml, line 14.*`spectrum`/);
    expect(page.url()).toBe(link);
    await page.reload();
    await settled(page);
    await click("Set it for me");
    await verdict().toMatch(/has fallen.*the leaves now move/);
  });

  test("the full bench is one click away, and axe finds nothing serious there", async () => {
    await visit("lesson=blind&step=3", 9);
    expect(await page.textContent("#maps")).toMatch(/24\.1 m\/s of car folds to -5\.9 m\/s/);
    await click("Full bench");
    expect(await page.locator("#panels section:visible").count()).toBe(12);
    expect(await barriersIn(page)).toEqual([]);
  });

  test("on a dark phone, a control and its effect are both in view, and axe finds nothing serious", async () => {
    await page.context().close();
    page = await watchedPage(lab, complaints, DARK_PHONE);
    await visit("lesson=condition&step=2");
    await move("prf", 3000);
    for (const selector of ["#prf", "#spectrum", "#figures .wanted"]) {
      const { y, height } = await page.locator(selector).boundingBox();
      expect(y >= 0 && y + height <= DARK_PHONE.viewport.height, selector).toBe(true);
    }
    expect([await overflowsSideways(page), await barriersIn(page)]).toEqual([false, []]);
    await click("Full bench");
    expect([await overflowsSideways(page), await barriersIn(page)]).toEqual([false, []]);
  });
});
