import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { writeArrayBuffer } from "geotiff";
import { planScenario } from "../src/index.js";
import { loadScenario } from "../src/node/files/load-scenario.js";
import { inTurns, type Options, report } from "./figures.js";
import { dpca, meanMs, megabytes } from "./measure.js";

/** A degree at one arc second, as SRTM and Copernicus are handed out. */
const TILE_CELLS = 3601;

/** Rolling hills over the degree that holds `valley`. */
function writeTile(path: string): void {
  const step = 1 / (TILE_CELLS - 1);
  const heights = new Uint16Array(TILE_CELLS ** 2).map((_, i) => 500 + 200 * Math.sin((i % TILE_CELLS) / 50));
  const tiff = writeArrayBuffer(heights, {
    width: TILE_CELLS,
    height: TILE_CELLS,
    GTModelTypeGeoKey: 2,
    GeographicTypeGeoKey: 4326,
    ModelPixelScale: [step, step, 0],
    ModelTiepoint: [0, 0, 0, 7.5, 46.8, 0],
  });
  writeFileSync(path, new Uint8Array(tiff));
}

export default function site({ scratch, turns }: Options): void {
  const { schedule, scenario } = planScenario(loadScenario("valley"));
  const flightS = schedule.startOf(scenario.radar.cpis);
  const tile = join(scratch, "tile.tif");
  writeTile(tile);
  const [runs] = inTurns(turns, () => dpca(["run", "valley", "--workers", "2", "--out", join(scratch, "out")]));
  const [loads] = inTurns(turns, () => meanMs(() => loadScenario("valley", { "site.elevation": tile })) / 1000);
  const paces = runs.map(({ seconds }) => flightS / seconds);
  report(`valley on two cores, with its report, times as fast as its ${flightS.toFixed(0)} s of flight`, paces);
  report("its peak MB", megabytes(runs));
  report(`loading it over a ${TILE_CELLS} × ${TILE_CELLS} elevation file, s`, loads);
}
