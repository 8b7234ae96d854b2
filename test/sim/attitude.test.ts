// The figures are those of an independent numpy model of the reference scenario, with the antenna fixed to the airframe.
import { from } from "rxjs";
import { expect, test } from "vitest";
import { degrees, radians, sum, toDb } from "../../src/math/scalar.js";
import { measureAttenuationDb } from "../../src/studies/run/measure-attenuation.js";
import { run } from "../../src/studies/run/run.js";
import { expectedAttenuationDb } from "../../src/studies/theory/attenuation.js";
import { filterPulses } from "../../src/radar/clutter-filter/filter-pulses.js";
import { processorOf } from "../../src/radar/clutter-filter/processors.js";
import { collect } from "../../src/support/drain.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";
import { logOf } from "../helpers/sites.js";

const REFERENCE = {
  "dpca.mix": 0.1866,
  "platform.earth": "flat",
  "platform.stabilised": false,
  "clutter.rangeAmbiguous": false,
  "processing.calibrate": false,
  "processing.processors": ["dpca"],
  "radar.cpis": 1,
};

/** Its heading crosses its track in the middle of the CPI. */
const yawing = (rate) => logOf([0, 1], (time) => ({ heading: 90 + rate * (time - 0.032) }));

/** The model compensates for the boresight's level azimuth at every range, as a radar does that takes a pitch for a squint. */
function onOneAzimuth(pitch) {
  const squint = degrees(Math.atan(Math.tan(radians(11.54)) * Math.sin(radians(pitch))));
  return { "errors.pitch": pitch, "platform.squint": squint, "platform.crab": -squint };
}

test.each([
  ["an unknown pitch of 1°", { "errors.pitch": 1 }, 21.8],
  ["an unknown pitch of 3°", { "errors.pitch": 3 }, 13.9],
  ["an unknown pitch of 5°", { "errors.pitch": 5 }, 9.7],
  ["a pitch of 1° that is compensated on one azimuth", onOneAzimuth(1), 26.2],
  ["a pitch of 3° that is compensated on one azimuth", onOneAzimuth(3), 25.9],
  ["a pitch of 5° that is compensated on one azimuth", onOneAzimuth(5), 25.5],
  // The radar follows the antenna's own plane from range to range, and so loses nothing of level flight's figure.
  ["a known pitch of 3°", { "platform.pitch": 3 }, 26.3],
  ["a known pitch of 5°", { "platform.pitch": 5 }, 26.3],
  ["a known climb of 3 m/s", { "platform.climb": 3 }, 26.3],
  ["a roll of 1°", { "platform.roll": 1 }, 26.2],
  ["a logged yaw of 3°/s", { "platform.log": yawing(3) }, 26.2],
  ["a logged yaw of 30°/s", { "platform.log": yawing(30) }, 26.1],
  ["a scan of 30°/s", { "platform.scanRate": 30 }, 26.1],
])("%s leaves the reference's attenuation within 0.5 dB of the model's", (_, keys, wanted) => {
  const plan = planOf({ ...REFERENCE, ...keys });
  expectWithin(expectedAttenuationDb(plan, "dpca"), wanted, 0.5, "predicted");
  expectWithin(measureAttenuationDb(plan).dpca, wanted, 0.5, "simulated");
});

test("a climb of 3 m/s that is not compensated leaves 21.9 dB", () => {
  const { simulator, settings } = planOf({ ...REFERENCE, "platform.climb": 3 });
  const canceller = processorOf(settings, "dpca").canceller(settings);
  const outputs = collect(from(simulator.groundPulses(0)).pipe(filterPulses(canceller, settings)));
  const [fore, aft, residue] = [0, 1, 2].map((stream) =>
    sum(outputs.map(({ channels }) => sum(channels[stream].map((value) => value ** 2)))),
  );
  expectWithin(toDb((fore + aft) / 2 / (2 * residue)), 21.9, 0.5);
});

test.each([
  ["a simultaneous dish", { "dpca.scheme": "simultaneous", "dpca.mix": "matched" }],
  ["two dishes", { "dpca.scheme": "simultaneous", "dpca.mix": null, "antenna.array": { elements: 2 } }],
])("with %s, a yaw of 20°/s costs under 1 dB of its first 30", (_, keys) => {
  const still = Math.min(30, expectedAttenuationDb(planOf({ ...REFERENCE, ...keys }), "dpca"));
  const plan = planOf({ ...REFERENCE, ...keys, "platform.scanRate": 20, "radar.rangeWindow": [14500, 15500] });
  expect(measureAttenuationDb(plan).dpca).toBeGreaterThan(still - 1);
  expectWithin(measureAttenuationDb(plan).dpca, expectedAttenuationDb(plan, "dpca"), 0.5);
});

test("calibration wins back an unknown pitch, as predicted", () => {
  const plan = planOf({ ...REFERENCE, "errors.pitch": 3, "processing.calibrate": true, "radar.cpis": 4 });
  expectWithin(expectedAttenuationDb(plan, "dpca"), 26.3, 0.5);
  expectWithin(measureAttenuationDb(plan).dpca, 26.3, 0.5);
});

test.each([
  ["a dish", {}],
  [
    "four dishes",
    { "dpca.scheme": "simultaneous", "dpca.mix": null, "antenna.array": { elements: 4, spacing: 0.088 } },
  ],
])("with %s, a pitched, rolled and climbing radar places a vehicle and reads its own speed", (_, keys) => {
  const attitude = { "platform.pitch": 6, "platform.roll": -1, "platform.climb": 8, "platform.depression": 12.5 };
  const targets = [
    {
      route: [
        [330, 15200],
        [330, 16000],
      ],
      groundSpeed: 12,
      rcsDbsm: 25,
    },
  ];
  const { detections } = run(planOf({ ...REFERENCE, "dpca.mix": "matched", ...attitude, ...keys, targets })).processors
    .dpca;
  const found = detections.find(({ target }) => target !== null);
  expectWithin(found.xM, 330, 20);
  expectWithin(found.yM, 15200, 3);
  expectWithin(found.radialVelocityMps, (12 * 15200) / Math.hypot(15200, 3000, 330), 0.3);
});
