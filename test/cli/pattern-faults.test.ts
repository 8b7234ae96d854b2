import { resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { fitFeed } from "../../src/antenna/feeds/fit.js";
import { toLudwig } from "../../src/antenna/patterns/sampled-pattern.js";
import { embedFeed, parseScenario } from "../../src/index.js";
import { patternPreview } from "../../src/lab/engine/pattern-preview.js";
import { radians } from "../../src/math/scalar.js";
import { loadPattern, loadScenario } from "../../src/node/index.js";
import { importedModes } from "../../src/sim/world/antenna/imported-feed.js";
import { analyseAntenna } from "../../src/studies/antenna/result.js";
import { commandIn } from "../helpers/cli.js";
import { fieldDifferenceDb, patternFrom } from "../helpers/patterns.js";
import { expectWithin } from "../helpers/scenarios.js";

const FOLDER = resolve("test/fixtures/patterns");
const dpca = commandIn(FOLDER);
const open = (name) => loadPattern(`${FOLDER}/${name}`);

/** cos³θ·sinᵐ⁻¹θ with Eθ = sin mφ and Eφ = cos mφ, plus j·`quadrature` times the same turned by 90°/m. */
function modeAt(order, thetaDeg, phiDeg, quadrature = 0) {
  const level = Math.cos(radians(thetaDeg)) ** 3 * Math.sin(radians(thetaDeg)) ** (order - 1);
  const [sine, cosine] = [Math.sin, Math.cos].map((shape) => level * shape(radians(order * phiDeg)));
  return toLudwig(
    { theta: { re: sine, im: quadrature * cosine }, phi: { re: cosine, im: -quadrature * sine } },
    phiDeg,
  );
}

test.each(["negative-theta.grd", "frozen-pole.grd", "ncomp3.cut", "hfss-report.csv", "own.csv"])(
  "%s holds the field of ref.grd, to its nine digits",
  (name) => {
    const { sets, warnings } = open(name);
    expect(warnings).toEqual([]);
    expect(fieldDifferenceDb(open("ref.grd").sets[0], sets[0])).toBeLessThan(-160);
  },
);

test.each(["negative-theta.grd.yaml", "frozen-pole.grd.yaml"])("%s lights the dish as ref.grd does", (name) => {
  const { gainDbi, crossPolDb, sidelobeDb } = analyseAntenna(loadScenario(`${FOLDER}/${name}`));
  expectWithin(gainDbi, 34.93, 0.005);
  expectWithin(crossPolDb[45], -49.3, 0.05);
  expectWithin(sidelobeDb[0], -29.3, 0.05);
});

test("circular.grd is fitted as a right-hand cos³ feed", () => {
  const { stdout, stderr } = dpca("pattern", "circular.grd", "--fit", "--json");
  const { fit } = JSON.parse(stdout);
  expect(fit.polarisation).toMatchObject({ kind: "circular", hand: "right" });
  for (const exponent of [fit.n1, fit.n2]) expectWithin(exponent, 3, 1e-6);
  expect(fit.residualDb).toBeLessThan(-150);
  expect(stderr).toMatch(/trigonometric feed is linear/);
});

test("an elliptical feed is fitted, with its axial ratio", () => {
  // x = −0.5j·y, so y = +2j·x.
  const { polarisation, residualDb } = fitFeed(patternFrom((theta, phi) => modeAt(1, theta, phi, -0.5)));
  expect(polarisation).toMatchObject({ kind: "elliptical", hand: "left" });
  expectWithin(polarisation.axialRatioDb, 20 * Math.log10(2), 1e-9);
  expect(residualDb).toBeLessThan(-100);
});

describe("blocks", () => {
  const block = (order, name, frequencyHz, turnDeg = 0) => ({
    ...patternFrom((theta, phi) => modeAt(order, theta, phi + turnDeg + frequencyHz / 1e9)),
    name,
    frequencyHz,
  });
  const PORTS = [9e9, 1e10].flatMap((frequency) => [
    block(2, "Diff/FF", frequency),
    block(1, "Sum/FF", frequency),
    block(1, "Cross/FF", frequency, 90),
  ]);
  function modesOf(keys, sets = PORTS) {
    const scenario = parseScenario(`
      frequency: 10 GHz
      antenna: { reflector: { focalLength: 0.3, diameter: 0.6 }, feed: { model: file, te11: a.ffe, te21: ./a.ffe, ${keys} } }`);
    return importedModes(embedFeed(scenario, () => ({ sets, warnings: [] })).antenna);
  }
  const indicesOf = (...args) => modesOf(...args).map(({ index }) => index);

  test("two ports at one frequency go to a mode each, and are not called frequencies", () => {
    const { importedModes: modes } = analyseAntenna(loadScenario(`${FOLDER}/ports.yaml`));
    expect(modes).toMatchObject([
      { index: 0, name: "Port1/FF" },
      { index: 1, name: "Port2/FF" },
    ]);
    expect(modes[0].notes.join()).toMatch(/2 blocks at 10 GHz; antenna\.feed\.block\.te11/);
    expect(JSON.stringify(modes)).not.toMatch(/frequencies/);
  });

  test("a mode picks by name at the nearest frequency, by number, or by its field on the axis", () => {
    expect(indicesOf("block: { te11: cross, te21: Diff/FF }")).toEqual([5, 3]);
    expect(indicesOf("block: { te11: Sum, te21: Diff }, frequency: 9 GHz")).toEqual([1, 0]);
    expect(indicesOf("block: { te11: 2 }, index: 0")).toEqual([2, 0]);
    expect(indicesOf("")).toEqual([4, 3]);
    expect(modesOf("block: { te11: Sum, te21: Diff }")[0].notes).toContain("using 10 GHz of its 2 frequencies");
  });

  test("two modes on one block are named, however they came to it", () => {
    const band = [0, 1].map((turnDeg) => block(1, undefined, null, turnDeg));
    for (const args of [["index: 4"], ["block: { te11: Sum, te21: 4 }"], ["", [PORTS[4]]], ["", band]])
      expect(modesOf(...args)[1].notes.join()).toMatch(/TE11 and TE21 both take block/);
  });

  test("a block that is not there is refused with those that are", () => {
    expect(() => modesOf("block: { te21: Port9 }")).toThrow(/no block named "Port9"; use one of Diff\/FF, Sum\/FF/);
    expect(() => modesOf("block: { te21: 6 }")).toThrow(/no block 6; give a number from 0 to 5/);
    expect(() => modesOf("block: { tm11: 0 }")).toThrow(/antenna\.feed\.block\.tm11: .*no file/);
  });

  test("dpca pattern picks one by name, and says when it has had to choose", () => {
    expect(dpca.json("pattern", "two-configs.ffe", "--block", "port2")).toMatchObject({ index: 1, warnings: [] });
    expect(dpca("pattern", "two-configs.ffe", "--frequency", "10GHz").stderr).toMatch(/--block can pick 1 \(Port2/);
  });

  test("the lab picks one by a name where that is enough, and leaves a band to the scenario's frequency", () => {
    const selectorOf = (sets, index) => patternPreview({ format: "csv", sets, warnings: [] }, index).selector;
    expect(selectorOf(PORTS, 4)).toBe("Sum/FF");
    expect(selectorOf([PORTS[1], PORTS[1]], 1)).toBe(1);
    expect(selectorOf([PORTS[1], PORTS[4]], 1)).toBeNull();
  });
});
