import { execFileSync } from "node:child_process";
import { statSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { readScenarioFile } from "../../formats/scenario-file.js";
import { LOG_LIMITS, readNavigationLog } from "../../formats/site/navigation-log.js";
import { readRoads, ROAD_LIMITS } from "../../formats/site/roads.js";
import { BUNDLED_SCENARIOS } from "../../generated/bundled.js";
import type { Bounds, RasterData } from "../../geometry/site-data.js";
import type { SiteFiles } from "../../scenario/resolve-site.js";
import { InputError } from "../../support/input-error.js";
import { Memo } from "../../support/memo.js";
import { atPath, readLimited } from "./files.js";
import { noteInput } from "./inputs.js";

/** Files kept read, so that a sweep's points do not each read the same ones. */
const FILES_KEPT = 4;

const packageFolder = (): string => dirname(createRequire(import.meta.url).resolve("dpca/package.json"));

/** The files that a bundled scenario names, each with its path in the package. */
export function bundledFiles(scenario: string): Map<string, string> {
  const { site = {} } = readScenarioFile(BUNDLED_SCENARIOS[scenario]).data as { site?: Record<string, string> };
  return new Map(Object.values(site).map((name) => [name, join(packageFolder(), "scenarios", name)]));
}

/** A scenario from Windows may part its folders with backslashes. */
export const pathIn = (folder: string, name: string): string => resolve(folder, name.replaceAll("\\", "/"));

/** geotiff is asynchronous and a scenario is loaded at once, so another process reads the file. */
function loadRaster(path: string, bounds: Bounds): RasterData {
  if (!atPath(path, () => statSync(path)).isFile()) throw new InputError("this is no file; name one", { file: path });
  noteInput(path);
  const reader = join(packageFolder(), "dist", "bin", "read-raster.js");
  const output = execFileSync(process.execPath, [reader, path, JSON.stringify(bounds)], { maxBuffer: Infinity });
  const { raster, refusal } = JSON.parse(output.toString());
  if (refusal) throw new InputError(refusal, { file: path });
  return raster;
}

/** Reads the files that a scenario names. */
export function siteFilesAt(pathOf: (name: string) => string): SiteFiles {
  const kept = new Memo<object>(FILES_KEPT);
  const read = <Data extends object>(name: string, purpose: unknown, load: (path: string) => Data): Data =>
    kept.get([name, purpose], () => ({ ...load(pathOf(name)), file: name })) as Data;
  return {
    log: (name) => read(name, "log", (path) => readNavigationLog(readLimited(path, LOG_LIMITS.bytes, "log"), path)),
    roads: (name) => read(name, "roads", (path) => readRoads(readLimited(path, ROAD_LIMITS.bytes, "road map"), path)),
    raster: (name, bounds) => read(name, bounds, (path) => loadRaster(path, bounds)),
  };
}
