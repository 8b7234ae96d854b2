import { type Complex, powers } from "../../math/complex.js";
import { perNumber, perObject } from "../../support/memo.js";
import { degrees, FLOOR_DB, indexOfMax, radians, toDb } from "../../math/scalar.js";
import { HALF_POWER, type Cut, ModeCut } from "./cut.js";
import { type Direction, forwardDirection, mixFields, type Radiator } from "../reflector/dish.js";
import { type Excitation, mixedPower } from "../feeds/feed.js";
import { fitPhaseCentre, type PhaseWindow } from "./phase-centre.js";
import type { AperturePosition } from "../reflector/reflector.js";

export const PLANES = ["0", "45", "90"] as const;
/** A plane through boresight, by its φ in degrees. The plane of the offset is "0". */
export type Plane = "0" | "45" | "90";
/** A figure in each of the planes φ = 0°, 45° and 90°. */
export type ByPlane<T> = Record<Plane, T>;

function byPlane<T>(make: (plane: Plane) => T): ByPlane<T> {
  return { 0: make("0"), 45: make("45"), 90: make("90") };
}

/** Where a beam's co-polar peak points. */
export interface BeamDirection {
  /** Degrees from boresight. */
  theta: number;
  /** Degrees about boresight, from +x toward +y. */
  phi: number;
  /** Degrees toward +x: asin u. */
  x: number;
  /** Degrees toward +y: asin v. */
  y: number;
}

/** A dish's efficiencies, each from 0 to 1. */
export interface Efficiency {
  /** The share of the feed's power that meets the dish. */
  spillover: number;
  /** What taper, phase and polarisation leave of the gain that this power could give. */
  illumination: number;
  /** The gain over 4πA/λ²: the product of the other two. */
  aperture: number;
}

/** The figures of a dish's beam at one excitation. */
export interface BeamFigures {
  /** The co-polar peak in dBi, over the feed's whole radiated power. */
  gainDbi: number;
  /** The phase centre, in metres from the centre of the projected aperture. */
  phaseCentreM: AperturePosition;
  /** Root-mean-square phase that each fit of the phase centre leaves unexplained. */
  phaseResidualDeg: {
    /** Degrees, in the plane φ = 0°. */
    x: number;
    /** Degrees, in the plane φ = 90°. */
    y: number;
  };
  /** The highest co-polar lobe outside the main one, in decibels relative to the peak. −200 if there is none. */
  sidelobeDb: ByPlane<number>;
  /** The highest cross-polar level, in decibels relative to the co-polar peak. −200 stands for none. */
  crossPolDb: ByPlane<number>;
  /** Degrees between half-power points. */
  beamwidthDeg: ByPlane<number>;
  /** The peak's direction, also as its angles toward +x and +y. */
  beamDirectionDeg: BeamDirection;
  /** Spillover, illumination and aperture efficiency, as ratios. */
  efficiency: Efficiency;
}

const solvedCuts = perObject((dish: Radiator) => perNumber((phiDeg) => new ModeCut(dish, radians(phiDeg))));

/** A dish's modes along a standard plane. They are solved once, which makes each further excitation cheap. */
export function modeCut(dish: Radiator, plane: Plane): ModeCut {
  return solvedCuts(dish)(Number(plane));
}

/** Metres from the centre of the aperture at an angle from +x, for weights on the modes. Along an axis it needs only one cut. */
export function phaseCentreAlong(
  dish: Radiator,
  weights: readonly Complex[],
  angle: number,
  window?: PhaseWindow,
): number {
  const part = (plane: Plane, share: number): number =>
    Math.abs(share) < Number.EPSILON ? 0 : share * fitPhaseCentre(modeCut(dish, plane).mix(weights), window).position;
  return part("0", Math.cos(angle)) + part("90", Math.sin(angle));
}

export function phaseCentreOf(dish: Radiator, weights: readonly Complex[], window?: PhaseWindow): AperturePosition {
  return { x: phaseCentreAlong(dish, weights, 0, window), y: phaseCentreAlong(dish, weights, Math.PI / 2, window) };
}

/** The highest cross-polar level in any standard plane, in decibels below the co-polar peak of those planes. */
export function worstCrossPolDb(dish: Radiator, excitation: Excitation): number {
  const cuts = PLANES.map((plane) => modeCut(dish, plane).mix(dish.weights(excitation)));
  const highest = (component: "co" | "cross"): number => Math.max(...cuts.map((cut) => cut.lobes(component)[0].gain));
  return toDb(highest("cross") / highest("co"));
}

/** The climb probes `probe` of a lobe, λ/D, to each side. Its strides, longest and last, count such probes. */
const CLIMB = { probe: 0.01, longestStride: 20, lastStride: 0.01, steps: 20 };

/** Keeps a stride finite where the pattern is flat. */
const LEAST_CURVATURE = 1e-12;

/** Climbs from the best point of the cuts to the true peak, which a steered beam puts between them. */
function findPeak(
  dish: Radiator,
  weights: readonly Complex[],
  cuts: readonly Cut[],
): { direction: Direction; gain: number } {
  const tops = cuts.map((cut) => cut.lobes("co")[0]);
  const best = indexOfMax(tops.map((top) => top.gain));
  let { u, v } = cuts[best].plane.direction(tops[best].theta);
  const du = (CLIMB.probe * dish.wavelength) / dish.extent.x;
  const dv = (CLIMB.probe * dish.wavelength) / dish.extent.y;
  for (let step = 0; ; step++) {
    const direction = forwardDirection(u, v);
    const alongU = [u - du, u + du].map((probe) => forwardDirection(probe, v));
    const alongV = [v - dv, v + dv].map((probe) => forwardDirection(u, probe));
    const { co } = mixFields(dish.modeFields([direction, ...alongU, ...alongV]), weights);
    const [centre, ...around] = powers(co).map(Math.log);
    // Newton steps in units of du and dv, held to a fifth of a lobe.
    const [stepU, stepV] = [0, 2].map((axis) => {
      const slope = (around[axis + 1] - around[axis]) / 2;
      const curvature = 2 * centre - around[axis] - around[axis + 1];
      return slope / Math.max(curvature, Math.abs(slope) / CLIMB.longestStride, LEAST_CURVATURE);
    });
    if (!(Math.hypot(stepU, stepV) > CLIMB.lastStride) || step === CLIMB.steps)
      return { direction, gain: Math.exp(centre) };
    u += stepU * du;
    v += stepV * dv;
  }
}

/** A ripple on top of a flat beam is no sidelobe, so only lobes beyond the half-power points count. */
function highestSidelobe(cut: Cut): { gain: number } | undefined {
  const [low, high] = cut.edges(HALF_POWER);
  return cut.lobes("co").find(({ theta }) => Math.abs(theta) < cut.plane.reach && (theta < low || theta > high));
}

/** A smaller direction cosine is only rounding, which must not choose the azimuth of a beam on boresight. */
const LEAST_COSINE = 1e-12;

/** The figures of one excitation. `window` is the span of the phase-centre fit: the half-power beam by default. */
export function analyseBeam(dish: Radiator, excitation: Excitation = {}, window?: PhaseWindow): BeamFigures {
  const weights = dish.weights(excitation);
  const cuts = byPlane((plane) => modeCut(dish, plane).mix(weights));
  const { direction, gain } = findPeak(dish, weights, Object.values(cuts));
  const [u, v] = [direction.u, direction.v].map((cosine) => (Math.abs(cosine) < LEAST_COSINE ? 0 : cosine));
  const x = fitPhaseCentre(cuts[0], window);
  const y = fitPhaseCentre(cuts[90], window);
  const relative = (lobe?: { gain: number }): number => (lobe ? toDb(lobe.gain / gain) : FLOOR_DB);
  const spillover = mixedPower(dish.intercepted(), weights);
  const aperture = (gain * dish.wavelength ** 2) / (4 * Math.PI * dish.area);
  return {
    gainDbi: toDb(gain),
    phaseCentreM: { x: x.position, y: y.position },
    phaseResidualDeg: { x: degrees(x.residual), y: degrees(y.residual) },
    sidelobeDb: byPlane((plane) => relative(highestSidelobe(cuts[plane]))),
    crossPolDb: byPlane((plane) => relative(cuts[plane].lobes("cross")[0])),
    beamwidthDeg: byPlane((plane) => {
      const [low, high] = cuts[plane].edges(HALF_POWER);
      return degrees(high - low);
    }),
    beamDirectionDeg: {
      theta: degrees(Math.asin(Math.min(1, Math.hypot(u, v)))),
      phi: degrees(Math.atan2(v, u)),
      x: degrees(Math.asin(u)),
      y: degrees(Math.asin(v)),
    },
    efficiency: { spillover, illumination: aperture / spillover, aperture },
  };
}
