import { expect, test } from "vitest";
import { differentialPhase } from "../../src/antenna/feeds/hardware.js";
import { trigonometricFeed } from "../../src/antenna/feeds/trigonometric.js";
import { CASES } from "../../src/antenna/feeds/feed.js";
import { sampleMode } from "../../src/formats/patterns/regular-grid.js";
import { antennaCurves, embedFeed, planScenario, resolveScenario } from "../../src/index.js";
import { multiply, polar } from "../../src/math/complex.js";
import { gaussLegendre } from "../../src/math/numerics/quadrature.js";
import { SPEED_OF_LIGHT, sum, toDb } from "../../src/math/scalar.js";
import { cancellerPowers } from "../../src/sim/world/clutter/attenuation.js";
import { scenarioWarnings } from "../../src/studies/warnings/warnings.js";
import { predictedDb } from "../helpers/hardware.js";
import { expectWithin } from "../helpers/scenarios.js";

const RADAR = {
  frequency: 1e10,
  radar: { prf: 2000, bandwidth: 5e8, pulseWidth: 1e-6, pulsesPerCpi: 64, rangeWindow: [24800, 25200] },
  platform: { speed: 80, altitude: 6000 },
  clutter: { terrain: "wooded-hills" },
  processing: { processors: ["dpca"] },
};
const reflector = {
  focalLength: "45 cm",
  diameter: "27 in",
  width: "36 in",
  clearance: "-6.25 cm",
  feedTilt: "centre",
};
const RING = { ...RADAR, antenna: { reflector, feed: { model: "preset", name: "solved-ring" } } };

test("a solved feed's chirp cancels as the mean of its single frequencies with the drives held, near 25.2 dB", () => {
  const plan = planScenario(resolveScenario(RING));
  const { nodes, weights } = gaussLegendre(5, 9.75e9, 10.25e9);
  const dpca = { mix: plan.design.mix, phase: plan.design.phaseDeg };
  const singles = nodes.map((frequency) => {
    const narrow = { ...RING, frequency, dpca, radar: { ...RADAR.radar, bandwidth: 1e7 } };
    return cancellerPowers(planScenario(resolveScenario(narrow)).world, "dpca");
  });
  const total = (part) => sum(singles.map((each, i) => weights[i] * each[part]));
  expectWithin(predictedDb(plan), toDb(total("single") / total("left")), 0.1);
  expectWithin(predictedDb(plan), 25.2, 0.5);
});

test("its phase centre against frequency is that of the single frequencies", () => {
  const antenna = { ...RING.antenna, case: "II", te21: { amplitude: 0.16 } };
  const { band } = antennaCurves(resolveScenario({ frequency: 1e10, antenna }));
  const centreAt = (frequency) => band.find(({ frequencyHz }) => frequencyHz === frequency).drifting.phaseCentreM.y;
  expectWithin(centreAt(9.75e9), 0.0213, 1e-4);
  expectWithin(centreAt(10.25e9), 0.0255, 1e-4);
});

const GUIDE = { radius: 0.018, length: 0.1 };
const lag = (frequency) => differentialPhase(GUIDE, SPEED_OF_LIGHT / frequency);
const sampled = trigonometricFeed({ taper: [2.8, 2.8] }, CASES.II).modes.map((mode) => sampleMode(mode, 1e10));

/** A feed whose files hold the guide's drift, behind a cable that turns both ports by 2.5 radians from set to set. */
function importedAt(frequencies) {
  const load = (file) => {
    const port = file === "te11" ? 0 : 1;
    const sets = frequencies.map((frequencyHz) => {
      const turn = polar(1, -2.5e-8 * (frequencyHz - 1e10) + port * (lag(frequencyHz) - lag(1e10)));
      const samples = sampled[port].samples.map((each) => ({
        ...each,
        x: multiply(each.x, turn),
        y: multiply(each.y, turn),
      }));
      return { frequencyHz, samples };
    });
    return { sets, warnings: [] };
  };
  const antenna = { reflector, feed: { model: "file", te11: "te11", te21: "te21" } };
  // Through JSON, as a recording carries it.
  return planScenario(
    resolveScenario(JSON.parse(JSON.stringify(embedFeed(resolveScenario({ ...RADAR, antenna }), load)))),
  );
}

const analytic = (hardware?) =>
  planScenario(
    resolveScenario({ ...RADAR, antenna: { reflector, feed: { model: "trigonometric", taper: 2.8 }, hardware } }),
  );

test("a file's frequencies give the drift of the guide that made them", () => {
  const plan = importedAt([9.7e9, 9.8e9, 9.9e9, 1e10, 10.1e9, 10.2e9, 10.3e9]);
  expectWithin(predictedDb(plan), predictedDb(analytic(GUIDE)), 0.1);
  expect(predictedDb(analytic()) - predictedDb(plan)).toBeGreaterThan(2);
  expect(scenarioWarnings(plan).join()).not.toMatch(/is known/);
});

test("a file with one frequency has no drift, and says so", () => {
  const plan = importedAt([1e10]);
  expectWithin(predictedDb(plan), predictedDb(analytic()), 0.1);
  expect(scenarioWarnings(plan).join()).toMatch(/known at one frequency only.*optimistic/);
});
