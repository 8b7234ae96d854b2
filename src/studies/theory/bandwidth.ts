import { significant } from "../../math/scalar.js";
import type { RadarSettings } from "../../radar/stream/settings.js";
import type { RadarScenario } from "../../scenario/scenario.js";
import type { Plan } from "../../sim/plan/plan.js";
import { elementKind } from "../../scenario/elements.js";
import { antennaResponseOf } from "../../sim/world/antenna/nominal.js";
import { knownBand } from "../../sim/world/antenna/tuned-dish.js";
import { acrossChirp, widestChirp } from "../../sim/world/band.js";
import { attenuationDb } from "../../sim/world/clutter/attenuation.js";
import { asProcessed } from "../../sim/world/expected-calibration.js";
import { World } from "../../sim/world/world.js";
import { clutterPowers } from "./attenuation.js";
import { predictable } from "./targets.js";

/** The widest chirp that is tried: a share of the carrier, and of the widest that stays above cut-off. */
const WIDEST = { ofCarrier: 0.12, ofCutoff: 0.9 };
/** The curve's bandwidths, as shares of that. */
const CURVE_SHARES = [0, 1 / 8, 1 / 4, 1 / 2, 3 / 4, 1];

/** Clutter attenuation against the bandwidth of the chirp, with the drives held. */
export interface BandwidthCurves {
  /** Hertz, from 0 for the carrier alone. */
  bandwidthsHz: number[];
  /** For each fixed canceller, at each of those. */
  attenuationDb: Record<string, (number | null)[]>;
}

/** The widest chirp that is worth asking about. A solved or imported feed is followed only as far as it is known. */
export function greatestBandwidth(plan: Plan): number {
  const { scenario, world } = plan;
  const { frequency } = scenario;
  const known = elementKind(scenario.antenna) === "reflector" ? knownBand(scenario) : undefined;
  const knownWidth = known ? 2 * Math.min(frequency - known[0], known[1] - frequency) : 0;
  const widest = Math.min(WIDEST.ofCarrier * frequency, WIDEST.ofCutoff * widestChirp(scenario, world.sensor));
  return significant(Math.min(widest, knownWidth || Infinity), 2);
}

/** A plan's world with its patterns followed across another band. The cells, and so the clutter in each, stay as they are. */
export function acrossWidth(plan: Plan, given: RadarScenario, widthHz: number): World {
  const scenario: RadarScenario = { ...given, simulation: { ...given.simulation, patterns: "chirp" } };
  return asProcessed(new World(scenario, acrossChirp(plan.world.sensor, scenario, widthHz), { aim: plan.world.aim }));
}

/** The plan's settings, with what the radar knows of such a world's patterns. */
export const settingsIn = (plan: Plan, world: World): RadarSettings => ({
  ...plan.settings,
  ...antennaResponseOf(world),
});

/** The scenario's faults are kept, but for a channel's delay, whose cost also depends on the size of a cell. */
export function bandwidthCurves(plan: Plan): BandwidthCurves {
  const { scenario } = plan.world;
  const undelayed = { ...scenario, errors: { ...scenario.errors, channelDelay: 0 } };
  const bandwidthsHz = CURVE_SHARES.map((share) => share * greatestBandwidth(plan));
  const names = predictable(plan);
  // One radar at a time, because each holds its own tables of weights.
  const byWidth = bandwidthsHz.map((widthHz) => {
    const world = acrossWidth(plan, undelayed, widthHz);
    const settings = settingsIn(plan, world);
    const powers = names.map((name) => clutterPowers(world, settings, name));
    return powers.map(({ single, left }) => attenuationDb(single, left));
  });
  const curves = names.map((name, i) => [name, byWidth.map((row) => row[i])] as const);
  return { bandwidthsHz, attenuationDb: Object.fromEntries(curves.filter(([, [narrow]]) => narrow !== null)) };
}
