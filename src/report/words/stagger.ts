import type { StaggerPrediction } from "../../studies/theory/stagger.js";
import { fixed, listed } from "./words.js";

/** Undefined without a stagger. */
export function staggerSentence(stagger: StaggerPrediction | undefined): string | undefined {
  if (!stagger) return undefined;
  const { prfsHz, mixes, velocityAmbiguityMps } = stagger;
  const mixed = mixes[0] === null ? "" : `, with mixes of ${listed(mixes.map((mix) => fixed(mix, 3)))}`;
  return (
    `The CPIs cycle through ${listed(prfsHz.map(String))} Hz${mixed}. Together they tell velocities apart to ±${fixed(velocityAmbiguityMps / 2, 0, "m/s")}. ` +
    "Speeds are for the best PRF at each, and attenuations and tolerances for the first."
  );
}
