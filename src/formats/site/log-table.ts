import { CsvError, parse } from "csv-parse/browser/esm/sync";
import type { LogData } from "../../geometry/site-data.js";
import { type Kind, parseQuantity, unitsOf } from "../../scenario/quantities/units.js";
import { InputError } from "../../support/input-error.js";

export type Quantity = LogData["columns"][number];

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

const DELIMITERS = [",", ";", "\t", "|", " "];
/** The header is sought on this many lines, since a title and notes may come first. */
const HEADER_REACH = 100;
/** The parser's portable build takes tens of bytes for each character, so it is given about this many lines at a time. */
const BATCH_LINES = 500;
const COMMENT = /^\s*(#(?![A-Z/\d]+[!?]|N\/A)|\/\/|-{5,}).*/;

export interface Row {
  line: number;
  cells: string[];
}

export interface Column {
  quantity: Quantity;
  index: number;
  heading: string;
  /** Its unit in SI or degrees, if the heading gives one. */
  scale?: number;
}

function split(lines: string[], delimiter: string, firstLine: number): Row[] {
  // Between spaces, a unit in brackets belongs to the word before it.
  const tidied =
    delimiter === " "
      ? lines.map((line) =>
          line
            .trim()
            .replace(/\s+/g, " ")
            .replace(/ (?=[[(])/g, ""),
        )
      : lines;
  const rowOf = (cells: string[], i: number): Row => ({ line: firstLine + i, cells: cells.map((cell) => cell.trim()) });
  // Rows without quotes need no parser, which would take most of a long log's time.
  if (!tidied.some((line) => line.includes('"'))) return tidied.map((line, i) => rowOf(line.split(delimiter), i));
  const rows: Row[] = [];
  try {
    parse(tidied.join("\n"), {
      delimiter,
      record_delimiter: "\n",
      relax_column_count: true,
      relax_quotes: true,
      trim: delimiter.trim() !== "",
      on_record(cells: string[], context) {
        rows.push(rowOf(cells, context.lines - 1));
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const line = (rows.at(-1)?.line ?? firstLine - 1) + 1;
    throw new InputError("a quotation mark is out of place or never closed; correct it or export the log again", {
      line,
    });
  }
  return rows;
}

/** The rows from line `start`, counted from 0, that are neither blank nor comments. */
export function* rowsOf(lines: string[], delimiter: string, start: number): Generator<Row> {
  while (start < lines.length) {
    const batch = lines.slice(start, start + BATCH_LINES);
    // A quoted cell may run over several lines, and must stay in one batch.
    let quotes = batch.join().split('"').length - 1;
    for (const line of lines.slice(start + BATCH_LINES, start + 2 * BATCH_LINES)) {
      if (quotes % 2 === 0) break;
      quotes += line.split('"').length - 1;
      batch.push(line);
    }
    const uncommented = batch.map((line) => line.replace(COMMENT, ""));
    yield* split(uncommented, delimiter, start + 1).filter(({ cells }) => cells.some(Boolean));
    start += batch.length;
  }
}

/** NaN if it is not a unit of this kind. */
function scaleOf(unit: string, kind: Kind): number {
  const seconds = kind === "speed" ? RATES.get(unit) : undefined;
  if (seconds) return scaleOf("ft", "length") / seconds;
  try {
    return parseQuantity(`1 ${unit}`, kind, { key: unit }) ?? NaN;
  } catch (error) {
    if (error instanceof InputError) return NaN;
    throw error;
  }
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
export function findHeader(lines: string[]): Row & { delimiter: string } {
  let best = { line: 1, cells: [] as string[], delimiter: DELIMITERS[0], score: 0 };
  for (const [i, text] of lines.slice(0, HEADER_REACH).entries())
    for (const delimiter of DELIMITERS) {
      if (delimiter === " " && /[,;\t|]/.test(text)) continue;
      const bare = text.replace(/^\s*(#|%|\/\/)+\s*/, "");
      try {
        const [{ cells }] = split([bare], delimiter, i + 1);
        const quantities = new Set(cells.flatMap(readHeading).map(({ quantity }) => quantity));
        if (quantities.size > best.score) best = { line: i + 1, cells, delimiter, score: quantities.size };
      } catch (error) {
        // Quotes that fit one delimiter are out of place with the others.
        if (!(error instanceof InputError)) throw error;
      }
    }
  return best;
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
