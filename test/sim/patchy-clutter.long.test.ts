import { from } from "rxjs";
import { expect, test } from "vitest";
import { dopplerFilter } from "../../src/index.js";
import { powers } from "../../src/math/complex.js";
import { selectKernels } from "../../src/math/kernels/select.js";
import { mean, modulo, sequence, SPEED_OF_LIGHT, sum, toDb } from "../../src/math/scalar.js";
import { binOf } from "../../src/radar/stream/maps.js";
import { directClutter } from "../../src/sim/echoes/clutter/direct.js";
import { clutterColumns, marginGates } from "../../src/sim/echoes/clutter/source.js";
import { spectralClutter } from "../../src/sim/echoes/clutter/spectral.js";
import { Land } from "../../src/sim/world/land/land.js";
import type { World } from "../../src/sim/world/world.js";
import { measureAttenuationDb } from "../../src/studies/run/measure-attenuation.js";
import { collect } from "../../src/support/drain.js";
import { perObject } from "../../src/support/memo.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";

const DISH = {
  "radar.rangeWindow": [14_850, 15_150],
  "radar.pulsesPerCpi": 64,
  "radar.sampleRate": 1e7,
  "processing.processors": ["dpca"],
  "processing.cfar": "ca",
  "processing.guardCells": 0,
  "processing.calibrate": false,
  targets: [],
};
const FIELDS = { "clutter.fields": {} };

const sourceOf = perObject((world: World) => spectralClutter(world, selectKernels()));

/** The first channel's range–Doppler power in one CPI, averaged over many draws of speckle. */
function meanMaps({ world, simulator }, draws, { cpi = 0, isDirect = false } = {}) {
  const source = isDirect ? directClutter(world) : sourceOf(world);
  const { axes } = simulator;
  const columns = clutterColumns(world);
  const rows = new Float32Array(2 * columns * axes.count * world.channels.length);
  const view = { land: new Land(world.scenario), dwell: world.dwellAt(cpi) };
  const row = (index) => rows.subarray(2 * (index * columns + marginGates(world))).slice(0, 2 * axes.gates);
  const maps = sequence(draws, (draw) => {
    source({ ...view, key: cpi * draws + draw }, rows);
    const pulses = sequence(axes.count, (index) => ({ cpi: 0, index, axes, channels: [row(index)] }));
    return collect(from(pulses).pipe(dopplerFilter()))[0];
  });
  const cells = maps.map(({ channels }) => powers(channels[0]));
  return { axes: maps[0].axes, power: [...cells[0]].map((_, cell) => mean(cells.map((each) => each[cell]))) };
}

function correlation(a, b) {
  const [x, y] = [a, b].map((values) => {
    const centre = mean(values);
    return values.map((value) => value - centre);
  });
  const dot = (first, second) => sum(first.map((value, i) => value * second[i]));
  return dot(x, y) / Math.sqrt(dot(x, x) * dot(y, y));
}

const ARRAY = { ...DISH, "radar.rangeWindow": [4000, 4300], "radar.pulsesPerCpi": 32, "antenna.array.elements": 2 };
const dishOf = (overrides) => planOf({ ...DISH, ...FIELDS, ...overrides });
const arrayOf = (overrides) => planOf({ ...ARRAY, ...FIELDS, ...overrides }, "array-stap");

const COARSE_TEXTURE = { "clutter.fields": null, "radar.bandwidth": 1e6, "radar.sampleRate": 2e6 };
const AMBIGUOUS = { "radar.pulsesPerCpi": 8, "radar.prf": 45_000, "clutter.rangeAmbiguous": true };

/** The direct sum gives each patch one sway, so the wind's spread takes more draws to fill in. */
const WINDY_DRAWS = 64;

// Speckle alone parts two means of 16 draws by 1.55 dB rms. The paths also cut the edges of shadows into different patches.
test.each([
  [{ "radar.pulsesPerCpi": 48 }, dishOf],
  [{ ...COARSE_TEXTURE, "clutter.textureShape": 0.5, "radar.rangeWindow": [14_000, 16_000] }, dishOf],
  [{ "platform.squint": 30, "platform.crab": 3, "clutter.crossPolDb": -8, "radar.pulsesPerCpi": 32 }, dishOf],
  [{ "platform.speed": 15, "radar.prf": 300, "clutter.wind": 12, "radar.pulsesPerCpi": 32 }, dishOf, WINDY_DRAWS],
  [{ "platform.scanRate": 60, "radar.pulsesPerCpi": 32 }, dishOf],
  [{ "platform.speed": 0, "dpca.mix": 0.2, "clutter.wind": 5, "radar.pulsesPerCpi": 16 }, dishOf, WINDY_DRAWS],
  [{ "platform.crab": 40, "clutter.fields.size": 600 }, arrayOf],
  [{ "platform.speed": 1 }, arrayOf],
  [{ ...AMBIGUOUS, "platform.earth": "spherical", "platform.altitude": 30 }, arrayOf],
])("both paths draw the same patchy ground: %j", (overrides, make, draws = 16) => {
  const plan = make(overrides);
  const fast = meanMaps(plan, draws).power;
  const direct = meanMaps(plan, draws, { isDirect: true }).power;
  const floor = Math.max(...direct) / 1e4;
  const [fastDb, directDb] = [fast, direct].map((map) => map.filter((_, cell) => direct[cell] > floor).map(toDb));
  const errors = fastDb.map((level, i) => level - directDb[i]);
  expectWithin(toDb(sum(fast) / sum(direct)), 0, 0.6, "total power");
  expectWithin(Math.sqrt(mean(errors.map((error) => error ** 2))), 0, 2.5, "rms difference");
  expect(correlation(fastDb, directDb)).toBeGreaterThan(0.95);
});

test.each([
  [{}, dishOf],
  [{ "clutter.wind": 15, "clutter.gammaDb": -45 }, arrayOf],
])("both paths give patchy ground the same attenuation: %j", (overrides, make) => {
  const [fast, direct] = ["spectral", "direct"].map((path) => {
    const keys = { "radar.pulsesPerCpi": 16, "radar.cpis": 20, "clutter.fields.size": 60, "simulation.clutter": path };
    return measureAttenuationDb(make({ ...overrides, ...keys })).dpca;
  });
  // Each has a standard error of 0.15 dB.
  expectWithin(fast, direct, 0.7);
});

test("a matched array cancels patchy ground down to the cap", () =>
  expectWithin(measureAttenuationDb(arrayOf({ "clutter.textureShape": 1 })).dpca, 120, 0.01));

const LONG_CPI = { "radar.pulsesPerCpi": 256, "platform.earth": "flat" };

/** Patchy over even ground, cell by cell. */
function brightnessMap(overrides, cpi) {
  const plan = dishOf({ ...LONG_CPI, ...overrides });
  const { axes, power } = meanMaps(plan, 30, { cpi });
  const even = meanMaps(dishOf({ ...LONG_CPI, ...overrides, "clutter.fields": null }), 30).power;
  const ratioAt = (gate, rangeRate) => {
    const cell = modulo(Math.round(binOf(axes, rangeRate)), axes.bins) * axes.gates + gate;
    return power[cell] / even[cell];
  };
  return { world: plan.world, ratioAt };
}

test.each([
  [0, 0],
  [40, 0],
  [0, 25],
])("in CPI %i at a squint of %i°, each field lies at the range and Doppler of its place", (cpi, squint) => {
  const { world, ratioAt } = brightnessMap({ "platform.squint": squint }, cpi);
  const { fields } = new Land(world.scenario);
  const flown = (176 * (cpi + 0.5) * 256) / 4000;
  const errors = sequence(20 * 41, (i) => {
    const gate = i % 20;
    const range = 14_850 + (gate * SPEED_OF_LIGHT) / 2e7;
    const ahead = range * Math.sin((squint * Math.PI) / 180) + 20 * (Math.floor(i / 20) - 20);
    const out = Math.sqrt(range ** 2 - 3000 ** 2 - ahead ** 2);
    const levels = [0, -60, 60].map((offset) => fields.at(flown + ahead + offset, out - (offset * ahead) / out));
    const isInside = levels[0] > 0 && levels.every((level) => level === levels[0]);
    return isInside ? [toDb(ratioAt(gate, (-176 * ahead) / range) / levels[0])] : [];
  }).flat();
  // Speckle parts two means of 30 draws by 1.1 dB rms, where the fields spread by 5 dB.
  expect(errors.length).toBeGreaterThan(150);
  expectWithin(mean(errors), 0, 0.3);
  expectWithin(Math.sqrt(mean(errors.map((error) => error ** 2))), 1.1, 0.3);
});

test.each([
  [null, 2],
  [2, 3],
])("texture of shape %s, in cells wider than a Doppler bin, has a normalised second moment of %f", (shape, moment) => {
  const keys = { ...COARSE_TEXTURE, ...LONG_CPI, "radar.pulsesPerCpi": 1024, "radar.rangeWindow": [14_000, 16_000] };
  const even = meanMaps(dishOf(keys), 1);
  const plan = dishOf({ ...keys, "clutter.textureShape": shape });
  const { gates } = even.axes;
  // A band of 0.6 m/s, or 50 m of ground, across which the beam is flat.
  const [first, last] = [-0.3, 0.3].map((rate) => Math.round(binOf(even.axes, rate))).sort((a, b) => a - b);
  const maps = sequence(250, (cpi) => meanMaps(plan, 1, { cpi: 4 * cpi }).power.slice(first * gates, last * gates));
  const moments = sequence(gates, (gate) => {
    const cells = maps.flatMap((map) => map.filter((_, cell) => cell % gates === gate));
    return mean(cells.map((power) => power ** 2)) / mean(cells) ** 2;
  });
  // 2·(1 + 1/ν), from 3,300 cells of texture.
  expectWithin(mean(moments), moment, 0.15);
});
