import { expect, test } from "vitest";
import { analyseAntenna, farField, predict, resolveScenario, run } from "../../src/index.js";
import { degrees, SPEED_OF_LIGHT, toDb } from "../../src/math/scalar.js";
import { linkBudget } from "../../src/sim/plan/link-budget.js";
import { predictedDb } from "../helpers/hardware.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";

const WAVELENGTH = SPEED_OF_LIGHT / 16.5e9;
const scenarioOf = (array, rest = {}) => resolveScenario({ frequency: 16.5e9, antenna: { array, ...rest } });
const panels = (elements, more = {}) => ({ elements, panel: { width: 0.75 / elements, height: 0.4 }, ...more });
const SHORT = { "radar.rangeWindow": [24500, 25500], "radar.pulsesPerCpi": 128, "radar.cpis": 1 };

test.each([1, 2, 3])("%d uniform panels have the gain 4πA/λ², and the beam of sin x/x", (elements) => {
  const { gainDbi, beamwidthDeg, sidelobeDb, gratingLobes, geometry } = analyseAntenna(scenarioOf(panels(elements)));
  expectWithin(gainDbi, 40.58, 0.01);
  expectWithin(beamwidthDeg[90], degrees((0.8859 * WAVELENGTH) / 0.75), 0.001);
  expectWithin(beamwidthDeg[0], degrees((0.8859 * WAVELENGTH) / 0.4), 0.002);
  expectWithin(sidelobeDb[90], -13.26, 0.01);
  expect([gratingLobes, geometry]).toEqual([[], null]);
});

test("efficiency scales the gain, in the far field too", () => {
  const { co } = farField(scenarioOf({ panel: { width: 0.375, height: 0.4, efficiency: "50%" } }), { points: 3 });
  expectWithin(toDb(co[8] ** 2 + co[9] ** 2), 40.58 - 3.01, 0.01);
});

// Taylor's line source with n̄ = 4 has an efficiency of 0.853 at 30 dB, and a beam 1.12·λ/L wide.
test.each([
  [panels(2), 40.58, 0.75],
  [{ elements: 32, spacing: WAVELENGTH / 2 }, toDb(6 * 32), 16 * WAVELENGTH],
])("a Taylor taper spans the whole of %j", (array, uniformDbi, length) => {
  const { gainDbi, sidelobeDb, beamwidthDeg } = analyseAntenna(scenarioOf({ ...array, taper: "taylor" }));
  expectWithin(gainDbi - uniformDbi, toDb(0.853), 0.01);
  expectWithin(sidelobeDb[90], -30, 0.5);
  expectWithin(beamwidthDeg[90] / degrees(WAVELENGTH / length), 1.12, 0.01);
});

test("grating lobes lie at sin θ = m·λ/d, under the element's own pattern", () => {
  const { gratingLobes } = analyseAntenna(scenarioOf(panels(32, { panel: { width: 0.1, height: 0.4 }, spacing: 0.2 })));
  expectWithin(gratingLobes[0].angleDeg, degrees(Math.asin(WAVELENGTH / 0.2)), 0.01);
  expectWithin(gratingLobes[0].levelDb, toDb((2 / Math.PI) ** 2), 0.03);
});

test.each(["I", "II"])(
  "two dishes in case %s have twice the gain of one, and a narrower beam along track",
  (modeCase) => {
    const dish = { reflector: { focalLength: 0.28, diameter: 0.4, width: 0.3, clearance: 0.02 }, case: modeCase };
    const [one, two] = [undefined, { spacing: 0.4 }].map((array) => analyseAntenna(scenarioOf(array, dish)));
    expectWithin(two.gainDbi - one.gainDbi, toDb(2), 0.001);
    expectWithin(two.beamwidthDeg[0], one.beamwidthDeg[modeCase === "I" ? 90 : 0], 0.01);
    expect(two.beamwidthDeg[90]).toBeLessThan(degrees(WAVELENGTH / 0.8));
  },
);

test("the radar has that same gain, and a rough panel loses Ruze's share of it", () => {
  const [smooth, rough] = [undefined, { phaseRms: 20, correlationLength: 0.03 }].map((aperture) =>
    planOf(
      { ...SHORT, clutter: null, "errors.aperture": aperture, "processing.processors": ["doppler"] },
      "uav-two-panels",
    ),
  );
  const halved = planOf({ ...SHORT, "antenna.array.panel.efficiency": 0.5 }, "uav-two-panels");
  const [before, after] = [smooth, rough].map(
    (plan) => predict(plan, { velocities: [] }).processors.doppler.targets[0].sinrDb,
  );
  expectWithin(before - after, -2 * toDb(Math.exp(-((Math.PI / 9) ** 2))), 0.05);
  expectWithin(linkBudget(smooth.world).snrDb - linkBudget(halved.world).snrDb, 2 * toDb(2), 1e-6);
  expectWithin(
    linkBudget(smooth.world)
      .terms.filter(({ name }) => /gain/i.test(name) && !/compress/i.test(name))
      .reduce((sum, { valueDb }) => sum + valueDb, 0),
    2 * 40.58,
    0.02,
  );
});

test.each([
  ["simultaneous", 75, 5],
  ["alternating", 250 / 3, 9],
])("like panels cancel perfectly when %s, at a whole lag", (scheme, speed, lag) => {
  const keys = { ...SHORT, "platform.earth": "flat", "platform.speed": speed, "dpca.scheme": scheme, "dpca.lag": null };
  const plan = planOf(
    { ...keys, "processing.processors": ["dpca", "stap"], requirements: null, "targets.car.radialVelocity": 1 },
    "uav-two-panels",
  );
  const { design, processors } = run(plan);
  expectWithin(design.lag, lag, 1e-5);
  expect(Math.min(predictedDb(plan), processors.dpca.clutterAttenuationDb)).toBeGreaterThan(60);
  expect(processors.stap.targets[0].cpisDetected).toBe(1);
});

test("a taper draws two panels' phase centres together, and the lag follows", () => {
  const { design } = planOf({ "antenna.array.taper": "taylor" }, "uav-two-panels");
  // Twice the centroid of half of 1 + 2·Σ Fₘ·cos(2πmx), with Taylor's F₁ = 0.2927 and F₃ = 0.0022.
  const centroid = 1 / 4 - (2 * (0.2927 + 0.0022 / 9)) / Math.PI ** 2;
  expectWithin(design.separationM, 2 * 0.75 * centroid, 2e-4);
  expectWithin(design.requiredSeparationM, design.separationM, 1e-5);
});

test.each([
  [{ element: "panel" }, /antenna\.array\.panel: this key is missing/],
  [panels(2, { spacing: 0.2 }), /spacing: panels 0.375 m wide would overlap/],
  [{ panel: { width: 37.5, height: 0.4 } }, /panel\.width: .*check its unit/],
  [panels(2, { taper: "taylor", sidelobeDb: -10 }), /sidelobeDb: .*14 dB or more/],
  [{ elements: 4 }, /spacing: .*give the distance/],
])("%j is refused", (array, message) => expect(() => analyseAntenna(scenarioOf(array))).toThrow(message));

test("a surface that is too fine to integrate over a panel is refused, as it is for a dish", () => {
  const errors = { aperture: { phaseRms: 5, correlationLength: 1e-4 } };
  expect(() => planOf({ errors }, "uav-two-panels")).toThrow(/correlationLength: .*at least 0.002 m/);
});
