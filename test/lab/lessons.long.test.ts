import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { parseScenario, planScenario, predict, run } from "../../src/index.js";
import { barriersIn, BROWSER, DARK_PHONE, overflowsSideways, settled, startLab, watchedPage } from "../helpers/lab.js";
import { BUNDLED_LESSONS, OWN_LESSON, SOLUTIONS } from "../helpers/lessons.js";

const TRENDS = { falls: "has fallen", holds: "has hardly changed", rises: "has risen" };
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
  placeError(plan) {
    const [{ range, azimuth }] = plan.scenario.targets;
    const hits = last(run(fourCpis(plan)), plan).detections.filter(({ target }) => target);
    const squares = hits.map(({ xM }) => (xM - range * sine(azimuth)) ** 2);
    return [Math.sqrt(squares.reduce((a, b) => a + b) / hits.length), 2];
  },
};

describe.skipIf(!BROWSER)("in a browser", () => {
  let lab;
  let page;
  const complaints = [];
  const click = async (name) => {
    await page.getByRole("button", { name, exact: true }).click();
    await settled(page);
  };
  const visit = async (hash) => {
    await page.goto(`${lab.url}#${hash}&cpi=0`);
    await settled(page);
  };
  const verdict = () => expect.poll(() => page.textContent("#verdict"), { timeout: 30_000 });

  async function move(name, value) {
    if (value === true) await page.click(`#${name}`);
    else if (typeof value === "string") await page.selectOption(`#${name}`, value);
    else await page.fill(`#${name}`, `${value}`);
    await settled(page);
  }

  /** Nine tenths of the way, on one of the slider's steps. */
  async function nearValue(name, to) {
    if (typeof to === "string") return to;
    const [from, step] = await page.$eval(`#${name}`, (slider) => [Number(slider.value), Number(slider.step)]);
    return Number((step * Math.round((from + 0.9 * (to - from)) / step)).toFixed(3));
  }

  beforeAll(async () => {
    lab = await startLab();
    page = await watchedPage(lab, complaints);
  });
  afterAll(() => lab?.stop());
  afterEach(() => expect(complaints.splice(0)).toEqual([]));

  test.each(BUNDLED_LESSONS)(
    "$id is borne out in order and out of order, and its challenge can be met",
    async ({ id, lesson }) => {
      // A lesson explains the one outcome that it expects.
      const trendOf = (ask) => Object.keys(TRENDS).find((trend) => ask[trend]);
      const choiceOf = (ask, shift = 0) => ask.choices[(Object.keys(TRENDS).indexOf(trendOf(ask)) + shift) % 3];
      await visit(`lesson=${id}`);
      for (const { ask } of lesson.steps) {
        if (ask) {
          await click(choiceOf(ask));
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
      for (const [name, value] of Object.entries(SOLUTIONS[id])) await move(name, value);
      await verdict().toMatch(/^Met(?!.*Not yet)/);

      // Backward, moving the control by hand to a near value, and only then guessing wrongly.
      await click("Clear this lesson");
      for (const [index, { ask, control }] of [...lesson.steps.entries()].reverse()) {
        if (!ask) continue;
        await click(`Step ${index + 1}`);
        await move(control, await nearValue(control, ask.to));
        await click(choiceOf(ask, 1));
        await verdict().toMatch(new RegExp(`^Not as you predicted\\. .*${TRENDS[trendOf(ask)]}`));
      }
    },
  );

  test("the lab opens on the aircraft, says what DPCA stands for, and lets the vehicle be dragged", async () => {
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
    async function tabTo(name) {
      const focused = () => page.evaluate("document.activeElement.ariaLabel ?? document.activeElement.textContent");
      for (let presses = 0; !(await focused()).startsWith(name); presses++) {
        expect(presses, name).toBeLessThan(40);
        await page.keyboard.press("Tab");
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
    await upload(OWN_LESSON);
    await expect.poll(() => page.textContent("#lesson h2")).toBe("Wind in <b>the</b> trees");
    const link = page.url();
    await upload(OWN_LESSON.replace("panel: spectrum", "panel: spectra"));
    await expect.poll(() => page.innerText("#notice")).toMatch(/mine\.yaml, line 14.*`spectrum`/);
    expect(page.url()).toBe(link);
    await page.reload();
    await settled(page);
    await click("Set it for me");
    await verdict().toMatch(/has fallen.*the leaves now move/);
  });

  test("the full bench is one click away, and axe finds nothing serious there", async () => {
    await visit("lesson=blind&step=3");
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
