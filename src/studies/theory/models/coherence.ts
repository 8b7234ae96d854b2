import { mean, sequence, sum, wrap } from "../../../math/scalar.js";
import type { MapAxes } from "../../../radar/stream/maps.js";
import type { ClutterCovariance } from "../../../sim/world/clutter/covariance.js";
import { hasPhaseErrors } from "../../../sim/world/phase-errors.js";
import { NEGLIGIBLE_WALK } from "../../../sim/world/points.js";
import { searchesAliases } from "../../../radar/compensation/keystone.js";

/** Lags at which the phase errors' correlation is summed. */
const MOST_LAGS = 128;

/** The share of a tone's power that phase errors leave in its bin: Σ r(m)·ρ(m)/Σ r(m), for the window's autocorrelation r. */
function steadyShare({ world, steadiness }: ClutterCovariance, window: Float32Array, step: number): number {
  if (!hasPhaseErrors(world.scenario)) return 1;
  const overlapAt = (lag: number): number => sum(window.subarray(lag).map((weight, i) => weight * window[i]));
  const count = Math.min(MOST_LAGS, window.length - 1);
  const lags = sequence(count, (i) => 1 + Math.floor((i * (window.length - 1)) / count));
  const lost = 2 * (window.length - 1) * mean(lags.map((lag) => overlapAt(lag) * (1 - steadiness(lag * step))));
  return Math.max(0, 1 - (lost / sum(window) ** 2 || 0));
}

/**
 * The share of a point's power that stays in its cell through a CPI, against its Doppler in radians a pulse. Its range walk
 * leaves (Σ w(t)·h(ṙ·t)/Σ w)², for the compressed pulse h. After a keystone only the aliased part of ṙ walks, unless that fold is searched too.
 */
export function coherenceOf(covariance: ClutterCovariance, axes: MapAxes, step: number): (turn: number) => number {
  const { window, isKeystoned, compression, gateSpacing } = axes;
  const { wavelength } = covariance.world;
  const steady = steadyShare(covariance, window, step);
  return (turn) => {
    if (searchesAliases(axes) && Math.abs(turn) * step <= 2 * Math.PI) return steady;
    const walking = isKeystoned ? turn - wrap(turn, (2 * Math.PI) / step) : turn;
    const cellsPerOutput = (step * walking * wavelength) / (4 * Math.PI * compression.resolution * gateSpacing);
    if (Math.abs(cellsPerOutput) * window.length < NEGLIGIBLE_WALK) return steady;
    const heard = window.map((weight, p) => {
      const angle = Math.PI * cellsPerOutput * (p - (window.length - 1) / 2);
      return weight * (Math.sin(angle) / angle || 1);
    });
    return steady * (sum(heard) / sum(window)) ** 2;
  };
}
