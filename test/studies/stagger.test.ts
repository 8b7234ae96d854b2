import { test } from "vitest";
import { planScenario, predict, resolveScenario } from "../../src/index.js";
import { expectWithin } from "../helpers/scenarios.js";

test.each([
  ["simultaneous", 1],
  ["alternating", 2],
])("under %s, a stagger repeats at the least common multiple of each state's PRFs", (scheme, pulsesPerSample) => {
  const wavelength = 0.299792458;
  const { stagger } = predict(
    planScenario(
      resolveScenario({
        frequency: 1e9,
        antenna: { array: { elements: 2, spacing: "matched", element: "isotropic" } },
        radar: { stagger: [1000, 1250], pulsesPerCpi: 32, pulseWidth: 1e-6, rangeWindow: [4500, 5500] },
        platform: { speed: 50, altitude: 3000 },
        dpca: { scheme },
        processing: { processors: ["dpca"] },
      }),
    ),
  );
  expectWithin(stagger.velocityAmbiguityMps, (wavelength * 5000) / (2 * pulsesPerSample), 1e-6);
});
