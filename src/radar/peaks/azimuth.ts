import { at, inner, pack, polar, power } from "../../math/complex.js";
import { minimise } from "../../math/numerics/search.js";
import { clamp, degrees } from "../../math/scalar.js";
import { surveyOf } from "../survey/survey.js";
import { binOf, type DetectedMap, gateOf, type Spectra } from "../stream/maps.js";
import type { Manifold, RadarSettings } from "../settings.js";
import { loadingOf, rowsOf, Trainer } from "../adaptive/training.js";

/** The search for a direction: its precision as a share of the reach, and the points of its first scan. */
const SEARCH = { tolerance: 1e-4, scanPerChannel: 16 };

/**
 * Adds azimuth and own radial velocity to each detection. The estimate is the maximum-likelihood one in clutter:
 * the direction a that maximises |aᴴR⁻¹x|²/(aᴴR⁻¹a). Nulling the clutter takes one channel, so it needs three.
 */
export function withAzimuths(
  maps: readonly DetectedMap[],
  spectra: Spectra,
  manifold: Manifold,
  settings: RadarSettings,
): DetectedMap[] {
  const { axes, channels } = spectra;
  const trainer = new Trainer(axes, channels.length, settings.adaptive, surveyOf(spectra).profile);
  const loading = loadingOf(channels[0], axes, settings.adaptive);
  const wavenumber = (2 * Math.PI) / (axes.wavelength ?? settings.wavelength);
  return maps.map((map) => ({
    ...map,
    detections: map.detections.map((detection) => {
      const gate = clamp(Math.round(gateOf(axes, detection.rangeM)), 0, axes.gates - 1);
      const rows = rowsOf(spectra, Math.round(binOf(axes, detection.velocityMps)), [0]);
      const cleaned = trainer.learn(rows, loading)?.withMainLobes() ?? rows;
      const covariance = trainer.covarianceFor(Math.floor(gate / trainer.blockGates));
      const echo = covariance.whiten(pack(cleaned.map((row) => at(row, gate))));
      const misfit = (sine: number): number => {
        const phases = manifold.positions.map((position) => polar(1, wavenumber * position * sine));
        const direction = covariance.whiten(pack(phases));
        return -power(inner(direction, echo)) / inner(direction, direction).re;
      };
      const sine = minimise(
        misfit,
        -manifold.reach,
        manifold.reach,
        SEARCH.tolerance * manifold.reach,
        SEARCH.scanPerChannel * channels.length,
      );
      return {
        ...detection,
        azimuthDeg: degrees(Math.asin(sine)),
        radialVelocityMps: detection.velocityMps + manifold.speed * sine,
      };
    }),
  }));
}
