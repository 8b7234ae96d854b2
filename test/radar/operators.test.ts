import { concat, EMPTY, from, Observable, take, throwError } from "rxjs";
import { describe, expect, test } from "vitest";
import { powers } from "../../src/math/complex.js";
import { indexOfMax, sequence } from "../../src/math/scalar.js";
import { velocityAt } from "../../src/radar/stream/maps.js";
import { cancelDpca } from "../../src/radar/clutter-filter/cancel-dpca.js";
import { cancelMti } from "../../src/radar/clutter-filter/cancel-mti.js";
import { cfar } from "../../src/radar/detection/cfar.js";
import { cluster } from "../../src/radar/detection/cluster.js";
import { compress } from "../../src/radar/compression/compress.js";
import { dopplerFilter } from "../../src/radar/doppler/doppler-filter.js";
import { collect } from "../../src/support/drain.js";
import { expectWithin } from "../helpers/scenarios.js";

const waveform = { pulseWidth: 2e-6, bandwidth: 1e7, sampleRate: 2e7 };

/** Pulses whose sample i of pulse n is `value(n, i)`, as [re, im]. */
function synthetic(count, length, value, cpis = 1) {
  const axes = { wavelength: 0.03, interval: 1e-3, count, nearRange: 1000, gateSpacing: 7.5 };
  return sequence(cpis * count, (n) => ({
    cpi: Math.floor(n / count),
    index: n % count,
    axes,
    channels: [Float32Array.from(sequence(length, (i) => value(n, i)).flat())],
  }));
}
const phasor = (angle) => [Math.cos(angle), Math.sin(angle)];
const ramp = synthetic(8, 80, (n) => [n * n, 0], 2);
const spectra = collect(from(ramp).pipe(dopplerFilter()));

describe.each([
  ["compress", compress(waveform), ramp],
  ["cancelDpca", cancelDpca({ lag: 1 }), ramp],
  ["cancelMti", cancelMti(), ramp],
  ["dopplerFilter", dopplerFilter(), ramp],
  ["cfar", cfar({ pfa: 1e-3 }), spectra],
  ["cluster", cluster(), collect(from(spectra).pipe(cfar({ pfa: 1e-3 })))],
])("%s", (_name, operator, input) => {
  test("emits nothing for an empty stream", () => expect(collect(EMPTY.pipe(operator))).toEqual([]));

  test("passes an error on", () => {
    expect(() =>
      collect(
        concat(
          from(input),
          throwError(() => new Error("lost")),
        ).pipe(operator),
      ),
    ).toThrow("lost");
  });

  test("releases its source early, and starts afresh for the next subscriber", () => {
    let sent = 0;
    const source = new Observable((subscriber) => {
      for (sent = 0; sent < input.length && !subscriber.closed;) subscriber.next(input[sent++]);
    });
    const first = () => JSON.stringify(collect(source.pipe(operator, take(1))));
    expect(first()).toBe(first());
    expect(sent).toBeLessThan(input.length);
  });
});

test("an up-chirp that starts at sample 17 peaks in gate 17 with all its energy", () => {
  const echo = (_, i) => (i >= 17 && i < 57 ? phasor(Math.PI * 5e12 * ((i - 17) / 2e7 - 1e-6) ** 2) : [0, 0]);
  const gates = powers(collect(from(synthetic(1, 100, echo)).pipe(compress(waveform)))[0].channels[0]);
  expect([gates.length, indexOfMax(gates)]).toEqual([61, 17]);
  expectWithin(gates[17], 40, 1e-3);
});

test("the cancellers pair the right pulses, and never across CPIs", () => {
  const values = (operator) =>
    collect(from(ramp).pipe(operator)).map((pulse) => Math.round(pulse.channels[0][0] * Math.SQRT2));
  expect(values(cancelDpca({ lag: 3 }))).toEqual([0 - 9, 4 - 25, 16 - 49, 64 - 121, 100 - 169, 144 - 225]);
  expect(values(cancelMti({ lag: 6 }))).toEqual([0 - 36, 1 - 49, 64 - 196, 81 - 225]);
});

test.each([31, 32, 33])("a receding target has a positive velocity, and a still one zero, with %i pulses", (count) => {
  for (const velocity of [0, 3, -5]) {
    const [{ axes, channels }] = collect(
      from(synthetic(count, 1, (n) => phasor((-4 * Math.PI * velocity * n * 1e-3) / 0.03))).pipe(dopplerFilter()),
    );
    expectWithin(
      velocityAt(axes, indexOfMax(powers(channels[0]))),
      velocity,
      velocity === 0 ? 0 : -axes.velocityStep / 2,
    );
  }
});

test("an unfinished CPI is dropped", () =>
  expect(collect(from(ramp.slice(0, 13)).pipe(dopplerFilter()))).toHaveLength(1));

test("settings that cannot work are refused", () => {
  expect(() => cancelDpca({ lag: 2 })).toThrow(/odd lag/);
  expect(() => cfar({ pfa: 0 })).toThrow(/probability/);
  expect(() => collect(from(ramp).pipe(cancelDpca({ lag: 9 })))).toThrow(/too short/);
  expect(() => collect(from(ramp).pipe(cancelDpca({ lag: 1, scheme: "simultaneous" })))).toThrow(/2 channels/);
  expect(() => collect(from(synthetic(4, 10, () => [1, 0])).pipe(compress(waveform)))).toThrow(/cannot hold/);
});
