import type { Samples } from "../../math/samples.js";
import { modulo } from "../../math/scalar.js";
import { binOf, type Spectra, type States } from "../stream/maps.js";
import type { CleanedMap } from "./cleaned-map.js";
import { withoutObviousPoints } from "./obvious-points.js";
import { RangeProfile } from "./range-profile.js";

/** What uncancelled echoes show of the scene: its strong points, and the ground along range. */
export interface Survey {
  map: CleanedMap;
  profile: RangeProfile;
}

const surveys = new WeakMap<Samples, Survey>();

/** Of channel 0. Training, the detector and the review of its peaks share one. */
export function surveyOf(spectra: Spectra): Survey {
  const [channel] = spectra.channels;
  if (!surveys.has(channel)) {
    const map = withoutObviousPoints(spectra);
    surveys.set(channel, {
      map,
      profile: new RangeProfile(map.residual, spectra.axes, spectra.dwell?.platform.speedMps),
    });
  }
  return surveys.get(channel) as Survey;
}

/**
 * For any velocity, the delays in gates at which the fore state or the fixed canceller shows an obvious point. A convoy that fills
 * a short footprint looks like ground to the training of any one bin, but not to these.
 */
export function obviousGates(states: States): (velocityMps: number) => number[] {
  const { cpi, axes, channels } = states;
  const [fore, aft] = channels;
  const difference = new Float32Array(fore.length);
  for (let i = 0; i < fore.length; i++) difference[i] = fore[i] - aft[i];
  const maps = [surveyOf(states).map, withoutObviousPoints({ cpi, axes, channels: [difference] })];
  return (velocityMps) => {
    const bin = modulo(Math.round(binOf(axes, velocityMps)), axes.bins);
    return maps.flatMap((map) => map.delaysIn(bin));
  };
}
