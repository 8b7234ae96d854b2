import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { commandIn, scratchFolder, setFlags } from "../helpers/cli.js";
import { barriersIn, BROWSER, DARK_PHONE, DESKTOP, overflowsSideways, startLab, watchedPage } from "../helpers/lab.js";
import { SMALL } from "../helpers/scenarios.js";
import { hasOpenEms } from "../helpers/servers.js";

const folder = scratchFolder();
const dpca = commandIn(folder, { DPCA_CACHE: join(folder, "cache") });

/** In CSS pixels: A4 less the page's margins. */
const PRINTABLE = { width: 703, height: 1016 };

const FLIGHT = { ...SMALL, "radar.cpis": 4, tracking: {}, "requirements.gainLossDb": 0.1, "targets.*.rcsDbsm": 25 };
const REPORTS = {
  run: ["run", "slow-movers", "--record", "flight", ...setFlags(FLIGHT)],
  replay: ["replay", "flight"],
  predict: ["predict", "slow-movers", ...setFlags(SMALL)],
  antenna: ["antenna", "case-1"],
  design: ["design", "slow-movers", "--prf", "4kHz", "--lags", "1", ...setFlags(SMALL)],
  sweep: ["sweep", "slow-movers", "--vary", "targets.van.rcsDbsm=0,9", "--trials", "4", ...setFlags(SMALL)],
  antennaSweep: ["sweep", "case-2", "--vary", "antenna.te21.amplitudeSquared=0,0.5"],
  pattern: ["pattern", resolve("test/fixtures/patterns/two-configs.ffe")],
  ...(hasOpenEms && { feed: ["feed", "feed-guide", ...setFlags({ "antenna.metal.cellsPerWavelength": 20 })] }),
};

describe.skipIf(!BROWSER)("in a browser", () => {
  let lab;
  let page;
  const complaints = [];

  beforeAll(async () => {
    lab = await startLab();
    page = await watchedPage(lab, complaints);
  });
  afterAll(() => lab?.stop());

  test.each(Object.keys(REPORTS))("the %s report passes axe, and fits a phone and A4", async (name) => {
    dpca.json(...REPORTS[name], "--out", name);
    await page.goto(pathToFileURL(join(folder, name, "report.html")).href);
    for (const { viewport, colorScheme = "light" } of [DESKTOP, DARK_PHONE]) {
      await page.setViewportSize(viewport);
      await page.emulateMedia({ media: "screen", colorScheme });
      expect([await overflowsSideways(page), await barriersIn(page)]).toEqual([false, []]);
    }
    await page.setViewportSize(PRINTABLE);
    await page.emulateMedia({ media: "print" });
    const figures = await page.$$eval("figure", (all) =>
      all.map((figure) => [figure.getBoundingClientRect().height, getComputedStyle(figure).breakInside]),
    );
    expect(figures.length).toBeGreaterThan(0);
    expect(figures.filter(([height, inside]) => height > PRINTABLE.height || inside !== "avoid")).toEqual([]);
    expect([await overflowsSideways(page), complaints]).toEqual([false, []]);
  });
});
