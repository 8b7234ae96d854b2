import type { Page } from "playwright-core";
import { DESKTOP, settled, startLab } from "../test/helpers/lab.js";
import { median, type Options, report } from "./figures.js";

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

export default async function lab({ turns }: Options): Promise<void> {
  const { url, browser, stop } = await startLab();
  try {
    const open = async (hash: string): Promise<Page> => {
      const opened = await browser.newPage(DESKTOP);
      await opened.addInitScript(FIRST_PICTURE);
      await opened.goto(url + hash);
      await settled(opened);
      return opened;
    };
    const visit = async (): Promise<Record<string, number>> => {
      const lesson = await open("");
      const lessonPicture = await lesson.evaluate<number>("firstPicture");
      await lesson.close();
      const page = await open("#scenario=slow-movers");
      await page.waitForTimeout(1500);
      const { perSecond, longest } = await page.evaluate<{ perSecond: number; longest: number }>(FRAME_RATE);
      const figures = {
        "the first lesson's picture, ms": lessonPicture,
        "the bench's first picture, ms": await page.evaluate<number>("firstPicture"),
        "its first maps, ms": await page.evaluate<number>("firstMaps"),
        "maps a second": perSecond,
        "longest block of the page while playing, ms": longest,
        "antenna panels after a slider moves, ms": median(await page.evaluate(DRAG)),
      };
      await page.close();
      return figures;
    };
    const visits: Record<string, number>[] = [];
    while (visits.length < turns) visits.push(await visit());
    for (const what of Object.keys(visits[0])) {
      const values = visits.map((figures) => figures[what]);
      report(what, values);
    }
  } finally {
    await stop();
  }
}
