import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { modeCut } from "../../src/antenna/measures/analyse.js";
import { Dish, forwardDirection, mixFields } from "../../src/antenna/reflector/dish.js";
import { azimuthalMode, CASES, linearPolarisation } from "../../src/antenna/feeds/feed.js";
import { patternGrid } from "../../src/antenna/measures/pattern-grid.js";
import { besselJ } from "../../src/math/numerics/bessel.js";
import { at, complex, divide, magnitude, multiply, polar, power, subtract } from "../../src/math/complex.js";
import { radians, sequence, toDb } from "../../src/math/scalar.js";
import { analyseAntenna } from "../../src/studies/antenna/result.js";
import { buildDish } from "../../src/sim/world/antenna/build-dish.js";
import { resolveScenario } from "../../src/scenario/resolve.js";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { hasSamples, SAMPLES } from "../helpers/samples.js";
import { dishes } from "../helpers/dishes.js";
import { expectWithin } from "../helpers/scenarios.js";

const grasp = JSON.parse(readFileSync("reference/grasp.json", "utf8"));
const graspAt = (frequency, overrides = {}) => resolveScenario({ frequency, antenna: grasp.antenna }, overrides);
const figures = (file, overrides = {}) => analyseAntenna(resolveScenario(file, overrides));

describe.each(grasp.peaks.map((peak, set) => ({ ...peak, set })))(
  "GRASP at $frequency Hz",
  ({ frequency, gainDbi, set }) => {
    test("peak gain within 0.01 dB", () => expectWithin(analyseAntenna(graspAt(frequency)).gainDbi, gainDbi, 0.01));

    test.skipIf(!hasSamples)("complex fields agree to 40 dB below the peak", () => {
      const lines = readFileSync(`${SAMPLES}/grasp-cut/offset_reflector_polar_linear.cut`, "utf8").split("\n");
      const row = (cut, i) => lines[(3 * set + cut) * 163 + 2 + i].trim().split(/\s+/).map(Number);
      const dish = buildDish(graspAt(frequency));
      const thetas = sequence(161, (i) => radians(7.1570178 * (i / 80 - 1)));
      let worst = 0;
      ["0", "45", "90"].forEach((plane, cut) => {
        const ours = mixFields(
          dish.modeFields(thetas.map((theta) => modeCut(dish, plane).direction(theta))),
          dish.weights({}),
        );
        const ratio = divide(at(row(cut, 80), 0), at(ours.co, 80));
        const constantPhase = polar(1, Math.atan2(ratio.im, ratio.re));
        thetas.forEach((_, i) => {
          [ours.co, ours.cross].forEach(
            (field, part) =>
              (worst = Math.max(worst, power(subtract(multiply(at(field, i), constantPhase), at(row(cut, i), part))))),
          );
        });
      });
      expect(toDb(worst) - gainDbi).toBeLessThan(-40);
    });
  },
);

test("a uniformly lit aperture gives the Airy pattern at full efficiency", () => {
  const rim = 2 * Math.atan(0.5 / 1.2);
  const profile = (theta) => ({ theta: complex(Math.cos(theta / 2) ** -2), phi: complex(Math.cos(theta / 2) ** -2) });
  const feed = { modes: [azimuthalMode(1, 0, profile)], polarisation: linearPolarisation(CASES.I) };
  const dish = new Dish({
    reflector: { focalLength: 0.6, diameter: 1, width: 1, clearance: -0.5 },
    feed,
    wavelength: 0.03,
    tilt: 0,
    method: "aperture-field",
  });
  const sines = [0, 0.01, 0.03, 0.05, 0.2, 0.7];
  const [{ co }] = dish.modeFields(sines.map((v) => forwardDirection(0, v)));
  expectWithin(dish.intercepted()[0][0].re, Math.tan(rim / 2) ** 2, 1e-9);
  expectWithin(power(at(co, 0)) / dish.intercepted()[0][0].re, (Math.PI / 0.03) ** 2, 1e-3);
  sines.slice(1).forEach((sine, i) => {
    const x = (Math.PI * sine) / 0.03;
    expectWithin(at(co, i + 1).re / at(co, 0).re, (2 * besselJ(1, x)) / x, 1e-7);
  });
});

test("the aperture-field method agrees with physical optics but for deep nulls at 45°", () => {
  const matched = {
    frequency: 1e10,
    antenna: {
      reflector: { focalLength: 0.66, diameter: 0.6, clearance: 0.03, feedTilt: "centre" },
      feed: { taper: [2.4, 2.6] },
    },
  };
  const [optics, aperture] = ["physical-optics", "aperture-field"].map((method) =>
    figures(matched, { "antenna.method": method }),
  );
  expectWithin(aperture.gainDbi, optics.gainDbi, 1e-6);
  expectWithin(aperture.crossPolDb[90], optics.crossPolDb[90], 0.1);
  const [opticsNull, apertureNull] = ["physical-optics", "aperture-field"].map(
    (method) =>
      figures(matched, { "antenna.method": method, "antenna.te21": { amplitude: 0.126, phase: -90 } }).crossPolDb[45],
  );
  // Eq. 2.26's own tan²(θ/2) term fills the aperture method's null, to about −66 dB.
  expectWithin(opticsNull, -55, 1.5);
  expect(apertureNull).toBeLessThan(opticsNull - 8);
});

test.each([
  [0.66, 12, 26.8, 24.2, -10],
  [0.36, 1, 43.57, 38.8, -2.16],
])("Table 4.1's angles for F = %f m", (focalLength, taper, offset, half, edge) => {
  const { geometry } = figures({
    frequency: 1e10,
    antenna: { reflector: { focalLength, diameter: 0.6, clearance: 0.03, feedTilt: "centre" }, feed: { taper } },
  });
  expectWithin(geometry.offsetAngleDeg, offset, 0.05);
  expectWithin(geometry.halfAngleDeg, half, 0.05);
  expectWithin(geometry.edgeIlluminationDb, edge, edge === -10 ? 0.5 : 0.01);
});

test("spillover follows 1 − cos^(2n+1) θ* on a symmetric dish, and the beamwidth is near 65·λ/D", () => {
  const result = figures({
    frequency: 1e10,
    antenna: { reflector: { focalLength: 0.4, diameter: 0.9, clearance: -0.45 }, feed: { taper: 1.4 } },
  });
  expectWithin(result.efficiency.spillover, 1 - Math.cos(2 * Math.atan(0.45 / 0.8)) ** 3.8, 1e-5);
  expectWithin(result.beamwidthDeg[0], 65 / 30, 0.1);
  expect(result.feedTiltDeg).toBe(0);
});

test("the three meanings of mode ratio are reported together", () => {
  const { te21 } = figures({
    frequency: 1e10,
    antenna: { ...grasp.antenna, feed: { taper: 4.5 }, te21: { amplitude: 0.5 } },
  });
  expectWithin(te21.amplitudeSquared, 0.25, 1e-12);
  expectWithin(te21.power, (0.25 * 10 * 8) / 35, 1e-6);
});

test("a narrower window moves the phase centre, and leaves less unexplained", () => {
  const file = { frequency: 1e10, antenna: { ...grasp.antenna, feed: { taper: 4.5 }, te21: { amplitude: 1 } } };
  const [wide, narrow] = [{}, { halfAngle: 0.2 }].map((window) =>
    figures(file, { "antenna.phaseCentreWindow": window }),
  );
  expect(Math.abs(wide.phaseCentreM.y - narrow.phaseCentreM.y)).toBeGreaterThan(0.005);
  expect(narrow.phaseResidualDeg.y).toBeLessThan(wide.phaseResidualDeg.y / 10);
});

test.each([0.125, 0.5])("the pattern grid out to %f is good to −70 dB", (reach) => {
  const dish = buildDish(graspAt(reach < 0.2 ? 12e9 : 4e9));
  const exact = new Dish({ ...dish.spec, refinement: 2 });
  const grid = patternGrid(dish, {}, reach, 201);
  const cells = sequence(300, (i) => (i * 8887) % 201 ** 2);
  const directions = cells.map((cell) => forwardDirection(grid.u[cell % 201], grid.v[Math.floor(cell / 201)]));
  const fields = mixFields(exact.modeFields(directions), exact.weights({}));
  const errors = cells.flatMap((cell, i) => {
    const shift = polar(1, dish.wavenumber * dish.originHeight * (directions[i].w - 1));
    return ["co", "cross"].map((part) =>
      magnitude(subtract(at(grid[part], cell), multiply(at(fields[part], i), shift))),
    );
  });
  expect(20 * Math.log10(Math.max(...errors) / magnitude(at(grid.co, (201 ** 2 - 1) / 2)))).toBeLessThan(-70);
});

describe("for any dish", () => {
  const check = (...parts) => fc.assert(fc.property(...parts), { seed: 3, numRuns: 10 });

  test("scaling every length with the wavelength changes only the lengths", () => {
    check(dishes, fc.double({ min: 0.1, max: 8, noNaN: true }), (file, factor) => {
      const [a, b] = [figures(file), figures(file, { frequency: file.frequency * factor })];
      expectWithin(b.gainDbi, a.gainDbi, 1e-5);
      for (const axis of ["x", "y"]) expectWithin(b.phaseCentreM[axis] * factor, a.phaseCentreM[axis], 1e-6);
      for (const plane of ["45", "90"]) {
        for (const figure of ["sidelobeDb", "crossPolDb", "beamwidthDeg"])
          expectWithin(b[figure][plane], a[figure][plane], 1e-3);
      }
    });
  });

  test("doubling the quadrature moves the gain by under 0.001 dB", () => {
    check(dishes, (file) =>
      expectWithin(figures(file, { "antenna.refinement": 2 }).gainDbi, figures(file).gainDbi, 0.001),
    );
  });
});

test("a beam on boresight has an azimuth of zero, whatever the rounding", () => {
  for (const nudge of [0, 2e-16, 4e-16, -2e-16]) {
    const scenario = loadScenario("case-2", { "antenna.method": "aperture-field", frequency: 1e10 * (1 + nudge) });
    expect(analyseAntenna(scenario).beamDirectionDeg).toEqual({ theta: 0, phi: 0, x: 0, y: 0 });
  }
});
