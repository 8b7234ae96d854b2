import { complex, ONE } from "../../math/complex.js";
import { selectKernels } from "../../math/kernels/select.js";
import type { Samples } from "../../math/samples.js";
import { sequence } from "../../math/scalar.js";
import type { Scratch } from "../../support/scratch.js";
import type { Spectra, States } from "../stream/maps.js";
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
 * For each bin, the delays in gates at which the fore state or the fixed canceller shows an obvious point. A convoy that fills
 * a short footprint looks like ground to the training of any one bin, but not to these.
 */
export function obviousGates(states: States, scratch: Scratch): number[][] {
  const { cpi, axes, channels } = states;
  const { map } = surveyOf(states);
  return scratch.run(() => {
    const difference = selectKernels(axes.kernels).combine(channels, [ONE, complex(-1)]);
    const cancelled = withoutObviousPoints({ cpi, axes, channels: [difference] });
    return sequence(axes.bins, (bin) => [...map.delaysIn(bin), ...cancelled.delaysIn(bin)]);
  });
}
