import fc from "fast-check";
import { asyncScheduler, concat, from, lastValueFrom, map, observeOn, pipe, throwError, toArray } from "rxjs";
import { describe, expect, test } from "vitest";
import * as dpca from "../../src/index.js";
import { collect } from "../../src/support/drain.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";

const PULSES = 32;
const SCENE = {
  "radar.rangeWindow": [14200, 15800],
  "radar.pulseWidth": 2e-6,
  "radar.pulsesPerCpi": PULSES,
  "radar.cpis": 4,
  "processing.processors": ["doppler", "mti", "dpca", "adaptive", "stap"],
  "processing.adaptive.trainingCells": 24,
  targets: [{ id: "van", range: 15000, radialVelocity: 6, rcsDbsm: 35 }],
};
const plan = planOf(SCENE);
const { settings } = plan;
const clean = collect(dpca.pulses(plan));
const bytes = (samples) => Buffer.from(samples.buffer, samples.byteOffset, samples.byteLength).toString("base64");
const digest = ({ cpi, dwell, axes, power, detections }) => [
  cpi,
  dwell.startS,
  axes.velocityStep,
  bytes(power),
  detections,
];
const threshold = () => pipe(dpca.cfar({ pfa: 1e-6 }), dpca.cluster(), map(digest));
const spectra = (options) => dpca.dopplerFilter({ window: "blackman", ...options });
const compress = () => dpca.compress(settings.waveform);

// Between them these chains hold every operator, and each one that drops CPIs comes first in one of them.
const CHAINS = {
  dopplerFilter: (drops) => pipe(compress(), spectra(drops), threshold()),
  cancelDpca: (drops) => pipe(compress(), dpca.cancelDpca({ lag: 1, ...drops }), spectra(), threshold()),
  cancelMti: (drops) => pipe(compress(), dpca.cancelMti({ lag: 2, ...drops }), spectra(), threshold()),
  filterClutter: (drops) => pipe(compress(), dpca.filterClutter("stap", settings, drops), threshold()),
  detect: (drops) =>
    pipe(
      dpca.detect(settings, drops),
      map(({ cpi, maps }) => [cpi, ...maps.map(digest)]),
    ),
};

test("the scene runs all five processors", () => expect(settings.processors).toHaveLength(5));

describe.each(Object.entries(CHAINS))("%s", (_, chain) => {
  const expected = collect(from(clean).pipe(chain({})));
  function processed(source) {
    const dropped = [];
    return { maps: collect(from(source).pipe(chain({ onDrop: ({ cpi }) => dropped.push(cpi) }))), dropped };
  }

  test("gives an asynchronous source the same maps, and passes on its error", async () => {
    const later = from(clean).pipe(observeOn(asyncScheduler));
    expect(await lastValueFrom(later.pipe(chain({}), toArray()))).toEqual(expected);
    const lost = new Error("link down");
    await expect(
      lastValueFrom(
        concat(
          later,
          throwError(() => lost),
        ).pipe(chain({})),
      ),
    ).rejects.toBe(lost);
  });

  test.each([
    ["joined late", clean.slice(5), 0],
    ["missing a pulse", clean.toSpliced(PULSES + 7, 1), 1],
    ["missing its last pulse", clean.toSpliced(2 * PULSES - 1, 1), 1],
    ["with a pulse twice", clean.toSpliced(PULSES + 7, 0, clean[PULSES + 7]), 1],
    ["with its first two pulses swapped", [clean[1], clean[0], ...clean.slice(2)], 0],
    ["whose first pulse comes during the next", clean.slice(1).toSpliced(PULSES + 7, 0, clean[0]), 0],
    ["cut short", clean.slice(0, -5), 3],
  ])("drops a CPI %s, says so once, and harms no other", (_, source, broken) => {
    expect(processed(source)).toEqual({ maps: expected.toSpliced(broken, 1), dropped: [broken] });
  });

  test.each([
    ["PRF", { "radar.prf": 5000 }],
    ["range window", { "radar.rangeWindow": [14000, 16200] }],
    ["waveform", { "radar.pulseWidth": 3e-6, "radar.bandwidth": 8e6 }],
    ["CPI length", { "radar.pulsesPerCpi": 48 }],
  ])("follows a change of %s, there and back", (_, change) => {
    const other = collect(dpca.pulses(planOf({ ...SCENE, ...change }), { first: 1, count: 1 }));
    const { maps, dropped } = processed([...clean.slice(0, PULSES), ...other, ...clean.slice(2 * PULSES)]);
    expect(dropped).toEqual([]);
    expect(maps.toSpliced(1, 1)).toEqual(expected.toSpliced(1, 1));
    const detections = (Array.isArray(maps[1][1]) ? maps[1][3] : maps[1]).at(-1);
    const van = detections.toSorted((a, b) => b.sinrDb - a.sinrDb)[0];
    // Half a gate, and half of a 1.9 m/s bin.
    expectWithin(van.rangeM, 15000, 3.75);
    expectWithin(van.velocityMps, 6, 0.95);
  });

  test("takes a CPI that starts again, and is not upset by a stray from one that is over", () => {
    expect(processed([clean[0], ...clean])).toEqual({ maps: expected, dropped: [] });
    expect(processed(clean.toSpliced(PULSES + 7, 0, clean[0]))).toEqual({ maps: expected, dropped: [] });
    expect(processed([...clean.slice(0, 40), ...clean])).toEqual({ maps: [expected[0], ...expected], dropped: [1] });
  });

  test("matches the waveform that was sent when it joins after a change", () => {
    const other = collect(dpca.pulses(planOf({ ...SCENE, "radar.pulseWidth": 3e-6 }), { first: 1, count: 1 }));
    expect(processed(other).maps).toEqual(processed([...clean.slice(0, PULSES), ...other]).maps.slice(1));
  });

  test("shares nothing between subscriptions, and changes no pulse", () => {
    const before = clean.map(({ channels }) => channels.map(bytes));
    const operator = chain({});
    collect(from(clean.slice(0, 40)).pipe(operator));
    expect(collect(from(clean.slice(40)).pipe(operator))).toEqual(expected.slice(2));
    expect(clean.map(({ channels }) => channels.map(bytes))).toEqual(before);
  });

  test("whatever is dropped, delayed or spliced, each map is the clean one, and each untouched CPI gives one", () => {
    const foreign = collect(dpca.pulses(planOf({ ...SCENE, "radar.prf": 5000, seed: 9 })));
    const place = fc.nat(clean.length - 1);
    const length = fc.integer({ min: 1, max: PULSES + 8 });
    const FAULTS = {
      drop: (list, at, count) => list.toSpliced(at, count),
      delay: (list, at, count) => list.toSpliced(at, 1).toSpliced(at + count, 0, ...list.slice(at, at + 1)),
      splice: (list, at, count, start) => list.toSpliced(at, 0, ...clean.slice(start, start + count)),
      // Less than a CPI, so that no map of the other radar is due.
      intrude: (list, at, count) => list.toSpliced(at, 1, ...foreign.slice(at, at + Math.min(count, PULSES / 4))),
    };
    const fault = fc.tuple(fc.constantFrom(...Object.keys(FAULTS)), place, length, place);
    const property = fc.property(fc.array(fault, { minLength: 1, maxLength: 3 }), (faults) => {
      const source = faults.reduce((list, [kind, ...numbers]) => FAULTS[kind](list, ...numbers), clean);
      const { maps, dropped } = processed(source);
      for (const made of maps) expect(made).toEqual(expected[made[0]]);
      const numbers = maps.map(([cpi]) => cpi);
      const startsWhole = ({ cpi }, at) =>
        clean.slice(cpi * PULSES, (cpi + 1) * PULSES).every((pulse, i) => source[at + i] === pulse);
      for (const { cpi } of source.filter(startsWhole)) expect(numbers).toContain(cpi);
      for (const { cpi } of source) expect([...numbers, ...dropped]).toContain(cpi);
    });
    fc.assert(property, { seed: 12, numRuns: 40 });
  });
});

test("pulses, maps and detections say when they are, and can be sent to a worker", () => {
  const [, , { dwell, maps }] = collect(from(clean).pipe(dpca.detect(settings)));
  expect(dwell).toMatchObject({ startS: 0.016, durationS: 0.008, prfHz: 4000, pointing: { squintDeg: 0 } });
  expectWithin(dwell.platform.alongTrackM, 176 * 0.016, 1e-9);
  expectWithin(maps[2].detections[0].timeS, 0.016 + 15.5 / 4000, 1e-12);
  const sent = collect(from(structuredClone(clean)).pipe(dpca.detect(structuredClone(settings))));
  expectWithin(sent[2].maps[2].detections[0].rangeM, 15000, 3.75);
});

test("a waveform that the caller builds may be mismatched on purpose", () => {
  const halved = { ...settings.waveform, bandwidth: settings.waveform.bandwidth / 2 };
  const [{ axes }] = collect(from([clean[0]]).pipe(dpca.compress(halved)));
  const [matched] = collect(from([clean[0]]).pipe(compress()));
  expectWithin(axes.compression.resolution / matched.axes.compression.resolution, 2, 1e-9);
});

test("a plan's settings are enough for cancelDpca on a dish with two ports", () => {
  const ports = planOf({ ...SCENE, "dpca.scheme": "simultaneous" });
  const cancelled = (options) => collect(dpca.pulses(ports, { count: 1 }).pipe(dpca.cancelDpca(options)))[0].channels;
  expect(cancelled(ports.settings)).toEqual(cancelled({ lag: 1, scheme: "simultaneous", ...ports.settings.beams }));
});
