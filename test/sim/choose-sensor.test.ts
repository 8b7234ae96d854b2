import { expect, test } from "vitest";
import { predictAttenuationDb } from "../../src/sim/world/clutter/attenuation.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";

const UNKNOWN = {
  errors: { speed: 20, modeAmplitudeDb: 3, modePhase: 15, channelGainDb: 1, channelPhase: 5 },
  "platform.crab": 2,
};

test.each([
  { "dpca.mix": "best" },
  { "dpca.mix": "matched" },
  { dpca: { scheme: "simultaneous", mix: 0.3, lag: "matched" } },
  { "antenna.array": { elements: 2, spacing: "matched" } },
])("the radar's faults and crab do not change its design: %j", (overrides) => {
  expect(planOf({ ...overrides, ...UNKNOWN }).design).toEqual(planOf(overrides).design);
});

test("`mix: best` does not undo a mode error", () => {
  const { design, world } = planOf({ "dpca.mix": "best", "errors.modeAmplitudeDb": 3 });
  expectWithin(design.mix, 0.172, 0.002);
  const overdriven = planOf({ "dpca.mix": design.mix * 10 ** (3 / 20) });
  expectWithin(predictAttenuationDb(world, "dpca"), predictAttenuationDb(overdriven.world, "dpca"), 0.01);
});
