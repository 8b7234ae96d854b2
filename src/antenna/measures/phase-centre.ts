import { at, phase } from "../../math/complex.js";
import { InputError } from "../../support/input-error.js";
import { firstRoot } from "../../math/numerics/search.js";
import { fromDb, linspace, mean, radians, wrap } from "../../math/scalar.js";
import { type Cut, ModeCut } from "../patterns/cut.js";
import { Dish, type DishSpec } from "../reflector/dish.js";
import { angleTo, apertureCentre } from "../reflector/reflector.js";

/** The span of the fit: out to a level below the peak, or a half-angle in radians about boresight. */
export type PhaseWindow = { levelDb: number } | { halfAngle: number };

const HALF_POWER: PhaseWindow = { levelDb: 10 * Math.log10(0.5) };

export interface PhaseFit {
  /** Metres from the aperture's centre, along the cut. */
  position: number;
  /** Root-mean-square phase about the fitted line, in radians. */
  residual: number;
}

/** The least-squares slope of the unwrapped co-polar phase against k·sin θ. */
export function fitPhaseCentre(cut: Cut, window: PhaseWindow = HALF_POWER): PhaseFit {
  if ("halfAngle" in window && window.halfAngle > cut.plane.reach) {
    const where = { key: "antenna.phaseCentreWindow" };
    throw new InputError("the window reaches far into the sidelobes; keep it within the main beam", where);
  }
  const [low, high] = "levelDb" in window ? cut.edges(fromDb(window.levelDb)) : [-window.halfAngle, window.halfAngle];
  const cells = 40;
  const thetas = linspace(low + (high - low) / (2 * cells), high - (high - low) / (2 * cells), cells);
  const field = cut.field("co", thetas);
  const phases = thetas.map((_, i) => phase(at(field, i)));
  for (let i = 1; i < cells; i++) phases[i] = phases[i - 1] + wrap(phases[i] - phases[i - 1], 2 * Math.PI);
  const [x, y] = [thetas.map((theta) => cut.plane.dish.wavenumber * Math.sin(theta)), phases].map((values) => {
    const centre = mean(values);
    return values.map((value) => value - centre);
  });
  const position = mean(x.map((value, i) => value * y[i])) / mean(x.map((value) => value * value));
  return { position, residual: Math.sqrt(mean(y.map((value, i) => (value - position * x[i]) ** 2))) };
}

/** The tilt that puts the TE11-only phase centre at the centre of the aperture. */
export function calibratedTilt(spec: Omit<DishSpec, "tilt">): number {
  const feed = { ...spec.feed, modes: spec.feed.modes.slice(0, 1) };
  const offset = (tilt: number): number =>
    fitPhaseCentre(new ModeCut(new Dish({ ...spec, feed, tilt }), 0, 2).mix([{ re: 1, im: 0 }])).position;
  const centre = angleTo(spec.reflector, apertureCentre(spec.reflector));
  const start = offset(centre);
  if (Math.abs(start) < 1e-9 * spec.reflector.diameter) return centre;
  const trials = [0, 4, 10, 20, 30, 45, 60].map((step) => centre - Math.sign(start) * radians(step));
  const tilt = firstRoot(offset, trials, 1e-7);
  if (tilt !== undefined) return tilt;
  throw new InputError("no tilt centres the phase centre with so broad a feed; use `centre`, or a narrower feed", {
    key: "antenna.reflector.feedTilt",
  });
}
