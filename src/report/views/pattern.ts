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

function planeCuts(rings: PatternRing[]): { label: string; points: [number, PatternSample][] }[] {
  const azimuths = rings[Math.floor(rings.length / 2)].samples.map((sample) => sample.phiDeg);
  const nearest = (wanted: number): number =>
    azimuths.reduce((a, b) => (Math.abs(wrap(b - wanted, 180)) < Math.abs(wrap(a - wanted, 180)) - 1e-9 ? b : a));
  return [...new Set([0, 45, 90].map(nearest))].map((phi) => {
    const side = (azimuth: number, sign: number): [number, PatternSample][] =>
      rings.flatMap(({ samples }) =>
        samples
          .filter((sample) => Math.abs(sample.phiDeg - azimuth) < 1e-4)
          .map((sample): [number, PatternSample] => [sign * sample.thetaDeg, sample]),
      );
    const back = azimuths.some((azimuth) => Math.abs(azimuth - modulo(phi + 180, 360)) < 1e-4)
      ? side(modulo(phi + 180, 360), -1).reverse()
      : [];
    return { label: `φ ${phi}°`, points: [...back, ...side(phi, 1)] };
  });
}

export function patternView(pattern: SampledPattern): PatternView {
  const gridded = ringsOf(pattern);
  const rings = gridded.length > 0 ? gridded : ringsOf({ ...pattern, offGrid: undefined });
  const peak = strongestSample(pattern);
  const [copolar, crossPolar] = power(peak.x) >= power(peak.y) ? (["x", "y"] as const) : (["y", "x"] as const);
  const isConical = rings.length < 4;
  const cuts = isConical
    ? rings.map(({ thetaDeg, samples }) => ({
        label: `θ ${thetaDeg}°`,
        points: samples.map((sample): [number, PatternSample] => [sample.phiDeg, sample]),
      }))
    : planeCuts(rings);
  const curves = (read: (sample: PatternSample) => number, style: Curve["style"]): Curve[] =>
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
      10 * Math.log10(Math.max(power(sample[part]), 1e-300));
  return {
    angleLabel: isConical ? "φ (°)" : "θ (°)",
    levelsDb: [...curves(level(copolar), "line"), ...curves(level(crossPolar), "dashed")],
    phasesDeg: curves((sample) => degrees(wrap(phase(sample[copolar]) - phase(peak[copolar]), 2 * Math.PI)), "line"),
    copolar,
  };
}
