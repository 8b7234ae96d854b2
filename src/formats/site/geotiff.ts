import type { GeoTIFF, GeoTIFFImage, Pool } from "geotiff";
import type { Bounds, RasterData } from "../../geometry/site-data.js";
import { modulo } from "../../math/scalar.js";
import { UNITS } from "../../scenario/quantities/units.js";
import { checkArgument, refuseOptions } from "../../support/arguments.js";
import { inFile, InputError } from "../../support/input-error.js";
import { packed } from "../../support/packed.js";
import { cutShort } from "../bytes/faults.js";
import { decodeLzw } from "./lzw.js";
import { gridOf, type Span, windowOf } from "./raster-grid.js";

/** The most cells that `readGeoTiff` returns, and the most in one tile or strip, which is decoded whole. */
export const RASTER_LIMITS = { cells: 8_000_000, blockCells: 64_000_000 };

const US_SURVEY_FOOT = 1200 / 3937;
/** Metres in a unit of height, by the EPSG code of the unit or of a vertical datum that implies it. */
const HEIGHT_UNITS: Record<number, number> = {
  9002: UNITS.length.ft,
  8228: UNITS.length.ft,
  9003: US_SURVEY_FOOT,
  6360: US_SURVEY_FOOT,
  5702: US_SURVEY_FOOT,
};
/** No height or class is this large. Such a cell is float32's extreme, which marks no data however its tag was rounded. */
const HUGE = 1e38;
/** SRTM's and DTED's voids, and the usual one of text grids. Converted files often have them with no tag to say so. */
const VOIDS = [-32768, -32767, -9999];
/** Values of TIFF's Predictor and Compression tags. */
const NO_PREDICTOR = 1;
const LZW = 5;
const BYTE_BITS = 8;
const REWRITE = "`gdal_translate -co TILED=YES -co COMPRESS=DEFLATE <file> out.tif`";

/** Kept cells along one axis that lie in one tile or strip. */
interface Run {
  block: number;
  /** Its first cell in the result. */
  start: number;
  /** Its first and last cells in the file. */
  from: number;
  to: number;
}

const keptOf = ({ low, high }: Span, stride: number): number => Math.floor((high - low) / stride) + 1;

function runsOf(span: Span, stride: number, blockLength: number): Run[] {
  const runs: Run[] = [];
  for (let start = 0; start < keptOf(span, stride); start++) {
    const index = span.low + start * stride;
    const cell = span.period ? modulo(index, span.period) : index;
    const block = Math.floor(cell / blockLength);
    const last = runs.at(-1);
    if (last?.block === block && last.to + stride === cell) last.to = cell;
    else runs.push({ block, start, from: cell, to: cell });
  }
  return runs;
}

function checkLayout(image: GeoTIFFImage, predictor: number): void {
  const bands = image.getSamplesPerPixel();
  if (bands > 1)
    throw new InputError(
      `it has ${bands} bands, as a colour picture does, and not one of heights or classes; use the data that it was drawn from, or pick a band with \`gdal_translate -b 1 <file> out.tif\``,
    );
  if (image.getTileWidth() * image.getTileHeight() > RASTER_LIMITS.blockCells)
    throw new InputError(
      `it has over ${RASTER_LIMITS.blockCells} cells in one strip or tile; convert it with ${REWRITE}`,
    );
  // geotiff undoes a predictor in little-endian order whatever the file's, which gives wrong values.
  if (!image.littleEndian && predictor !== NO_PREDICTOR && image.getBitsPerSample() > BYTE_BITS)
    throw new InputError(`a big-endian file with a predictor cannot be read; convert it with ${REWRITE}`);
}

/** Turns a stored number into metres or a class, or NaN for no data. */
async function converterOf(image: GeoTIFFImage): Promise<(stored: number) => number> {
  const band = (await image.getGDALMetadata(0)) ?? {};
  const keys = image.getGeoKeys() ?? {};
  const unitName = String(band.UNITTYPE ?? "");
  const foot = /us|survey/i.test(unitName) ? US_SURVEY_FOOT : UNITS.length.ft;
  const keyedUnit = HEIGHT_UNITS[keys.VerticalUnitsGeoKey ?? keys.VerticalCSTypeGeoKey] ?? 1;
  const unit = /ft|foot|feet/i.test(unitName) ? foot : keyedUnit;
  // In a file with a vertical datum, GDAL keeps the scale and offset as the grid's third axis.
  const zStep = keys.VerticalCSTypeGeoKey && (await image.fileDirectory.loadValue("ModelPixelScale"))?.[2];
  const [tie] = await image.getTiePoints();
  const third = zStep && tie ? { scale: zStep, offset: tie.z - tie.k * zStep } : { scale: 1, offset: 0 };
  const scale = unit * Number(band.SCALE ?? third.scale);
  const offset = unit * Number(band.OFFSET ?? third.offset);
  const noData = Math.fround(image.getGDALNoData() ?? NaN);
  const voids = Number.isNaN(noData) && scale === 1 ? VOIDS : [noData];
  return (stored) => (voids.includes(Math.fround(stored)) || Math.abs(stored) > HUGE ? NaN : stored * scale + offset);
}

/** geotiff takes another decoder for one read in the form of a pool. */
async function lzwPool(image: GeoTIFFImage): Promise<Pool> {
  const { BaseDecoder } = await import("geotiff");
  const size = image.getTileWidth() * image.getTileHeight() * image.getBytesPerPixel();
  class LzwDecoder extends BaseDecoder {
    override decodeBlock(block: ArrayBufferLike): ArrayBuffer {
      return decodeLzw(new Uint8Array(block), size);
    }
  }
  const bindParameters = (_: number, parameters: LzwDecoder["parameters"]): LzwDecoder => new LzwDecoder(parameters);
  return { bindParameters } as unknown as Pool;
}

async function readWindow(image: GeoTIFFImage, bounds: Bounds, bytes: number): Promise<Omit<RasterData, "file">> {
  const directory = image.fileDirectory;
  checkLayout(image, (await directory.loadValue("Predictor")) ?? NO_PREDICTOR);
  const grid = await gridOf(image);
  const [across, down] = windowOf(grid, bounds);
  let stride = 1;
  while (keptOf(across, stride) * keptOf(down, stride) > RASTER_LIMITS.cells) stride++;
  const columns = keptOf(across, stride);
  const rows = keptOf(down, stride);
  const values = new Float32Array(columns * rows).fill(NaN);
  const convert = await converterOf(image);
  const offsets = (await directory.loadValue(image.isTiled ? "TileOffsets" : "StripOffsets"))!;
  const lengths = (await directory.loadValue(image.isTiled ? "TileByteCounts" : "StripByteCounts"))!;
  const pool = directory.getValue("Compression") === LZW ? await lzwPool(image) : undefined;
  const blocksAcross = Math.ceil(grid.size[0] / image.getTileWidth());
  const columnRuns = runsOf(across, stride, image.getTileWidth());
  // One tile or strip at a time bounds the memory, and decodes each once.
  for (const y of runsOf(down, stride, image.getTileHeight()))
    for (const x of columnRuns) {
      const block = y.block * blocksAcross + x.block;
      if (Number(offsets[block]) + Number(lengths[block]) > bytes) throw cutShort("the file");
      // A sparse file leaves out blocks that have no data.
      if (Number(lengths[block]) === 0 && image.getGDALNoData() !== null) continue;
      const [stored] = await image.readRasters({ window: [x.from, y.from, x.to + 1, y.to + 1], pool });
      const width = x.to - x.from + 1;
      for (let row = 0; row * stride <= y.to - y.from; row++)
        for (let column = 0; column * stride < width; column++)
          values[(y.start + row) * columns + x.start + column] = convert(stored[stride * (row * width + column)]);
    }
  const { crs, first, step } = grid;
  return {
    crs,
    first: [first[0] + across.low * step[0], first[1] + down.low * step[1]],
    step: [stride * step[0], stride * step[1]],
    columns,
    rows,
    values: packed(values),
  };
}

/**
 * Reads the window of a GeoTIFF that `open` opens, and closes it.
 * `bytes` is the file's length. geotiff's `fromFile` reads zeros past the end, so only that shows a file to be cut short.
 */
export async function rasterOf(
  open: () => Promise<GeoTIFF>,
  bounds: Bounds,
  file: string,
  bytes = Infinity,
): Promise<RasterData> {
  let tiff: GeoTIFF | undefined;
  try {
    tiff = await open();
    return { file, ...(await readWindow(await tiff.getImage(), bounds, bytes)) };
  } catch (error) {
    // The file system's errors, such as for a missing file, are the caller's to explain.
    if (error instanceof InputError || (error instanceof Error && "syscall" in error)) throw inFile(error, file);
    const cause = error instanceof Error ? error.message : String(error);
    const reason = tiff
      ? `the file is damaged, cut short or stored in an unknown way (${cause})`
      : "this is not a TIFF file";
    throw new InputError(`${reason}; copy it again, or convert it with ${REWRITE}`, { file });
  } finally {
    await tiff?.close();
  }
}

/**
 * Reads the part of a GeoTIFF of heights or land cover that lies within `bounds`, with a margin of two cells.
 * The file has one band, in longitude and latitude or in UTM. Of a window over `RASTER_LIMITS.cells`, every n-th cell is kept.
 *
 * @param source - The file. Of a `Blob`, only the tiles or strips in the window are loaded.
 * @param bounds - The area that is needed, in degrees.
 * @param file - The file's name, for errors.
 * @returns The cells in the file's own projection, with heights in metres and NaN for no data.
 * @throws `InputError` if the file is damaged, a colour picture, rotated, in another projection or none, or outside `bounds`.
 * @example
 * ```ts
 * import { readFileSync } from "node:fs";
 * import { readGeoTiff } from "dpca";
 *
 * const bytes = readFileSync(new URL("scenarios/valley-elevation.tif", import.meta.resolve("dpca/package.json")));
 * const { crs } = await readGeoTiff(bytes, { west: 7.99, south: 46.29, east: 8.01, north: 46.31 });
 * console.log(crs); // EPSG:4326
 * ```
 */
export async function readGeoTiff(
  source: Blob | ArrayBuffer | Uint8Array,
  bounds: Bounds,
  file = "raster",
): Promise<RasterData> {
  refuseOptions(arguments[3]);
  const isFile = source instanceof Blob || source instanceof ArrayBuffer || ArrayBuffer.isView(source);
  checkArgument(isFile, "source", source, "give the file as a Blob, an ArrayBuffer or a Uint8Array");
  const { west, south, east, north } = bounds ?? {};
  const isArea = [west, south, east, north].every(Number.isFinite) && west <= east && south <= north;
  checkArgument(
    isArea,
    "bounds",
    bounds,
    "give {west, south, east, north} in degrees, with west ≤ east and south ≤ north",
  );
  checkArgument(typeof file === "string", "file", file, 'give the name of the file, such as "hills.tif"');
  const { GeoTIFF } = await import("geotiff");
  const blob = source instanceof Blob ? source : new Blob([source as ArrayBuffer]);
  // geotiff's `fromBlob` needs FileReader, which Node lacks.
  const slices = {
    fetch: (parts: { offset: number; length: number }[]) =>
      Promise.all(parts.map(({ offset, length }) => blob.slice(offset, offset + length).arrayBuffer())),
  };
  return rasterOf(() => GeoTIFF.fromSource(slices as GeoTIFF["source"]), bounds, file, blob.size);
}
