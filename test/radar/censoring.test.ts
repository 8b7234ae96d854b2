import { expect, test } from "vitest";
import { processPulses } from "../../src/studies/run/process.js";
import { planOf } from "../helpers/scenarios.js";

test.each([8, 27])("stap finds a fast lorry in %i pulses, where the lag leaves the states fewer bins", (pulses) => {
  const plan = planOf({
    "radar.pulsesPerCpi": pulses,
    "radar.cpis": 2,
    "radar.rangeWindow": [14200, 15800],
    dpca: { scheme: "simultaneous", lag: 3, mix: 0.4 },
    "processing.processors": ["stap"],
    targets: [{ range: 15000, radialVelocity: -24, rcsDbsm: 25 }],
  });
  expect(processPulses(plan, {}).processors.stap.targets[0].cpisDetected).toBe(2);
});
