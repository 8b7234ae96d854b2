import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { replay } from "../../src/studies/replay/replay.js";
import { compress, planScenario, pulses, resolveScenario, run } from "../../src/index.js";
import { RandomStream } from "../../src/math/random.js";
import { sequence, SPEED_OF_LIGHT } from "../../src/math/scalar.js";
import { loadScenario } from "../../src/node/index.js";
import { openRecording } from "../../src/node/files/open-recording.js";
import { collect } from "../../src/support/drain.js";
import { mat4Bytes, npyBytes } from "../helpers/arrays.js";
import { commandIn, scratchFolder, setFlags } from "../helpers/cli.js";
import { hasSamples, SAMPLES } from "../helpers/samples.js";
import { expectWithin } from "../helpers/scenarios.js";
import { interfere, UHF_ARRAY } from "../helpers/uhf-array.js";

const folder = scratchFolder();
const dpca = commandIn(folder);
const write = (name, bytes) => (writeFileSync(join(folder, name), bytes), join(folder, name));
const strongestFirst = ({ detections }) => detections.toSorted((a, b) => b.sinrDb - a.sinrDb);

/** Saves a stream as [pulse, channel, sample], and opens it with a scenario. */
function reopened(stream, scenario, recording = {}, overrides = {}) {
  const all = Array.isArray(stream) ? stream : collect(stream);
  const { channels } = all[0];
  const values = all.flatMap((pulse) => pulse.channels.flatMap((samples) => [...samples]));
  const shape = [all.length, channels.length, channels[0].length / 2];
  const path = write("stream.npy", npyBytes({ shape, descr: "<c8", values }));
  const described = { ...scenario, recording: { axes: ["pulse", "channel", "sample"], ...recording } };
  return openRecording(path, { overrides: { ...described, ...overrides } });
}

const FMCW = {
  frequency: "24 GHz",
  radar: { prf: 4000, sampleRate: "1 MHz", pulseWidth: "250 us", bandwidth: "250 MHz" },
  processing: { processors: ["doppler"], pfa: 1e-8 },
};

/** The transmitted sweep times the conjugate of its echo, from their phases. Each mover is [range, velocity, voltage]. */
function beats(movers, { slope = 1e12, sign = 1, isReal = false } = {}) {
  const random = new RandomStream("beats");
  const sentPhase = (time) => 2 * Math.PI * (24e9 * time + (slope * (time - 100e-6) ** 2) / 2);
  const values = sequence(64 * 200, (i) => {
    const time = (i % 200) / 1e6;
    const value = [random.normal(), random.normal()];
    for (const [range, velocity, voltage] of movers) {
      const delay = (2 * (range + velocity * (Math.floor(i / 200) / 4000 + time - 0.008))) / SPEED_OF_LIGHT;
      const phase = sentPhase(time) - sentPhase(time - delay);
      value[0] += voltage * Math.cos(phase);
      value[1] += voltage * Math.sin(sign * phase);
    }
    return isReal ? [value[0]] : value;
  });
  return write("beats.npy", npyBytes({ shape: [64, 200], descr: isReal ? "<f4" : "<c8", values: values.flat() }));
}
const dechirped = (path, recording = {}, overrides = {}) =>
  replay(
    openRecording(path, {
      overrides: { ...FMCW, recording: { axes: ["pulse", "sample"], domain: "dechirped", ...recording }, ...overrides },
    }),
  );

test.each([
  [{}, {}, {}],
  [{ sign: -1 }, { conjugate: true }, {}],
  [{ slope: -1e12 }, { chirp: "down" }, {}],
  [{ slope: -1e12, sign: -1 }, { chirp: "down", conjugate: true }, { "processing.rangeTaper": "hann" }],
  [{ isReal: true }, {}, { "radar.rangeWindow": [10.1, 74] }],
])("FMCW gives ranges and signed velocities, and a weak mover beside a strong one: %o", (made, recording, keys) => {
  const movers = [
    [30.2, 4, 10],
    [61.7, -7, 1],
    [36.4, 4, 0.2],
  ];
  const result = dechirped(beats(movers, made), recording, keys);
  expect(result.warnings).toEqual([]);
  const found = result.processors.doppler.detections;
  expect(found).toHaveLength(3);
  for (const [i, [range, velocity]] of movers.toSorted((a, b) => a[0] - b[0]).entries()) {
    // Doppler adds to the beat frequency, as v·f/S of range. A cell is 0.75 m, and a bin 0.39 m/s.
    expectWithin(found[i].rangeM, range + (velocity * 24e9) / (made.slope ?? 1e12), 0.1);
    expectWithin(found[i].velocityMps, velocity, 0.08);
  }
});

test("mirrored beats, and a sweep that is not described, are named", () => {
  const path = beats([[30, 4, 1]], { sign: -1 });
  expect(dechirped(path).warnings.join()).toMatch(/may be mirrored.*recording.conjugate to true/);
  expect(() => dechirped(path, {}, { "radar.bandwidth": null })).toThrow(/radar.bandwidth: this key is missing/);
  const fmcw = {
    ...FMCW,
    antenna: { array: {} },
    platform: { speed: 0, altitude: 0 },
    "recording.domain": "dechirped",
  };
  expect(() => planScenario(resolveScenario({}, fmcw))).toThrow(/cannot be simulated/);
});

test.skipIf(!hasSamples)("one command finds the two strongest movers of a public 77 GHz capture", () => {
  const flags = setFlags({
    frequency: "77.4201 GHz",
    radar: { pri: "184 us", sampleRate: "2.5 MHz", pulseWidth: "51.2 us", bandwidth: "3.072 GHz" },
    recording: { axes: ["pulse", "channel", "sample"], domain: "dechirped" },
    "antenna.array.spacing": "0.5 lambda",
    processing: { processors: ["doppler"], beams: "all" },
  });
  const { processors } = dpca.json("replay", join(SAMPLES, "numpy/doppler_example_1.npy"), ...flags);
  const movers = strongestFirst(processors.doppler).filter(({ velocityMps }) => Math.abs(velocityMps) > 0.2);
  // Another part of the second has less power but a quieter Doppler bin, so SINR ranks it with them.
  const [first, second] = movers.slice(0, 3).sort((a, b) => b.velocityMps - a.velocityMps);
  // numpy's figures are those of whole cells, of 4.9 cm and 0.082 m/s, and whole degrees.
  expectWithin(first.rangeM, 2.93, 0.025);
  expectWithin(first.velocityMps, 0.58, 0.041);
  expectWithin(Math.abs(first.azimuthDeg), 7, 1);
  expectWithin(second.rangeM, 2.98, 0.025);
  expectWithin(second.velocityMps, -0.49, 0.041);
  expectWithin(second.azimuthDeg * Math.sign(first.azimuthDeg), -16, 1);
});

test("compressed pulses give what raw ones do, and another taper than the stated one adds no ghost", () => {
  const scenario = loadScenario("convoy", { "radar.cpis": 1, "processing.processors": ["dpca"] });
  const plan = planScenario(scenario);
  const compressed = (window, overrides = {}) => {
    const stream = pulses(plan).pipe(compress(plan.settings.waveform, { rangeTaper: { window } }));
    return replay(reopened(stream, scenario, { domain: "compressed" }, overrides)).processors.dpca;
  };
  const { detections } = run(plan).processors.dpca;
  const same = compressed("rectangular").detections;
  expect(same.map(({ target }) => target)).toEqual(detections.map(({ target }) => target));
  same.forEach(({ rangeM }, i) => expectWithin(rangeM, detections[i].rangeM, 0.01));
  expect(compressed("hamming").falseAlarms).toBe(0);
  const stated = compressed("hamming", { "processing.rangeTaper": "hamming" });
  expect([stated.falseAlarms, stated.detections.length]).toEqual([0, detections.length]);
});

test("a mirrored, big-endian MAT 4 matrix gives a target 15° off broadside under an interferer", () => {
  const raw = collect(pulses(planScenario(resolveScenario(UHF_ARRAY))).pipe(interfere(60, -30)));
  const samples = raw[0].channels[0].length / 2;
  const part = (iq, sign) =>
    sequence(14, (channel) =>
      raw.flatMap(({ channels }) => sequence(samples, (i) => sign * channels[channel][2 * i + iq])),
    ).flat();
  const cube = { name: "CPI1", rows: 16 * samples, columns: 14, re: part(0, 1), im: part(1, -1) };
  write("uhf.mat", mat4Bytes([{ name: "prf", rows: 1, columns: 1, re: [625] }, cube], { bigEndian: true }));
  const recording = { axes: [["pulse", "sample"], "channel"], conjugate: true };
  write("uhf.json", JSON.stringify({ ...UHF_ARRAY, targets: null, clutter: null, recording }));
  const { processors, warnings } = dpca.json("replay", "uhf.mat", "--scenario", "uhf.json");
  expect(warnings.join()).toMatch(`16 pulses of ${samples} samples`);
  // False alarms lie just over the threshold of about 12 dB.
  const detections = processors.stap.detections.filter(({ sinrDb }) => sinrDb > 15);
  expect(detections).toHaveLength(1);
  // A cell is 300 m, a beam 8° and a bin 13.5 m/s.
  expectWithin(detections[0].rangeM, 90_000, 75);
  expectWithin(detections[0].azimuthDeg, 15, 1);
  expectWithin(detections[0].radialVelocityMps, -40, 4);
});

test("ground that contradicts the platform's motion is named, and ground that agrees is not", () => {
  const contradictions = (recording) => recording.warnings.filter((warning) => /ground's/.test(warning)).join("\n");
  const one = { "radar.cpis": 1, "processing.processors": ["dpca"], "radar.pulsesPerCpi": 128 };
  const array = loadScenario("array-stap", one);
  const raw = collect(pulses(planScenario(array)));
  const reversed = raw.map((pulse) => ({ ...pulse, channels: pulse.channels.toReversed() }));
  expect(contradictions(reopened(raw, array))).toBe("");
  expect(contradictions(reopened(reversed, array))).toMatch(/flying backwards.*reverseChannels/);
  expect(contradictions(reopened(reversed, array, { reverseChannels: true }))).toBe("");

  const dish = loadScenario("slow-movers", { ...one, "platform.crab": 3 });
  const crabbed = collect(pulses(planScenario(dish)));
  expect(contradictions(reopened(crabbed, dish))).toBe("");
  expect(contradictions(reopened(crabbed, dish, { conjugate: true, chirp: "down" }))).toMatch(/seems to be reversed/);
  const unknown = { "platform.crab": 0, "processing.calibrate": false };
  expect(contradictions(reopened(crabbed, dish, {}, unknown))).toMatch(/centred on -9(\.\d)? m\/s/);
  expect(contradictions(reopened(crabbed, dish, {}, { "platform.speed": 0 }))).toMatch(/stands still/);
  const late = reopened(crabbed.slice(1), dish, {}, { "radar.pulsesPerCpi": 126 });
  expect(contradictions(late)).toMatch(/first pulse seems to be an aft one/);
});

test("a walker, broad in Doppler and in range, is not taken for a spike of ground by a still radar", () => {
  const limbs = sequence(12, (i) => [40 + 0.4 * (i % 4), 3 + 0.35 * i, 0.25]);
  const { detections } = dechirped(beats([[40.6, 5, 1], ...limbs])).processors.doppler;
  const [torso] = strongestFirst({ detections });
  expectWithin(torso.velocityMps, 5, 0.39);
  // Alone it would have 64 × 200 / 2 of SNR, less 2.4 dB for the window: 35.7 dB. Its limbs add to that or take from it.
  expect(torso.sinrDb).toBeGreaterThan(35.7 - 3);
});
