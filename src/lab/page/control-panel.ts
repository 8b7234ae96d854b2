import { fill, withAttributes } from "../../report/dom.js";
import {
  ACTION_NAMES,
  type ActionName,
  ACTIONS,
  CONTROL_NAMES,
  type ControlName,
  CONTROLS,
  type ControlValue,
  OF_PROCESSING,
  shownValue,
} from "../controls.js";
import type { Settled } from "../engine/facts.js";
import { button, byId, dom } from "./elements.js";

/** What a lesson points at, and the span that it gives that slider. */
interface Pointed {
  control?: ControlName | ActionName;
  slider?: [number, number];
}

function showValue(name: ControlName, value?: ControlValue): string {
  const text = value === undefined ? "–" : shownValue(CONTROLS[name], value);
  byId(name).closest("label")?.querySelector(".value")?.replaceChildren(text);
  return text;
}

function rowOf(id: ControlName, onChange: (value: ControlValue) => void): HTMLElement {
  const { label, choices } = CONTROLS[id];
  const field = dom.element(choices ? "select" : "input") as HTMLSelectElement;
  withAttributes(field, { id, disabled: "", ...(!choices && { type: "range" }), "aria-label": label });
  field.append(...Object.entries(choices ?? {}).map(([value, text]) => new Option(text, value)));
  field.oninput = () => {
    const value = choices ? field.value : Number(field.value);
    showValue(id, value);
    onChange(value);
  };
  const name = dom.element("span", label);
  return dom.element(choices ? "label.menu" : "label.slider", name, !choices && dom.element("span.value"), field);
}

/** The sliders and menus. They are native elements, so they work from the keyboard. */
export class ControlPanel {
  private pointed: Pointed = {};

  constructor(onChange: (name: ControlName, value: ControlValue) => void, onAction: (name: ActionName) => void) {
    const rows = CONTROL_NAMES.map((name) => rowOf(name, (value) => onChange(name, value)));
    const buttons = ACTION_NAMES.map((id) => button(ACTIONS[id].label, () => onAction(id), { id }));
    fill(byId("sliders"), ...rows, ...buttons);
  }

  /** With no scenario that can be solved, all are disabled. */
  show(settled?: Settled, isReplay = false): void {
    byId<HTMLButtonElement>("match").disabled = !settled || isReplay;
    byId<HTMLButtonElement>("best").disabled = !settled || isReplay || settled.design.mix === null;
    for (const name of CONTROL_NAMES) {
      const field = byId<HTMLInputElement>(name);
      const value = settled && CONTROLS[name].read(settled);
      field.disabled = value === undefined || (isReplay && !OF_PROCESSING.includes(name));
      const text = showValue(name, value);
      if (!settled || value === undefined) continue;
      const range = CONTROLS[name].range?.(settled);
      if (range) {
        const [least, most] = (name === this.pointed.control && this.pointed.slider) || range;
        const [min, max] = [Math.min(least, Number(value)), Math.max(most, Number(value))];
        withAttributes(field, { min, max, step: range[2], "aria-valuetext": text });
      }
      field.value = String(value);
    }
  }

  /** Shows only the named controls, or else all, and marks one. */
  reveal(names?: readonly string[], pointed: Pointed = {}): void {
    this.pointed = pointed;
    for (const name of [...CONTROL_NAMES, ...ACTION_NAMES]) {
      const row = byId(name).closest("label") ?? byId(name);
      row.hidden = !!names && !names.includes(name);
      row.classList.toggle("wanted", name === pointed.control);
    }
  }
}
