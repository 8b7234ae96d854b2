import {
  type ActionName,
  ACTIONS,
  type Control,
  type ControlName,
  CONTROLS,
  type ControlValue,
  shownValue,
} from "../controls.js";
import type { Settled } from "../engine/facts.js";
import { button, byId, dom, fillMenu } from "./elements.js";

type Field = HTMLInputElement | HTMLSelectElement;

/** What a lesson points at, and the span that it gives that slider. */
interface Pointed {
  control?: ControlName | ActionName;
  slider?: [number, number];
}

/** The sliders and menus. They are native elements, so they work from the keyboard. */
export class ControlPanel {
  private readonly rows = new Map<ControlName, { field: Field; output: HTMLElement }>();
  private pointed: Pointed = {};

  constructor(onChange: (name: ControlName, value: ControlValue) => void, onAction: (name: ActionName) => void) {
    for (const [name, control] of Object.entries(CONTROLS) as [ControlName, Control][]) {
      const field = Object.assign(dom.element(control.choices ? "select" : "input") as Field, {
        id: name,
        disabled: true,
      });
      const output = dom.element("span.value");
      if (control.choices) fillMenu(field as HTMLSelectElement, control.choices);
      else field.setAttribute("type", "range");
      field.setAttribute("aria-label", control.label);
      field.oninput = () => {
        const value = control.choices ? field.value : Number(field.value);
        if (!control.choices) output.textContent = shownValue(control, value);
        onChange(name, value);
      };
      this.rows.set(name, { field, output });
      byId("sliders").append(
        dom.element(
          control.choices ? "label.menu" : "label.slider",
          dom.element("span", control.label),
          !control.choices && output,
          field,
        ),
      );
    }
    for (const name of Object.keys(ACTIONS) as ActionName[])
      byId("sliders").append(
        Object.assign(
          button(ACTIONS[name].label, () => onAction(name)),
          { id: name },
        ),
      );
  }

  /** With no scenario that can be solved, all are disabled. */
  show(settled?: Settled, isReplay = false): void {
    byId<HTMLButtonElement>("match").disabled = !settled || isReplay;
    byId<HTMLButtonElement>("best").disabled = !settled || isReplay || settled.design.mix === null;
    for (const [name, { field, output }] of this.rows) {
      const control: Control = CONTROLS[name];
      const value = settled && control.read(settled);
      field.disabled = value === undefined || (isReplay && !control.isProcessing);
      output.textContent = value === undefined ? "–" : shownValue(control, value);
      if (!settled || value === undefined) continue;
      const range = control.range?.(settled) ?? [];
      const [least, most] = (name === this.pointed.control && this.pointed.slider) || range;
      const [, , step] = range;
      if (least !== undefined && most !== undefined)
        Object.assign(field, { min: Math.min(least, Number(value)), max: Math.max(most, Number(value)), step });
      field.value = String(value);
      if (!control.choices) field.setAttribute("aria-valuetext", output.textContent);
    }
  }

  /** Shows only the named controls, or else all, and marks one. */
  reveal(names?: readonly string[], pointed: Pointed = {}): void {
    this.pointed = pointed;
    for (const name of [...this.rows.keys(), ...Object.keys(ACTIONS)]) {
      const row = byId(name).closest("label") ?? byId(name);
      row.hidden = !!names && !names.includes(name);
      row.classList.toggle("wanted", name === pointed.control);
    }
  }
}
