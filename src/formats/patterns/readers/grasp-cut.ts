import {
  type PatternSample,
  type SampledPattern,
  toSpherical,
  totalPower,
} from "../../../antenna/patterns/sampled-pattern.js";
import { graspRowReader } from "./grasp.js";
import { Lines, parseNumber, type PatternContents, tokensOf } from "../lines.js";
import type { SphericalField } from "../../../antenna/feeds/feed.js";
import { power, subtract } from "../../../math/complex.js";
import { sequence } from "../../../math/scalar.js";

/** Values of ICUT. */
const POLAR = 1;
const CONICAL = 2;

/** V_INI V_INC V_NUM C ICOMP ICUT NCOMP */
const HEADER_NUMBERS = 7;

/** Rows whose difference has no more than this share of their power are the same. */
const SAME_ROW = 1e-12;

function isHeader(line = ""): boolean {
  const tokens = tokensOf(line);
  return tokens.length === HEADER_NUMBERS && !tokens.map(parseNumber).some(Number.isNaN);
}

/** On a cone of zero angle GRASP gives Eθ and Eφ in the basis of φ = 0 on every row, so that they never turn. */
function withPoleBasis(cut: PatternSample[]): PatternSample[] {
  const written = cut.map((sample) => toSpherical(sample, sample.phiDeg));
  const change = ({ theta, phi }: SphericalField): number =>
    power(subtract(theta, written[0].theta)) + power(subtract(phi, written[0].phi));
  const isFrozen =
    cut.some(({ phiDeg }) => phiDeg !== cut[0].phiDeg) &&
    written.every((field) => change(field) <= SAME_ROW * totalPower(cut[0]));
  return isFrozen ? cut.map((sample, i) => ({ ...sample, x: written[i].theta, y: written[i].phi })) : cut;
}

/** GRASP's spherical cuts. The file names no frequency; a new set begins when a cut's constant angle comes again. */
export function readGraspCut(text: string): PatternContents {
  const lines = new Lines(text);
  const warnings: string[] = [];
  const sets: (SampledPattern & { cuts: Set<string> })[] = [];
  do {
    // The title may be blank, and blank lines are skipped.
    if (!isHeader(lines.peek()) || isHeader(lines.peek(1))) {
      const tokens = tokensOf(lines.take("a cut's title"));
      if (tokens.length === 4 && !tokens.map(parseNumber).some(Number.isNaN))
        lines.fail("there are more rows than the cut's header promises; check its V_NUM");
    }
    const [first, step, count, constant, icomp, icut, ncomp] = lines.numbers(
      HEADER_NUMBERS,
      "a cut's header (V_INI V_INC V_NUM C ICOMP ICUT NCOMP)",
    );
    const readRow = graspRowReader(lines, icomp, ncomp, warnings);
    if (icut !== POLAR && icut !== CONICAL)
      lines.fail(`ICUT ${icut} is neither a polar cut (1) nor a conical one (2); check the header`);
    lines.claim(count);
    const key = `${icut} ${constant}`;
    if (sets.at(-1)?.cuts.has(key) ?? true) sets.push({ frequencyHz: null, samples: [], cuts: new Set() });
    const set = sets[sets.length - 1];
    set.cuts.add(key);
    const cut = sequence(count, (i) =>
      icut === POLAR ? readRow(first + i * step, constant) : readRow(constant, first + i * step),
    );
    for (const sample of icut === CONICAL && constant === 0 ? withPoleBasis(cut) : cut) set.samples.push(sample);
  } while (lines.peek() !== undefined);
  const whole = sets[0].cuts.size;
  const last = sets[sets.length - 1].cuts.size;
  if (last < whole)
    lines.fail(
      `the last set has ${last} cuts where the first has ${whole}; the file is cut short, so export or copy it again`,
    );
  return { sets: sets.map(({ frequencyHz, samples }) => ({ frequencyHz, samples })), warnings };
}
