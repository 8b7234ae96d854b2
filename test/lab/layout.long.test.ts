import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { toHash } from "../../src/lab/page/link.js";
import { BROWSER, savedBy, settled, startLab, watchedPage } from "../helpers/lab.js";

/** CSS pixels across a fingertip. */
const TOUCH = 44;

describe.skipIf(!BROWSER)("in a browser", () => {
  let lab;
  beforeAll(async () => (lab = await startLab()));
  afterAll(() => lab?.stop());

  async function opened(shared, width, height) {
    const page = await watchedPage(lab, [], { viewport: { width, height } });
    await page.goto(new URL(toHash({ ...shared, cpi: 0 }), lab.url).href);
    await settled(page);
    return page;
  }
  const boxesOf = (page, selector) =>
    page.$$eval(selector, (all) => all.map((each) => each.getBoundingClientRect().toJSON()));

  test("a phone shows a lesson's phasors and its answers at once, large enough to touch", async () => {
    const page = await opened({ lesson: "cancel", step: 1 }, 390, 720);
    const [controls] = await boxesOf(page, "#controls");
    const answers = await boxesOf(page, ".choices button");
    const phasors = await boxesOf(page, "#echoes svg");
    expect([answers.length, phasors.length]).toEqual([3, 2]);
    expect([...answers, ...phasors].filter(({ top, bottom }) => top < 0 || bottom > controls.top)).toEqual([]);
    const targets = [...answers, ...(await boxesOf(page, "#targetSpeed, #onward button:not([hidden]), .steps button"))];
    expect(targets.filter(({ width, height }) => Math.min(width, height) < TOUCH)).toEqual([]);
    await page.close();
  });

  test("a laptop clips no name, title or button, and nor does a saved figure", async () => {
    const page = await opened({}, 1280, 800);
    const clipped = await page.$$eval("header, #side, #name, h2, figcaption, button", (all) =>
      all
        .filter((each) => each.scrollWidth > each.clientWidth + 1 || each.scrollHeight > each.clientHeight + 1)
        .map((each) => each.textContent),
    );
    expect(clipped).toEqual([]);
    const figure = await savedBy(page, "section.aperture button");
    await page.goto("about:blank");
    await page.setContent(figure);
    const [whole] = await boxesOf(page, "body > svg");
    const texts = await boxesOf(page, "text");
    expect(texts.length).toBeGreaterThan(5);
    expect(texts.filter(({ right, bottom }) => right > whole.right || bottom > whole.bottom)).toEqual([]);
    await page.close();
  });
});
