import { describe, expect, test } from "vitest";
import { parseScenario } from "../../src/index.js";
import { BUNDLED_SCENARIOS } from "../../src/generated/bundled.js";
import { inner } from "../../src/math/complex.js";
import { fromDb, mean, quantile, sequence, toDb } from "../../src/math/scalar.js";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { brightnessExceededBy } from "../../src/sim/world/land/brightness.js";
import { buildingsAt } from "../../src/sim/world/land/buildings.js";
import { Land } from "../../src/sim/world/land/land.js";
import { meanOver } from "../../src/sim/world/land/layer.js";
import { pointTone, voltagesOf } from "../../src/sim/world/points.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";

const landOf = (overrides, trial?) => new Land(loadScenario("slow-movers", overrides) as never, trial);
const variance = (values) => mean(values.map((value) => value ** 2)) - mean(values) ** 2;
/** 40,000 places, `step` metres apart. */
const places = (step) => sequence(40_000, (i) => [step * ((i % 200) - 100), step * Math.floor(i / 200)] as const);

describe("the keys", () => {
  const withClutter = (text, overrides = {}) =>
    parseScenario(BUNDLED_SCENARIOS["slow-movers"].replace("clutter: { gammaDb: -12 }", text), overrides).clutter;

  test.each(["clutter:\n  fields:\n  buildings:", "clutter: { fields: {}, buildings: {} }"])(
    "%j has defaults",
    (text) =>
      expect(withClutter(text)).toMatchObject({
        fields: { size: 250, spreadDb: 5, shadowShare: 0.14 },
        buildings: { perKm2: 5, rcsDbsm: [25, 45] },
      }),
  );

  test("an override of null removes a section", () => {
    const { clutter } = loadScenario("countryside", { "clutter.fields": null, "clutter.buildings": null });
    expect([clutter.fields, clutter.buildings]).toEqual([undefined, undefined]);
  });

  test.each([
    [{ "clutter.fields.shadowShare": 14 }, /clutter\.fields\.shadowShare.*add %/],
    [{ "clutter.fields.size": 0 }, /clutter\.fields\.size.*use/],
    [{ "clutter.buildings.rcsDbsm": [45, 25] }, /clutter\.buildings\.rcsDbsm.*\[low, high\]/],
    [{ "targets.0.length": -1 }, /length.*use/],
  ])("%j is refused", (overrides, message) => expect(() => loadScenario("slow-movers", overrides)).toThrow(message));
});

describe("fields", () => {
  const { fields } = landOf({ "clutter.fields": {} });

  test("are log-normal about γ, with a share in shadow", () => {
    const levels = places(700).map(([x, y]) => fields.at(x, y));
    const litDb = levels.filter((level) => level > 0).map(toDb);
    expectWithin(1 - litDb.length / levels.length, 0.14, 0.01);
    expectWithin(mean(litDb), 0, 0.1);
    expectWithin(Math.sqrt(variance(litDb)), 5, 0.1);
    expectWithin(toDb(fields.levels.mean), toDb(0.86 * Math.exp((0.5 * Math.LN10) ** 2 / 2)), 0.1);
  });

  test("cover size² each, whatever the order in which they are visited", () => {
    const walked = places(40).map(([x, y]) => fields.at(x, y));
    expectWithin(new Set(walked).size / (0.86 * (8000 / 250 + 1) ** 2), 1, 0.05);
    places(40).forEach((_, i, all) => {
      const leap = (i * 7919) % all.length;
      if (fields.at(...all[leap]) !== walked[leap]) expect.fail(`place ${leap} has changed`);
    });
  });

  test("have a brightest tenth that follows from the normal distribution", () => {
    const { world } = planOf({ "clutter.fields": { shadowShare: 0, size: "2 km" } });
    expectWithin(toDb(brightnessExceededBy(world, 0.1)), 1.2816 * 5, 0.2);
  });
});

describe("texture", () => {
  test.each([1, 4, 50])("averaged over %i cells has a variance of 1/(ν·cells)", (cells) => {
    const { texture } = landOf({ "clutter.textureShape": 0.5 });
    const { size } = texture;
    const patch = { sine: 0, cosine: 1, width: cells * size, depth: size / 2 };
    const levels = places(60 * size).map(([x, y]) => meanOver(texture, { ...patch, x, y: y + size / 2 }));
    expectWithin(mean(levels), 1, 0.03);
    expectWithin(variance(levels) * 0.5 * cells, 1, 0.08);
  });

  test("is drawn afresh for a sweep's trial, which keeps its fields", () => {
    const [first, second] = [0, 1].map((trial) => landOf({ "clutter.textureShape": 1, "clutter.fields": {} }, trial));
    expect(second.fields.at(0, 15e3)).toBe(first.fields.at(0, 15e3));
    expect(second.texture.at(0, 15e3)).not.toBe(first.texture.at(0, 15e3));
  });
});

describe("buildings", () => {
  const isInPlot = ({ xM, yM }) => xM > 0 && xM < 500 && yM > 14_000 && yM < 15_000;
  const inPlot = (overrides, cpi = 0) => {
    const { world } = planOf({ "clutter.buildings.perKm2": 400, ...overrides });
    const found = buildingsAt(world, world.dwellAt(cpi)).filter(isInPlot);
    return found.map(({ xM, yM, rcsDbsm }) => [xM, yM, rcsDbsm]).sort((a, b) => a[0] - b[0]);
  };

  test("have the density and the cross-sections asked for", () => {
    const found = inPlot({ "clutter.buildings.perKm2": 2000, "radar.rangeWindow": [14_000, 15_500] });
    const rcs = found.map(([, , rcsDbsm]) => rcsDbsm);
    // Three standard deviations.
    expectWithin(found.length, 1000, 95);
    for (const share of [0, 0.5, 1]) expectWithin(quantile(rcs, share), 25 + 20 * share, 1);
  });

  test.each([
    [{}, 30],
    [{ "platform.squint": 2, "radar.prf": 4400 }, 0],
    [{ "platform.crab": 1.5, "radar.rangeWindow": [14_200, 15_400] }, 0],
    [{ "clutter.rangeAmbiguous": true, "radar.prf": 16e3, "radar.rangeWindow": [4500, 6500] }, 0],
  ])("are the same with %j in CPI %i", (overrides, cpi) => expect(inPlot(overrides, cpi)).toEqual(inPlot({})));

  test("are left out only where they lie under the noise", () => {
    const keys = { "clutter.buildings.perKm2": 1, "processing.processors": ["dpca"] };
    const { world } = planOf(keys);
    const kept = new Set(buildingsAt(world, world.dwellAt(0)).map(({ xM }) => xM));
    const louder = planOf({ ...keys, "radar.peakPower": 200 * fromDb(30) }).world;
    const leftOut = buildingsAt(louder, louder.dwellAt(0)).filter(({ xM }) => !kept.has(xM));
    const snrs = leftOut.map(({ state }) => voltagesOf(pointTone(world, state))[0]).map((echo) => inner(echo, echo).re);
    expect(leftOut.length).toBeGreaterThan(20);
    expect(Math.max(...snrs)).toBeLessThan(1);
  });
});
