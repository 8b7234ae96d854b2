import {
  type PatternRing,
  type PatternSample,
  ringsOf,
  type SampledPattern,
  strongestSample,
} from "../../antenna/patterns/sampled-pattern.js";
import { type Complex, phase, power } from "../../math/complex.js";
import { degrees, modulo, wrap } from "../../math/scalar.js";
import { distinct } from "../words/words.js";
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

/** Samples along one line of a chart, and the angle in degrees at which each is drawn. */
type Cut = { label: string; angles: number[]; samples: PatternSample[] };

function planeCuts(rings: PatternRing[]): Cut[] {
  const azimuths = rings[Math.floor(rings.length / 2)].samples.map((sample) => sample.phiDeg);
  const nearest = (wanted: number): number => {
    const distance = (azimuth: number): number => Math.abs(wrap(azimuth - wanted, 180));
    return azimuths.reduce((best, other) => (distance(other) < distance(best) - TIE_DEG ? other : best));
  };
  const side = (azimuth: number): PatternSample[] =>
    rings.flatMap(({ samples }) => samples.filter((sample) => isSameAzimuth(sample.phiDeg, azimuth)));
  return distinct(PLANES_DEG.map(nearest)).map((phi) => {
    const opposite = modulo(phi + 180, 360);
    const back = azimuths.some((azimuth) => isSameAzimuth(azimuth, opposite)) ? side(opposite).reverse() : [];
    const samples = [...back, ...side(phi)];
    const angles = samples.map(({ thetaDeg }, i) => (i < back.length ? -thetaDeg : thetaDeg));
    return { label: `φ ${phi}°`, angles, samples };
  });
}

const coneCut = ({ thetaDeg, samples }: PatternRing): Cut => ({
  label: `θ ${thetaDeg}°`,
  angles: samples.map(({ phiDeg }) => phiDeg),
  samples,
});

const levelOf = (field: Complex): number => 10 * Math.log10(Math.max(power(field), LEAST_POWER));

export function patternView(pattern: SampledPattern): PatternView {
  const gridded = ringsOf(pattern);
  const rings = gridded.length > 0 ? gridded : ringsOf({ ...pattern, offGrid: undefined });
  const peak = strongestSample(pattern);
  const copolar = power(peak.x) >= power(peak.y) ? "x" : "y";
  const crossPolar = copolar === "x" ? "y" : "x";
  const isConical = rings.length < LEAST_RINGS;
  const cuts = isConical ? rings.map(coneCut) : planeCuts(rings);
  const curves = (read: (sample: PatternSample) => number | null, look?: Partial<Curve>): Curve[] =>
    cuts.map(({ label, angles, samples }) => ({ label, key: label, x: angles, y: samples.map(read), ...look }));
  const weaker = curves((sample) => levelOf(sample[crossPolar]), { label: "", style: "dashed" });
  const phaseOf = (sample: PatternSample): number | null =>
    power(sample[copolar]) > LEAST_SHARE_WITH_PHASE * power(peak[copolar])
      ? degrees(wrap(phase(sample[copolar]) - phase(peak[copolar]), 2 * Math.PI))
      : null;
  return {
    angleLabel: isConical ? "φ (°)" : "θ (°)",
    levelsDb: [...curves((sample) => levelOf(sample[copolar])), ...weaker],
    phasesDeg: curves(phaseOf),
    copolar,
  };
}
