import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fromFile } from "geotiff";
import { afterAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { RASTER_LIMITS, rasterOf, readGeoTiff } from "../../src/formats/site/geotiff.js";
import { readNavigationLog } from "../../src/formats/site/navigation-log.js";
import { readRoads } from "../../src/formats/site/roads.js";
import type { Bounds, RasterData } from "../../src/geometry/site-data.js";
import { sequence } from "../../src/math/scalar.js";
import { unpacked } from "../../src/support/packed.js";
import { hasSamples, SAMPLES } from "../helpers/samples.js";

const hasGdal = spawnSync("gdalinfo", ["--version"]).status === 0;
const near = (values: number[], digits = 6) => values.map((value) => expect.closeTo(value, digits));

describe("navigation logs", () => {
  const HEADER = "time,lat,lon,alt\n";
  const CLEAN = `${HEADER}0,46.5,8.25,1200.5\n1.5,46.75,8.5,1300\n`;
  const valuesOf = (content: string | Uint8Array) => [...new Float64Array(unpacked(readNavigationLog(content).values))];

  it.skipIf(!hasSamples)("reads a real log", () => {
    const bytes = readFileSync(`${SAMPLES}/navigation/turn.csv`);
    const [, ...rows] = bytes.toString().trim().split("\n");
    expect(readNavigationLog(bytes).utc).toBe("2022-07-31T04:34:00.000Z");
    expect(valuesOf(bytes)).toEqual(rows.flatMap((row, i) => [i, ...row.split(",").slice(1).map(Number)]));
  });

  it("converts units, orders columns and ignores the rest", () => {
    const header = "Yaw [rad],roll rate,Speed,VerticalSpeed (ft/min),GS_kt,Alt (ft MSL),LON,Lat (°N),time_ms";
    const text = `${header}\n1,x,1,600,360,1000,8,46,500\n1,x,1,600,360,1000,8,46,750`;
    expect(readNavigationLog(text).columns.slice(4)).toEqual(["speed", "climb", "heading"]);
    expect(valuesOf(text).slice(7)).toEqual(near([0.25, 46, 8, 304.8, 185.2, 3.048, 57.2957795]));
  });

  it.each([
    ["2022-07-31T04:00:00.5+02:00", "2022-07-31 02:00:00.7504", "2022-07-31T02:00:00.500Z", 0.2504],
    ["1659232800", "1659232800.1", "2022-07-31T02:00:00.000Z", 0.1],
    ["1659232800000", "1659232800020", "2022-07-31T02:00:00.000Z", 0.02],
    ["02:00:59", "02:01:01", undefined, 2],
    ["43200", "43201", undefined, 1],
  ])("reads the time %s", (first, second, utc, elapsed) => {
    const text = `${HEADER}${first},1,2,3\n${second},1,2,3`;
    expect([readNavigationLog(text).utc, valuesOf(text)[4]]).toEqual([utc, elapsed]);
  });

  it("joins a date column to the time", () => {
    const text = `date,${HEADER}2022-07-31,23:59:59,1,2,3\n2022-08-01,00:00:01,1,2,3`;
    expect([readNavigationLog(text).utc, valuesOf(text)[4]]).toEqual(["2022-07-31T23:59:59.000Z", 2]);
  });

  it.each(
    Object.entries({
      "UTF-16 and CRLF": Buffer.from(`\uFEFF${CLEAN.replaceAll("\n", "\r\n")}`, "utf16le"),
      "decimal commas": `sep=;\n${CLEAN.replaceAll(",", ";").replaceAll(".", ",")};;;\n`,
      "tabs and a title": `Flight 7\n\n${CLEAN.replaceAll(",", "\t")}`,
      "quotes and thousands": CLEAN.replace(/[^,\n]+/g, '"$&"').replace("1200.5", "1,200.5"),
      "units and totals rows": `${CLEAN.replace("\n", "\ns,deg,deg,m\n")}Total,1,2,3`,
      "an empty column": CLEAN.replace("alt", "alt,roll"),
      "gaps and a repeated row": `${CLEAN}1.5,46.75,8.5,1300\n2,,8,1\n3,NaN,8,1`,
    }),
  )("gives the same with %s", (_, content) => {
    expect(valuesOf(content)).toEqual([0, 46.5, 8.25, 1200.5, 1.5, 46.75, 8.5, 1300]);
  });

  it.each([
    ["time,lat,lon\n0,1,2", /line 1: no column is headed altitude/],
    [CLEAN.replace("alt", "alt,Latitude"), /line 1: "lat" and "Latitude" both/],
    [CLEAN.replace("alt", "alt (cubits)"), /line 1: the unit of "alt \(cubits\)"/],
    [`${CLEAN}1,1,2,3`, /line 4: time runs backward/],
    [`${CLEAN}1.5,1,2,3`, /line 4: the time of line 3 comes again/],
    [`${CLEAN}2,0x10,2,3`, /line 4: "0x10" under "lat" is not a number/],
    [`${CLEAN}2,90.01,2,3`, /line 4: .* out of range/],
    [`${CLEAN}2,1,2,"9,094"`, /line 4: .* ambiguous/],
    [`${CLEAN}2,1,5,2,5,3`, /line 4: this row has 6 cells/],
    [`${CLEAN}2,"1,2,3`, /line 4: a quotation mark/],
    [`${HEADER}01/02/2024 10:00:00,1,2,3`, /line 2: .* ambiguous/],
    [`${HEADER}2023-02-30T10:00:00,1,2,3`, /line 2: .* not a time/],
    [`${HEADER}44773.5,1,2,3\n44773.50001,1,2,3`, /count of days/],
    [`${HEADER}0,1,2,3`, /^a.csv: a log needs two/],
  ])("refuses %j", (text, message) => {
    expect(() => readNavigationLog(text, "a.csv")).toThrow(message);
  });
});

describe("roads", () => {
  const line = (...coordinates: unknown[]) => ({ type: "LineString", coordinates });
  const feature = (geometry: unknown, properties: unknown = null) => ({ type: "Feature", geometry, properties });
  const crs = (name: string) => ({ crs: { type: "name", properties: { name } } });
  const read = (value: unknown) => readRoads(JSON.stringify(value), "a.json").lines;
  const ROAD = line([8, 46], [9, 46]);

  it.skipIf(!hasSamples)("leaves out 81 cycleways, 29 footways and 12 paths of OpenStreetMap's 331 ways", () => {
    expect(readRoads(readFileSync(`${SAMPLES}/roads/odbl_osm-roads.geojson`)).lines).toHaveLength(209);
  });

  it("keeps only lines, without heights and repeats", () => {
    const parts = { type: "MultiLineString", coordinates: [ROAD.coordinates, [[1, 1]]] };
    const features = [
      feature(null),
      feature({ type: "Point", coordinates: [1, 2] }),
      feature(ROAD, { highway: "steps" }),
      feature(ROAD, { highway: null, waterway: "river" }),
      feature({ type: "GeometryCollection", geometries: [parts, line([8, 46, 1], [8, 46, 2], [9, 46, 3])] }),
    ];
    const map = { type: "FeatureCollection", features, ...crs("urn:ogc:def:crs:OGC:1.3:CRS84") };
    expect(read(map)).toEqual([ROAD.coordinates, ROAD.coordinates]);
  });

  it.each([
    ["urn:ogc:def:crs:EPSG::25832", [500_000, 0], [9, 0]],
    ["EPSG:32733", [500_000, 10_000_000], [15, 0]],
    ["EPSG:3857", [(6_378_137 * Math.PI) / 2, 0], [90, 0]],
  ])("converts %s", (name, position, degrees) => {
    expect(read({ ...line(position, [400_000, 5e6]), ...crs(name) })[0][0]).toEqual(near(degrees));
  });

  it("refuses what it cannot use", () => {
    expect(() => readRoads("{\n,}")).toThrow(/not valid JSON/);
    expect(() => read({ ...ROAD, ...crs("EPSG:2056") })).toThrow(/a.json: crs: .*2056/);
    expect(() => read(line([8, 46], [46, 120]))).toThrow(/coordinates\[1\]: \[46, 120\] is out of range/);
    expect(() => read(line([8, 46], [null, 46]))).toThrow(/not a position/);
    expect(() => read(feature({ ...ROAD, type: "Linestring" }))).toThrow(/geometry.type: got "Linestring"/);
    expect(() => read(feature(null))).toThrow(/no road/);
  });
});

describe.skipIf(!hasGdal)("GeoTIFF", () => {
  const folder = mkdtempSync(join(tmpdir(), "dpca-site-"));
  afterAll(() => rmSync(folder, { recursive: true }));
  const [COLUMNS, ROWS] = [72, 36];
  const PLACED = "-a_srs EPSG:4326 -a_ullr 8 46.36 8.72 46";
  const WORLD = { west: -180, south: -90, east: 180, north: 90 };
  const INSIDE = { west: 8.205, south: 46.105, east: 8.405, north: 46.255 };
  const cellsOf = (raster: RasterData) => new Float32Array(unpacked(raster.values));
  const read = (path: string, bounds: Bounds = INSIDE) => readGeoTiff(readFileSync(path), bounds, "a.tif");
  const grid = join(folder, "grid.asc");
  const body = sequence(ROWS, (row) => sequence(COLUMNS, (column) => 100 * row + column).join(" ")).join("\n");
  writeFileSync(grid, `ncols ${COLUMNS}\nnrows ${ROWS}\nxllcorner 0\nyllcorner 0\ncellsize 1\n${body}\n`);

  /** Each cell holds 100 × its row + its column. */
  function made(options: string, source = grid): string {
    const path = join(folder, "made.tif");
    execFileSync("gdal_translate", ["-q", ...options.split(" "), source, path]);
    return path;
  }

  it.skipIf(!hasSamples).each(["jacksboro", "jacksboro-utm"])("agrees with gdallocationinfo on %s", async (name) => {
    const path = `${SAMPLES}/terrain/${name}.tif`;
    const raster = await read(path, { west: -84.3, south: 36.5, east: -84.2, north: 36.6 });
    const { first, step, columns } = raster;
    const cells = cellsOf(raster);
    const picked = sequence(200, (i) => (i * 7919) % cells.length);
    // Near a corner of each cell, which shows a shift of half a cell.
    const placeOf = (cell: number, offset: number) =>
      [cell % columns, Math.floor(cell / columns)].map((index, axis) => first[axis] + (index + offset) * step[axis]);
    const input = picked.map((cell, i) => placeOf(cell, i % 2 ? 0.45 : -0.45).join(" ")).join("\n");
    const heights = execFileSync("gdallocationinfo", ["-valonly", "-l_srs", raster.crs, path], { input });
    expect(picked.map((cell) => cells[cell])).toEqual(heights.toString().trim().split("\n").map(Number));
  });

  it.each([
    "-ot Int16 -co ENDIANNESS=BIG -mo AREA_OR_POINT=Point",
    "-ot Float32 -co COMPRESS=LZW -co PREDICTOR=3 -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16",
    "-ot Float64 -co COMPRESS=LZW -co BLOCKYSIZE=36",
    "-ot UInt16 -co COMPRESS=ZSTD -co BIGTIFF=YES",
  ])("reads the window and its margin with %s", async (options) => {
    const raster = await read(made(`${PLACED} ${options}`));
    expect(raster).toMatchObject({ columns: 25, rows: 20, first: near([8.185, 46.275]), step: near([0.01, -0.01]) });
    expect([...cellsOf(raster)]).toEqual(sequence(500, (i) => 818 + 100 * Math.floor(i / 25) + (i % 25)));
  });

  it.each([
    ["EPSG:4326", 1],
    ["EPSG:4269+8228", 0.3048],
  ])("applies no-data, scale, offset and the unit of %s", async (crs, unit) => {
    const path = made(`-a_srs ${crs} -a_ullr 8 46.36 8.72 46 -a_nodata 818 -a_scale 2 -a_offset 10`);
    expect([...cellsOf(await read(path)).slice(0, 2)]).toEqual([NaN, Math.fround(1648 * unit)]);
  });

  it.each([-32768, -9999])("takes %d for no data in a file that names no such value", async (value) => {
    const path = join(folder, "void.tif");
    execFileSync("gdal_create", [...`-outsize 8 8 -ot Int16 -burn ${value} ${PLACED}`.split(" "), path]);
    expect(cellsOf(await read(path)).every(Number.isNaN)).toBe(true);
  });

  it("takes the blocks that a sparse file leaves out as no data", async () => {
    const path = join(folder, "sparse.tif");
    const options = `-outsize 8 8 -ot Float32 -a_nodata nan -co SPARSE_OK=YES ${PLACED}`;
    execFileSync("gdal_create", [...options.split(" "), path]);
    expect(cellsOf(await read(path)).every(Number.isNaN)).toBe(true);
  });

  it.each([
    ["-180 90 180 -90", 176, [69, 70, 71, 0, 1, 2]],
    ["0 90 360 -90", -4, [69, 70, 71, 0, 1, 2]],
    ["200 90 272 -90", -150.5, [7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19]],
  ])("finds longitudes in a file of %s", async (corners, west, row) => {
    const raster = await read(made(`-a_srs EPSG:4326 -a_ullr ${corners}`), { ...WORLD, west, east: west + 8 });
    expect([...cellsOf(raster).slice(0, raster.columns)]).toEqual(row);
  });

  it("reads a UTM file that lies across the antimeridian", async () => {
    const path = made("-a_srs EPSG:32760 -a_ullr 800000 8136000 872000 8100000");
    const raster = await read(path, { west: -179.9, south: -17.01, east: -179.89, north: -17 });
    // 3.1° east of the zone's meridian, at 106.5 km a degree.
    expect(raster.first[0]).toBe(828_500);
  });

  it("thins a large window, and loads only the tiles of a small one", async () => {
    const path = made(`${PLACED} -co TILED=YES -co BLOCKXSIZE=16 -co BLOCKYSIZE=16`);
    const blob = new Blob([readFileSync(path)]);
    const slice = vi.spyOn(blob, "slice");
    await readGeoTiff(blob, { west: 8.08, south: 46.28, east: 8.09, north: 46.29 });
    // The header and its tables lie before the first tile.
    expect(slice.mock.calls.filter(([start]) => start! > 1024)).toEqual([]);
    const { cells } = RASTER_LIMITS;
    onTestFinished(() => void Object.assign(RASTER_LIMITS, { cells }));
    RASTER_LIMITS.cells = 300;
    const raster = await read(path, WORLD);
    expect(raster).toMatchObject({ first: near([8.005, 46.355]), step: near([0.03, -0.03]) });
    expect([...cellsOf(raster)]).toEqual(sequence(24 * 12, (i) => 300 * Math.floor(i / 24) + 3 * (i % 24)));
  });

  it.each([
    ["-co PROFILE=BASELINE", /a.tif: this TIFF has no georeferencing/],
    ["-a_srs EPSG:2056", /EPSG:2056.*gdalwarp/],
    [`${PLACED} -b 1 -b 1 -b 1`, /3 bands/],
    [`${PLACED} -co ENDIANNESS=BIG -co COMPRESS=LZW -co PREDICTOR=2`, /big-endian/],
    ["-a_srs EPSG:4326 -a_ullr 1 4 2 3", /does not cover.*1° to 2°.*3° to 4°.*8.205° to 8.405°/],
  ])("refuses a file made with %s", async (options, message) => {
    await expect(read(made(options))).rejects.toThrow(message);
  });

  it("refuses a rotated grid", async () => {
    const source = join(folder, "rotated.vrt");
    const parts = '<SRS>EPSG:4326</SRS><GeoTransform>8,1,0.1,47,0.1,-1</GeoTransform><VRTRasterBand band="1"/>';
    writeFileSync(source, `<VRTDataset rasterXSize="4" rasterYSize="4">${parts}</VRTDataset>`);
    await expect(read(made("-ot Byte", source))).rejects.toThrow(/rotated/);
  });

  it("refuses a file that is not a TIFF, is damaged or is cut short", async () => {
    await expect(read(grid)).rejects.toThrow(/a.tif: this is not a TIFF/);
    const path = made(`${PLACED} -co COMPRESS=LZW`);
    const bytes = readFileSync(path);
    await expect(readGeoTiff(Buffer.from(bytes).fill(255, 1000), INSIDE)).rejects.toThrow(/damaged/);
    writeFileSync(path, bytes.subarray(0, 1000));
    await expect(read(path)).rejects.toThrow(/is cut short/);
    await expect(rasterOf(() => fromFile(path), INSIDE, "a.tif", 1000)).rejects.toThrow(/is cut short/);
  });
});
