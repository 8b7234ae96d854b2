import { NAME_SEPARATOR } from "../../../antenna/patterns/blocks.js";
import type { PatternContents, SampledPattern } from "../../../antenna/patterns/sampled-pattern.js";
import { sequence } from "../../../math/scalar.js";
import { sphericalRow } from "../components.js";
import { samplesOf } from "../field-rows.js";
import { cross, type Frame, placed } from "../frame.js";
import { Lines, parseNumber, tokensOf } from "../lines.js";

const COLUMNS = ["theta", "phi", "re(etheta)", "im(etheta)", "re(ephi)", "im(ephi)"];

/** A header's values, by their names in lower case. */
type Keys = Map<string, string>;

function readHeader(lines: Lines): { keys: Keys; columnNames: string[] } {
  const keys = new Map<string, string>();
  let columnNames: string[] = [];
  do {
    const line = lines.take("a block's header");
    if (!line.startsWith("#"))
      lines.fail("expected a header line that starts with #; check the counts of samples in the header above");
    const [, key, value] = /^#+([^:"]+):(.*)/.exec(line) ?? [];
    if (key) keys.set(key.trim().replace(/\s+/g, " ").toLowerCase(), value.trim());
    else if (columnNames.length === 0)
      columnNames = [...line.matchAll(/"([^"]*)"/g)].map(([, name]) => name.replace(/\s/g, "").toLowerCase());
  } while (lines.peek()?.startsWith("#"));
  return { keys, columnNames };
}

function checkKind(lines: Lines, keys: Keys): void {
  if (!/^far\s*field/i.test(keys.get("file type") ?? "far field"))
    lines.fail(`the file type is "${keys.get("file type")}"; export the far field`);
  if (keys.has("incident wave direction") || keys.get("result type")?.toLowerCase() === "rcs")
    lines.fail("this is a radar cross-section, not an antenna's pattern; export gain or directivity");
  if ((keys.get("coordinate system")?.toLowerCase() ?? "spherical") !== "spherical")
    lines.fail("only spherical grids are supported; export θ and φ");
}

/** A request's workplane: its x and y axes are the U and V vectors. */
function frameOf(lines: Lines, keys: Keys): Frame {
  const vector = (key: string, usual: string): number[] => {
    const parts = tokensOf((keys.get(key) ?? usual).replace(/[()]/g, " ")).map(parseNumber);
    if (parts.length !== 3 || parts.some(Number.isNaN))
      lines.fail(`the block's ${key} is not three numbers such as (${usual}); correct it`);
    return parts;
  };
  const xAxis = vector("u-vector", "1, 0, 0");
  return { position: vector("origin", "0, 0, 0"), xAxis, zAxis: cross(xAxis, vector("v-vector", "0, 1, 0")) };
}

function readBlock(lines: Lines): SampledPattern {
  const { keys, columnNames } = readHeader(lines);
  checkKind(lines, keys);
  const columns = COLUMNS.map((name) => columnNames.indexOf(name));
  if (columns.includes(-1))
    lines.fail(`the column ${COLUMNS[columns.indexOf(-1)]} is missing from the header; export the complex field`);
  const frequency = keys.has("frequency") ? parseNumber(keys.get("frequency") ?? "") : null;
  if (frequency !== null && !(frequency > 0)) lines.fail("the block's frequency is not a positive number; correct it");
  const name = [keys.get("configuration name"), keys.get("request name")].filter(Boolean).join(NAME_SEPARATOR);
  const frame = frameOf(lines, keys);
  const count = lines.claim(
    ...["theta", "phi"].map((angle) => parseNumber(keys.get(`no. of ${angle} samples`) ?? "0")),
  );
  const rows = sequence(count, () => {
    const row = lines.numbers(columnNames.length, "a row of field values");
    const [thetaDeg, phiDeg, ...field] = columns.map((column) => row[column]);
    return sphericalRow(thetaDeg, phiDeg, field);
  });
  return placed({ frequencyHz: frequency, ...(name && { name }), samples: samplesOf(rows, lines.warnings) }, frame);
}

/** FEKO's .ffe: one block for each frequency, request and configuration. */
export function readFeko(text: string): PatternContents {
  const lines = new Lines(text, /^\s*\*\*.*/);
  const sets = [readBlock(lines)];
  while (lines.peek() !== undefined) sets.push(readBlock(lines));
  return lines.finish(sets);
}
