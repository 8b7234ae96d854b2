import { besselJ, besselSlope, besselY } from "../../math/numerics/bessel.js";
import { degrees, radians, SPEED_OF_LIGHT, wrap } from "../../math/scalar.js";
import { cutoffFrequency, type GuideMode, modeLabel, nthRoot, propagation, TE11, TE21, TM11 } from "./waveguide.js";

/** The feed of chapter 5: a guide on two concentric shorted rings. Lengths are in metres. */
export interface FeedHardware {
  radius: number;
  /** From the rings to the aperture. */
  length: number;
  /** Inner over outer radius, of the TE11 ring and of the TE21 ring. */
  ringRatios: readonly [number, number];
  substrateThickness: number;
  permittivity: number;
}

/** Where one mode of the guide begins to propagate. */
export interface GuideCutoff {
  /** Such as `TE21`. */
  mode: string;
  /** The cut-off frequency, in hertz. */
  frequencyHz: number;
  /** Whether the scenario's frequency is above it. */
  propagates: boolean;
}

/** A shorted ring patch, which launches one mode. */
export interface FeedRing {
  /** `TE11` or `TE21`. */
  mode: string;
  /** Wavenumber in the substrate times the outer radius, at resonance. */
  eigenvalue: number;
  /** Of the open edge, in metres, less the fringing field. */
  outerRadiusM: number;
  /** Of the shorted edge, in metres. */
  innerRadiusM: number;
}

/** How one probe is driven. */
export interface FeedPort {
  /** From 1 to 6. */
  port: number;
  /** Its share of the whole power, from 0 to 1. */
  powerFraction: number;
  /** Degrees, relative to port 5. */
  phaseDeg: number;
}

/** The dimensions and drives of the six-port feed. */
export interface HardwareDesign {
  /** The guide's six lowest modes, by rising cut-off. */
  cutoffs: GuideCutoff[];
  /** The inner ring, for TE11, and then the outer, for TE21. */
  rings: FeedRing[];
  /** Degrees by which TE11 falls behind TE21 along the guide. */
  differentialPhaseDeg: number;
  /** Ports 1 and 2 drive TE11 along x, 3 and 4 along y, and 5 and 6 drive TE21. */
  ports: FeedPort[];
}

const LOWEST_MODES: GuideMode[] = [
  TE11,
  { kind: "TM", m: 0, n: 1 },
  TE21,
  { kind: "TE", m: 0, n: 1 },
  TM11,
  { kind: "TE", m: 3, n: 1 },
];

/** The fringing field widens a ring by this many thicknesses of its substrate. */
const FRINGE_THICKNESSES = 0.75;

/** What rounding leaves of a zero in sin δ·cos δ, and in a share of power. */
const ROUNDING = { product: 1e-9, share: 1e-12 };

/** The first root k of Eq. 5.2, J′m(k)·Ym(kg) − Jm(kg)·Y′m(k) = 0: a ring shorted at g times its open outer edge. */
function ringEigenvalue(order: number, ratio: number): number {
  const f = (k: number): number =>
    besselSlope(besselJ, order, k) * besselY(order, k * ratio) -
    besselJ(order, k * ratio) * besselSlope(besselY, order, k);
  return nthRoot(f, order, 1);
}

/** Eq. 5.3, (β11 − β21)·L: the radians by which TE11 falls behind TE21 along a guide of length L. */
export function differentialPhase({ radius, length }: FeedHardware, wavelength: number): number {
  const first = propagation(TE11, radius, wavelength, "antenna.hardware.radius");
  const second = propagation(TE21, radius, wavelength, "antenna.hardware.radius");
  return (2 * Math.PI * length * (first - second)) / wavelength;
}

/** For a TE11 at the angle `polarisation`, δ11 in radians, and a TE21 whose power and phase are relative to it at the aperture. */
export function designHardware(
  hardware: FeedHardware,
  frequency: number,
  polarisation: number,
  te21: { power: number; phaseDeg: number },
): HardwareDesign {
  const wavelength = SPEED_OF_LIGHT / frequency;
  const lag = differentialPhase(hardware, wavelength);
  const lead = lag - radians(te21.phaseDeg);
  const along = Math.sin(polarisation);
  const across = Math.cos(polarisation);
  // Each mode has a pair of probes in antiphase. TE11 starts ahead by what it will lose in the guide.
  const pairs = [
    { share: along ** 2, phase: lead + (along * across > ROUNDING.product ? Math.PI : 0) },
    { share: across ** 2, phase: lead },
    { share: te21.power, phase: 0 },
  ];
  return {
    cutoffs: LOWEST_MODES.map((mode) => {
      const frequencyHz = cutoffFrequency(mode, hardware.radius);
      return { mode: modeLabel(mode), frequencyHz, propagates: frequencyHz < frequency };
    }),
    rings: [TE11, TE21].map((mode, i) => {
      const eigenvalue = ringEigenvalue(mode.m, hardware.ringRatios[i]);
      // Eq. 5.1, a = k·λ/(2π·√εr), less the fringing field.
      const outerRadiusM =
        (eigenvalue * wavelength) / (2 * Math.PI * Math.sqrt(hardware.permittivity)) -
        FRINGE_THICKNESSES * hardware.substrateThickness;
      return { mode: modeLabel(mode), eigenvalue, outerRadiusM, innerRadiusM: hardware.ringRatios[i] * outerRadiusM };
    }),
    differentialPhaseDeg: degrees(lag),
    ports: pairs.flatMap((pair, i) =>
      [0, 180].map((turn, j) => ({
        port: 2 * i + j + 1,
        powerFraction: pair.share < ROUNDING.share ? 0 : pair.share / (2 * (1 + te21.power)),
        phaseDeg: 0 - wrap(-degrees(pair.phase) - turn, 360),
      })),
    ),
  };
}
