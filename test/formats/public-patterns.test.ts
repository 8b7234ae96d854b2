import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { ringsOf, totalPower } from "../../src/antenna/patterns/sampled-pattern.js";
import { loadPattern } from "../../src/node/files/load-pattern.js";
import { loadScenario } from "../../src/node/files/load-scenario.js";
import { readPattern, summarisePattern } from "../../src/formats/patterns/read.js";
import { writePattern } from "../../src/formats/patterns/write.js";
import { radians } from "../../src/math/scalar.js";
import { analyseAntenna } from "../../src/studies/antenna/result.js";
import { fieldDifferenceDb } from "../helpers/patterns.js";
import { hasSamples, SAMPLES } from "../helpers/samples.js";
import { expectWithin } from "../helpers/scenarios.js";

const REFUSED = {
  nearfield: /near field/,
  square_aperture: /near field/,
  linearxpd: /ratios/,
  majorminor: /ellipse/,
  polar_power: /total power/,
};
const open = (name) => loadPattern(`${SAMPLES}/${name}`);
const vector = (theta, phi) => [
  Math.sin(radians(theta)) * Math.cos(radians(phi)),
  Math.sin(radians(theta)) * Math.sin(radians(phi)),
  Math.cos(radians(theta)),
];

describe.skipIf(!hasSamples)("public pattern files", () => {
  test("each reads to its expected peak and direction, or is refused with the reason", () => {
    const expected = Object.entries(JSON.parse(readFileSync(`${SAMPLES}/expected.json`, "utf8"))).filter(([name]) =>
      /^(grasp|hfss|cst|feko)/.test(name),
    );
    expect(expected).toHaveLength(27);
    for (const [name, { sets }] of expected) {
      const reason = Object.entries(REFUSED).find(([part]) => name.includes(part))?.[1];
      if (reason) {
        expect(() => open(name)).toThrow(reason);
        continue;
      }
      const summary = summarisePattern(open(name));
      expect([summary.format, summary.sets.length]).toEqual([name.split("/")[0], sets.length]);
      sets.forEach(
        ({ frequency_hz: frequency, peak_db: peak, peak_at: { theta_deg: theta = 0, phi_deg: phi = 0 } }, i) => {
          const ours = summary.sets[i];
          expectWithin(ours.peakDb, peak, 0.02, name);
          expectWithin(ours.frequencyHz ?? 0, frequency ?? 0, 1, name);
          vector(ours.peakThetaDeg, ours.peakPhiDeg).forEach((value, axis) =>
            expectWithin(value, vector(theta, phi)[axis], 1e-6, name),
          );
        },
      );
    }
  });

  test.each([
    ["cst-txt/gpl3_FF_spherical_lin_pos180.txt", "cst-txt/gpl3_FF_L3_lin_pos180.txt", -58],
    ["cst-txt/gpl3_FF_spherical_lin_pos180.txt", "cst-txt/gpl3_FF_spherical_circ_pos180.txt", -58],
    ["cst-txt/gpl3_FF_spherical_lin_pos180.txt", "cst-txt/gpl3_FF_spherical_lin_pos360.txt", -58],
    ["cst-txt/gpl3_FF_spherical_lin_pos180.txt", "cst-txt/gpl3_FF_azel_lin_pos180.txt", -58],
    ["cst-txt/gpl3_FF_spherical_lin_pos180.txt", "cst-ffs/gpl3_CircWG_origin.ffs", -58],
    ["grasp-grd/gpl3_FFfeedRH_Lin.grd", "grasp-grd/gpl3_FFfeedRH_PhTh.grd", -150],
    ["grasp-cut/offset_reflector_polar_linear.cut", "grasp-cut/offset_reflector_polar_thetaphi.cut", -150],
    ["grasp-cut/offset_reflector_polar_linear.cut", "grasp-cut/offset_reflector_conical_thetaphi.cut", -100],
  ])("%s and %s hold one field", (a, b, levelDb) => {
    // CST's text has four significant digits, which is −60 dB.
    expect(fieldDifferenceDb(open(a).sets[0], open(b).sets[0])).toBeLessThan(levelDb);
  });

  test("a GRASP grid over θ = ±180° holds the field of its twin at every frequency, poles included", () => {
    const [positive, signed] = ["pos180", "sym360"].map((range) => open(`twins/gpl3_FF_phth_spherical_${range}.grd`));
    expect([positive.warnings, signed.warnings, signed.sets.length]).toEqual([[], [], 11]);
    // Ten digits.
    positive.sets.forEach((set, i) => expect(fieldDifferenceDb(set, signed.sets[i])).toBeLessThan(-180));
  });

  test.each(["azel_circ", "elaz_lin"])(
    "CST's %s holds the field of its twin, on its samples and between them",
    (kind) => {
      const [spherical] = open("cst-txt/gpl3_FF_spherical_lin_pos180.txt").sets;
      const { sets, warnings } = open(`twins/gpl3_FF_${kind}_pos180.txt`);
      expect(warnings).toEqual([]);
      // Half the last digit of the peak is −67 dB. The pattern is nearly symmetric: mirrored axes reach −64 dB.
      expect(fieldDifferenceDb(spherical, sets[0])).toBeLessThan(-65);
      const regridded = ringsOf(sets[0]).flatMap((ring) => ring.samples);
      expect(regridded).toHaveLength(spherical.samples.length);
      expect(fieldDifferenceDb(spherical, { samples: regridded })).toBeLessThan(-60);
    },
  );

  test.each([
    "grasp-grd/gpl3_FF_uv_spherical.grd",
    "hfss-ffd/pyaedt_exportfield_0.ffd",
    "feko-ffe/gpl3_Dip0sector.ffe",
    "grasp-cut/single_cut.cut",
  ])("%s converts and keeps its peak", (name) => {
    const [set] = open(name).sets;
    for (const format of ["cut", "ffd"]) {
      const [again] = readPattern(writePattern([set], format)).sets;
      expectWithin(Math.max(...again.samples.map(totalPower)) / Math.max(...set.samples.map(totalPower)), 1, 1e-6);
    }
  });

  test("one feed lights a dish alike from each of its files", () => {
    const files = [
      "cst-ffs/gpl3_CircWG_origin.ffs",
      "cst-txt/gpl3_FF_azel_lin_pos180.txt",
      "cst-txt/gpl3_FF_spherical_lin_pos360.txt",
    ];
    const [first, ...others] = files.map((name) =>
      analyseAntenna(
        loadScenario("case-1", {
          "antenna.te21": null,
          "antenna.feed": { model: "file", te11: `${SAMPLES}/${name}`, index: 0 },
        }),
      ),
    );
    for (const other of others) expectWithin(other.gainDbi, first.gainDbi, 0.02);
  });
});
