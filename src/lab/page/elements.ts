import { type Attributes, Dom, withAttributes } from "../../report/dom.js";

export const dom = new Dom(document);

export const byId = <T extends HTMLElement = HTMLElement>(id: string): T => document.getElementById(id) as T;

export const button = (label: string, onclick: () => void, attributes: Attributes = {}): HTMLElement =>
  Object.assign(withAttributes(dom.element("button", label), { type: "button", ...attributes }), { onclick });

/** Holds a call back until things have been quiet for a while. */
export function debounced(action: () => void, delayMs: number): () => void {
  let timer: ReturnType<typeof setTimeout>;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, delayMs);
  };
}

/** Figures are redrawn once the page has kept its width for this long. */
const RESIZE_MS = 60;

export function onNewWidth(redraw: () => void): void {
  let width = innerWidth;
  const resized = (): void => {
    if (innerWidth !== width) redraw();
    width = innerWidth;
  };
  addEventListener("resize", debounced(resized, RESIZE_MS));
}

/** A download's address is kept this long, so that the browser has started to save it. */
const DOWNLOAD_MS = 10_000;

export function download(name: string, text: string, type = "application/yaml"): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  Object.assign(dom.element("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), DOWNLOAD_MS);
}
