import { indexOfMax, maximum, significant, SPEED_OF_LIGHT } from "../../math/scalar.js";
import { InputError } from "../../support/input-error.js";
import { cutoffFrequency, FEED_MODES } from "../feeds/waveguide.js";
import type { Body, Span } from "./body.js";
import { type Dimensions, inMillimetres } from "./dimensions.js";
import { choke, guide, stepped } from "./guided-shapes.js";
import { cellCount, type Mesh, meshOf } from "./mesh.js";
import { shortedRing } from "./shorted-ring.js";

/** A mode is a port only this many times above its cut-off. Nearer, it is too slow to leave the guide. */
const ABOVE_CUTOFF = 1.03;
/** The pulse's spectrum reaches each way at least this share of its centre, and this many times as far as the band. */
const PULSE = { leastShare: 0.12, overBand: 1.5 };
/** A Gaussian pulse that is 20 dB down at ±f lasts this many periods of f. */
const PULSE_PERIODS = 9 / Math.PI;
/** The highest frequency of a band over its lowest. */
const WIDEST_BAND = 2;
/** Of one solve: its cells, which take about 130 bytes each, and cells times time steps, which is some hours of one core. */
const GREATEST = { cells: 2e7, updates: 3e12 };
/** Wavelengths across the open end. More is surely a wrong unit. */
const WIDEST_FEED = 30;

/** How finely and how long to solve, and at which frequencies in hertz, by rising order. */
interface SolveSettings {
  frequencies: number[];
  cellsPerWavelength: number;
  periods: number;
}

/** One run of the solver, which drives one port. */
export interface Model extends SolveSettings {
  dimensions: Dimensions;
  body: Body;
  /** 0 for TE11, and 1 for TE21. */
  port: number;
  /** Less than the whole circle lies between conducting walls, which mirror it. */
  sector: Span;
  mesh: Mesh;
  pulse: { centreHz: number; halfWidthHz: number };
  durationS: number;
}

export const isWholeCircle = ([low, high]: Span): boolean => high - low > 1.5 * Math.PI;

/** The seam lies midway between two probes. */
const WHOLE_CIRCLE: Span = [-0.75 * Math.PI, 1.25 * Math.PI];

function bodyOf(dimensions: Dimensions, wavelength: number, cell: number): Body {
  switch (dimensions.shape) {
    case "guide":
      return guide(dimensions, wavelength, cell);
    case "choke":
      return choke(dimensions, wavelength);
    case "stepped":
      return stepped(dimensions, wavelength);
    case "shorted-ring":
      return shortedRing(dimensions);
  }
}

/** Hertz above which a guide's mode of this azimuthal order can be a port. */
const lowestCarried = (radius: number, order: number): number =>
  ABOVE_CUTOFF * cutoffFrequency(FEED_MODES[order - 1], radius);

function demandCarried(radius: number, order: number, frequency: number): void {
  if (frequency > lowestCarried(radius, order)) return;
  const least = significant(lowestCarried(radius, order) / 1e9);
  throw new InputError(
    `a guide of radius ${inMillimetres(radius)} carries TE${order}1 only above ${least} GHz; widen it, or solve at a higher frequency`,
    { key: "antenna.metal.radius" },
  );
}

/** Courant's limit in the narrowest cell, which is beside the axis. The solver's own step is near it. */
export function estimatedSteps({ mesh, durationS }: Model): number {
  const least = (lines: number[]): number => Math.min(...lines.slice(1).map((line, i) => line - lines[i]));
  const sides = [(mesh.r[1] / 2) * least(mesh.phi), least(mesh.r), least(mesh.z)];
  return durationS * SPEED_OF_LIGHT * Math.hypot(...sides.map((side) => 1 / side));
}

function refuseOversized(model: Model): Model {
  const cells = cellCount(model.mesh);
  const steps = estimatedSteps(model);
  if (cells <= GREATEST.cells && cells * steps <= GREATEST.updates) return model;
  throw new InputError(
    `the mesh has ${significant(cells / 1e6)} million cells and needs ${significant(steps)} time steps, which is too large to solve; lower cellsPerWavelength, or check the units of the dimensions`,
    { key: "antenna.metal" },
  );
}

function refuseHuge(dimensions: Dimensions, wavelength: number): void {
  const lengths = Object.entries(dimensions).filter(([name]) => name !== "shape" && !name.endsWith("Angle"));
  const sizes = lengths.map(([, value]) => maximum([value as number | Span].flat()));
  if (maximum(sizes) <= WIDEST_FEED * wavelength) return;
  const reason = `${maximum(sizes)} m is over the limit of ${WIDEST_FEED} wavelengths, and too large to mesh; check its unit`;
  throw new InputError(reason, { key: `antenna.metal.${lengths[indexOfMax(sizes)][0]}` });
}

/** One model for each port. Throws for a feed that cannot be built or solved. */
export function modelsOf(dimensions: Dimensions, settings: SolveSettings): Model[] {
  const { frequencies, cellsPerWavelength, periods } = settings;
  const [low, high] = [frequencies[0], frequencies[frequencies.length - 1]];
  if (high > WIDEST_BAND * low)
    throw new InputError("the band is over an octave wide; solve it in parts", { key: "antenna.metal.band" });
  const centreHz = (low + high) / 2;
  const wavelengths: Span = [SPEED_OF_LIGHT / high, SPEED_OF_LIGHT / low];
  refuseHuge(dimensions, wavelengths[0]);
  const body = bodyOf(dimensions, SPEED_OF_LIGHT / centreHz, wavelengths[0] / cellsPerWavelength);
  const { input } = body;
  const isGuided = input.kind === "guide";
  demandCarried(isGuided ? input.radius : dimensions.radius, isGuided ? 1 : 2, low);
  const sectors = isGuided
    ? input.orders
        .filter((order) => low > lowestCarried(input.radius, order))
        .map((order): Span => [0, Math.PI / order])
    : input.ports.map(() => WHOLE_CIRCLE);
  const halfWidthHz = Math.max(PULSE.leastShare * centreHz, (PULSE.overBand * (high - low)) / 2);
  const pulse = { centreHz, halfWidthHz };
  const durationS = PULSE_PERIODS / halfWidthHz + periods / centreHz;
  return sectors.map((sector, port) => {
    const mesh = meshOf(body, sector, wavelengths, cellsPerWavelength);
    return refuseOversized({ ...settings, dimensions, body, port, sector, mesh, pulse, durationS });
  });
}
