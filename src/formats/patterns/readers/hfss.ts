import type { PatternContents } from "../../../antenna/patterns/sampled-pattern.js";
import { linspace, sequence } from "../../../math/scalar.js";
import { sphericalRow } from "../components.js";
import { samplesOf } from "../field-rows.js";
import { Lines, parseNumber, tokensOf } from "../lines.js";

function keywordValue(lines: Lines, keyword: string): number {
  const tokens = tokensOf(lines.take(`the line "${keyword}"`));
  const value = tokens.length === 2 && tokens[0].toLowerCase() === keyword.toLowerCase() ? parseNumber(tokens[1]) : NaN;
  return value > 0 ? value : lines.fail(`expected "${keyword}" and a positive number; check the counts in the header`);
}

/** HFSS's .ffd, in which φ runs fastest. */
export function readHfss(text: string): PatternContents {
  const lines = new Lines(text);
  const [theta, phi] = ["θ", "φ"].map((name) => lines.numbers(3, `${name}'s start, stop and count`));
  const hasFrequencies = /^frequencies/i.test(lines.peek() ?? "");
  const setCount = hasFrequencies ? keywordValue(lines, "Frequencies") : 1;
  lines.claim(setCount, theta[2], phi[2]);
  const [thetas, phis] = [theta, phi].map(([start, stop, count]) => linspace(start, stop, count));
  const sets = sequence(setCount, () => {
    const isStated = hasFrequencies || /^frequency/i.test(lines.peek() ?? "");
    const frequencyHz = isStated ? keywordValue(lines, "Frequency") : null;
    const rows = thetas.flatMap((thetaDeg) =>
      phis.map((phiDeg) => sphericalRow(thetaDeg, phiDeg, lines.numbers(4, "a row of field values"))),
    );
    return { frequencyHz, samples: samplesOf(rows, lines.warnings) };
  });
  return lines.finish(sets);
}
