import { Dom } from "../../report/dom.js";

export const dom = new Dom(document);

export const byId = <T extends HTMLElement = HTMLElement>(id: string): T => document.getElementById(id) as T;

export function button(label: string, onclick: () => void): HTMLElement {
  return Object.assign(dom.element("button", label), { type: "button", onclick });
}

export function fillMenu(menu: HTMLSelectElement, choices: Record<string, string>): void {
  menu.append(...Object.entries(choices).map(([value, label]) => new Option(label, value)));
}

/** Holds a call back until things have been quiet for a while. */
export function debounced(action: () => void, delayMs: number): () => void {
  let timer: ReturnType<typeof setTimeout>;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(action, delayMs);
  };
}
