import { findHeader } from "../../formats/site/log-table.js";

/** The bytes at the start of a file that tell what it is. */
const HEAD_BYTES = 1 << 16;
const GEOJSON_TYPE = /"type"\s*:\s*"(Feature(Collection)?|(Multi)?LineString|GeometryCollection)"/;
/** Words in a raster's name that say what it holds. */
const RASTER_NAMES = {
  "site.landCover": /cover|class|lulc|land.?use/i,
  "site.elevation": /elev|height|terrain|srtm|(?<![a-z])d[est]m(?![a-z])/i,
};

/** By its name, or else by its cells: classes fit in one byte, and heights do not. */
async function rasterKey(file: File): Promise<string> {
  const [key] = Object.entries(RASTER_NAMES).find(([, words]) => words.test(file.name)) ?? [];
  if (key) return key;
  const { fromBlob } = await import("geotiff");
  const image = await fromBlob(file)
    .then((tiff) => tiff.getImage())
    // The reader of heights will say what is wrong with it.
    .catch(() => undefined);
  return image?.getBytesPerPixel() === 1 ? "site.landCover" : "site.elevation";
}

async function headOf(file: File): Promise<string> {
  return new TextDecoder().decode(await file.slice(0, HEAD_BYTES).arrayBuffer());
}

/** A pattern's table has no latitude. */
const isLog = (head: string): boolean =>
  findHeader(head.split(/\r\n?|\n/)).cells.some((cell) => /^\W*lat(itude)?(?![a-z])/i.test(cell));

/** The scenario's key for a log or a site's file. Undefined for any other. */
export async function siteKeyOf(file: File): Promise<string | undefined> {
  const { name } = file;
  if (/\.tiff?$/i.test(name)) return rasterKey(file);
  if (/\.geojson$/i.test(name)) return "site.roads";
  if (/\.json$/i.test(name)) return GEOJSON_TYPE.test(await headOf(file)) ? "site.roads" : undefined;
  if (/\.(csv|tsv|txt|log)$/i.test(name)) return isLog(await headOf(file)) ? "platform.log" : undefined;
  return undefined;
}
