import { fromBase64 } from "@exodus/bytes/base64.js";
import { readGeoTiff } from "../../formats/site/geotiff.js";
import { LOG_LIMITS, readNavigationLog } from "../../formats/site/navigation-log.js";
import { readRoads, ROAD_LIMITS } from "../../formats/site/roads.js";
import { BUNDLED_FILES } from "../../generated/site-files.js";
import type { Bounds, RasterData } from "../../geometry/site-data.js";
import type { SiteFiles } from "../../scenario/resolve-site.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { Memo } from "../../support/memo.js";
import { bytesOf, identities, named, notOpen } from "./opened-files.js";

/** Of rasters, and of other files: two for each design of a comparison. */
const FILES_KEPT = 4;

/** Stops a task that needs a raster, since those are read asynchronously. It can start again once `read` resolves. */
export class StillReading extends Error {
  constructor(readonly read: Promise<unknown>) {
    super("a raster is still being read");
  }
}

/** An opened file comes before a bundled one of the same name. */
function fileAt(files: File[], path: string): File {
  const opened = named(files, path);
  if (opened) return opened;
  if (!Object.hasOwn(BUNDLED_FILES, path)) throw notOpen(path);
  return new File([fromBase64(BUNDLED_FILES[path])], path, { lastModified: 0 });
}

/** What a recording holds of a file. */
function carriedAs(name: string, carried?: RadarScenario): object | undefined {
  const { elevation, landCover, roads } = carried?.site ?? {};
  const embedded = [carried?.platform.log, elevation, landCover, roads].filter((data) => typeof data === "object");
  return embedded.find(({ file }) => file === name);
}

/** Reads logs and sites for one worker, and keeps the last few. */
export class SiteReader {
  private readonly texts = new Memo<object>(FILES_KEPT);
  private readonly rasters = new Memo<{ outcome(): RasterData }>(FILES_KEPT);

  /** `carried` is the scenario of a recording that is being replayed, whose own site comes first. */
  filesOf(files: File[], carried?: RadarScenario): SiteFiles {
    const found = <Data extends object>(name: string, read: (file: File) => Data): Data =>
      (carriedAs(name, carried) ?? { ...read(fileAt(files, name)), file: name }) as Data;
    const text = <Data extends object>(name: string, kind: string, read: (file: File) => Data): Data =>
      found(name, (file) => this.texts.get([identities([file]), kind], () => read(file)) as Data);
    return {
      log: (name) => text(name, "log", (file) => readNavigationLog(bytesOf(file, LOG_LIMITS.bytes, "log"), file.name)),
      roads: (name) =>
        text(name, "roads", (file) => readRoads(bytesOf(file, ROAD_LIMITS.bytes, "road map"), file.name)),
      raster: (name, bounds) => found(name, (file) => this.raster(file, bounds)),
    };
  }

  private raster(file: File, bounds: Bounds): RasterData {
    const throwing = (error: unknown) => (): RasterData => {
      throw error;
    };
    const reading = this.rasters.get([identities([file]), bounds], () => {
      const read = readGeoTiff(file, bounds, file.name).then(
        (raster) => (reading.outcome = () => raster),
        (error) => (reading.outcome = throwing(error)),
      );
      return { outcome: throwing(new StillReading(read)) };
    });
    return reading.outcome();
  }
}
