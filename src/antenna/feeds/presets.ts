import type { SolvedFeed } from "./solved.js";
import { SOLVED_FEEDS } from "./solved-tables.js";

type FittedFeed = { taper: [number, number]; te21?: { amplitude: number; phase: number } };

/** The preset of this name that openEMS solved. Undefined for one of the thesis's fits. */
export const solvedPreset = (name: string): SolvedFeed | undefined =>
  (SOLVED_FEEDS as Record<string, SolvedFeed | undefined>)[name];

/** The thesis's own fit of this name. Undefined for a solved preset. */
export const fittedPreset = (name: string): FittedFeed | undefined =>
  (FEED_PRESETS as Record<string, FittedFeed>)[name];

/** The thesis's feeds, as its own fits of Eq. 3.5. It gives the stepped feed of §3.5.2 only as graphs. */
const FEED_PRESETS: Record<"matched" | "slotted-choke" | "shorted-ring", FittedFeed> = {
  /** §3.3: the ideal matched feed for the 66.5 cm dish at 10 GHz. */
  matched: { taper: [2.2, 2.6], te21: { amplitude: 0.177, phase: -90 } },
  /** §3.5.1: the built feed with a slotted choke, at 9 GHz. */
  "slotted-choke": { taper: [2.1, 2.2], te21: { amplitude: 0.15, phase: -90 } },
  /** §5.3: the built six-port feed on shorted rings, at 10 GHz. Its ports set the mode ratio. */
  "shorted-ring": { taper: [2.8, 2.8] },
};

export const PRESET_NAMES = [...Object.keys(FEED_PRESETS), ...Object.keys(SOLVED_FEEDS)] as (
  keyof typeof FEED_PRESETS | keyof typeof SOLVED_FEEDS
)[];
