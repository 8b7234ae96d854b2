import { maximum, radians, sequence } from "../../math/scalar.js";
import type { Body, Solid, Span } from "./body.js";

/** Lines of a cylindrical mesh, in metres and radians. */
export interface Mesh {
  r: number[];
  phi: number[];
  z: number[];
  /** The closed surface on which the far field's sources are taken. */
  surface: { r: number; z: Span };
}

/** Cells of the absorbing boundary, and of air between it and the far field's surface. */
const BOUNDARY = { absorbing: 8, air: 3 };
/** In wavelengths: from the metal to that surface, the largest cell, and the cell on the axis, which sets the time step. */
const WAVELENGTHS = { clearance: 0.2, largest: 1 / 12, onAxis: 1 / 12 };
/** A cell grows by this share of its distance from an edge, to at most so many of the finest. */
const GROWTH = { rate: 0.3, most: 3.5 };
/** Degrees of a cell in φ at an edge, times the cells to a wavelength; and how many of those one may be elsewhere. */
const AZIMUTH = { degrees: 150, most: 2 };
/** Edges closer than this share of a cell share a line. */
const MERGED = 0.3;
/** Samples of the cells' size between two fixed lines. */
const SIZE_SAMPLES = 200;

function distinct(values: number[], least: number): number[] {
  const kept: number[] = [];
  for (const value of values) if (kept.every((other) => Math.abs(other - value) >= least)) kept.push(value);
  return kept.sort((a, b) => a - b);
}

/** Lines through every fixed one, with cells no larger than `sizeAt` allows. */
function gradedLines(fixed: number[], sizeAt: (place: number) => number): number[] {
  const between = fixed.slice(1).flatMap((high, i) => {
    const step = (high - fixed[i]) / SIZE_SAMPLES;
    const cellsBefore = [0];
    for (let k = 0; k < SIZE_SAMPLES; k++)
      cellsBefore.push(cellsBefore[k] + step / sizeAt(fixed[i] + (k + 1 / 2) * step));
    const count = Math.max(1, Math.round(cellsBefore[SIZE_SAMPLES] + 1 / 4));
    const inner = sequence(count - 1, (line) => {
      const wanted = ((line + 1) * cellsBefore[SIZE_SAMPLES]) / count;
      const k = cellsBefore.findIndex((cells) => cells > wanted) - 1;
      return fixed[i] + step * (k + (wanted - cellsBefore[k]) / (cellsBefore[k + 1] - cellsBefore[k]));
    });
    return [...inner, high];
  });
  return [fixed[0], ...between];
}

const growingFrom =
  (edges: number[], finest: number, largest: number) =>
  (place: number): number =>
    Math.min(largest, ...edges.map((edge) => finest + GROWTH.rate * Math.abs(place - edge)));

/** For the `sector` of the circle that is modelled. `wavelengths` are the shortest and the longest, in metres. */
export function meshOf(body: Body, sector: Span, wavelengths: Span, cellsPerWavelength: number): Mesh {
  const { input } = body;
  const [shortest, longest] = wavelengths;
  const solids: Solid[] = [...(input.kind === "pins" ? input.pins : []), ...body.solids];
  const finest = shortest / cellsPerWavelength;
  const largest = Math.min(WAVELENGTHS.largest * shortest, GROWTH.most * finest);
  const beyond = (start: number, sign: number): number[] =>
    sequence(BOUNDARY.absorbing + BOUNDARY.air, (i) => start + sign * (i + 1) * largest);
  const radii = solids.flatMap(({ r }) => r).filter((r) => r > 0);
  const heights = solids.flatMap(({ z }) => z);
  const clearance = WAVELENGTHS.clearance * longest;
  const bottom = -maximum(heights.map((z) => -z)) - clearance;
  const surface = { r: maximum(radii) + clearance, z: [bottom, clearance] as Span };

  const radialSize = growingFrom(radii, finest, largest);
  const innermost = Math.min(...radii);
  const onAxis = WAVELENGTHS.onAxis * shortest;
  const firstRadius = innermost < onAxis + largest ? innermost : onAxis;
  const rLines = gradedLines(distinct([...radii, surface.r, firstRadius], MERGED * finest), (r) =>
    Math.max(radialSize(r), r < 2 * firstRadius ? largest / 2 : 0),
  );
  // A guide's floor is behind its load, where the field is faint.
  const sharp = heights.filter((z) => input.kind === "pins" || z > input.floor);
  // Its probes and its source must lie on lines, but need no fine cells.
  const planes = input.kind === "guide" ? [...input.probes, input.source] : [];
  const zFixed = distinct([...heights, ...planes, ...surface.z], MERGED * finest);
  const zLines = gradedLines(zFixed, growingFrom(sharp, finest, largest));

  const finestAngle = radians(AZIMUTH.degrees / cellsPerWavelength);
  const sides = solids.flatMap(({ phi = [] }) => phi).filter((phi) => phi > sector[0] && phi < sector[1]);
  const phiFixed = distinct([...sector, ...sides], MERGED * finestAngle);
  return {
    r: [0, ...rLines, ...beyond(surface.r, 1)],
    phi: gradedLines(phiFixed, growingFrom(sides, finestAngle, AZIMUTH.most * finestAngle)),
    z: [...beyond(bottom, -1).reverse(), ...zLines, ...beyond(clearance, 1)],
    surface,
  };
}

export const nearestLine = (lines: readonly number[], place: number): number =>
  lines.reduce((best, line) => (Math.abs(line - place) < Math.abs(best - place) ? line : best));

export const cellCount = ({ r, phi, z }: Mesh): number => r.length * phi.length * z.length;
