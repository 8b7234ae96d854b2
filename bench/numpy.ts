import { chirp } from "../src/radar/compression/waveform.js";
import { SETTLING_GATES } from "../src/radar/stream/pulse.js";
import { groundField } from "../src/sim/echoes/clutter/spectral.js";
import { moversAt } from "../src/sim/echoes/simulator.js";
import type { Plan } from "../src/sim/plan/plan.js";
import { pointTone, voltagesOf } from "../src/sim/world/points.js";

/** A scene of one alternating channel, in the form that baseline.py takes. */
export function baselineJob({ world, settings }: Plan): object {
  const { field, profile } = groundField(world);
  return {
    pulses: settings.pulsesPerCpi,
    gates: settings.gates,
    margin: SETTLING_GATES,
    chirp: [...chirp(settings.waveform)],
    bands: field.bands.map(({ columns, factors }) => ({ columns, factors: [...factors] })),
    profile,
    targets: moversAt(world, world.dwellAt(0)).map(({ state }) => ({
      gate: Math.round((state.range - settings.nearRange) / world.gateSpacing),
      voltages: [...voltagesOf(pointTone(world, state))[0]],
    })),
  };
}
