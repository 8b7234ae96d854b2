import type { Plot, Scale } from "@observablehq/plot";
import { clamp } from "../../math/scalar.js";
import { placedTarget } from "../controls.js";
import type { Move } from "../engine/tasks.js";
import { byId } from "./elements.js";

/** An arrow key moves a vehicle by this share of the ground that is shown, and it keeps half that from the edge. */
const KEY_STEP = 1 / 40;
const METRES_PER_KM = 1000;
const KEYS: Record<string, [across: number, up: number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};

export function letVehiclesBeDragged(onMove: (move: Move) => void): void {
  const panel = byId("scene");
  let dragged: string | undefined;
  const vehicleAt = ({ target }: Event): SVGGraphicsElement | null => (target as Element).closest("[data-target]");
  const drawing = (): SVGSVGElement & Plot => panel.querySelector("figure > svg") as SVGSVGElement & Plot;
  const scales = (): Scale[] => [drawing().scale("x"), drawing().scale("y")] as Scale[];

  /** The mark follows at once, and the scene is drawn again when the worker has caught up. */
  const moveTo = (index: string, pixels: number[]): void => {
    const inside = scales().map(({ range = [] }, axis) => {
      const [low, high] = [...range].sort((a, b) => a - b);
      const edge = (KEY_STEP * (high - low)) / 2;
      return clamp(pixels[axis], low + edge, high - edge);
    });
    panel.querySelector(`[data-target="${index}"]`)?.setAttribute("transform", `translate(${inside})`);
    const [angle, range] = scales().map((scale, axis) => scale.invert?.(inside[axis]) as number);
    onMove((setup) => placedTarget(Number(index), METRES_PER_KM * range, angle + setup.scene.squintDeg, setup));
  };

  panel.onpointerdown = (event) => {
    dragged = vehicleAt(event)?.dataset.target;
    // The panel holds the pointer, since its drawing is replaced during the drag.
    if (dragged) panel.setPointerCapture(event.pointerId);
  };
  panel.onpointermove = ({ clientX, clientY }) => {
    if (!dragged) return;
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(drawing().getScreenCTM()?.inverse());
    moveTo(dragged, [x, y]);
  };
  panel.onlostpointercapture = () => (dragged = undefined);
  // Browsers ignore `touch-action` inside a drawing, and would scroll the page.
  panel.addEventListener("touchstart", (event) => vehicleAt(event) && event.preventDefault(), { passive: false });
  panel.onkeydown = (event) => {
    const vehicle = vehicleAt(event);
    if (!vehicle?.dataset.target || !Object.hasOwn(KEYS, event.key)) return;
    event.preventDefault();
    const { e: x, f: y } = vehicle.transform.baseVal[0].matrix;
    const steps = scales().map(({ range = [] }, axis) => {
      const [start, end] = range;
      return KEYS[event.key][axis] * KEY_STEP * (end - start);
    });
    moveTo(vehicle.dataset.target, [x + steps[0], y + steps[1]]);
  };
}
