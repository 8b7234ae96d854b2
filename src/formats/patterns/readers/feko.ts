import type { SampledPattern } from "../../../antenna/patterns/sampled-pattern.js";
import { sequence } from "../../../math/scalar.js";
import { sphericalSample } from "../components.js";
import { Lines, parseNumber, type PatternContents } from "../lines.js";

const COLUMNS = ["theta", "phi", "re(etheta)", "im(etheta)", "re(ephi)", "im(ephi)"];

function readBlock(lines: Lines): SampledPattern {
  const keys = new Map<string, string>();
  let names: string[] = [];
  do {
    const line = lines.take("a block's header").toLowerCase();
    if (!line.startsWith("#"))
      lines.fail("expected a header line that starts with #; check the counts of samples in the header above");
    const [, key, value] = /^#+([^:"]+):(.*)/.exec(line) ?? [];
    if (key) keys.set(key.trim().replace(/\s+/g, " "), value.trim());
    else if (names.length === 0) names = [...line.matchAll(/"([^"]*)"/g)].map(([, name]) => name.replace(/\s/g, ""));
  } while (lines.peek()?.startsWith("#"));
  if (!/^far\s*field/.test(keys.get("file type") ?? "far field"))
    lines.fail(`the file type is "${keys.get("file type")}"; export the far field`);
  if (keys.has("incident wave direction") || keys.get("result type") === "rcs")
    lines.fail("this is a radar cross-section, not an antenna's pattern; export gain or directivity");
  if ((keys.get("coordinate system") ?? "spherical") !== "spherical")
    lines.fail("only spherical grids are supported; export θ and φ");
  const columns = COLUMNS.map((name) => names.indexOf(name));
  if (columns.includes(-1))
    lines.fail(`the column ${COLUMNS[columns.indexOf(-1)]} is missing from the header; export the complex field`);
  const frequency = keys.has("frequency") ? parseNumber(keys.get("frequency") ?? "") : null;
  if (frequency !== null && !(frequency > 0)) lines.fail("the block's frequency is not a positive number; correct it");
  const count = lines.claim(
    ...["theta", "phi"].map((angle) => parseNumber(keys.get(`no. of ${angle} samples`) ?? "0")),
  );
  const samples = sequence(count, () => {
    const row = lines.numbers(names.length, "a row of field values");
    const [thetaDeg, phiDeg, ...field] = columns.map((column) => row[column]);
    return sphericalSample(thetaDeg, phiDeg, field);
  });
  return { frequencyHz: frequency, samples };
}

/** FEKO's .ffe: one set for each frequency, request and configuration. */
export function readFeko(text: string): PatternContents {
  const lines = new Lines(text, /^\s*\*\*.*/);
  const sets = [readBlock(lines)];
  while (lines.peek() !== undefined) sets.push(readBlock(lines));
  return { sets, warnings: [] };
}
