import { expect, test } from "vitest";
import { eigenvalue, TE11, TE21, TM11, waveguideMode } from "../../src/antenna/feeds/waveguide.js";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { besselJ, besselSlope, besselY } from "../../src/math/numerics/bessel.js";
import { magnitude, power } from "../../src/math/complex.js";
import { linspace, radians, toDb } from "../../src/math/scalar.js";
import { antennaCurves } from "../../src/studies/antenna/curves.js";
import { analyseAntenna } from "../../src/studies/antenna/result.js";
import { designFeedHardware } from "../../src/studies/antenna/hardware.js";
import { expectWithin } from "../helpers/scenarios.js";

const wavelength = 0.0299792458;
const figures = (name, overrides = {}) => analyseAntenna(loadScenario(name, overrides));
const peakDb = (mode) =>
  Math.max(
    ...linspace(0, 1.5, 301)
      .flatMap((theta) => linspace(0, Math.PI / 2, 5).map((phi) => mode(theta, phi)))
      .map((field) => toDb(power(field.theta) + power(field.phi))),
  );

test("Bessel functions match tabulated values", () => {
  expectWithin(besselJ(0, 1), 0.7651976865579666, 1e-14);
  expectWithin(besselJ(2, 10), 0.2546303136851206, 1e-14);
  expectWithin(besselY(0, 1), 0.08825696421567697, 1e-10);
  expectWithin(besselY(2, 2), -0.6174081041906827, 1e-10);
});

test("the eigenvalues are those of Tables 2.1 and 2.2", () => {
  const tables = {
    TE: [
      [3.832, 7.016, 10.174],
      [1.841, 5.331, 8.536],
      [3.054, 6.706, 9.97],
    ],
    TM: [
      [2.405, 5.52, 8.654],
      [3.832, 7.016, 10.174],
      [5.135, 8.417, 11.62],
    ],
  };
  for (const [kind, rows] of Object.entries(tables))
    rows.forEach((row, m) => row.forEach((value, n) => expectWithin(eigenvalue({ kind, m, n: n + 1 }), value, 0.001)));
});

test("an 18 mm guide gives 10.99 dBi in TE11 and 4.67 dBi in TE21's E-plane", () => {
  expectWithin(peakDb(waveguideMode(TE11, { radius: 0.018 }, wavelength, 0)), 10.99, 0.01);
  const te21 = waveguideMode(TE21, { radius: 0.018 }, wavelength, 0);
  expectWithin(
    peakDb((theta) => te21(theta, Math.PI / 4)),
    4.67,
    0.01,
  );
  // The closed form, integrated with scipy, peaks higher in the H-plane.
  expectWithin(peakDb(te21), 5.343, 0.01);
});

test.each([TE11, TE21, TM11])("$kind mode of order $m has the shape of its closed form", (mode) => {
  const [ka, root, { m }] = [(2 * Math.PI * 0.03) / wavelength, eigenvalue(mode), mode];
  const b = Math.sqrt(1 - (root / ka) ** 2);
  const pattern = waveguideMode(mode, { radius: 0.03 }, wavelength, 0);
  const ratios = [0.1, 0.25, 0.45, 0.9, 2].flatMap((theta) => {
    const [x, field] = [ka * Math.sin(theta), pattern(theta, Math.PI / (4 * m))];
    if (mode.kind === "TM")
      return [magnitude(field.theta) / (((b + Math.cos(theta)) * x * besselJ(m, x)) / (root ** 2 - x * x))];
    return [
      magnitude(field.theta) / ((m * (1 + b * Math.cos(theta)) * besselJ(m, x)) / x),
      magnitude(field.phi) / (((b + Math.cos(theta)) * besselSlope(besselJ, m, x)) / (1 - (x / root) ** 2)),
    ];
  });
  for (const ratio of ratios) expectWithin(Math.abs(ratio / ratios[0]), 1, 1e-5);
});

test("a flare of 3/8 of a wavelength costs the optimum conical horn's 2 dB", () => {
  // The textbook aperture efficiencies are 0.836 without a flare and 0.52 at the optimum.
  const radius = 8 * wavelength;
  const gain = (flareAngle) => toDb(power(waveguideMode(TE11, { radius, flareAngle }, wavelength, 0)(0, 0).phi));
  expectWithin(gain(0), toDb(0.836 * (16 * Math.PI) ** 2), 0.1);
  expectWithin(gain(2 * Math.atan(3 / 8 / 8)) - gain(0), toDb(0.52 / 0.836), 0.25);
});

test("the ideal waveguide moves the prototype's phase centre 11.2, 11.4 and 11.5 cm", () => {
  for (const [frequency, y] of [
    [9.5e9, 0.112],
    [1e10, 0.114],
    [10.25e9, 0.115],
  ]) {
    const { phaseCentreM, te21 } = figures("prototype", {
      frequency,
      "antenna.feed": { model: "waveguide", radius: "18 mm" },
    });
    expectWithin(phaseCentreM.y, y, 0.002);
    expectWithin(te21.amplitudeSquared, te21.power, 1e-6);
  }
});

test("a phase error on TE21 alone gives §3.6's cross-polar, and one on both modes hardly any", () => {
  const dish = {
    "antenna.reflector": { focalLength: "25 lambda", diameter: "50 lambda", clearance: "5 lambda", feedTilt: "centre" },
    "antenna.feed": { taper: [2, 2.6] },
    "antenna.te21": { amplitude: 0.33, phase: -90 },
  };
  const level = (phaseError) => figures("matched-feed", { ...dish, "antenna.phaseError": phaseError }).crossPolDb[90];
  expectWithin(level({ shape: "linear", alpha: 1, modes: "te21" }), -26, 1);
  expectWithin(level({ shape: "quadratic", alpha: 1, modes: "te21" }), -31, 1);
  expect(level({ shape: "linear", alpha: 1, modes: "both" })).toBeLessThan(-35);
});

test("any orientation can be given, and the cases are four of them", () => {
  expect(figures("case-1", { "antenna.orientation": { te11: 90, te21: 45 } })).toEqual(figures("case-4"));
});

test.each([
  ["matched-feed", "crossPolDb", "90", -56.54, 1.5],
  ["case-1", "phaseCentreM", "x", -0.082, 0.007],
  ["case-2", "phaseCentreM", "y", 0.08, 0.007],
  ["case-3", "phaseCentreM", "y", 0.08, 0.007],
  ["case-4", "phaseCentreM", "x", -0.082, 0.007],
  ["tri-mode", "crossPolDb", "90", -35.98, 0.5],
  ["prototype", "phaseCentreM", "y", 0.13, 0.007],
])("the bundled %s gives its published %s", (name, figure, part, value, tolerance) =>
  expectWithin(figures(name)[figure][part], value, tolerance),
);

test("the hardware is that of chapter 5", () => {
  const { rings, differentialPhaseDeg, ports, cutoffs, warnings } = designFeedHardware(loadScenario("prototype"));
  [2.331, 3.994].forEach((value, i) => expectWithin(rings[i].eigenvalue, value, 0.001));
  [0.00997, 0.0178].forEach((value, i) => expectWithin(rings[i].outerRadiusM, value, 1e-4));
  expectWithin(differentialPhaseDeg, 154.6, 0.15);
  [64, -116, 0, 180].forEach((value, i) => expectWithin(ports[2 + i].phaseDeg, value, 1));
  expect(ports.map((port) => Number(port.powerFraction.toFixed(9)))).toEqual([0, 0, 0.25, 0.25, 0.25, 0.25]);
  expect(cutoffs.filter((cutoff) => cutoff.propagates).map((cutoff) => cutoff.mode)).toEqual(["TE11", "TM01", "TE21"]);
  expect(warnings).toEqual([]);
});

test("over a band, the drift of the mode phase shortens the displacement and squints the beam", () => {
  const { band, ratio } = antennaCurves(loadScenario("prototype", { "antenna.te21.power": 0.02 }));
  expect(ratio).toHaveLength(62);
  expectWithin(band[4].modePhaseDeg, 90, 1e-9);
  for (const { held, drifting, modePhaseDeg } of band) {
    // Only a small c2's quadrature part displaces; and a squinted ray meets the focal plane 40.6 cm from the dish.
    expectWithin(
      drifting.phaseCentreM.y,
      held.phaseCentreM.y * Math.sin(radians(modePhaseDeg)) + 0.406 * radians(drifting.beamDirectionDeg.y),
      4e-4,
    );
    expect(drifting.beamDirectionDeg.y * Math.cos(radians(modePhaseDeg))).toBeGreaterThan(-1e-9);
  }
});
