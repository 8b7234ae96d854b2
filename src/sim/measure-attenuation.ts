import { from } from "rxjs";
import { inner } from "../math/complex.js";
import { filterPulses } from "../radar/operators/filter-pulses.js";
import { PROCESSORS } from "../radar/processors.js";
import type { ProcessorName } from "../radar/settings.js";
import { difference } from "../radar/taps.js";
import { drain } from "./drain.js";
import type { Plan } from "./plan.js";
import { attenuationDb } from "./predict/attenuation.js";

/** Clutter cells enough to know the attenuation to about 0.05 dB. */
const SAMPLES_WANTED = 5e5;

/** Sends the first CPIs' clutter alone through each fixed canceller. */
export function measureAttenuationDb({
  scenario,
  settings,
  simulator,
}: Plan): Partial<Record<ProcessorName, number | null>> {
  if (!scenario.clutter) return {};
  const cancellers = settings.processors.flatMap((name) => {
    const pair = PROCESSORS[name].pair?.(settings);
    return pair
      ? [{ name, filter: { ...pair, streams: [...pair.streams, ...difference(pair).streams] }, powers: [0, 0, 0] }]
      : [];
  });
  const cpis =
    cancellers.length &&
    Math.min(scenario.radar.cpis, Math.ceil(SAMPLES_WANTED / (settings.gates * settings.pulsesPerCpi)));
  for (let cpi = 0; cpi < cpis; cpi++) {
    const ground = [...simulator.groundPulses(cpi)];
    for (const { filter, powers } of cancellers) {
      drain(from(ground).pipe(filterPulses(filter, settings)), ({ channels }) =>
        channels.forEach((samples, i) => (powers[i] += inner(samples, samples).re)),
      );
    }
  }
  return Object.fromEntries(
    cancellers.map(({ name, powers: [fore, aft, left] }) => [name, attenuationDb((fore + aft) / 2, 2 * left)]),
  );
}
