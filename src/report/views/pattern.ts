import {
  type PatternRing,
  type PatternSample,
  ringsOf,
  type SampledPattern,
  strongestSample,
} from "../../antenna/patterns/sampled-pattern.js";
import { phase, power } from "../../math/complex.js";
import { degrees, modulo, wrap } from "../../math/scalar.js";
import type { Curve } from "./types.js";

/** A file's pattern along up to three planes, or round its one cone. Levels are in the file's own decibels. */
export interface PatternView {
  angleLabel: string;
  /** Of the stronger of Ludwig's x and y components, solid, and of the other, dashed. */
  levelsDb: Curve[];
  phasesDeg: Curve[];
  copolar: "x" | "y";
}

/** The planes that are shown, or the nearest that the file has. */
const PLANES_DEG = [0, 45, 90];
/** Azimuths this close are the same, as far as a file prints them. */
const SAME_AZIMUTH_DEG = 1e-4;
/** Of two azimuths whose distances from a plane differ by less than this, the first is taken. */
const TIE_DEG = 1e-9;
/** With fewer values of θ than this, a pattern is drawn round its cones. */
const LEAST_RINGS = 4;
/** Keeps the level of an exact null finite. A file's own scale may lie far below `toDb`'s floor. */
const LEAST_POWER = 1e-300;
/** Below this share of the peak's power a phase means nothing, and is not drawn. */
const LEAST_SHARE_WITH_PHASE = 1e-6;

const isSameAzimuth = (a: number, b: number): boolean => Math.abs(a - b) < SAME_AZIMUTH_DEG;

function planeCuts(rings: PatternRing[]): { label: string; points: [number, PatternSample][] }[] {
  const azimuths = rings[Math.floor(rings.length / 2)].samples.map((sample) => sample.phiDeg);
  const nearest = (wanted: number): number => {
    const distance = (azimuth: number): number => Math.abs(wrap(azimuth - wanted, 180));
    return azimuths.reduce((best, other) => (distance(other) < distance(best) - TIE_DEG ? other : best));
  };
  return [...new Set(PLANES_DEG.map(nearest))].map((phi) => {
    const side = (azimuth: number, sign: number): [number, PatternSample][] =>
      rings.flatMap(({ samples }) =>
        samples
          .filter((sample) => isSameAzimuth(sample.phiDeg, azimuth))
          .map((sample): [number, PatternSample] => [sign * sample.thetaDeg, sample]),
      );
    const opposite = modulo(phi + 180, 360);
    const hasBack = azimuths.some((azimuth) => isSameAzimuth(azimuth, opposite));
    const back = hasBack ? side(opposite, -1).reverse() : [];
    return { label: `φ ${phi}°`, points: [...back, ...side(phi, 1)] };
  });
}

export function patternView(pattern: SampledPattern): PatternView {
  const gridded = ringsOf(pattern);
  const rings = gridded.length > 0 ? gridded : ringsOf({ ...pattern, offGrid: undefined });
  const peak = strongestSample(pattern);
  const copolar = power(peak.x) >= power(peak.y) ? "x" : "y";
  const crossPolar = copolar === "x" ? "y" : "x";
  const isConical = rings.length < LEAST_RINGS;
  const cuts = isConical
    ? rings.map(({ thetaDeg, samples }) => ({
        label: `θ ${thetaDeg}°`,
        points: samples.map((sample): [number, PatternSample] => [sample.phiDeg, sample]),
      }))
    : planeCuts(rings);
  const curves = (read: (sample: PatternSample) => number | null, style: Curve["style"]): Curve[] =>
    cuts.map(({ label, points }) => ({
      label: style === "dashed" ? "" : label,
      key: label,
      style,
      x: points.map(([angle]) => angle),
      y: points.map(([, sample]) => read(sample)),
    }));
  const level =
    (part: "x" | "y") =>
    (sample: PatternSample): number =>
      10 * Math.log10(Math.max(power(sample[part]), LEAST_POWER));
  const phaseOf = (sample: PatternSample): number | null =>
    power(sample[copolar]) > LEAST_SHARE_WITH_PHASE * power(peak[copolar])
      ? degrees(wrap(phase(sample[copolar]) - phase(peak[copolar]), 2 * Math.PI))
      : null;
  return {
    angleLabel: isConical ? "φ (°)" : "θ (°)",
    levelsDb: [...curves(level(copolar), "line"), ...curves(level(crossPolar), "dashed")],
    phasesDeg: curves(phaseOf, "line"),
    copolar,
  };
}
