import { detectEach } from "../../radar/detect.js";
import type { DetectedMap, Detection } from "../../radar/stream/maps.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import { type GroundScene, groundScene } from "../../report/views/ground-scene.js";
import { type CpiView, cpiView } from "../../report/views/maps.js";
import { pulses } from "../../sim/plan/pulses.js";
import type { Plan } from "../../sim/plan/plan.js";
import { dwellOf } from "../../sim/plan/timeline.js";
import { collect, pump } from "../../support/drain.js";
import { Scratch } from "../../support/scratch.js";
import { type Input, solveInput } from "./input.js";

/** One CPI, as the page draws it. */
export interface CpiFrame {
  view: CpiView;
  /** With the last processor's detections. */
  scene: GroundScene;
  detections: (Detection & { processor: string })[];
}

const scratch = new Scratch();
/** The last plan's radar stays subscribed, so that it is prepared once and not for every frame. */
let radar: { plan: Plan; detect(raw: Pulse[]): DetectedMap[] } | undefined;

export function frameOf(input: Input, cpi: number, span: number): CpiFrame {
  const { plan, recording } = solveInput(input);
  const { detect } = radar?.plan === plan ? radar : { detect: pump(detectEach(plan.settings)) };
  const first = recording ? recording.cpiNumbers[cpi % recording.cpis] : cpi % plan.scenario.radar.cpis;
  // A stream that has failed is of no further use.
  radar = undefined;
  return scratch.run(() => {
    const raw = collect(recording ? recording.pulses({ first, count: 1 }) : pulses(plan, { first, count: 1 }));
    const maps = detect(raw);
    radar = { plan, detect };
    const processed = { cpi: first, dwell: maps[0].dwell, maps };
    return {
      view: cpiView(plan, { pulses: raw, processed, isCalibrated: !recording }, span),
      scene: groundScene(plan.planAt(first).world, dwellOf(plan, first), maps[maps.length - 1].detections),
      detections: maps.flatMap((map, i) =>
        map.detections.map((detection) => ({ processor: plan.settings.processors[i], ...detection })),
      ),
    };
  });
}
