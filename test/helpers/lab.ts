import { spawn, spawnSync } from "node:child_process";
import { resolve } from "node:path";
import { chromium } from "playwright-core";
import { untilPrinted } from "./servers.js";

export const CHROMIUM =
  process.env.CHROMIUM ??
  spawnSync("sh", ["-c", "command -v chromium || command -v chromium-browser"], { encoding: "utf8" }).stdout?.trim();

/** The lab's server on a free loopback port, and a browser that keeps to itself. */
export async function startLab() {
  const server = spawn(process.execPath, [resolve("dist/bin/dpca.js"), "lab", "--port", "0"]);
  const [url] = /http:\S+/.exec(await untilPrinted(server.stdout, /http:\S+ /));
  const args = [
    "--disable-gpu",
    "--disable-quic",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
  ];
  const browser = await chromium.launch({ executablePath: CHROMIUM, args });
  return { url, browser, stop: () => browser.close().finally(() => server.kill()) };
}

/** Resolves once the maps and the prediction show the current scenario. */
export const settled = (page) =>
  page.waitForFunction(
    () =>
      !document.body.classList.contains("stale") &&
      document.querySelector("#maps svg") &&
      document.querySelector("#loss svg"),
  );
