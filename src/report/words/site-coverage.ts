import { significant, sum } from "../../math/scalar.js";
import type { CoverageMap, RoadState } from "../../studies/theory/coverage-map.js";
import { kilometres } from "../units.js";
import { briefly, fixed, labelOf, listed } from "./words.js";

const LIT_STATES: readonly RoadState[] = ["watched", "in the notch", "too weak", "in shadow"];

const areaText = (km2: number): string => `${significant(km2)} km²`;

function roadSentence({ roads, roadSpeedMps }: CoverageMap): string {
  const lengthIn = (state: RoadState): number =>
    sum(roads.filter((road) => road.state === state).map(({ lengthM }) => lengthM));
  const lengthText = (metres: number): string => fixed(kilometres(metres), 2, "km");
  const states = LIT_STATES.filter((state) => lengthIn(state) > 0);
  if (states.length === 0) return "It reaches no road.";
  const total = lengthText(sum(states.map(lengthIn)));
  const parts = states.map((state) => `${state} on ${lengthText(lengthIn(state))}`);
  return `Of the ${total} of road in the beam, a vehicle at ${briefly(roadSpeedMps)} m/s is ${listed(parts)}.`;
}

/** The areas and the lengths of road that a flight sees. Undefined without a map of them. */
export function groundSeenText(coverage: CoverageMap | null): string | undefined {
  if (!coverage) return undefined;
  const { processor, litKm2, shadowKm2, seenKm2, roads } = coverage;
  const shadow = shadowKm2 > 0 ? `, of which the terrain always hides ${areaText(shadowKm2)}` : "";
  const seen = seenKm2 > 0 ? areaText(seenKm2) : "none of it";
  const areas = `The beam passes over ${areaText(litKm2)}${shadow}, and ${labelOf(processor)} sees the reference target on ${seen}.`;
  return roads.length > 0 ? `${areas} ${roadSentence(coverage)}` : areas;
}
