import { expect, test } from "vitest";
import { decayDb, guideWaves, portWaves } from "../../src/antenna/metal/ports.js";
import { modelXml } from "../../src/formats/openems/model-xml.js";
import { guideOhms } from "../../src/antenna/metal/ports.js";
import { touchstone } from "../../src/formats/touchstone.js";
import { add, multiply, polar } from "../../src/math/complex.js";
import { linspace, sequence } from "../../src/math/scalar.js";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { feedModels } from "../../src/studies/feed/request.js";
import { expectWithin } from "../helpers/scenarios.js";

const inMetal = (changes) =>
  Object.fromEntries(Object.entries(changes).map(([key, value]) => [`antenna.metal.${key}`, value]));
const modelsOf = (name, changes = {}) => feedModels(loadScenario(`feed-${name}`, inMetal(changes)));

function expectComplex(actual, expected) {
  expectWithin(actual.re, expected.re, 1e-6);
  expectWithin(actual.im, expected.im, 1e-6);
}

test("a guide's two waves are parted and referred to the open end, whatever their β", () => {
  const [forward, backward, beta] = [polar(2, 0.4), polar(0.3, -2), 171];
  const heights = linspace(-0.03, -0.012, 7);
  const voltages = heights.map((z) =>
    add(multiply(forward, polar(1, -beta * z)), multiply(backward, polar(1, beta * z))),
  );
  const found = guideWaves(heights, voltages);
  expectComplex(found.forward, forward);
  expectComplex(found.backward, backward);
});

test("a pair of probes that each see 150 Ω reflects a half, and reaches no other port", () => {
  const [model] = modelsOf("shorted-ring");
  const timesS = sequence(64, (i) => i / 64e10);
  const signal = (size) => ({ timesS, values: timesS.map((time) => size * Math.cos(2e10 * Math.PI * time)) });
  const signals = [0, 0, 1, -1, 0, 0].flatMap((current) => [signal(150 * current), signal(current)]);
  const { scattering } = portWaves(model, 2, signals, 1e10);
  expectComplex(scattering[0], { re: 0.5, im: 0 });
  expectComplex(scattering[1], { re: 0, im: 0 });
});

test("decay is what is left at the end, and a solve that diverged has none", () => {
  const ringing = (last) => [{ timesS: [], values: [0, -1, ...Array(98).fill(last)] }];
  expectWithin(decayDb(ringing(0.01)), -40, 1e-9);
  expect(decayDb(ringing(NaN))).toBeNaN();
});

test.each(["guide", "choke", "stepped", "shorted-ring"])(
  "%s: the far field's faces lie exactly on mesh lines",
  (name) => {
    const xml = modelXml(modelsOf(name)[0], 1);
    const faces = [...xml.matchAll(/<DumpBox.*?<\/DumpBox>/gs)].join();
    for (const axis of ["X", "Y", "Z"]) {
      const lines = new RegExp(`<${axis}Lines>([^<]*)`).exec(xml)[1].split(",");
      const corners = [...faces.matchAll(new RegExp(` ${axis}="([^"]*)"`, "g"))].map(([, value]) => value);
      expect(lines).toEqual(expect.arrayContaining(corners));
      expect(corners.length).toBeGreaterThan(0);
    }
  },
);

test.each([
  ["guide", { radius: "5 mm" }, /radius: .*carries TE11 only above 18\.1 GHz/],
  ["guide", { radius: 18 }, /radius: 18 m is over the limit.*check its unit/],
  ["guide", { flareAngle: 30 }, /length: 80 mm reaches the flare's apex/],
  ["guide", { cellsPerWavelength: 400, periods: 2000 }, /too large to solve/],
  ["guide", { slotLength: "3 mm" }, /slotLength: a guide feed has no such dimension/],
  ["guide", { band: ["9 GHz", "30 GHz"] }, /band: .*over an octave/],
  ["choke", { chokeRadius: "13.5 mm" }, /radius: 14 mm reaches chokeRadius/],
  ["choke", { slotLength: "20 mm" }, /slotLength: 20 mm reaches the open end/],
  ["stepped", { wideRadius: "12 mm" }, /radius: 13 mm reaches wideRadius/],
  ["shorted-ring", { outerRing: ["10.2 mm", "19 mm"] }, /outerRing: 19 mm reaches the guide's wall/],
])("%s with %j is refused before any solve", (name, changes, message) => {
  expect(() => modelsOf(name, changes)).toThrow(message);
});

test("Touchstone gives a guide's modes their own impedances, and not 50 Ω", () => {
  const zero = { re: 0, im: 0 };
  const points = [
    {
      frequencyHz: 1e10,
      scattering: [
        [zero, zero],
        [zero, zero],
      ],
    },
  ];
  const [options, , comment] = touchstone(points, guideOhms.bind(null, 0.02), []).split("\n");
  expect(options).toBe("# Hz S RI R 1");
  // A guide of radius 20 mm cuts TE11 off at 4.392 GHz, and TE21 at 7.286 GHz.
  expect(comment.replace("! Port Impedance ", "").split(" ").map(Math.round)).toEqual([419, 0, 550, 0]);
});

test("Touchstone lists a two-port as S11, S21, S12, S22", () => {
  const real = (re) => ({ re, im: -re });
  const scattering = [[0.11, 0.12].map(real), [0.21, 0.22].map(real)];
  const [comment, options, row] = touchstone([{ frequencyHz: 1e10, scattering }], 50, ["Ports"]).split("\n");
  expect([comment, options]).toEqual(["! Ports", "# Hz S RI R 50"]);
  expect(row.split(" ").map(Number)).toEqual([1e10, 0.11, -0.11, 0.21, -0.21, 0.12, -0.12, 0.22, -0.22]);
});
