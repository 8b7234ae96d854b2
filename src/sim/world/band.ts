import { gaussLegendre } from "../../math/numerics/quadrature.js";
import { maximum, significant, SPEED_OF_LIGHT, sum } from "../../math/scalar.js";
import { makeWindow } from "../../math/windows/windows.js";
import { frequencyText } from "../../antenna/patterns/blocks.js";
import { isTapered } from "../../radar/compression/waveform.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import { InputError } from "../../support/input-error.js";
import { perObject } from "../../support/memo.js";
import type { Sensor } from "./antenna/sensor.js";
import { World } from "./world.js";

/** Patterns that change by less than this share out to the chirp's edge add under −58 dB to a canceller's residue. */
const NEGLIGIBLE_CHANGE = 0.005;
/** Radians across a two-way main lobe, which narrows as the frequency rises. */
const MAIN_LOBE_PHASE = 4;
/** What interpolation may miss of a mode's field. */
const PATTERN_ERROR = 3e-3;
/** Bounds the work for a band that spans many turns of phase. */
const MOST_NODES = 11;
/** Points at which a range taper's spectrum is summed. */
const TAPER_POINTS = 65;

/** The odd number of nodes that interpolates exp(j·s·x) over −1 ≤ x ≤ 1 to within `error`: 2·(s/2)ⁿ/n!. */
export function nodesFor(spread: number, error: number): number {
  let nodes = 1;
  for (let bound = spread; bound > error && nodes < MOST_NODES; nodes += 2)
    bound *= (spread / 2) ** 2 / ((nodes + 1) * (nodes + 2));
  return nodes;
}

/** Gauss–Legendre nodes across a band, in hertz from its centre, with their shares of it. The middle one is the carrier. */
export function bandNodes(count: number, widthHz: number): { offsetHz: number; share: number }[] {
  const { nodes, weights } = gaussLegendre(count, -1 / 2, 1 / 2);
  return nodes.map((node, i) => ({ offsetHz: 2 * i + 1 === count ? 0 : node * widthHz, share: weights[i] }));
}

/** The widest chirp that stays above every mode's cut-off. */
export const widestChirp = ({ frequency }: RadarScenario, { tuning }: Sensor): number =>
  2 * (frequency - (tuning.dish?.cutoff?.frequencyHz ?? 0));

function checkAboveCutoff(scenario: RadarScenario, sensor: Sensor, bandwidth: number): void {
  const widest = widestChirp(scenario, sensor);
  if (bandwidth < widest) return;
  const cutoff = sensor.tuning.dish?.cutoff;
  const lowest = frequencyText(scenario.frequency - bandwidth / 2);
  const keep = widest > 0 ? `keep the bandwidth under ${significant(widest / 1e6)} MHz, or ` : "";
  const reason = cutoff
    ? `the chirp starts at ${lowest}, below ${cutoff.mode}'s cut-off of ${frequencyText(cutoff.frequencyHz)}; ${keep}raise \`${cutoff.key}\``
    : `the chirp would start at ${lowest}; ${keep}check \`frequency\``;
  throw new InputError(reason, { key: "radar.bandwidth" });
}

/** The sensor with its patterns followed across a chirp, wherever they change enough to matter. */
export function acrossChirp(sensor: Sensor, scenario: RadarScenario, widthHz = scenario.radar.bandwidth): Sensor {
  checkAboveCutoff(scenario, sensor, widthHz);
  const narrow = { ...sensor, band: undefined };
  if (scenario.simulation.patterns === "carrier") return narrow;
  const halfShare = widthHz / (2 * scenario.frequency);
  const change = maximum([-widthHz / 2, widthHz / 2].map((edge) => sensor.tuning.dish?.changeAt(edge) ?? 0));
  if (Math.max(change, halfShare) <= NEGLIGIBLE_CHANGE) return narrow;
  const spread = change + MAIN_LOBE_PHASE * halfShare;
  return { ...sensor, band: { widthHz, spread, nodes: nodesFor(spread, PATTERN_ERROR) } };
}

/** The share of a band that is as wide, in its second moment, as the range taper leaves it. */
function taperedShare({ rangeTaper }: World): number {
  if (!isTapered(rangeTaper)) return 1;
  const window = makeWindow(rangeTaper, TAPER_POINTS);
  const moment = sum(window.map((weight, i) => (weight * (i / (TAPER_POINTS - 1) - 1 / 2)) ** 2));
  // That of a flat band is 1/12.
  return Math.sqrt(12 * moment);
}

/** One frequency of the chirp, standing for its share of the band. */
export interface SubBand {
  world: World;
  share: number;
}

/** A quadrature over the chirp. A narrow one has only the carrier, unless a channel's delay turns its phase. */
export const subBandsOf = perObject((world: World): SubBand[] => {
  const { scenario, sensor } = world;
  const widthHz = sensor.band?.widthHz ?? scenario.radar.bandwidth;
  const delayTurn = Math.PI * widthHz * Math.abs(scenario.errors.channelDelay ?? 0);
  // Gauss's rule on n nodes is as exact as interpolation on 2n, so it serves twice the spread.
  const forDelay = delayTurn > 0 ? Math.max(3, nodesFor(delayTurn / 2, PATTERN_ERROR)) : 1;
  const nodes = bandNodes(Math.max(sensor.band?.nodes ?? 1, forDelay), widthHz * taperedShare(world));
  return nodes.map(({ offsetHz, share }) => ({ world: world.detuned(offsetHz), share }));
});

/** The worlds that a simulation interpolates between. It delays the channels itself, so they lack that fault. */
export const patternNodesOf = perObject((world: World): World[] => {
  const { scenario, sensor, aim } = world;
  const undelayed = new World({ ...scenario, errors: { ...scenario.errors, channelDelay: 0 } }, sensor, { aim });
  return bandNodes(sensor.band?.nodes ?? 1, sensor.band?.widthHz ?? 0).map(({ offsetHz }) =>
    undelayed.detuned(offsetHz),
  );
});

/** Metres of range that a delay in seconds stands for. */
export const delayRange = (delay: number): number => (SPEED_OF_LIGHT * delay) / 2;
