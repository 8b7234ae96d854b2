import type { PatternContents, PatternSample } from "../../../antenna/patterns/sampled-pattern.js";
import { polar } from "../../../math/complex.js";
import { radians } from "../../../math/scalar.js";
import { fromCircular } from "../components.js";
import { samplesOf } from "../field-rows.js";
import { GREATEST_LEVEL_DB, Lines } from "../lines.js";
import { type GridAxis, type GridSamples, offGridOf } from "../off-grid.js";
import { TOLERATED_MISMATCH, worstMismatch } from "../repeats.js";
import { type CstBasis, type CstRow, cstSample, PROJECTIONS } from "./cst-bases.js";

/** Two angles, the total, two magnitudes with their phases, and the axial ratio. */
const CST_COLUMNS = 8;

/** By the first four letters of the two angles' names. */
const AXES = new Map<string, CstBasis>([
  ["thet phi", "spherical"],
  ["elev azim", "elevation-azimuth"],
  ["alph epsi", "alpha-epsilon"],
]);

/** On θ and φ these are Ludwig's third components, and on other axes those axes' own. */
const CROSS_COPOLAR = "cross copol";

/** By the first five letters of the two components' names, which is all that CST prints. */
const COMPONENTS = new Map<string, CstHeader["components"]>([
  ["theta phi", "spherical"],
  ["azimu eleva", "elevation-azimuth"],
  ["alpha epsil", "alpha-epsilon"],
  ["horiz verti", "ludwig"],
  [CROSS_COPOLAR, "ludwig"],
  ["left right", "circular"],
]);

interface CstHeader {
  axes: CstBasis;
  components: CstBasis | "circular";
  /** A component's amplitude, from the magnitude in its column. */
  amplitude(magnitude: number): number;
}

/** How a column's magnitude becomes an amplitude. Negative decibels are normal; a negative magnitude is not. */
function amplitudeReader(lines: Lines, quantity: string, unit: string): (value: number) => number {
  const isPower = unit === "" ? /dir|gain|grlz/.test(quantity) : /^w/.test(unit);
  if (unit.startsWith("db"))
    return (value) =>
      value < GREATEST_LEVEL_DB ? 10 ** (value / 20) : lines.fail(`${value} dB is not a usable level; correct it`);
  return (value) => {
    if (value < 0) lines.fail(`a magnitude of ${value} is negative, but the header's unit is not dB; check the header`);
    return isPower ? Math.sqrt(value) : value;
  };
}

/** The header's cells are `name[unit]`, with padding inside both. */
function readCstHeader(lines: Lines): CstHeader {
  const cells = lines
    .take("the header")
    .toLowerCase()
    .replace(/\s/g, "")
    .split("]")
    .slice(0, -1)
    .map((cell) => cell.replace(/^[,;]/, "").split("["));
  if (cells.length !== CST_COLUMNS || cells.some((cell) => cell.length !== 2))
    lines.fail("this is not CST's header of eight columns such as Theta [deg.]; check the file's format");
  const [a, b, total, level1, phase1, level2, phase2] = cells.map(([name, unit]) => ({ name, unit }));
  const axes = AXES.get([a, b].map(({ name }) => /^[a-z]{0,4}/.exec(name)?.[0]).join(" "));
  if (!axes) return lines.fail("these axes are not known; export Theta/Phi, Elev./Azim. or Alpha/Epsi.");
  const pair = [level1, level2].map(({ name }) => /^abs\(([a-z]{0,5})/.exec(name)?.[1]).join(" ");
  if (pair === CROSS_COPOLAR) lines.warnings.push("it does not state its co-polar axis, which is taken as y");
  const components = pair === CROSS_COPOLAR && axes !== "spherical" ? axes : COMPONENTS.get(pair);
  if (!components) return lines.fail("these components are not known; export Theta and Phi");
  if (![a, b, phase1, phase2].every(({ unit }) => unit.startsWith("deg")) || level1.unit !== level2.unit)
    lines.fail("angles and phases must be in degrees, and both magnitudes in one unit; export the file again");
  return { axes, components, amplitude: amplitudeReader(lines, total.name, level1.unit) };
}

/** A basis is ruled out if its poles disagree this many times more than another's, and by this share of the peak. */
const RULED_OUT = { ratio: 100, share: 1e-5 };

/** CST prints angles to a thousandth of a degree, so a step between two may be out by this much. */
const STEP_ROUNDING_DEG = 2e-3;

/** The values that each of the two angles takes, in rising order. */
const anglesIn = (rows: readonly CstRow[]): number[][] =>
  (["a", "b"] as const).map((angle) => [...new Set(rows.map((row) => row[angle]))].sort((x, y) => x - y));

function readRows(lines: Lines, { axes, components, amplitude }: CstHeader): CstRow[] {
  const rows: CstRow[] = [];
  do {
    lines.claim(1);
    const [a, b, , level1, phase1, level2, phase2] = lines.numbers(CST_COLUMNS, "a row of field values");
    const first = polar(amplitude(level1), radians(phase1));
    const second = polar(amplitude(level2), radians(phase2));
    // Left comes before Right.
    rows.push({ a, b, ...(components === "circular" ? fromCircular(second, first) : { first, second }) });
  } while (lines.peek() !== undefined);
  const [aCount, bCount] = anglesIn(rows).map((values) => values.length);
  if (aCount * bCount !== rows.length)
    lines.fail(
      `${rows.length} rows do not fill a grid of ${aCount} × ${bCount} angles; the file is cut short or edited, so export it again`,
    );
  return axes === "elevation-azimuth" ? rows.map((row) => ({ ...row, a: row.b, b: row.a })) : rows;
}

/**
 * Left and Right have one header whatever they are built on. A grid's pole is one direction given many times, so only
 * the true basis gives it one field. Theta/Phi axes serve two bases; the other axes serve only their own.
 */
function circularBasis(lines: Lines, axes: CstBasis, rows: readonly CstRow[]): CstBasis {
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

function patternOf(lines: Lines, axes: CstBasis, basis: CstBasis, rows: readonly CstRow[]): GridSamples {
  if (axes === "spherical" && (basis === "spherical" || basis === "ludwig")) {
    const written = rows.map(({ a, b, first, second }) => ({ thetaDeg: a, phiDeg: b, basis, first, second }));
    return { samples: samplesOf(written, lines.warnings) };
  }
  const samples = rows.map((row) => cstSample(axes, basis, row));
  const projection = PROJECTIONS[axes];
  if (!projection) return { samples };
  const [xs, ys] = anglesIn(rows);
  const cells: PatternSample[] = [];
  for (const [index, { a, b }] of rows.entries()) cells[ys.indexOf(b) * xs.length + xs.indexOf(a)] = samples[index];
  return { samples, offGrid: offGridOf(projection, evenAxis(lines, xs), evenAxis(lines, ys), cells) };
}

/** CST's ASCII export. The frequency is only in the file's name, in the project's units, so it is not read. */
export function readCstText(text: string): PatternContents {
  const lines = new Lines(text, /#.*|^\s*-{5,}\s*$/);
  const header = readCstHeader(lines);
  const { axes, components } = header;
  const rows = readRows(lines, header);
  const basis = components === "circular" ? circularBasis(lines, axes, rows) : components;
  return lines.finish([{ frequencyHz: null, ...patternOf(lines, axes, basis, rows) }]);
}
