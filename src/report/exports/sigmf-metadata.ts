import type { RecordedCpi } from "../../formats/recordings/recorded-file.js";
import { type CpiRun, FIRST_VERSION, RECORDING_VERSION, type Role } from "../../formats/sigmf/metadata.js";
import { VERSION } from "../../generated/bundled.js";
import type { Plan } from "../../sim/plan/plan.js";
import { truthAt } from "../../sim/scoring/score.js";

const MOST_ANNOTATIONS = 50_000;

function truthAnnotations(plan: Plan, cpis: readonly RecordedCpi[]): object[] {
  const { scenario, schedule } = plan;
  const samples = scenario.radar.pulsesPerCpi * plan.world.samplesPerPulse;
  const annotations = [];
  for (const [place, { cpi, startS }] of cpis.entries()) {
    if (annotations.length >= MOST_ANNOTATIONS) break;
    const timeS = schedule.isUniform ? startS : schedule.startOf(cpi);
    const { world } = plan.planAt(cpi, timeS);
    for (const truth of truthAt(world, world.dwellFrom(timeS))) {
      annotations.push({
        "core:sample_start": place * samples,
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
  cpis: readonly RecordedCpi[];
  sha512: string;
}

/** The metadata of a simulated recording. Without `finished` it describes one that is still being written. */
export function writeMetadata(plan: Plan, role: Role, runs: readonly CpiRun[], finished?: Finished): string {
  const { scenario, world, settings, design } = plan;
  const { radar } = scenario;
  const isMain = role === "receivers";
  const isFromTheStart = runs.length === 1 && runs[0].cpi === 0 && runs[0].start_s === 0;
  const version = isFromTheStart ? FIRST_VERSION : RECORDING_VERSION;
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
      "dpca:pulses": (finished?.cpis.length ?? radar.cpis) * radar.pulsesPerCpi,
      "dpca:cpi_runs": runs,
      "dpca:design": design,
      // These samples are as simulated, whatever the scenario says of other files.
      "dpca:scenario": { ...scenario, recording: undefined },
    },
    captures: [{ "core:sample_start": 0, "core:frequency": scenario.frequency }],
    annotations: finished && isMain ? truthAnnotations(plan, finished.cpis) : [],
  };
  return `${JSON.stringify(metadata, null, 1)}\n`;
}
