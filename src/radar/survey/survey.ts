import { complex, ONE } from "../../math/complex.js";
import { selectKernels } from "../../math/kernels/select.js";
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

/** Keeps one channel's survey beside its spectra. In a WeakMap it would outlive them until a full garbage collection. */
export class SurveyShelf {
  #survey?: Survey;
  readonly #channel: Samples;

  constructor(channel: Samples) {
    this.#channel = channel;
  }

  holds({ channels }: Spectra): boolean {
    return channels[0] === this.#channel;
  }

  surveyOf(spectra: Spectra): Survey {
    if (!this.#survey) {
      const map = withoutObviousPoints(spectra);
      this.#survey = { map, profile: new RangeProfile(map, spectra.dwell?.platform.speedMps) };
    }
    return this.#survey;
  }
}

/** For spectra that came with no shelf of their own. */
const spareShelves = new WeakMap<Samples, SurveyShelf>();

/** Of channel 0. Training, the detector and the review of its peaks share one. */
export function surveyOf(spectra: Spectra): Survey {
  const { shelf, channels } = spectra;
  if (shelf instanceof SurveyShelf && shelf.holds(spectra)) return shelf.surveyOf(spectra);
  const spare = spareShelves.get(channels[0]) ?? new SurveyShelf(channels[0]);
  spareShelves.set(channels[0], spare);
  return spare.surveyOf(spectra);
}

/**
 * For any velocity, the delays in gates at which the fore state or the fixed canceller shows an obvious point. A convoy that fills
 * a short footprint looks like ground to the training of any one bin, but not to these.
 */
export function obviousGates(states: States): (velocityMps: number) => number[] {
  const { cpi, axes, channels } = states;
  const difference = selectKernels(axes.kernels).combine(channels, [ONE, complex(-1)]);
  const maps = [surveyOf(states).map, withoutObviousPoints({ cpi, axes, channels: [difference] })];
  return (velocityMps) => {
    const bin = modulo(Math.round(binOf(axes, velocityMps)), axes.bins);
    return maps.flatMap((map) => map.delaysIn(bin));
  };
}
