import fc from "fast-check";
import { expect, test } from "vitest";
import { ringsOf } from "../../src/antenna/patterns/sampled-pattern.js";
import { readPattern } from "../../src/formats/patterns/read.js";
import {
  everyPatternFile,
  filesOnLudwigTwo,
  LUDWIG_TWO_RANGES,
  ludwigUnits,
  onSphere,
  project,
} from "../helpers/pattern-writers.js";

const SOURCE = { real: [1, 0.2, 0.3], imaginary: [0.1, 0.5, -0.4], offset: [0.3, -0.2, 0.5] };
const PLAIN = { folds: false, freezes: () => false, scale: "volts", order: [0, 1, 2, 3, 4, 5, 6], delimiter: "," };

const part = (least, most) => fc.integer({ min: 1000 * least, max: 1000 * most }).map((value) => value / 1000);
const vector = fc.tuple(part(-1, 1), part(-1, 1), part(-1, 1));
// Some of the field is always on the axis.
const sources = fc.record({
  real: fc.tuple(part(0.5, 1), part(-1, 1), part(-1, 1)),
  imaginary: vector,
  offset: vector,
});
const habits = fc.record({
  scale: fc.constantFrom("volts", "dBi", "directivity"),
  order: fc.shuffledSubarray(PLAIN.order, { minLength: 7 }),
  delimiter: fc.constantFrom(",", ";", "\t"),
});

function worstError(source, samples) {
  const errors = samples.map(({ thetaDeg, phiDeg, x, y }) => {
    const [a, b, c, d] = project(source, onSphere(thetaDeg, phiDeg), ludwigUnits(thetaDeg, phiDeg));
    return Math.hypot(x.re - a, x.im - b, y.re - c, y.im - d);
  });
  return Math.max(...errors);
}

test.each([
  ["continuous past the poles, and turning on them", false, () => false],
  ["continuous past the poles, and frozen on them", false, () => true],
  ["folded past the poles, and frozen at some azimuths", true, (phi) => phi % 90 !== 0],
])("one field reads back from every format, basis and range: %s", (_, folds, freezes) => {
  const property = fc.property(sources, habits, (source, habit) => {
    for (const [name, text] of everyPatternFile(source, { ...habit, folds, freezes })) {
      const { sets, warnings } = readPattern(text, name);
      expect(sets, name).toHaveLength(1);
      // A sample's angles are rounded to 1e-5°, which is 1.7e-7 radians.
      expect(worstError(source, sets[0].samples), name).toBeLessThan(1e-6);
      expect(warnings.join(), name).not.toMatch(/more than once|fill a grid/);
    }
  });
  fc.assert(property, { seed: 3, numRuns: 2, endOnFailure: true });
});

test("a sign or a pole that is not the format's usual one gets a warning, and a usual one gets none", () => {
  const warningsOf = (habit, ending) => {
    const [name, text] = everyPatternFile(SOURCE, { ...PLAIN, ...habit }).find(([name]) =>
      name.endsWith(`φ −90…90: ${ending}`),
    );
    return readPattern(text, name).warnings.join();
  };
  expect(warningsOf({}, "hfss.ffd")).toBe("");
  expect(warningsOf({ folds: true, freezes: () => true }, "ICOMP 1.grd")).toBe("");
  expect(warningsOf({}, "ICOMP 1.grd")).toMatch(/opposite sign/);
  expect(warningsOf({ folds: true }, "hfss.ffd")).toMatch(/opposite sign/);
  expect(warningsOf({ freezes: () => true }, "feko.ffe")).toMatch(/do not turn with φ/);
});

test.each([1, 2, 3])(
  "a wrong sign past the axis is noticed in a mode of order %i, with or without a null there",
  (order) => {
    for (const sign of [1, -1]) {
      const cuts = [0, 45, 90, 135].flatMap((phi) => [
        "",
        `-60 10 13 ${phi} 1 1 2`,
        ...Array.from({ length: 13 }, (_, i) => {
          const [theta, turn] = [10 * i - 60, order * phi].map((angle) => (angle * Math.PI) / 180);
          const level = (theta < 0 ? sign : 1) * Math.sin(theta) ** (order - 1) * Math.cos(theta) ** 4;
          return `${level * Math.sin(turn)} 0 ${level * Math.cos(turn)} 0`;
        }),
      ]);
      expect(readPattern(`${cuts.join("\n")}\n`, "a.cut").warnings).toHaveLength(sign < 0 ? 1 : 0);
    }
  },
);

test.each(LUDWIG_TWO_RANGES(10))("Ludwig-2 axes over %j and %j interpolate over the whole sphere", (...range) => {
  const linear = filesOnLudwigTwo(SOURCE, "volts", range).filter(([name]) => /Azimu|Epsil/.test(name));
  for (const [name, text] of linear) {
    const rings = ringsOf(readPattern(text, name).sets[0]);
    expect(rings.at(-1).thetaDeg).toBe(180);
    // At a grid's edge a cubic errs by h⁴·f⁗/24: with h = 10° and harmonics up to the second, 6e-4.
    expect(
      worstError(
        SOURCE,
        rings.flatMap((ring) => ring.samples),
      ),
      name,
    ).toBeLessThan(6e-4);
  }
});

test("Left and Right are refused where the poles cannot show what they are built on", () => {
  const header =
    "Theta [deg.] Phi [deg.] Abs(V)[V] Abs(Left)[V] Phase(Left)[deg.] Abs(Right)[V] Phase(Right)[deg.] Ax.Ratio[ ]";
  const rows = [0, 90].flatMap((phi) => [`0 ${phi} 0 0 0 0 0 1`, `20 ${phi} 1 1 0 1 0 1`]);
  expect(() => readPattern(`${[header, ...rows].join("\n")}\n`)).toThrow(/does not show which/);
});
