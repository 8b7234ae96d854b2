import { from } from "rxjs";
import { detectEach } from "../../radar/detect.js";
import type { Detection } from "../../radar/stream/maps.js";
import { type GroundScene, groundScene } from "../../report/views/ground-scene.js";
import { type CpiView, cpiView } from "../../report/views/maps.js";
import { pulses } from "../../sim/plan/pulses.js";
import { dwellOf } from "../../sim/plan/plan.js";
import { collect } from "../../support/drain.js";
import type { Solved } from "./input.js";

/** One CPI, as the page draws it. */
export interface CpiFrame {
  view: CpiView;
  /** With the last processor's detections. */
  scene: GroundScene;
  detections: (Detection & { processor: string })[];
}

export function frameOf({ plan, recording }: Solved, cpi: number, span: number): CpiFrame {
  const first = recording ? recording.cpiNumbers[cpi % recording.cpis] : cpi % plan.scenario.radar.cpis;
  const raw = collect(recording ? recording.pulses({ first, count: 1 }) : pulses(plan, { first, count: 1 }));
  const [maps] = collect(from(raw).pipe(detectEach(plan.settings)));
  const processed = { cpi: first, dwell: maps[0].dwell, maps };
  return {
    view: cpiView(plan, { pulses: raw, processed, isCalibrated: !recording }, span),
    scene: groundScene(plan.planAt(first).world, dwellOf(plan, first), maps[maps.length - 1].detections),
    detections: maps.flatMap((map, i) =>
      map.detections.map((detection) => ({ processor: plan.settings.processors[i], ...detection })),
    ),
  };
}
