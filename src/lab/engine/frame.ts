import { from } from "rxjs";
import { detectEach } from "../../radar/detect.js";
import type { Detection } from "../../radar/stream/maps.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import { type GroundScene, groundScene } from "../../report/views/ground-scene.js";
import { type CpiView, cpiView } from "../../report/views/maps.js";
import { dwellOf, type Plan } from "../../sim/plan/plan.js";
import { pulses } from "../../sim/plan/pulses.js";
import { collect } from "../../support/drain.js";
import { Inputs, type Spanned } from "./input.js";

/** One CPI, as the page draws it. */
export interface CpiFrame {
  view: CpiView;
  /** With the last processor's detections. */
  scene: GroundScene;
  detections: (Detection & { processor: string })[];
}

/** A CPI as if it began at time zero: its speckle and noise are its own, but nothing has moved on. */
export const heldPulses = (plan: Plan, cpi: number): Pulse[] => [
  ...plan.planAt(cpi, 0).simulator.pulses({ key: cpi, dwell: dwellOf(plan, cpi, 0) }),
];

/** A lesson's figures are for time zero, so its frames are held there. */
export function frameOf(input: Spanned & { cpi: number; isHeld?: boolean }, inputs: Inputs): CpiFrame {
  const { cpi, span, isHeld } = input;
  const { plan, recording } = inputs.solve(input);
  const first = recording ? recording.cpiNumbers[cpi % recording.cpis] : cpi % plan.scenario.radar.cpis;
  const one = { first, count: 1 };
  const startS = isHeld ? 0 : undefined;
  const raw = isHeld ? heldPulses(plan, first) : collect(recording?.pulses(one) ?? pulses(plan, one));
  const [maps] = collect(from(raw).pipe(detectEach(plan.settings)));
  const processed = { cpi: first, dwell: maps[0].dwell, maps };
  const { world } = plan.planAt(first, startS);
  const { processors } = plan.settings;
  return {
    view: cpiView(plan, { pulses: raw, processed, isCalibrated: !recording }, span),
    scene: groundScene(world, dwellOf(plan, first, startS), maps[maps.length - 1].detections),
    detections: maps.flatMap((map, i) => map.detections.map((each) => ({ processor: processors[i], ...each }))),
  };
}
