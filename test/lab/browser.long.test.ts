import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, afterEach, beforeAll, describe, expect, test } from "vitest";
import { commandIn, expectCleanPage, scratchFolder, setFlags } from "../helpers/cli.js";
import { npyBytes } from "../helpers/arrays.js";
import { FOREIGN_SAMPLES, FOREIGN_SCENARIO, foreignValues } from "../helpers/sigmf.js";
import { BROWSER, savedBy, settled, startLab, watchedPage } from "../helpers/lab.js";
import { PATTERN_FILES } from "../helpers/patterns.js";
import { SMALL } from "../helpers/scenarios.js";

const folder = scratchFolder();
const dpca = commandIn(folder);

test("--export writes the static site, and leaves another site alone", () => {
  expect(dpca("lab", "--export", "site").status).toBe(0);
  expect(readdirSync(join(folder, "site"))).toEqual([
    ".dpca-files.json",
    "hdf5.js",
    "index.html",
    "lab.css",
    "lab.js",
    "licences.txt",
    "report.js",
    "worker.js",
  ]);
  writeFileSync(join(folder, "site/index.html"), "mine");
  expect(dpca.refuses("lab", "--export", "site")).toMatch(/another site/);
});

describe.skipIf(!BROWSER)("in a browser", () => {
  let lab;
  let page;
  const complaints = [];
  const poll = (selector) => expect.poll(() => page.textContent(selector), { timeout: 30_000 });
  const attenuation = async () => (await settled(page), parseFloat(await page.textContent("#attenuation")));
  const tableOf = ({ processors }, cpi) =>
    Object.entries(processors)
      .flatMap(([name, { detections }]) =>
        detections
          .filter((d) => d.cpi === cpi)
          .map((d) => `${name}${cpi}${d.rangeM.toFixed(2)}${d.velocityMps.toFixed(3)}${d.sinrDb.toFixed(2)}`),
      )
      .join("");

  async function open(address = `${lab.url}#cpi=0`) {
    await page?.context().close();
    page = await watchedPage(lab, complaints);
    await page.goto(address);
    await settled(page);
  }

  beforeAll(async () => {
    lab = await startLab();
    await open();
  });
  afterAll(() => lab?.stop());
  afterEach(() => expect(complaints.splice(0)).toEqual([]));

  test("the server gives only the lab's files, and only to loopback names", async () => {
    const status = (path, headers = {}) =>
      new Promise((resolve) => get(lab.url, { path, headers }, (response) => resolve(response.resume().statusCode)));
    expect(
      await Promise.all([
        status("/lab.js"),
        status("/../bin/dpca.js"),
        status("/constructor"),
        status("/", { host: "example.test" }),
      ]),
    ).toEqual([200, 404, 404, 403]);
  });

  test("moving the mix off its match, by the keyboard, lowers the attenuation; the buttons restore and better it", async () => {
    const matched = await attenuation();
    await page.focus("#mix");
    await page.keyboard.press("PageUp");
    await poll("#separation").toMatch(/need 4\.40 cm ✗/);
    expect(await attenuation()).toBeLessThan(matched - 5);
    await page.click("#best");
    expect(await attenuation()).toBeGreaterThan(matched + 0.5);
    await page.click("#match");
    expect(await attenuation()).toBe(matched);
  });

  test("hovering reads a figure, and play and step move the CPI", async () => {
    await page.hover("#maps svg");
    await poll("#tip").toMatch(/Range rate \(m\/s\): .*Power over noise/s);
    await page.click("#step");
    await poll("#cpi-value").toMatch(/^1 /);
    await page.click("#play");
    await poll("#cpi-value").toMatch(/^[4-9] /);
    await page.click("#play");
  });

  test("a shared link restores the state, whose download gives the same detections on the command line", async () => {
    await page.fill("#wind", "2");
    await page.selectOption("#processor", "adaptive");
    await page.fill("#cpi", "2");
    await page.click("#share");
    const [link, text] = [page.url(), await page.inputValue("#yaml")];
    await open(link);
    expect([await page.inputValue("#yaml"), await page.inputValue("#wind")]).toEqual([text, "2"]);
    writeFileSync(join(folder, "saved.yaml"), await savedBy(page, "#download"));
    const expected = tableOf(dpca.json("run", "saved.yaml", "--set", "radar.cpis=3"), 2);
    expect(expected).toMatch(/(adaptive.*){3}/);
    await poll("#detections tbody").toBe(expected);
  });

  test("a change marks the panels until they catch up, draws a before on held axes, and can be undone", async () => {
    await open();
    const ticks = () => page.$$eval("#spectrum svg text", (all) => all.map((text) => text.textContent).join());
    const [axes, matched] = [await ticks(), await attenuation()];
    const marked = await page.evaluate(() => {
      const slider = Object.assign(document.getElementById("mix"), { value: 0.12 });
      slider.dispatchEvent(new Event("input"));
      return document.querySelectorAll("#panels section:not(.stale)").length;
    });
    expect(marked).toBe(0);
    const mismatched = await attenuation();
    expect(mismatched).toBeLessThan(matched - 2);
    for (const panel of ["echoes", "spectrum", "loss", "detection"])
      expect(await page.textContent(`#${panel} .legend`)).toMatch(/before/i);
    expect(await ticks()).toBe(axes);
    await page.click("#pin");
    expect(await page.textContent("#loss .legend")).not.toMatch(/before/i);
    await page.click("#undo");
    await poll("#attenuation").toBe(`${matched.toFixed(1)} dB`);
    await page.goForward();
    await poll("#attenuation").toBe(`${mismatched.toFixed(1)} dB`);
  });

  test("the read-outs are the chosen processor's", async () => {
    await page.selectOption("#processor", "doppler");
    await poll("#readouts").toMatch(/not used by Doppler filtering.*Doppler filtering cancels\s+nothing/s);
  });

  test("a figure is saved as an SVG file that stands alone, and the report as a page", async () => {
    await settled(page);
    const figure = await savedBy(page, "section.loss button");
    expect(figure).toMatch(/^<svg xmlns.*Predicted SINR loss.*Doppler filtering/s);
    expect(figure).not.toContain("var(--");
    const report = await savedBy(page, "#report");
    expect(report).toContain("mix of 0.120");
    expectCleanPage(report);
  });

  test("an export that is opened from disk says how to serve it", async () => {
    dpca("lab", "--export", "on-disk");
    await page.goto(pathToFileURL(join(folder, "on-disk/index.html")).href);
    expect(await page.innerText("body")).toMatch(/needs a web server.*python3 -m http\.server/s);
  });

  test("a pinned design is compared with another scenario, as dpca compare does it", async () => {
    await open();
    await page.click("#pin");
    await page.selectOption("#scenarios", "two-apertures");
    const { designs } = dpca.json("compare", "slow-movers", "two-apertures");
    await poll("#compared").toContain(
      designs.map(({ slowestDetectedMps }) => `${slowestDetectedMps.toFixed(2)} m/s`).join(""),
    );
    await settled(page);
    expect(await page.textContent("#detection .legend")).toMatch(/before/i);
    await page.click("#unpin");
    expect(await page.isVisible("#comparison")).toBe(false);
  });

  test("a flight is drawn from above, and its slider moves the beam", async () => {
    await open();
    await settled(page);
    expect(await page.isVisible("#flight")).toBe(false);
    await page.fill("#yaml", `${await page.inputValue("#yaml")}\ntracking:\n`);
    // In so short a flight, the car's track does not come within the cut-off.
    await poll("#plan").toMatch(/DPCA tracks 2 of 3 vehicles/);
    const shown = () =>
      page.$$eval("#plan figure:first-of-type .moment", (all) =>
        all.filter((moment) => getComputedStyle(moment).opacity === "1").map((moment) => moment.textContent),
      );
    await page.press("#plan input", "End");
    expect(await shown()).toEqual([expect.stringMatching(/^At 0.6 s/)]);
  });

  test("the valley brings its own files, and opened ones take their keys", async () => {
    const valley = readFileSync("scenarios/valley.yaml", "utf8");
    await page.fill("#yaml", valley.replace("cpis: 376", "cpis: 2").replace("pulsesPerCpi: 256", "pulsesPerCpi: 32"));
    await poll("#plan").toMatch(/Water.*46\.300?°N/s);
    const copy = (name, source) => ({ name, mimeType: "", buffer: readFileSync(`scenarios/valley-${source}`) });
    const log = {
      name: "d.csv",
      mimeType: "",
      buffer: Buffer.from("time,lat,lon,alt\n0,46.192,8,2600\n9,46.192,8.0175,2600"),
    };
    const site = [copy("a.tif", "cover.tif"), copy("b.tif", "elevation.tif"), copy("c.json", "roads.geojson")];
    await page.setInputFiles("#files", [...site, log]);
    await expect
      .poll(() => page.inputValue("#yaml"), { timeout: 30_000 })
      .toMatch(/log: d.csv.*elevation: b.tif, landCover: a.tif, roads: c.json/s);
    await poll("#plan").toMatch(/Water.*46\.300?°N/s);
  });

  test("an error is marked on its line, and markup in a name stays text", async () => {
    const reference = readFileSync("reference/slow-movers.yaml", "utf8");
    await page.fill("#yaml", reference.replace("prf:", "pfr:"));
    await poll("#yaml-error").toMatch(/line 10: radar\.pfr: .*did you mean `prf`/);
    expect(await page.textContent("#gutter .bad")).toBe("10");
    const markup = "<img src=x onerror=alert(1)>";
    await page.fill("#yaml", reference.replace(/name: .*/, `name: "${markup}"`).replace("id: van", "id: <b>van</b>"));
    await poll("#name").toBe(markup);
    await poll("#maps").toContain("<b>van</b>");
    expect(await page.locator("img, b").count()).toBe(0);
  });

  test("a pattern file is plotted, and can become the feed", async () => {
    await page.setInputFiles("#files", {
      name: "dipole.ffd",
      mimeType: "text/plain",
      buffer: Buffer.from(PATTERN_FILES["dipole.ffd"]),
    });
    await poll("#pattern").toMatch(/hfss-ffd file with 2 blocks.*Level/s);
    await page.click("text=Use as TE11");
    expect(await page.inputValue("#yaml")).toMatch(/model: file, te11: dipole\.ffd/);
    await poll("#messages").toMatch(/antenna\./);
  });

  test("each mode takes its own block of a file of two ports", async () => {
    await page.setInputFiles("#files", "test/fixtures/patterns/two-configs.ffe");
    await poll("#pattern").toMatch(/2 blocks of complex far field, at one frequency/);
    await page.click("text=Use as TE11");
    const firstChart = await page.$("#pattern .charts");
    await page.selectOption("#pattern select", { index: 1 });
    await firstChart.waitForElementState("hidden");
    await page.click("text=Use as TE21");
    expect(await page.inputValue("#yaml")).toMatch(/block:\s+\{?\s*te11: Port1\/FF,?\s+te21: Port2\/FF/);
  });

  test("two modes' files, opened together, both become the feed", async () => {
    await open();
    dpca.json("antenna", "case-2", "--out", "modes");
    const upload = (mode, name) => ({
      name,
      mimeType: "text/plain",
      buffer: readFileSync(join(folder, `modes/feed-${mode}.cut`)),
    });
    // Neither name says which mode it holds.
    await page.setInputFiles("#files", [upload("te21", "a.cut"), upload("te11", "b.cut")]);
    await expect.poll(() => page.inputValue("#yaml"), { timeout: 30_000 }).toMatch(/te21: a\.cut,?\s+te11: b\.cut/);
    expect(await attenuation()).toBeCloseTo(26.3, 0);
  });

  test("a recording opens from disk, and scrubs to the command line's detections", async () => {
    const live = dpca.json(
      "run",
      "slow-movers",
      "--record",
      "flight",
      ...setFlags({ ...SMALL, "radar.cpis": 3, "targets.*.rcsDbsm": 25 }),
    );
    await page.setInputFiles(
      "#files",
      readdirSync(folder)
        .filter((name) => name.startsWith("flight"))
        .map((name) => join(folder, name)),
    );
    await poll("#cpi-value").toMatch(/of 0–2/);
    await page.fill("#cpi", "1");
    await poll("#detections tbody").toBe(tableOf(live, 1));
    expect(await page.isDisabled("#speed")).toBe(true);
  });

  test("an array file is listed in the editor, and replays once it is described", async () => {
    await open();
    await page.setInputFiles("#files", "test/fixtures/arrays/v73.mat");
    await expect.poll(() => page.inputValue("textarea"), { timeout: 30_000 }).toMatch(/v73.mat \(MAT 7.3\) holds/);

    const values = foreignValues();
    writeFileSync(join(folder, "theirs.npy"), npyBytes({ shape: [64, FOREIGN_SAMPLES], descr: "<c8", values }));
    const described = FOREIGN_SCENARIO.replace("prf", "sampleRate: 10 MHz, prf");
    writeFileSync(join(folder, "theirs.yaml"), `${described}frequency: 10 GHz\nrecording: {axes: [pulse, sample]}\n`);
    await page.setInputFiles("#files", [join(folder, "theirs.npy"), join(folder, "theirs.yaml")]);
    await poll("#detections tbody").toBe(tableOf(dpca.json("replay", "theirs.npy", "--scenario", "theirs.yaml"), 0));
    expect(await page.textContent("#separation")).toBe("the radar is still");
  });
});
