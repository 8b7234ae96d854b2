import { type CpiRun, isFromTheStart, storedCpis } from "../../formats/sigmf/cpi-runs.js";
import { FIRST_VERSION, RECORDING_VERSION, type Role } from "../../formats/sigmf/metadata.js";
import { VERSION } from "../../generated/bundled.js";
import type { Plan } from "../../sim/plan/plan.js";
import { truthAt } from "../../sim/scoring/score.js";

const MOST_ANNOTATIONS = 50_000;

function truthAnnotations(plan: Plan, runs: readonly CpiRun[], pulses: number): object[] {
  const { scenario, schedule } = plan;
  const samples = scenario.radar.pulsesPerCpi * plan.world.samplesPerPulse;
  const annotations = [];
  for (const { cpi, pulse, startS } of storedCpis(runs, pulses, scenario.radar)) {
    if (annotations.length >= MOST_ANNOTATIONS) break;
    const timeS = schedule.isUniform ? startS : schedule.startOf(cpi);
    const { world } = plan.planAt(cpi, timeS);
    for (const truth of truthAt(world, world.dwellFrom(timeS))) {
      annotations.push({
        "core:sample_start": pulse * world.samplesPerPulse,
        "core:sample_count": samples,
        "core:label": truth.id,
        "dpca:cpi": cpi,
        "dpca:range_m": truth.rangeM,
        "dpca:velocity_mps": truth.velocityMps,
        "dpca:radial_velocity_mps": truth.radialVelocityMps,
        "dpca:azimuth_deg": truth.azimuthDeg,
      });
    }
  }
  return annotations;
}

export interface Finished {
  pulses: number;
  sha512: string;
}

/** The metadata of a simulated recording. Without `finished` it describes one that is still being written. */
export function writeMetadata(plan: Plan, role: Role, runs: readonly CpiRun[], finished?: Finished): string {
  const { scenario, world, settings, design } = plan;
  const { radar } = scenario;
  const isMain = role === "receivers";
  const version = isFromTheStart(runs) ? FIRST_VERSION : RECORDING_VERSION;
  const metadata = {
    global: {
      "core:datatype": "cf32_le",
      "core:version": "1.2.0",
      "core:sample_rate": radar.sampleRate,
      "core:num_channels": isMain ? settings.receivers : 1,
      "core:sha512": finished?.sha512,
      "core:description": isMain ? scenario.name : "The same scene through the antenna without DPCA, for comparison",
      "core:recorder": `dpca ${VERSION}`,
      "core:extensions": [{ name: "dpca", version: `${version}.0.0`, optional: true }],
      "dpca:version": version,
      "dpca:role": role,
      "dpca:samples_per_pulse": world.samplesPerPulse,
      "dpca:pulses": finished?.pulses ?? radar.cpis * radar.pulsesPerCpi,
      "dpca:cpi_runs": runs,
      "dpca:design": design,
      // These samples are as simulated, whatever the scenario says of other files.
      "dpca:scenario": { ...scenario, recording: undefined },
    },
    captures: [{ "core:sample_start": 0, "core:frequency": scenario.frequency }],
    annotations: finished && isMain ? truthAnnotations(plan, runs, finished.pulses) : [],
  };
  return `${JSON.stringify(metadata, null, 1)}\n`;
}
