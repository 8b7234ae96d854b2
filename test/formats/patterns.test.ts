import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { fitFeed } from "../../src/antenna/feeds/fit.js";
import { foldedSample, ringsOf, toLudwig, totalPower } from "../../src/antenna/patterns/sampled-pattern.js";
import { readPattern, summarisePattern } from "../../src/formats/patterns/read.js";
import { writePattern } from "../../src/formats/patterns/write.js";
import { InputError } from "../../src/support/input-error.js";
import { radians } from "../../src/math/scalar.js";
import { asFile, dipoleAt, fieldDifferenceDb, PATTERN_FILES, patternFrom } from "../helpers/patterns.js";
import { expectWithin } from "../helpers/scenarios.js";

const truthFor = ({ samples }) => ({
  samples: samples.map(({ thetaDeg, phiDeg }) => foldedSample(thetaDeg, phiDeg, dipoleAt(thetaDeg, phiDeg))),
});
const files = Object.entries(PATTERN_FILES).map(([name, text]) => ({ name, text }));

describe.each(files)("$name", ({ name, text }) => {
  const clean = readPattern(text, name);

  test("reads to the field that was written, and is known without its ending", () => {
    for (const set of clean.sets) expect(fieldDifferenceDb(truthFor(set), set)).toBeLessThan(-90);
    expect(readPattern(text).format).toBe(clean.format);
  });

  test("reads alike however it was saved", () => {
    const loose = text
      .split("\n")
      .map((line) => `  ${line} \t`)
      .join("\r\n\r\n");
    for (const content of [
      loose,
      text.toUpperCase(),
      text.trimEnd(),
      ...["utf8-bom", "utf16le", "utf16be"].map((encoding) => asFile(text, encoding)),
    ]) {
      expect(readPattern(content, name).sets.map((set) => set.samples)).toEqual(clean.sets.map((set) => set.samples));
    }
  });

  /** The pattern, or undefined if it is refused with a line. Anything else fails. */
  const attempt = (content) => {
    try {
      const pattern = readPattern(content, name);
      expect(
        pattern.sets.every((set) =>
          set.samples.every((sample) => Number.isFinite(totalPower(sample) + sample.thetaDeg + sample.phiDeg)),
        ),
      ).toBe(true);
      expect(summarisePattern(pattern).sets.every((set) => Number.isFinite(set.peakDb))).toBe(true);
      return pattern;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      expect(error.line).toBeGreaterThan(0);
      return undefined;
    }
  };

  test("cut short anywhere, gives only right values or an error with the line", () => {
    const property = fc.property(
      fc.oneof(fc.nat(text.length), fc.integer({ min: text.length - 40, max: text.length })),
      (length) => {
        attempt(text.slice(0, length))?.sets.forEach((set, i) =>
          expect(set.samples).toEqual(clean.sets[i].samples.slice(0, set.samples.length)),
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test("corrupted anywhere, gives finite values or an error with the line", () => {
    const junk = fc.oneof(
      fc.constantFrom("", "NaN", "1e999", "999999999999", "-1", "\n", " 0 ", "#", ","),
      fc.string({ maxLength: 5 }),
    );
    const place = fc.oneof(fc.nat(text.length), fc.nat(400));
    fc.assert(
      fc.property(
        place,
        fc.nat(20),
        junk,
        (at, removed, added) => void attempt(text.slice(0, at) + added + text.slice(at + removed)),
      ),
      { seed: 2, numRuns: 200 },
    );
  });
});

test.each([
  ["a.cut", "t\n0 1 2000000000 0 1 1 2\n1 0 0 0\n"],
  ["a.ffd", "0 180 100000\n0 360 100000\n1 0 0 0\n"],
  ["a.grd", "++++\n1\n1 1 2 7\n0 0\n0 0 1 1\n90000 90000 0\n1 0 0 0\n"],
  ["a.ffs", PATTERN_FILES["dipole.ffs"].replace("\n9 7\n", "\n90000 70000\n")],
  ["a.ffe", PATTERN_FILES["dipole.ffe"].replace("Theta Samples: 7", "Theta Samples: 7000000000")],
])("%s is refused at a header that claims more than it has", (name, text) =>
  expect(() => readPattern(text, name)).toThrow(/line \d+: the header promises/),
);

test.each([
  ["t\n0 1 1 0 3 1 3\n1 0 0 0 0.01 0\n", /near field/],
  ["t\n0 1 1 0 7 1 2\n1 0 0 0\n", /ratios of components/],
  ["t\n0 1 1 0 3 1 2\n1,5 0,0 0,0 0,0\n", /decimal points, not commas/],
])("%j is refused with the reason", (text, reason) => expect(() => readPattern(text, "a.cut")).toThrow(reason));

test("GRASP's exponent without an E is read whole", () => {
  expect(readPattern("t\n0 1 1 0 3 1 2\n 0.1234567890-100 0 1 0\n", "a.cut").sets[0].samples[0].x.re).toBe(
    0.123456789e-100,
  );
});

test("negative dBi is a level, not a magnitude", () => {
  const header =
    "Theta [deg.] Phi [deg.] Abs(Dir.)[dBi] Abs(Theta)[dBi] Phase(Theta)[deg.] Abs(Phi)[dBi] Phase(Phi)[deg.] Ax.Ratio[dB]\n------\n";
  expectWithin(summarisePattern(readPattern(`${header}0 0 -6 -6 0 -200 0 40\n`)).sets[0].peakDb, -6, 1e-9);
});

test.each(["cut", "ffd"])("a pattern written as .%s reads back the same, from any grid", (format) => {
  for (const [name, levelDb] of [
    ["dipole.ffd", -170],
    ["polar.cut", -100],
    ["uv.grd", -55],
    ["azel.txt", -28],
  ]) {
    const [set] = readPattern(writePattern(readPattern(PATTERN_FILES[name], name).sets.slice(0, 1), format)).sets;
    const original = name === "dipole.ffd" ? readPattern(PATTERN_FILES[name]).sets[0] : truthFor(set);
    expect(fieldDifferenceDb(original, set), name).toBeLessThan(levelDb);
    expect(ringsOf(set).length).toBeGreaterThan(3);
  }
});

test.each([
  [0, 0, 0.177, -90],
  [90, 45, 0.5, 30],
  [0, 45, 0, undefined],
])("the fit recovers Eq. 3.5 at δ11 = %i° and δ21 = %i°", (te11, te21, amplitude, phaseDeg) => {
  const pattern = patternFrom((thetaDeg, phiDeg) => {
    const [theta, first, second] = [thetaDeg, phiDeg - te11, 2 * (phiDeg - te21)].map(radians);
    const [lobe, c2] = [amplitude * Math.sin(2 * theta) * Math.cos(theta), radians((phaseDeg ?? 0) + 90)];
    const part = (n, shape) => ({
      re: Math.cos(theta) ** n * shape(first) + lobe * Math.cos(c2) * shape(second),
      im: lobe * Math.sin(c2) * shape(second),
    });
    return toLudwig({ theta: part(2.2, Math.sin), phi: part(2.6, Math.cos) }, phiDeg);
  });
  const fit = fitFeed(pattern);
  [
    [fit.n1, 2.2],
    [fit.n2, 2.6],
    [fit.c2.amplitude, amplitude],
    [fit.defocusWavelengths, 0],
    [fit.orientationDeg.te11, te11],
  ].forEach(([ours, wanted]) => expectWithin(ours, wanted, 1e-3));
  if (phaseDeg)
    [
      [fit.c2.phaseDeg, phaseDeg],
      [fit.orientationDeg.te21, te21],
    ].forEach(([ours, wanted]) => expectWithin(ours, wanted, 0.05));
  expect(fit.residualDb).toBeLessThan(-70);
});
