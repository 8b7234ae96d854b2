import { readFileSync } from "node:fs";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { parse } from "yaml";
import { edited } from "../../src/lab/edit.js";
import { toHash } from "../../src/lab/page/link.js";
import { npyBytes } from "../helpers/arrays.js";
import { BROWSER, savedBy, settled, startLab, watchedPage } from "../helpers/lab.js";
import { SMALL } from "../helpers/scenarios.js";
import { encode, FOREIGN_SAMPLES, FOREIGN_SCENARIO, foreignValues } from "../helpers/sigmf.js";

const SCENARIO = edited(readFileSync("scenarios/slow-movers.yaml", "utf8"), { ...SMALL, "radar.cpis": 3 });
const DESCRIPTION = `${FOREIGN_SCENARIO.replace("prf", "sampleRate: 10 MHz, prf")}frequency: 10 GHz\n`;

/** A feed's far field as a GRASP cut file: `order` is 1 for TE11, and 2 for TE21. */
function cutFile(order) {
  const cuts = Array.from({ length: 24 }, (_, i) => {
    const phi = (15 * i * Math.PI) / 180;
    const rows = Array.from({ length: 46 }, (_, j) => {
      const theta = (2 * j * Math.PI) / 180;
      const level = Math.cos(theta) ** 4 * Math.sin(theta) ** (order - 1);
      return `${level * Math.cos(order * phi)} 0 ${-level * Math.sin(order * phi)} 0`;
    });
    return ["Field", `0 2 46 ${15 * i} 1 1 2`, ...rows].join("\n");
  });
  return `${cuts.join("\n")}\n`;
}

// The tests share one page, and each goes on from the last.
describe.skipIf(!BROWSER)("in a browser", () => {
  let lab;
  let page;
  const complaints = [];
  const eventually = (read) => expect.poll(read, { timeout: 30_000 });
  const shown = (selector) => eventually(() => page.textContent(selector));
  const yaml = () => page.inputValue("#yaml");
  const button = (name) => page.getByRole("button", { name, exact: true });
  const upload = (files) =>
    page.setInputFiles(
      "#files",
      Object.entries(files).map(([name, content]) => ({ name, mimeType: "", buffer: Buffer.from(content) })),
    );
  /** Both reach the page before a worker can answer. */
  const typeAndMove = (text, id, value) =>
    page.evaluate(
      (entries) => {
        for (const [id, value] of entries)
          Object.assign(document.getElementById(id), { value }).dispatchEvent(new Event("input"));
      },
      [
        ["yaml", text],
        [id, value],
      ],
    );

  async function load(hash = "") {
    await page.goto("about:blank");
    await page.goto(`${lab.url}${hash}`);
    await settled(page);
  }

  beforeAll(async () => {
    lab = await startLab();
    page = await watchedPage(lab, complaints, { viewport: { width: 1280, height: 600 }, reducedMotion: "reduce" });
  });
  afterAll(() => lab?.stop());
  afterEach(() => expect(complaints.splice(0)).toEqual([]));

  test("a wrong guess and a change stand, over Previous and Next and at the plain address", async () => {
    await load("#lesson=motion&step=3");
    await page.click(".choices button");
    await button("Set it for me").click();
    await shown("#verdict").toMatch(/^Not as you predicted/);
    const verdict = await page.textContent("#verdict");
    expect(await button("It widens").isDisabled()).toBe(true);
    await button("Previous").click();
    await button("Next").click();
    await shown("#verdict").toBe(verdict);
    await load();
    await shown("#verdict").toBe(verdict);
    await button("Reset").click();
    await shown("#verdict").toBe("");
  });

  test("a link that is cut short is refused", async () => {
    await page.goto(`${lab.url}${toHash({ text: SCENARIO }).slice(0, -40)}`);
    await shown("#notice").toMatch(/cut short/);
    expect(await page.isVisible("#lesson")).toBe(true);
  });

  test("after a step, a panel that is out of view shows and saves the present CPI", async () => {
    await page.goto(`${lab.url}${toHash({ text: SCENARIO, cpi: 0 })}`);
    await shown("#cpi-value").toBe("0 of 0–2");
    await settled(page);
    const drawing = () => page.innerHTML("#located");
    const saved = () => savedBy(page, "section.located button");
    const [first, firstSaved] = [await drawing(), await saved()];
    await page.dispatchEvent("#step", "click");
    await shown("#cpi-value").toMatch(/^1 /);
    expect((await page.locator("#located").boundingBox()).y).toBeGreaterThan(page.viewportSize().height);
    expect(await drawing()).not.toBe(first);
    expect(await saved()).not.toBe(firstSaved);
  });

  test("typing and moving a slider at once keeps both, and the mix that was typed", async () => {
    await page.click("#pin");
    await typeAndMove(edited(SCENARIO, { name: "Typed", "dpca.mix": 0.25 }), "speed", 150);
    await eventually(yaml).toMatch(/speed: 150/);
    expect(await yaml()).toMatch(/name: Typed.*mix: 0\.25\b/s);
    await settled(page);
  });

  test("a refused file changes nothing", async () => {
    const text = await yaml();
    const files = { "key.yaml": SCENARIO.replace("prf:", "pfr:"), "syntax.yaml": "a: [1", "bad.cut": "?" };
    for (const [name, content] of Object.entries(files)) {
      await upload({ [name]: content });
      await shown("#notice").toContain(name);
      expect(await yaml()).toBe(text);
    }
    await page.fill("#speed", "160");
    await settled(page);
    expect(await yaml()).toBe(text.replace("speed: 150", "speed: 160"));
    expect(await page.textContent("#loss .legend")).toMatch(/before/i);
  });

  test("a slider writes nothing into a text that is at fault", async () => {
    const text = await yaml();
    const faulty = SCENARIO.replace("prf:", "pfr:");
    await typeAndMove(faulty, "speed", 120);
    await shown("#yaml-error").toContain("pfr");
    expect([await yaml(), await page.isDisabled("#speed")]).toEqual([faulty, true]);
    await page.fill("#yaml", text);
    await settled(page);
  });

  test("a link carries the pin: its table and its curves", async () => {
    await eventually(() => page.isVisible("#comparison:not(.behind)")).toBe(true);
    const table = await page.textContent("#compared");
    await page.click("#share");
    await load(new URL(page.url()).hash);
    await shown("#compared").toBe(table);
    expect(await page.inputValue("#scenarios")).toBe("");
    await shown("#loss .legend").toMatch(/before/i);
    await page.click("#unpin");
  });

  test("a scenario and two patterns are all loaded, and a link names the patterns", async () => {
    await upload({ "mine.yaml": SCENARIO, "sum.cut": cutFile(1), "difference.cut": cutFile(2) });
    await eventually(yaml).toMatch(/name: Slow.*te11: sum\.cut,?\s+te21: difference\.cut/s);
    await page.click("#share");
    await shown("#notice").toMatch(/leaves out sum\.cut and difference\.cut/);
  });

  test("an array keeps the description in the editor, and a link names the replay", async () => {
    await page.fill("#yaml", DESCRIPTION);
    await upload({ "a.npy": npyBytes({ shape: [64, FOREIGN_SAMPLES], descr: "<c8", values: foreignValues() }) });
    await shown("#replay-name").toBe("a.npy");
    expect(await yaml()).toBe(DESCRIPTION);
    await page.click("#share");
    await shown("#notice").toMatch(/leaves out the replay of a\.npy/);
  });

  test("each recording starts clean, its box shows what is in force, and its advice names no flag", async () => {
    const samples = encode(foreignValues(), "cf32_le");
    const layout = `${DESCRIPTION}recording: { datatype: cf32_le, axes: [[pulse, sample]] }\n`;
    await upload({ "b.bin": samples, "b.yaml": layout });
    await shown("#replay-name").toBe("b.bin");
    await shown("#messages").toMatch(/give “Samples per pulse”/);
    await page.locator("#samples").pressSequentially("100");
    await page.press("#samples", "Enter");
    await shown("#cpi-value").toMatch(/of 0–3/);
    await upload({ "c.bin": samples, "c.yaml": layout.replace("axes", `samplesPerPulse: ${FOREIGN_SAMPLES}, axes`) });
    await shown("#cpi-value").toBe("0 of 0–1");
    expect(await page.inputValue("#samples")).toBe(`${FOREIGN_SAMPLES}`);
  });

  test("during a replay, a description is the recording's, and a scenario ends it", async () => {
    const recording = { datatype: "cf32_le", samplesPerPulse: 100, axes: [["pulse", "sample"]] };
    await upload({ "c.json": JSON.stringify({ ...parse(DESCRIPTION), recording }) });
    await eventually(() => page.inputValue("#samples")).toBe("100");
    await upload({ "mine.yaml": SCENARIO });
    await shown("#cpi-value").toMatch(/of 0–2/);
    expect([await yaml(), await page.isVisible("#replay")]).toEqual([SCENARIO, false]);
  });
});
