import * as z from "zod";
import { LOG_COLUMNS } from "../../geometry/site-data.js";
import { between, quantity, whole } from "./fields.js";

const MOST_CLASSES = 256;
const MOST_VEHICLES = 2000;

const file = z.string().describe("Name of the file that it came from.");
const pair = z.tuple([z.number(), z.number()]);
const count = whole(1, Number.MAX_SAFE_INTEGER);

/** A file's name, or what has been read from it. A resolved scenario holds the second. */
const nameOr = <Data extends z.ZodType>(data: Data, description: string): z.ZodUnion<[z.ZodString, Data]> =>
  z.union([z.string().min(1), data.describe(description)]);

const logData = z.strictObject({
  file,
  utc: z.string().optional().describe("Time of the first row, in ISO 8601."),
  columns: z.array(z.enum(LOG_COLUMNS)).describe("The columns that it has."),
  values: z.string().describe("Its rows, packed."),
});

const rasterData = z.strictObject({
  file,
  crs: z.string().describe("The projection, as proj4 reads it."),
  first: pair.describe("Coordinates of the middle of the first cell."),
  step: pair.describe("Their change from one column, and from one row, to the next."),
  columns: count.describe("Cells in a row."),
  rows: count.describe("Rows of cells."),
  values: z.string().describe("The cells, packed."),
});

const roadData = z.strictObject({
  file,
  lines: z.array(z.array(pair)).describe("Each road's [longitude, latitude] positions."),
});

export const logSchema = nameOr(logData, "A navigation log, embedded in a scenario.");
const rasterSchema = nameOr(rasterData, "The part of a GeoTIFF that the flight needs, embedded in a scenario.");
const roadsSchema = nameOr(roadData, "The roads near the flight, embedded in a scenario.");

const classCode = whole(0, 65_535);

export const siteSchema = z.strictObject({
  elevation: rasterSchema
    .optional()
    .describe("A GeoTIFF of heights. With it `platform.altitude` is above sea level, and vehicles stand 2 m tall."),
  landCover: rasterSchema
    .optional()
    .describe("A GeoTIFF of ESA WorldCover classes, which give the ground its γ, its wind and its buildings."),
  classes: z
    .array(
      z.strictObject({
        code: classCode.describe("The class's value in `landCover`."),
        gammaDb: quantity("level", -100, 30).optional().describe("Reflectivity γ of the class."),
        windShare: quantity("fraction", 0, 2).optional().describe("The share of `clutter.wind` that moves it."),
        buildingsPerKm2: between(0, 10_000).optional().describe("Mean number of buildings in a square kilometre."),
      }),
    )
    .max(MOST_CLASSES)
    .optional()
    .describe("Changes and additions to the table of land cover."),
  roads: roadsSchema.optional().describe("A GeoJSON file of lines, for `traffic` and for maps."),
  level: quantity("length", -500, 9000)
    .optional()
    .describe(
      "Height of the smooth ground that stands for the site in the link budget and the curves. The default is the footprint's median.",
    ),
  typicalClass: classCode
    .optional()
    .describe("The land cover that stands for the site there. The default is the footprint's commonest."),
});

const speed = quantity("speed", 0, 100);
const rcsDbsm = quantity("cross-section", -100, 100);

export const trafficSchema = z.strictObject({
  count: whole(0, MOST_VEHICLES).default(20).describe("Number of vehicles. They are named `traffic-1` and so on."),
  speed: z.tuple([speed, speed]).default([8, 25]).describe("Speeds, [low, high], spread evenly."),
  rcsDbsm: z
    .tuple([rcsDbsm, rcsDbsm])
    .default([5, 15])
    .describe("Radar cross-sections, [low, high], spread evenly in decibels."),
});
