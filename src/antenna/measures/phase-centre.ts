import { at, ONE, phase } from "../../math/complex.js";
import { InputError } from "../../support/input-error.js";
import { firstRoot } from "../../math/numerics/search.js";
import { fromDb, linspace, mean, radians, toDb, wrap } from "../../math/scalar.js";
import { type Cut, HALF_POWER, ModeCut } from "./cut.js";
import { Dish, type DishSpec } from "../reflector/dish.js";
import { angleTo, apertureCentre } from "../reflector/reflector.js";

/** The span of the fit: out to a level below the peak, or a half-angle in radians about boresight. */
export type PhaseWindow = { levelDb: number } | { halfAngle: number };

const HALF_POWER_BEAM: PhaseWindow = { levelDb: toDb(HALF_POWER) };

/** The phase is sampled at the middle of this many equal parts of the window. */
const FIT_CELLS = 40;

/** Lobes either side of boresight that calibration solves: enough for the main beam. */
const CALIBRATION_LOBES = 2;

/** A phase centre within this share of the diameter is centred already. */
const CENTRED = 1e-9;

/** Tilts away from the aperture's centre that are tried in turn, to bracket the calibrated one. */
const TRIAL_TILTS_DEG = [0, 4, 10, 20, 30, 45, 60];

/** Radians. */
const TILT_TOLERANCE = 1e-7;

function aboutMean(values: readonly number[]): number[] {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

/**
 * The least-squares slope of the unwrapped co-polar phase against k·sin θ, which is a `position` along the cut in metres
 * from the aperture's centre. `residual` is the rms phase about that line, in radians.
 */
export function fitPhaseCentre(cut: Cut, window = HALF_POWER_BEAM): { position: number; residual: number } {
  if ("halfAngle" in window && window.halfAngle > cut.plane.reach) {
    const where = { key: "antenna.phaseCentreWindow" };
    throw new InputError("the window reaches far into the sidelobes; keep it within the main beam", where);
  }
  const [low, high] = "levelDb" in window ? cut.edges(fromDb(window.levelDb)) : [-window.halfAngle, window.halfAngle];
  const thetas = linspace(low + (high - low) / (2 * FIT_CELLS), high - (high - low) / (2 * FIT_CELLS), FIT_CELLS);
  const field = cut.field("co", thetas);
  const phases = thetas.map((_, i) => phase(at(field, i)));
  for (let i = 1; i < FIT_CELLS; i++) phases[i] = phases[i - 1] + wrap(phases[i] - phases[i - 1], 2 * Math.PI);
  const x = aboutMean(thetas.map((theta) => cut.plane.dish.wavenumber * Math.sin(theta)));
  const y = aboutMean(phases);
  const position = mean(x.map((value, i) => value * y[i])) / mean(x.map((value) => value * value));
  return { position, residual: Math.sqrt(mean(y.map((value, i) => (value - position * x[i]) ** 2))) };
}

/** The tilt that puts the TE11-only phase centre at the centre of the aperture. */
export function calibratedTilt(spec: Omit<DishSpec, "tilt">): number {
  const feed = { ...spec.feed, modes: spec.feed.modes.slice(0, 1) };
  const centre = angleTo(spec.reflector, apertureCentre(spec.reflector));
  let dish = new Dish({ ...spec, feed, tilt: centre });
  const offset = (tilt: number): number => {
    dish = dish.varied({ tilt });
    return fitPhaseCentre(new ModeCut(dish, 0, CALIBRATION_LOBES).mix([ONE])).position;
  };
  const start = offset(centre);
  if (Math.abs(start) < CENTRED * spec.reflector.diameter) return centre;
  const trials = TRIAL_TILTS_DEG.map((step) => centre - Math.sign(start) * radians(step));
  const tilt = firstRoot((trial) => (trial === centre ? start : offset(trial)), trials, TILT_TOLERANCE);
  if (tilt !== undefined) return tilt;
  throw new InputError("no tilt centres the phase centre with so broad a feed; use `centre`, or a narrower feed", {
    key: "antenna.reflector.feedTilt",
  });
}
