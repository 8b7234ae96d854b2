// Levels from first principles. No two inputs are alike and the look is steep, so that no term can stand in for another.
import { test } from "vitest";
import { planScenario, resolveScenario } from "../../src/index.js";
import { integrate } from "../../src/math/numerics/quadrature.js";
import { rangeResponse } from "../../src/radar/compression/waveform.js";
import { linkBudget } from "../../src/sim/plan/link-budget.js";
import { expectWithin } from "../helpers/scenarios.js";

const LIGHT = 299_792_458;
const RADIUS = (4 / 3) * 6_371_000;
const FREQUENCY = 1.3e9;
const RADAR = { prf: 500, peakPower: 7000, pulseWidth: 1e-4, bandwidth: 5e6, noiseFigureDb: 2.5, lossesDb: 7 };
const GAMMA_DB = -13;

const decibels = (ratio) => 10 * Math.log10(ratio);

const budgetAt = (range, altitude, earth) =>
  linkBudget(
    planScenario(
      resolveScenario({
        frequency: FREQUENCY,
        antenna: { array: { elements: 1, element: "isotropic" } },
        radar: { ...RADAR, rangeWindow: [range - 1000, range + 1000] },
        platform: { speed: 100, altitude, earth },
        clutter: { gammaDb: GAMMA_DB, rangeAmbiguous: false },
        processing: { processors: ["doppler"] },
      }),
    ).world,
  );

test("the SNR is the energy that returns from 1 m², over the noise's", () => {
  const range = 25e3;
  const sphere = 4 * Math.PI * range ** 2;
  const aperture = (LIGHT / FREQUENCY) ** 2 / (4 * Math.PI);
  const energy = (RADAR.peakPower * RADAR.pulseWidth * aperture) / sphere ** 2;
  const expected = decibels(energy / (1.380649e-23 * 290)) - RADAR.noiseFigureDb - RADAR.lossesDb;
  const { snrDb, terms } = budgetAt(range, 20e3, "flat");
  expectWithin(snrDb, expected, 1e-6);
  expectWithin(
    terms.reduce((total, { valueDb }) => total + valueDb, 0),
    expected,
    1e-6,
  );
});

test.each([
  ["flat", 25e3, 20e3, 1e12],
  ["spherical", 800e3, 500e3, RADIUS],
])("clutter on a %s earth is γ·sin ψ over half a ring of ground", (earth, range, altitude, radius) => {
  const orbit = radius + altitude;
  const sineOfGrazing = (altitude * (orbit + radius) - range ** 2) / (2 * radius * range);
  // By Archimedes' theorem, the zone of a sphere between two slant ranges has the area 2π·R·ΔR·radius/orbit.
  const area = (Math.PI * range * (LIGHT / (2 * RADAR.bandwidth)) * radius) / orbit;
  const { snrDb, clutterToNoiseDb } = budgetAt(range, altitude, earth);
  expectWithin(clutterToNoiseDb - snrDb, GAMMA_DB + decibels(sineOfGrazing * area), 0.05);
});

test.each([0.03, 0.15, 0.42, 0.8])("a short chirp's response %f of a pulse away is its autocorrelation", (share) => {
  const waveform = { pulseWidth: 1e-6, bandwidth: 1e7, sampleRate: 2e7 };
  const { pulseWidth, bandwidth } = waveform;
  const delay = share * pulseWidth;
  const phaseAt = (time) => (Math.PI * bandwidth * (time - pulseWidth / 2) ** 2) / pulseWidth;
  const [real, imaginary] = [Math.cos, Math.sin].map(
    (part) => integrate((time) => part(phaseAt(time) - phaseAt(time - delay)), delay, pulseWidth, 64) / pulseWidth,
  );
  expectWithin(rangeResponse(waveform, delay), real ** 2 + imaginary ** 2, 1e-9);
});
