import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import proj4 from "proj4";
import { afterAll, describe, expect, test } from "vitest";
import { positionOf } from "../../src/geometry/geodesy.js";
import { linspace } from "../../src/math/scalar.js";
import { pointState } from "../../src/sim/world/points.js";
import { hasSamples, SAMPLES } from "../helpers/samples.js";
import { expectWithin, planOf } from "../helpers/scenarios.js";
import { hasGdal, jacksboro } from "../helpers/sites.js";

const folder = mkdtempSync(join(tmpdir(), "dpca-viewshed-"));
afterAll(() => rmSync(folder, { recursive: true }));

const STILL = { "platform.speed": 0, "dpca.mix": 0.1, "radar.rangeWindow": [12_000, 21_000], targets: [] };
const stateAt = ({ world }, place) => pointState(world, { route: [place], rcsDbsm: 0 }, world.dwellAt(0));

/** For each place, whether GDAL sees a mast of this height there. */
function viewshed({ scenario }, places, mast) {
  const { origin, altitude } = scenario.platform;
  const heights = `${SAMPLES}/terrain/jacksboro-utm.tif`;
  const valuesIn = (file, list) => {
    const input = list.map((place) => positionOf(origin, place).join(" ")).join("\n");
    return execFileSync("gdallocationinfo", ["-valonly", "-wgs84", file], { input })
      .toString()
      .trim()
      .split("\n")
      .map(Number);
  };
  const [east, north] = proj4("EPSG:32616").forward([origin.longitude, origin.latitude]);
  const above = altitude - valuesIn(heights, [[0, 0]])[0];
  const seen = join(folder, "seen.tif");
  const options = { "-ox": east, "-oy": north, "-oz": above, "-tz": mast, "-cc": 0.75 };
  execFileSync("gdal_viewshed", ["-q", ...Object.entries(options).flat().map(String), heights, seen]);
  return valuesIn(seen, places).map(Boolean);
}

describe.skipIf(!hasSamples)("over real hills", () => {
  test.each(["jacksboro", "jacksboro-utm"])("%s gives the ranges and shadows of an independent ray march", (file) => {
    const plan = planOf({ ...STILL, ...jacksboro(file) });
    const wanted = [
      [13_000, 13_164, true],
      [15_000, 15_088, false],
      [17_000, 17_116, true],
      [20_500, 20_589, false],
    ];
    for (const [y, range, isInShadow] of wanted) {
      expectWithin(stateAt(plan, [0, y]).range, range, 2.5);
      expect(!!stateAt(plan, [0, y]).isInShadow).toBe(isInShadow);
    }
  });

  test.skipIf(!hasGdal).each([
    [2500, {}],
    [1500, { latitude: 36.5, longitude: -84.25, heading: 270 }],
    [4000, { latitude: 36.69, longitude: -84.36, heading: 200, side: "left" }],
  ])(
    "from %i m at %j, shadows agree with gdal_viewshed at 97% of the places that are not marginal",
    (altitude, origin) => {
      const plans = ["jacksboro", "jacksboro-utm"].map((file) =>
        planOf({ ...STILL, ...jacksboro(file, origin), "platform.altitude": altitude }),
      );
      const places = linspace(-4000, 4000, 21).flatMap((x) => linspace(6000, 20_000, 40).map((y) => [x, y]));
      // A place is marginal if a mast 15 m taller, or a step of 60 m any way, changes GDAL's answer.
      const steps = [
        [0, 0],
        [60, 0],
        [-60, 0],
        [0, 60],
        [0, -60],
      ];
      const about = viewshed(
        plans[0],
        steps.flatMap(([dx, dy]) => places.map(([x, y]) => [x + dx, y + dy])),
        2,
      );
      const low = about.slice(0, places.length);
      const high = viewshed(plans[0], places, 17);
      const clear = [...places.keys()].filter(
        (i) => low[i] === high[i] && steps.every((_, step) => about[step * places.length + i] === low[i]),
      );
      expect(clear.filter((i) => !low[i]).length).toBeGreaterThan(15);
      for (const plan of plans) {
        const agreeing = clear.filter((i) => !stateAt(plan, places[i]).isInShadow === low[i]);
        expect(agreeing.length / clear.length).toBeGreaterThan(0.997);
      }
    },
  );
});
