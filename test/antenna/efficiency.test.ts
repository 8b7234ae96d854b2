import { test } from "vitest";
import { analyseAntenna, resolveScenario } from "../../src/index.js";
import { expectWithin } from "../helpers/scenarios.js";

test.each([0.4, 0.8])("a centre-fed dish of F/D %f has the efficiencies of a cos θ feed", (focalRatio) => {
  const diameter = 0.6;
  const reflector = { diameter, focalLength: focalRatio * diameter, clearance: -diameter / 2, feedTilt: "centre" };
  const antenna = { reflector, feed: { model: "trigonometric", taper: 1 } };
  const { efficiency } = analyseAntenna(resolveScenario({ frequency: 1e10, antenna }));
  // For a feed of gain G = 6·cos²θ and a rim at θ₀, the aperture efficiency is cot²(θ₀/2)·(∫ √G·tan(θ/2) dθ)².
  const half = Math.atan(1 / (4 * focalRatio));
  const aperture = 24 * ((Math.sin(half) ** 2 + Math.log(Math.cos(half))) / Math.tan(half)) ** 2;
  const spillover = 1 - Math.cos(2 * half) ** 3;
  expectWithin(efficiency.spillover, spillover, 1e-3);
  expectWithin(efficiency.aperture, aperture, 1e-3);
  expectWithin(efficiency.illumination, aperture / spillover, 1e-3);
});
