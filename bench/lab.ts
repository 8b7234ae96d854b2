import type { Page } from "playwright-core";
import { DESKTOP, settled, startLab } from "../test/helpers/lab.js";
import { median, report } from "./measure.js";

// These run in the page, so they are text: tsx would add helpers to a function that the page does not have.
const FIRST_PICTURE = `new MutationObserver(() => { if (document.querySelector("#scene svg, #aperture svg")) window.firstPicture ??= performance.now(); if (document.querySelector("#maps svg")) window.firstMaps ??= performance.now(); }).observe(document, { childList: true, subtree: true })`;

const FRAME_RATE = `new Promise((resolve) => {
  let frames = 0, longest = 0;
  new MutationObserver(() => frames++).observe(document.getElementById("maps"), { childList: true });
  new PerformanceObserver((list) => list.getEntries().forEach((task) => (longest = Math.max(longest, task.duration)))).observe({ type: "longtask" });
  setTimeout(() => resolve({ perSecond: frames / 5, longest }), 5000);
})`;

const DRAG = `(async () => {
  const [slider, delays] = [document.getElementById("mix"), []];
  for (let step = 0; step < 40; step++) {
    const start = performance.now();
    const drawn = new Promise((resolve) => new MutationObserver((_, observer) => resolve(observer.disconnect())).observe(document.getElementById("aperture"), { childList: true }));
    slider.value = 0.2 + step / 100;
    slider.dispatchEvent(new Event("input"));
    await drawn;
    delays.push(performance.now() - start);
    await new Promise((resolve) => setTimeout(resolve, 30));
  }
  return delays;
})()`;

export default async function lab(): Promise<void> {
  const { url, browser, stop } = await startLab();
  try {
    const open = async (hash: string): Promise<Page> => {
      const opened = await browser.newPage(DESKTOP);
      await opened.addInitScript(FIRST_PICTURE);
      await opened.goto(url + hash);
      await settled(opened);
      return opened;
    };
    const lesson = await open("");
    report("first lesson's picture, over its budget", await lesson.evaluate("firstPicture"), 2000, "ms", { atMost: 1 });
    await lesson.close();
    const page = await open("#scenario=slow-movers");
    report("the bench's first picture, over its budget", await page.evaluate("firstPicture"), 2000, "ms", {
      atMost: 1,
    });
    console.log(`     the first maps follow at ${Math.round(await page.evaluate("firstMaps"))} ms`);
    await page.waitForTimeout(1500);
    const { perSecond, longest } = await page.evaluate<{ perSecond: number; longest: number }>(FRAME_RATE);
    report("maps a second, over the least wanted", perSecond, 10, "Hz", { atLeast: 1 });
    report("longest block of the page while playing, over its budget", longest, 200, "ms", { atMost: 1 });
    report("antenna panels after a slider moves, over their budget", median(await page.evaluate(DRAG)), 50, "ms", {
      atMost: 1,
    });
  } finally {
    await stop();
  }
}
