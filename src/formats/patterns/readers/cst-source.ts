import type { PatternContents } from "../../../antenna/patterns/sampled-pattern.js";
import { sequence } from "../../../math/scalar.js";
import { sphericalRow } from "../components.js";
import { samplesOf } from "../field-rows.js";
import { placed } from "../frame.js";
import { Lines, QUOTED } from "../lines.js";

/** CST's far-field source, .ffs. Its comments vary, so values are read by position. */
export function readCstSource(text: string): PatternContents {
  const lines = new Lines(text, /\/\/.*/);
  const [version] = lines.numbers(1, "the version");
  if (Math.floor(version) !== 3) lines.fail(`version ${version} is not supported; export version 3`);
  const kind = lines.take("the data type");
  if (kind.toLowerCase() !== "farfield")
    lines.fail(`the data type is "${kind.slice(0, QUOTED.word)}", not a sampled far field; export a Farfield source`);
  const setCount = lines.claim(lines.numbers(1, "the number of frequencies")[0]);
  const [position, zAxis, xAxis] = ["the position", "the z axis", "the x axis"].map((what) => lines.numbers(3, what));
  const frequencies = sequence(setCount, () => {
    for (const unused of ["radiated power", "accepted power", "stimulated power"]) lines.numbers(1, unused);
    return lines.numbers(1, "a frequency")[0];
  });
  const sets = frequencies.map((frequency) => {
    const rows = sequence(lines.claim(...lines.numbers(2, "the counts of φ and θ")), () => {
      const [phiDeg, thetaDeg, ...field] = lines.numbers(6, "a row of field values");
      return sphericalRow(thetaDeg, phiDeg, field);
    });
    const pattern = { frequencyHz: frequency > 0 ? frequency : null, samples: samplesOf(rows, lines.warnings) };
    return placed(pattern, { position, zAxis, xAxis });
  });
  return lines.finish(sets);
}
