import type { LogData } from "../../geometry/site-data.js";
import { type Kind, parseQuantity, unitsOf } from "../../scenario/quantities/units.js";
import { InputError, unlessRefused } from "../../support/input-error.js";
import { bestHeader, type HeaderRow, type Row } from "../delimited.js";

type Quantity = LogData["columns"][number];

export const REQUIRED: Quantity[] = ["time", "latitude", "longitude", "altitude"];

/** Headings without their spaces. A `vague` one counts only where none of `names` is there. Ranges are SI and degrees. */
export const QUANTITIES: Record<Quantity, { names: RegExp; vague?: RegExp; kind: Kind; range: [number, number] }> = {
  time: {
    names: /^(time|timestamp|datetime|unixtime|elapsedtime)$/,
    vague: /^(t|utc|date|seconds|elapsed|epoch)$/,
    kind: "time",
    range: [-Infinity, Infinity],
  },
  latitude: { names: /^(latitude|lat)$/, kind: "angle", range: [-90, 90] },
  longitude: { names: /^(longitude|long?|lng)$/, kind: "angle", range: [-180, 360] },
  altitude: { names: /^(altitude|alt)$/, vague: /^(height|elevation|ele)$/, kind: "length", range: [-1000, 2e6] },
  speed: {
    names: /^(groundspeed|gs|gndspd|sog|speedoverground)$/,
    vague: /^(speed|spd)$/,
    kind: "speed",
    range: [0, 1e4],
  },
  track: { names: /^((ground)?track|trackangle|trk|course(overground)?|cog)$/, kind: "angle", range: [-360, 360] },
  climb: {
    names: /^(climb(rate)?|rateofclimb|vert(ical)?(speed|rate)|vs|vspd|roc)$/,
    kind: "speed",
    range: [-1e3, 1e3],
  },
  heading: { names: /^(heading|hdg)$/, vague: /^yaw(angle)?$/, kind: "angle", range: [-360, 360] },
  pitch: { names: /^pitch(angle)?$/, kind: "angle", range: [-90, 90] },
  roll: { names: /^(roll|bank)(angle)?$/, kind: "angle", range: [-180, 360] },
};

/** Words of a heading that change neither the quantity nor its unit. */
const QUALIFIER = /^(true|gps|gnss|utc|gmt|z|iso|8601|iso8601|unix|a?msl|wgs|84|wgs84|decimal|dd|north|east|n|e|in)$/;
/** Aviation's units of speed that scenarios do not have, as a length and the seconds that it takes. */
const RATES = new Map(Object.entries({ "ft/min": 60, "feet/min": 60, "feet/minute": 60, fpm: 60, fps: 1 }));

/** As in `m s-1`. */
const PER_SECOND = /s\^?[-−]1/;

export interface Column {
  quantity: Quantity;
  index: number;
  heading: string;
  /** Its unit in SI or degrees, if the heading gives one. */
  scale?: number;
}

/** NaN if it is not a unit of this kind. */
function scaleOf(unit: string, kind: Kind): number {
  const seconds = kind === "speed" ? RATES.get(unit) : undefined;
  if (seconds) return scaleOf("ft", "length") / seconds;
  return unlessRefused(() => parseQuantity(`1 ${unit}`, kind, { key: unit })) ?? NaN;
}

const wordsOf = (text: string): string[] => text.toLowerCase().match(/°|[^\s_.,:/()[\]°-]+/g) ?? [];

/** Understands headings such as `Ground speed (kt)`, `alt_ft` and `trueHeadingDeg`. An unknown unit has a scale of NaN. */
function readHeading(heading: string, index: number): (Column & { isVague: boolean })[] {
  const [name, ...bracketed] = heading.replaceAll("º", "°").normalize("NFKC").replace(PER_SECOND, "/s").split(/[([]/);
  const words = wordsOf(name.replace(/([a-z])([A-Z])/g, "$1 $2"));
  const named = words.filter((word) => words.length === 1 || !QUALIFIER.test(word));
  const notes = [...new Set(wordsOf(bracketed.join(" ")))].filter((word) => !QUALIFIER.test(word));
  for (let count = named.length; count > 0; count--) {
    const stem = named.slice(0, count).join("");
    const found = Object.entries(QUANTITIES).find(([, { names, vague }]) => names.test(stem) || vague?.test(stem));
    if (!found) continue;
    const [quantity, { kind, names }] = found;
    const suffix = named.slice(count).filter((word) => word !== "per");
    // Other words after the name, as in `roll rate`, make it another quantity.
    if (suffix.length > 0 && Number.isNaN(scaleOf(suffix.join("/"), kind))) return [];
    const unit = (notes.length > 0 ? notes : suffix).filter((word) => word !== "per").join("/");
    const scale = unit ? scaleOf(unit, kind) : undefined;
    return [{ quantity: quantity as Quantity, index, heading, scale, isVague: !names.test(stem) }];
  }
  return [];
}

/** The line and the delimiter that give the most known headings. */
export function findHeader(lines: string[]): HeaderRow {
  const quantityCount = (cells: string[]): number =>
    new Set(cells.flatMap(readHeading).map(({ quantity }) => quantity)).size;
  return bestHeader(lines, quantityCount) ?? { line: 1, cells: [], delimiter: "," };
}

/** The columns that are used, in the order of `QUANTITIES`. */
export function columnsOf({ cells, line }: Row): Column[] {
  const fail = (reason: string): never => {
    throw new InputError(reason, { line });
  };
  const known = cells.flatMap(readHeading);
  const missing = REQUIRED.filter((wanted) => !known.some(({ quantity }) => quantity === wanted));
  if (missing.length > 0)
    fail(
      `no column is headed ${missing.join(" or ")}; start the log with a header such as time,latitude,longitude,altitude (m)`,
    );
  return Object.entries(QUANTITIES).flatMap(([wanted, { kind }]) => {
    const all = known.filter(({ quantity }) => quantity === wanted);
    const plain = all.filter(({ isVague }) => !isVague);
    const [column, twin] = plain.length > 0 ? plain : all;
    if (twin) fail(`"${column.heading}" and "${twin.heading}" both give the ${wanted}; remove or rename one of them`);
    const units = [...unitsOf(kind).filter((unit) => unit !== "lambda"), ...(kind === "speed" ? ["ft/min"] : [])];
    if (Number.isNaN(column?.scale)) fail(`the unit of "${column.heading}" is not known; use ${units.join(", ")}`);
    return column ?? [];
  });
}
