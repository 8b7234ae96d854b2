import type { PatternContents } from "../../../antenna/patterns/sampled-pattern.js";
import type { FieldRow } from "../components.js";
import { type Convention, samplesOf } from "../field-rows.js";
import { Lines, parseNumber, tokensOf } from "../lines.js";
import { GraspRows } from "./grasp.js";

/** Values of ICUT. */
const POLAR = 1;
const CONICAL = 2;

/** V_INI V_INC V_NUM C ICOMP ICUT NCOMP */
const HEADER_NUMBERS = 7;

/** A row holds two or three complex components. */
const ROW_NUMBERS = [4, 6];

const CUT_CONVENTION: Convention = { pastPole: "continuous", freezesPoles: true };

/** How many numbers a line has, if it has nothing else. */
function numberCount(line = ""): number {
  const numbers = tokensOf(line).map(parseNumber);
  return numbers.some(Number.isNaN) ? 0 : numbers.length;
}

/** GRASP's spherical cuts. The file names no frequency; a new set begins when a cut's constant angle comes again. */
export function readGraspCut(text: string): PatternContents {
  const lines = new Lines(text);
  const reader = new GraspRows(lines);
  const sets: { rows: FieldRow[]; cuts: Set<string> }[] = [];
  do {
    // The title may be blank, and blank lines are skipped.
    const hasTitle = numberCount(lines.peek()) !== HEADER_NUMBERS || numberCount(lines.peek(1)) === HEADER_NUMBERS;
    if (hasTitle && ROW_NUMBERS.includes(numberCount(lines.take("a cut's title"))))
      lines.fail("there are more rows than the cut's header promises; check its V_NUM");
    const [first, step, count, constant, icomp, icut, ncomp] = lines.numbers(
      HEADER_NUMBERS,
      "a cut's header (V_INI V_INC V_NUM C ICOMP ICUT NCOMP)",
    );
    reader.expect(icomp, ncomp);
    if (icut !== POLAR && icut !== CONICAL)
      lines.fail(`ICUT ${icut} is neither a polar cut (1) nor a conical one (2); check the header`);
    lines.claim(count);
    const key = `${icut} ${constant}`;
    if (sets.at(-1)?.cuts.has(key) ?? true) sets.push({ rows: [], cuts: new Set() });
    const set = sets[sets.length - 1];
    set.cuts.add(key);
    for (let i = 0; i < count; i++) {
      const angle = first + i * step;
      set.rows.push(icut === POLAR ? reader.read(angle, constant) : reader.read(constant, angle));
    }
  } while (lines.peek() !== undefined);
  reader.refuseNearField();
  const whole = sets[0].cuts.size;
  const last = sets[sets.length - 1].cuts.size;
  if (last < whole)
    lines.fail(
      `the last set has ${last} cuts where the first has ${whole}; the file is cut short, so export or copy it again`,
    );
  return lines.finish(
    sets.map(({ rows }) => ({ frequencyHz: null, samples: samplesOf(rows, lines.warnings, CUT_CONVENTION) })),
  );
}
