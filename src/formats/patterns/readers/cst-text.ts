import type { PatternContents, PatternSample, SampledPattern } from "../../../antenna/patterns/sampled-pattern.js";
import { polar } from "../../../math/complex.js";
import { radians } from "../../../math/scalar.js";
import { fromCircular } from "../components.js";
import { samplesOf } from "../field-rows.js";
import { Lines } from "../lines.js";
import { type GridAxis, offGridOf } from "../off-grid.js";
import { TOLERATED_MISMATCH, worstMismatch } from "../repeats.js";
import { type CstBasis, type CstRow, cstSample, type CstSystem, LUDWIG_TWO } from "./cst-bases.js";
import { CST_COLUMNS, type CstHeader, readCstHeader } from "./cst-header.js";

/** A basis is ruled out if its poles disagree this many times more than another's, and by this share of the peak. */
const RULED_OUT = { ratio: 100, share: 1e-5 };

/** CST prints angles to a thousandth of a degree, so a step between two may be out by this much. */
const STEP_ROUNDING_DEG = 2e-3;

const distinct = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

function readRows(lines: Lines, { components, amplitude }: CstHeader): CstRow[] {
  const rows: CstRow[] = [];
  do {
    lines.claim(1);
    const [a, b, , level1, phase1, level2, phase2] = lines.numbers(CST_COLUMNS, "a row of field values");
    const first = polar(amplitude(level1), radians(phase1));
    const second = polar(amplitude(level2), radians(phase2));
    // Left comes before Right.
    rows.push({ a, b, ...(components === "circular" ? fromCircular(second, first) : { first, second }) });
  } while (lines.peek() !== undefined);
  const [aCount, bCount] = (["a", "b"] as const).map((angle) => new Set(rows.map((row) => row[angle])).size);
  if (aCount * bCount !== rows.length)
    lines.fail(
      `${rows.length} rows do not fill a grid of ${aCount} × ${bCount} angles; the file is cut short or edited, so export it again`,
    );
  return rows;
}

/**
 * Left and Right have one header whatever they are built on. A grid's pole is one direction given many times, so only
 * the true basis gives it one field. Theta/Phi axes serve two bases; the other axes serve only their own.
 */
function circularBasis(lines: Lines, axes: CstSystem, rows: readonly CstRow[]): CstBasis {
  const mismatchOn = (basis: CstBasis): number => worstMismatch(rows.map((row) => cstSample(axes, basis, row))).share;
  const own = mismatchOn(axes);
  if (axes !== "spherical")
    return own <= TOLERATED_MISMATCH
      ? axes
      : lines.fail("Left and Right are not built on the file's own axes; export linear components");
  const ludwig = mismatchOn("ludwig");
  const [least, greatest] = [Math.min(own, ludwig), Math.max(own, ludwig)];
  if (greatest > RULED_OUT.share && greatest > RULED_OUT.ratio * least) return ludwig < own ? "ludwig" : "spherical";
  return lines.fail(
    "Left and Right could be built on Ludwig's axes or on θ and φ, and the field on the z axis does not show which; export Theta and Phi components",
  );
}

function evenAxis(lines: Lines, values: number[]): GridAxis {
  const count = values.length;
  const step = (values[count - 1] - values[0]) / Math.max(1, count - 1);
  if (values.some((value, i) => Math.abs(values[0] + i * step - value) > STEP_ROUNDING_DEG))
    lines.fail("its angles are not evenly spaced; the file is edited, so export it again");
  return { first: values[0], step, count };
}

function patternOf(
  lines: Lines,
  { axes, basis }: { axes: CstSystem; basis: CstBasis },
  rows: readonly CstRow[],
  warnings: string[],
): Omit<SampledPattern, "frequencyHz"> {
  if (axes === "spherical" && (basis === "spherical" || basis === "ludwig")) {
    const written = rows.map(({ a, b, first, second }) => ({ thetaDeg: a, phiDeg: b, basis, first, second }));
    return { samples: samplesOf(written, warnings) };
  }
  const samples = rows.map((row) => cstSample(axes, basis, row));
  if (axes === "spherical") return { samples };
  const { projection, reorder } = LUDWIG_TWO[axes];
  const places = rows.map(({ a, b }) => reorder(a, b));
  const [xs, ys] = [0, 1].map((axis) => distinct(places.map((place) => place[axis])));
  const cells: PatternSample[] = [];
  for (const [index, [x, y]] of places.entries()) cells[ys.indexOf(y) * xs.length + xs.indexOf(x)] = samples[index];
  return { samples, offGrid: offGridOf(projection, evenAxis(lines, xs), evenAxis(lines, ys), cells) };
}

/** CST's ASCII export. The frequency is only in the file's name, in the project's units, so it is not read. */
export function readCstText(text: string): PatternContents {
  const lines = new Lines(text, /#.*|^\s*-{5,}\s*$/);
  const header = readCstHeader(lines);
  const { axes, components } = header;
  const rows = readRows(lines, header);
  const warnings: string[] = [];
  let basis: CstBasis;
  if (components === "circular") basis = circularBasis(lines, axes, rows);
  else if (components === "cross-copolar") {
    warnings.push("it does not state its co-polar axis, which is taken as y");
    basis = axes === "spherical" ? "ludwig" : axes;
  } else basis = components;
  return { sets: [{ frequencyHz: null, ...patternOf(lines, { axes, basis }, rows, warnings) }], warnings };
}
