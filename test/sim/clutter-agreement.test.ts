import { from } from "rxjs";
import { test } from "vitest";
import { dopplerFilter } from "../../src/index.js";
import { powers } from "../../src/math/complex.js";
import { sequence, toDb } from "../../src/math/scalar.js";
import { collect } from "../../src/support/drain.js";
import { measureAttenuationDb } from "../../src/studies/run/measure-attenuation.js";
import { predictAttenuationDb } from "../../src/sim/world/clutter/attenuation.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";

const SHORT = {
  "radar.pulsesPerCpi": 10,
  "radar.cpis": 1,
  processing: { processors: ["mti", "dpca"], calibrate: false },
  targets: [],
};
const arrayOf = (overrides) => planOf({ ...SHORT, "radar.rangeWindow": [4000, 4600], ...overrides }, "array-stap");
const dishOf = (overrides) => planOf({ ...SHORT, "radar.rangeWindow": [14700, 15300], ...overrides });
const ISOTROPIC = { "antenna.array.element": "isotropic", "antenna.array.transmit": "one" };

/** The measurement's standard error is 0.15 dB. */
function expectAgreement(plan) {
  for (const [name, measured] of Object.entries(measureAttenuationDb(plan)))
    expectWithin(measured, predictAttenuationDb(plan.world, name as "dpca"), 0.7, name);
}

test.each([
  { "radar.pulsesPerCpi": 4 },
  { "radar.pulsesPerCpi": 16, "dpca.lag": 7 },
  { "platform.speed": 0.2, "radar.pulsesPerCpi": 32 },
  { "platform.speed": 0.2, "antenna.array.elements": 2, dpca: { scheme: "alternating", lag: 5 } },
  { "platform.speed": 2, "simulation.kernels": "portable", "antenna.array.elements": 2 },
  { "radar.rangeWindow": [1000, 1300] },
])("a matched array cancels down to the cap: %j", (overrides) => {
  const plan = arrayOf({ ...overrides, "clutter.rangeAmbiguous": false });
  expectWithin(measureAttenuationDb(plan).dpca, 120, 0.01);
  expectAgreement(plan);
});

test.each([
  { "platform.speed": 0.2, "clutter.wind": 0.5, "dpca.lag": 3 },
  { "platform.speed": 1, "clutter.wind": 10 },
  { "platform.speed": 3, "platform.scanRate": 20 },
  { frequency: "435 MHz", "platform.speed": 290, "radar.prf": 8000, "dpca.lag": 4, "clutter.wind": 0.3 },
  { "platform.crab": 45, ...ISOTROPIC },
  { "platform.crab": -45, "platform.speed": 1, ...ISOTROPIC },
  { "clutter.rangeAmbiguous": true, "radar.prf": 45_000, "errors.speed": 3 },
])("an array's measured attenuation is as predicted: %j", (overrides) => expectAgreement(arrayOf(overrides)));

/** Gates of 1.5 km, under a beam whose footprint is 4 km long. */
const COARSE = {
  "radar.rangeWindow": [11_000, 41_000],
  "radar.pulseWidth": 2e-5,
  "radar.bandwidth": 5e4,
  "radar.sampleRate": 1e5,
};

test.each([
  { "platform.speed": 0.2 },
  { "platform.speed": 1, "platform.crab": 20, dpca: { scheme: "simultaneous", lag: 7 } },
  { "radar.pulsesPerCpi": 4, "clutter.textureShape": 0.3 },
  COARSE,
])("a dish's measured attenuation is as predicted: %j", (overrides) => expectAgreement(dishOf(overrides)));

/** The first channel's clutter power in each Doppler bin, over the window. */
function spectrumDb({ simulator, settings: { gates } }, cpis) {
  const ground = sequence(cpis, (cpi) => [...simulator.groundPulses(cpi)]).flat();
  const maps = collect(from(ground).pipe(dopplerFilter())).map(({ channels }) => powers(channels[0]));
  const totals = new Float64Array(maps[0].length / gates);
  for (const map of maps) map.forEach((power, cell) => (totals[Math.floor(cell / gates)] += power));
  return [...totals].map((total) => toDb(total));
}

// Each bin averages 800 gates, so two estimates differ by 0.22 dB rms.
test.each([
  { "radar.pulsesPerCpi": 16 },
  { "radar.pulsesPerCpi": 16, "platform.speed": 1 },
  { "radar.pulsesPerCpi": 24, "platform.speed": 13, ...ISOTROPIC },
  { "radar.pulsesPerCpi": 16, "platform.crab": 45, ...ISOTROPIC },
])("a short CPI's Doppler spectrum matches the direct sum: %j", (overrides) => {
  const [fast, direct] = ["spectral", "direct"].map((clutter) =>
    spectrumDb(arrayOf({ ...overrides, "antenna.array.elements": 2, "simulation.clutter": clutter }), 10),
  );
  const floorDb = Math.max(...direct) - 60;
  fast.forEach((level, bin) => expectWithin(Math.max(level, floorDb), Math.max(direct[bin], floorDb), 1, `bin ${bin}`));
});
