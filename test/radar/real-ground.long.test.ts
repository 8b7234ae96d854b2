import { expect, test } from "vitest";
import { sum } from "../../src/math/scalar.js";
import { processPulses } from "../../src/studies/run/process.js";
import { allowedAlarms, CANCELLERS } from "../helpers/real-ground.js";
import { planOf, sceneOf } from "../helpers/scenarios.js";

const scored = (plan) => Object.entries(processPulses(plan, {}).processors);

test.each([{}, { seed: 4, "dpca.scheme": "simultaneous" }, { seed: 7, "errors.modePhase": 5 }])(
  "the countryside with %j: each canceller finds 95% of the vehicles, and few that are not there",
  (keys) => {
    for (const [name, processor] of scored(planOf(keys, "countryside"))) {
      const total = (key) => sum(processor.targets.map((target) => target[key]));
      expect(total("cpisDetected") / total("cpisInBeam"), name).toBeGreaterThanOrEqual(0.95);
      expect(processor.falseAlarms, name).toBeLessThanOrEqual(allowedAlarms(processor));
    }
  },
);

test.each([
  ["spiky", { "clutter.textureShape": null }],
  ["spiky", {}],
  ["spiky", { "clutter.textureShape": null, "clutter.wind": "20 kt" }],
  ["spiky", { "clutter.textureShape": null, "clutter.crossPolDb": -10 }],
  ["footprint", {}],
  ["one-building", { "errors.modePhase": 5 }],
])("%s with %j: the false alarms are within their bound", (scene, keys) => {
  for (const [name, processor] of scored(
    sceneOf(scene, { ...keys, "radar.cpis": 10, "processing.processors": CANCELLERS }),
  ))
    expect(processor.falseAlarms, name).toBeLessThanOrEqual(allowedAlarms(processor));
});
