// Azimuth and velocity away from the beam's axis, in looks so steep or squinted that every cosine counts.
import { from } from "rxjs";
import { test } from "vitest";
import { run } from "../../src/index.js";
import { wrap } from "../../src/math/scalar.js";
import { flightOf } from "../../src/radar/stream/flight-of.js";
import { unfoldByStagger } from "../../src/radar/estimation/unfold.js";
import { collect } from "../../src/support/drain.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";

const DEGREE = Math.PI / 180;

test("looking 53° down, the states give a car's azimuth and place", () => {
  const [altitude, ahead, outward] = [4000, 90, 3000];
  const plan = planOf({
    clutter: null,
    platform: { speed: 176, altitude, depression: 53, earth: "flat" },
    radar: { rangeWindow: [4600, 5400], pulseWidth: 1e-6, pulsesPerCpi: 32, cpis: 1 },
    targets: [{ route: [ahead, ahead].map((x, leg) => [x, outward + 100 * leg]), groundSpeed: 20, rcsDbsm: 20 }],
    "processing.processors": ["dpca"],
  });
  const found = run(plan).processors.dpca.detections.find(({ target }) => target);
  expectWithin(found.azimuthDeg, Math.asin(ahead / Math.hypot(ahead, outward, altitude)) / DEGREE, 0.1);
  expectWithin(found.xM, ahead, 8);
});

test.each([
  [40, 12],
  [40, -12],
  [-25, 20],
])("at a squint of %i°, ground %i° from the axis closes at the platform's speed toward it", (squintDeg, offDeg) => {
  const [speedMps, range, level] = [150, 5000, 0.8];
  const flight = flightOf({
    pointing: { squintDeg, depressionDeg: 37 },
    platform: { alongTrackM: 0, altitudeM: 3000, speedMps },
  });
  const depression = flight.depression(range);
  const alongTrack = level * Math.sin((squintDeg + offDeg) * DEGREE);
  expectWithin(Math.sin(flight.coneAngle(offDeg * DEGREE, depression)), alongTrack, 1e-9);
  expectWithin(flight.rangeRate(offDeg * DEGREE, depression), -speedMps * alongTrack, 1e-9);
});

test.each([6, -6])("a stagger unfolds a car's own velocity where the ground closes at %i m/s", (closing) => {
  const own = 47;
  const rate = own - closing;
  const cpis = [30, 27, 34].map((fold, cpi) => {
    const timeS = cpi / 10;
    const detection = {
      timeS,
      xM: 500,
      rangeM: 15000 + rate * timeS,
      rangeSigmaM: 2,
      velocityMps: wrap(rate, fold),
      rangeRateMps: wrap(rate, fold),
      radialVelocityMps: wrap(own, fold),
      velocitySigmaMps: 0.05,
      velocityAmbiguityMps: fold,
    };
    return [{ dwell: { startS: timeS, antenna: { pairing: {} } }, detections: [detection] }];
  });
  const [{ detections }] = collect(from(cpis).pipe(unfoldByStagger())).at(-1);
  expectWithin(detections[0].rangeRateMps, rate, 1e-9);
  expectWithin(detections[0].radialVelocityMps, own, 1e-9);
});
