import { spawn, spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { AxeBuilder } from "@axe-core/playwright";
import { chromium, firefox } from "playwright-core";
import { untilPrinted } from "./servers.js";

const onPath = (...names) =>
  spawnSync("sh", ["-c", names.map((name) => `command -v ${name}`).join(" || ")], { encoding: "utf8" }).stdout?.trim();

const IS_FIREFOX = process.env.DPCA_BROWSER === "firefox";

/** The browser's program: Chromium, unless DPCA_BROWSER is `firefox`. */
export const BROWSER = IS_FIREFOX
  ? (process.env.FIREFOX ?? onPath("firefox-esr", "firefox"))
  : (process.env.CHROMIUM ?? onPath("chromium", "chromium-browser"));

const QUIET_CHROMIUM = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/** The lab's server on a free loopback port, and a browser that keeps to itself. */
export async function startLab() {
  const server = spawn(process.execPath, [resolve("dist/bin/dpca.js"), "lab", "--port", "0"]);
  const [url] = /http:\S+/.exec(await untilPrinted(server.stdout, /http:\S+ /));
  // An ordinary Firefox is driven by WebDriver BiDi. Playwright 1.65 sends it a command that Firefox 157 still lacks.
  const browser = await (IS_FIREFOX
    ? firefox.launch({ executablePath: BROWSER, channel: "moz-firefox" })
    : chromium.launch({ executablePath: BROWSER, args: QUIET_CHROMIUM }));
  return { url, browser, stop: () => browser.close().finally(() => server.kill()) };
}

/** Resolves once every panel and read-out shows the current scenario. */
export const settled = (page) =>
  page.waitForFunction(
    () =>
      document.querySelector("#panels svg") &&
      !document.querySelector("body.stale, #panels .stale:not([hidden]), #verdict.stale"),
  );

export const DESKTOP = { viewport: { width: 1440, height: 900 } };
export const DARK_PHONE = { viewport: { width: 390, height: 780 }, colorScheme: "dark" };

/** A page that adds to `complaints` whatever it logs or throws, and any request that is not for the lab's own files. */
export async function watchedPage({ browser, url }, complaints, options = DESKTOP) {
  const context = await browser.newContext(options);
  const page = await context.newPage();
  const isOwn = (address) => address.replace("blob:", "").startsWith(url) || /^(data|file):/.test(address);
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  context.on("request", (request) => isOwn(request.url()) || complaints.push(request.url()));
  return page;
}

/** What axe finds that is serious or critical. */
export async function barriersIn(page) {
  const { violations } = await new AxeBuilder({ page })
    .options({ resultTypes: ["violations"] })
    .setLegacyMode()
    .analyze();
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .map(({ id, nodes }) => `${id}: ${nodes[0].html.slice(0, 200)}`);
}

export const overflowsSideways = (page) => page.evaluate("document.documentElement.scrollWidth > innerWidth");

/** The text of the file that a button saves, without scrolling to it. BiDi reports no download of a blob, so there the blob is read. */
export async function savedBy(page, selector) {
  const click = () => page.dispatchEvent(selector, "click");
  if (!IS_FIREFOX) {
    const [download] = await Promise.all([page.waitForEvent("download"), click()]);
    return readFileSync(await download.path(), "utf8");
  }
  await page.evaluate(() => {
    const urlOf = URL.createObjectURL;
    window.saved = new Promise((resolve) => (URL.createObjectURL = (blob) => (resolve(blob.text()), urlOf(blob))));
  });
  await click();
  return page.evaluate(() => window.saved);
}
