import { type Control, type ControlName, CONTROLS, type ControlValue } from "../controls.js";
import type { Setup } from "../engine/tasks.js";
import { byId, dom, fillMenu } from "./elements.js";

type Field = HTMLInputElement | HTMLSelectElement;

const MOST_DECIMALS = 3;

export function shownValue({ unit, choices }: Control, value: ControlValue): string {
  if (choices) return choices[value];
  const number = Number(Number(value).toFixed(MOST_DECIMALS));
  const space = unit === "°" ? "" : " ";
  const name = unit === "pulses" && value === 1 ? "pulse" : (unit ?? "");
  return `${number}${space}${name}`.trim();
}

/** The sliders and menus. They are native elements, so they work from the keyboard. */
export class ControlPanel {
  private readonly rows = new Map<ControlName, { field: Field; output: HTMLElement }>();

  constructor(onChange: (name: ControlName, value: ControlValue) => void) {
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
  }

  show(setup: Setup, isReplay: boolean): void {
    for (const [name, { field, output }] of this.rows) {
      const control: Control = CONTROLS[name];
      const value = control.read(setup);
      field.disabled = value === undefined || (isReplay && !control.isProcessing);
      output.textContent = value === undefined ? "–" : shownValue(control, value);
      if (value === undefined) continue;
      const [least, most, step] = control.range?.(setup) ?? [];
      if (least !== undefined && most !== undefined)
        Object.assign(field, { min: Math.min(least, Number(value)), max: Math.max(most, Number(value)), step });
      field.value = String(value);
      field.setAttribute("aria-valuetext", output.textContent);
    }
  }

  /** Marks the control that a lesson asks for. */
  point(wanted?: ControlName): void {
    for (const [name, { field }] of this.rows) field.parentElement?.classList.toggle("wanted", name === wanted);
  }
}
