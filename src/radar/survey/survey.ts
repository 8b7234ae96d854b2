import { complex, ONE } from "../../math/complex.js";
import { selectKernels } from "../../math/kernels/select.js";
import type { Samples } from "../../math/samples.js";
import { cyclic, sequence } from "../../math/scalar.js";
import type { Scratch } from "../../support/scratch.js";
import { binOf, type MapAxes, type Spectra, type States, velocityAt } from "../stream/maps.js";
import type { CleanedMap } from "./cleaned-map.js";
import { withoutObviousPoints } from "./obvious-points.js";
import { RangeProfile } from "./range-profile.js";
import { perObject } from "../../support/memo.js";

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
const spareShelfOf = perObject((channel: Samples) => new SurveyShelf(channel));

/** Of channel 0. Training, the detector and the review of its peaks share one. */
export function surveyOf(spectra: Spectra): Survey {
  const { shelf, channels } = spectra;
  if (shelf instanceof SurveyShelf && shelf.holds(spectra)) return shelf.surveyOf(spectra);
  return spareShelfOf(channels[0]).surveyOf(spectra);
}

/**
 * For each bin of `wanted`, the delays in gates at which the fore state or the fixed canceller shows an obvious point. A convoy that fills
 * a short footprint looks like ground to the training of any one bin, but not to these.
 */
export function obviousGates(states: States, wanted: MapAxes, scratch: Scratch): number[][] {
  const { cpi, axes, channels } = states;
  const { map } = surveyOf(states);
  return scratch.run(() => {
    const difference = selectKernels(axes.kernels).combine(channels, [ONE, complex(-1)]);
    const cancelled = withoutObviousPoints({ cpi, axes, channels: [difference] });
    // The lag leaves the states fewer pulses than the raw channels, and so perhaps fewer bins.
    const ownBins = sequence(wanted.bins, (bin) => cyclic(Math.round(binOf(axes, velocityAt(wanted, bin))), axes.bins));
    return ownBins.map((bin) => [...map.delaysIn(bin), ...cancelled.delaysIn(bin)]);
  });
}
