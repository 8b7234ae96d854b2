import type { PatternContents } from "../../../antenna/patterns/sampled-pattern.js";
import { linspace, sequence } from "../../../math/scalar.js";
import { type FieldRow, plainSample } from "../components.js";
import { type Convention, samplesOf } from "../field-rows.js";
import { HERTZ, Lines, parseNumber, PATTERN_LIMITS, tokensOf } from "../lines.js";
import {
  anglesOf,
  azimuthOverElevation,
  directionCosines,
  elevationOverAzimuth,
  type GridAxis,
  type GridSamples,
  offGridOf,
  type Projection,
  trueView,
} from "../off-grid.js";
import { GraspRows } from "./grasp.js";

/** By IGRID. 7 is φ and θ themselves. */
const PROJECTIONS: Record<number, Projection> = {
  1: directionCosines,
  4: elevationOverAzimuth(-1),
  5: trueView,
  6: azimuthOverElevation(-1),
  9: elevationOverAzimuth(1),
  10: azimuthOverElevation(1),
};
const SPHERICAL = 7;

/** Unlike a cut, a grid takes θ̂ and φ̂ from each point's direction, and not from its two angles. */
const GRID_CONVENTION: Convention = { pastPole: "folded", freezesPoles: true };

/** Newer headers list the frequencies under their unit. Older ones give a list or a range, each value with a unit. */
function frequenciesIn(header: string): number[] {
  const listed = /FREQUENCIES\s*\[(\w+)\]\s*:([-+\d.e\s]*)/i.exec(header);
  if (listed) return tokensOf(listed[2]).map((token) => parseNumber(token) * HERTZ[listed[1].toLowerCase()]);
  const line = /^FREQUENCY\s*:(.*)$/im.exec(header)?.[1] ?? "";
  const values = [...line.matchAll(/([\d.]+(?:e[-+]?\d+)?)\s*([kmgt]?hz)/gi)].map(
    ([, value, unit]) => Number(value) * HERTZ[unit.toLowerCase()],
  );
  const count = /number_of_frequencies\s*:\s*(\d{1,4})/i.exec(line);
  return count && values.length === 2 ? linspace(values[0], values[1], Number(count[1])) : values;
}

/** `shift` is the set's centre, in steps. */
function gridAxis(start: number, end: number, count: number, shift: number): GridAxis {
  const step = count > 1 ? (end - start) / (count - 1) : 0;
  return { first: start + shift * step, step, count };
}

function readSet(lines: Lines, igrid: number, [ix, iy]: number[], reader: GraspRows): GridSamples {
  const [xs, ys, xe, ye] = lines.numbers(4, "a grid's limits (XS YS XE YE)");
  const [nx, ny, klimit] = lines.numbers(3, "a grid's size (NX NY KLIMIT)");
  if (klimit === 0) lines.claim(nx, ny);
  else if (klimit !== 1 || !Number.isInteger(nx) || nx < 1 || nx * lines.claim(ny) > PATTERN_LIMITS.samples)
    lines.fail(`NX ${nx} with KLIMIT ${klimit} is not a usable grid; check the header`);
  const xAxis = gridAxis(xs, xe, nx, ix);
  const yAxis = gridAxis(ys, ye, ny, iy);
  const cells: (FieldRow | undefined)[] = [];
  for (let row = 0; row < ny; row++) {
    const [start, count] = klimit === 1 ? lines.numbers(2, "a row's limits (IS IN)") : [1, nx];
    const isInside = [start, count].every((value) => Number.isInteger(value) && value >= 1) && start + count - 1 <= nx;
    if (count !== 0 && !isInside)
      lines.fail(`columns ${start} to ${start + count - 1} lie outside the grid; check this line`);
    for (let column = start - 1; column < start - 1 + count; column++) {
      const x = xAxis.first + column * xAxis.step;
      const y = yAxis.first + row * yAxis.step;
      const direction = igrid === SPHERICAL ? undefined : PROJECTIONS[igrid].toDirection(x, y);
      const cell = direction ? reader.read(...anglesOf(direction)) : reader.read(y, x);
      if (direction || igrid === SPHERICAL) cells[row * nx + column] = cell;
    }
  }
  const rows = cells.filter((cell) => cell !== undefined);
  if (rows.length === 0) lines.fail("no point of this grid is a direction; check its limits");
  if (igrid === SPHERICAL) return { samples: samplesOf(rows, lines.warnings, GRID_CONVENTION) };
  const placed = cells.map((cell) => cell && plainSample(cell));
  const samples = placed.filter((sample) => sample !== undefined);
  return { samples, offGrid: offGridOf(PROJECTIONS[igrid], xAxis, yAxis, placed) };
}

export function readGraspGrid(text: string): PatternContents {
  const lines = new Lines(text);
  const header: string[] = [];
  while (!header.at(-1)?.startsWith("++++")) header.push(lines.take("the line ++++ that ends the header"));
  if (lines.numbers(1, "KTYPE")[0] !== 1) lines.fail("KTYPE must be 1; check the header");
  const [setCount, icomp, ncomp, igrid] = lines.numbers(4, "the grid's kind (NSET ICOMP NCOMP IGRID)");
  const reader = new GraspRows(lines);
  reader.expect(icomp, ncomp);
  if (igrid !== SPHERICAL && !PROJECTIONS[igrid])
    lines.fail(
      `IGRID ${igrid} is a surface in the near field, not a set of directions; export a spherical far-field grid`,
    );
  const centres = sequence(lines.claim(setCount), () => lines.numbers(2, "a set's centre (IX IY)"));
  const frequencies = frequenciesIn(header.slice(0, -1).join("\n")).filter(Number.isFinite);
  const sharedFrequency = frequencies.length === 1 ? frequencies[0] : null;
  const sets = centres.map((centre, set) => ({
    frequencyHz: frequencies.length === setCount ? frequencies[set] : sharedFrequency,
    ...readSet(lines, igrid, centre, reader),
  }));
  const contents = lines.finish(sets);
  reader.refuseNearField();
  return contents;
}
