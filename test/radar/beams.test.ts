import { from } from "rxjs";
import { expect, test } from "vitest";
import { compress, detect, planScenario, predict, pulses, resolveScenario, run } from "../../src/index.js";
import { degrees, radians, sequence, sum, toDb } from "../../src/math/scalar.js";
import { noiseFloorOf } from "../../src/radar/clutter-filter/noise.js";
import { SpaceTimeBasis } from "../../src/radar/clutter-filter/space-time.js";
import { fanSines } from "../../src/radar/clutter-filter/beam-steering.js";
import { filterPulses } from "../../src/radar/clutter-filter/filter-pulses.js";
import { dopplerFilter } from "../../src/radar/doppler/doppler-filter.js";
import { everyChannel } from "../../src/radar/stream/wiring.js";
import { processPulses } from "../../src/studies/run/process.js";
import { collect } from "../../src/support/drain.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";
import { interfere, UHF_ARRAY } from "../helpers/uhf-array.js";

const SIX = { "antenna.array.elements": 6, "radar.rangeWindow": ["70 km", "105 km"] };
const arrayOf = (overrides = {}) => planScenario(resolveScenario(UHF_ARRAY, { ...SIX, ...overrides }));
const mover = (azimuth, radialVelocity, rcsDbsm = 40) => ({ range: "90 km", azimuth, radialVelocity, rcsDbsm });
const clear = ({ detections }) => detections.filter(({ sinrDb }) => sinrDb > 15);

test("a fan covers every direction once, to within 0.9 dB", () => {
  for (const spacing of [0.3, 0.5, 2]) {
    const sines = fanSines(
      sequence(8, (i) => -i * spacing),
      1,
    );
    const step = sines[1] - sines[0];
    expectWithin(sines.at(-1) + step / 2, Math.min(1, 0.5 / spacing), 1e-12);
    expect(sines).toContain(0);
    const half = (Math.PI * spacing * step) / 2;
    expect(toDb((Math.sin(8 * half) / (8 * Math.sin(half))) ** 2)).toBeGreaterThan(-0.9);
  }
});

test("an echo that reaches the foremost element first is read as ahead", () => {
  const plan = arrayOf({ clutter: null, targets: [], "processing.processors": ["doppler"] });
  const [tone] = collect(pulses(arrayOf({ clutter: null, targets: [mover(0, 50, 50)] })).pipe(detect(plan.settings)));
  expectWithin(tone.maps[0].detections[0].azimuthDeg, 0, 0.3);
  // The same echo with a quarter turn more delay at each element further aft: sin(azimuth) = 0.5.
  const delayed = collect(pulses(arrayOf({ clutter: null, targets: [mover(0, 50, 50)] }))).map((pulse) => ({
    ...pulse,
    channels: pulse.channels.map((samples, element) => {
      const [cos, sin] = [Math.cos, Math.sin].map((f) => f((-element * Math.PI) / 2));
      return samples.map((value, i) =>
        i % 2 ? value * cos + samples[i - 1] * sin : value * cos - samples[i + 1] * sin,
      );
    }),
  }));
  const [{ maps }] = collect(from(delayed).pipe(detect(plan.settings)));
  expect(clear(maps[0])).toHaveLength(1);
  expectWithin(clear(maps[0])[0].azimuthDeg, 30, 0.3);
});

test.each([-50, 22])("a strong mover at %d° gives each processor one detection, there", (azimuth) => {
  const plan = arrayOf({ targets: [mover(azimuth, 70, 55)], "processing.processors": ["dpca", "adaptive", "stap"] });
  for (const processor of Object.values(processPulses(plan, {}).processors)) {
    expect(clear(processor).map(({ target }) => target)).toEqual(["target-1"]);
    expectWithin(clear(processor)[0].azimuthDeg, azimuth, 0.5);
    // Half of a 13.5 m/s Doppler bin.
    expectWithin(clear(processor)[0].radialVelocityMps, 70, 6.7);
  }
});

test("two movers in one range–Doppler cell are told apart by direction", () => {
  const targets = [30, -20].map((azimuth) => mover(azimuth, 60 + 107.7 * Math.sin(radians(azimuth))));
  const { doppler } = processPulses(
    arrayOf({ targets, clutter: null, "processing.processors": ["doppler"] }),
    {},
  ).processors;
  expect(
    clear(doppler)
      .map(({ target }) => target)
      .sort(),
  ).toEqual(["target-1", "target-2"]);
  for (const { target, azimuthDeg } of clear(doppler)) expectWithin(azimuthDeg, target === "target-1" ? 30 : -20, 1);
});

test("a building is not a mover in any beam", () => {
  const scatterers = [{ range: "95 km", azimuth: -25, rcsDbsm: 75 }];
  const plan = arrayOf({
    targets: [],
    "clutter.scatterers": scatterers,
    "antenna.array.spacing": 0.33,
    "processing.processors": ["dpca"],
  });
  const { dpca } = processPulses(plan, {}).processors;
  expect(dpca.cellsOverThreshold).toBeGreaterThan(10);
  expect(clear(dpca)).toEqual([]);
});

test("pfa holds for each cell of each beam", () => {
  const plan = arrayOf({
    clutter: null,
    targets: [],
    "radar.cpis": 6,
    "processing.pfa": 3e-3,
    "processing.processors": ["dpca", "stap"],
  });
  for (const { cellsOverThreshold, cellsTested } of Object.values(processPulses(plan, {}).processors)) {
    expect(cellsTested).toBe(6 * 13 * 16 * plan.settings.gates);
    expectWithin(cellsOverThreshold / cellsTested / 3e-3, 1, 0.25);
  }
});

test("a steered beam has the array's gain both ways, and a fan only on receiving", () => {
  const sinrOf = (azimuth, beams) => {
    const keys = { clutter: null, "antenna.array.element": "isotropic", "antenna.array.transmit": "all" };
    const target = mover(azimuth, 107.7 * Math.sin(radians(azimuth)));
    const plan = arrayOf({
      ...keys,
      targets: [target],
      "radar.cpis": 6,
      "processing.beams": beams,
      "processing.processors": ["doppler"],
    });
    const predicted = predict(plan, { velocities: [0] }).processors.doppler.targets[0].sinrDb;
    expectWithin(run(plan).processors.doppler.targets[0].sinrDb, predicted, 2);
    return predicted;
  };
  const onFanBeam = degrees(Math.asin(8 / 13));
  const broadside = sinrOf(0, [0]);
  expectWithin(sinrOf(onFanBeam, [onFanBeam]), broadside, 0.05);
  // Thirteen equal beams light the element x half-wavelengths from the centre with sin(πx) / sin(πx / 13).
  const weights = [0.5, 1.5, 2.5].map((x) => Math.sin(Math.PI * x) / Math.sin((Math.PI * x) / 13));
  const transmitGain = (2 * sum(weights)) ** 2 / (2 * sum(weights.map((weight) => weight ** 2)));
  expectWithin(sinrOf(0, "all"), broadside + toDb(transmitGain / 6), 0.05);
});

test("thermal noise is measured under an interferer that fills every Doppler bin", () => {
  const plan = arrayOf({ clutter: null, targets: [] });
  const { settings } = plan;
  const noiseOf = (source) => {
    const [spectra] = collect(
      source.pipe(compress(settings.waveform), filterPulses(everyChannel(settings)), dopplerFilter(settings.taper)),
    );
    return toDb(
      noiseFloorOf(spectra, new SpaceTimeBasis(everyChannel(settings), spectra.axes.window, spectra.axes.bins, 1))
        .thermal,
    );
  };
  // One interferer among six channels raises the harmonic mean by 6/5.
  expectWithin(noiseOf(pulses(plan).pipe(interfere(60, -30))), toDb(6 / 5), 0.7);
  expectWithin(noiseOf(pulses(plan)), 0, 0.7);
});

test("beams are refused where nothing can be steered", () => {
  expect(() => planOf({ "processing.beams": "all" })).toThrow(/processing.beams: a dish has one beam/);
  expect(() => arrayOf({ "antenna.array.elements": 2, "dpca.scheme": "alternating" })).toThrow(/simultaneous/);
  expect(() => arrayOf({ "antenna.array.spacing": "matched", "platform.speed": 0 })).toThrow(/spacing/);
  expect(planOf({ "processing.beams": [0] }).settings.manifold).toBeUndefined();
});

test.each([-50, -15, 40])("a noise jammer at %i° moves a target's azimuth by under 1°", (jammerDeg) => {
  const plan = planScenario(resolveScenario(UHF_ARRAY, { "radar.rangeWindow": ["65 km", "125 km"] }));
  const { stap } = processPulses(plan, { source: pulses(plan).pipe(interfere(50, jammerDeg)) }).processors;
  expect(clear(stap)).toHaveLength(1);
  expectWithin(clear(stap)[0].azimuthDeg, 15, 1);
});
