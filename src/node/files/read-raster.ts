// A program: it prints the part of a GeoTIFF that lies within some bounds, or why it cannot, as JSON.
import { statSync } from "node:fs";
import { fromFile } from "geotiff";
import { rasterOf } from "../../formats/site/geotiff.js";
import { InputError } from "../../support/input-error.js";
import { pathError } from "./files.js";

const [path, bounds] = process.argv.slice(2);
try {
  const raster = await rasterOf(() => fromFile(path), JSON.parse(bounds), path, statSync(path).size);
  process.stdout.write(JSON.stringify({ raster }));
} catch (cause) {
  const error = pathError(cause, path);
  if (!(error instanceof InputError)) throw error;
  process.stdout.write(JSON.stringify({ refusal: error.reason }));
}
