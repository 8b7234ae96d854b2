import { polar } from "../../math/complex.js";
import type { Feed, ModePattern } from "./feed.js";
import { scaledField } from "../patterns/sampled-pattern.js";

export interface PhaseError {
  shape: "linear" | "quadratic";
  /** α in ψ = α·θ or α·θ², with ψ and θ in radians. */
  alpha: number;
  /** `both` is the thesis's case A, and `te21` its case B. */
  modes: "both" | "te21";
}

/** Adds the phase ψ(θ) on the half of the feed's pattern where π ≤ φ < 2π (Eqs. 3.6 to 3.9). */
export function withPhaseError(feed: Feed, { shape, alpha, modes }: PhaseError): Feed {
  const spoil =
    (mode: ModePattern): ModePattern =>
    (theta, phi) => {
      const field = mode(theta, phi);
      if (Math.sin(phi) >= 0) return field;
      return scaledField(field, polar(1, alpha * theta ** (shape === "linear" ? 1 : 2)));
    };
  return { ...feed, modes: feed.modes.map((mode, index) => (modes === "both" || index === 1 ? spoil(mode) : mode)) };
}
