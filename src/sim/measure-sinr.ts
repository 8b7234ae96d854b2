import { from } from "rxjs";
import { at, inner, power, subtract } from "../math/complex.js";
import { clamp, mean, modulo, sequence, toDb } from "../math/scalar.js";
import { filterClutter } from "../radar/detect.js";
import { binOf, gateOf, type Spectra } from "../radar/maps.js";
import { compress } from "../radar/operators/compress.js";
import { dopplerBins } from "../radar/operators/doppler-filter.js";
import type { ProcessorName } from "../radar/settings.js";
import { collect } from "./drain.js";
import { type Mover, moversAt } from "./echoes/simulator.js";
import type { Plan } from "./plan.js";
import { matchedSnr, onAxis, repeatSpeed } from "./predict/sinr-loss.js";
import { SINR_CPIS } from "./predict/targets.js";
import { velocitySpan } from "./world/main-lobe.js";

/** Independent gates on each side that measure the interference. More would blur its change with elevation. */
const NEIGHBOURS = 12;

function spectraOf({ simulator, settings }: Plan, cpi: number, movers: Mover[]): Spectra[] {
  const compressed = collect(
    from(simulator.pulses({ key: cpi, cpi, movers })).pipe(compress(settings.waveform, settings)),
  );
  return settings.processors.map((name) => collect(from(compressed).pipe(filterClutter(name, settings)))[0]);
}

/** Undefined outside the range window. */
function sinrIn(
  { axes, channels: [empty] }: Spectra,
  [occupied]: Spectra["channels"],
  { state }: Mover,
): number | undefined {
  const gate = Math.round(gateOf(axes, state.apparentRange));
  if (gate < 0 || gate >= axes.gates) return undefined;
  const start = axes.gates * modulo(Math.round(binOf(axes, state.rangeRate)), axes.bins);
  const reach = NEIGHBOURS * axes.compression.independentStride;
  const around = empty.subarray(
    2 * (start + Math.max(0, gate - reach)),
    2 * (start + Math.min(axes.gates, gate + reach + 1)),
  );
  const interference = (2 * inner(around, around).re) / around.length;
  // The reciprocal of a mean of n exponentials is too large by n/(n − 1).
  const cells = around.length / (2 * axes.compression.independentStride);
  return (power(subtract(at(occupied, start + gate), at(empty, start + gate))) / interference) * (1 - 1 / cells);
}

/**
 * Mean SINR in decibels, as [processor][mover], through the whole pulse path. Each CPI is simulated with and without
 * the movers. Clutter and noise are the same in both, so the difference is the signal, however weak.
 */
function measure(plan: Plan, moversIn: (cpi: number) => Mover[], cpis: number): (number | null)[][] {
  const count = moversIn(0).length;
  const samples = plan.settings.processors.map(() => sequence(count, (): number[] => []));
  for (let cpi = 0; count > 0 && cpi < cpis; cpi++) {
    const movers = moversIn(cpi);
    const [empty, occupied] = [[], movers].map((present) => spectraOf(plan, cpi, present));
    samples.forEach((lists, processor) =>
      movers.forEach((mover, i) => {
        const sinr = sinrIn(empty[processor], occupied[processor].channels, mover);
        if (sinr !== undefined) lists[i].push(sinr);
      }),
    );
  }
  return samples.map((lists) => lists.map((values) => (values.length > 0 ? toDb(mean(values)) : null)));
}

/** Of the scenario's targets in their nearest cells. Those that change between CPIs are held at their mean. */
export function measureTargetSinrDb(
  plan: Plan,
  cpis = Math.min(SINR_CPIS, plan.scenario.radar.cpis),
): (number | null)[][] {
  return measure(
    plan,
    (cpi) =>
      moversAt(plan.world, cpi).map((mover) => ({ ...mover, swerling: mover.swerling % 2 === 1 ? 0 : mover.swerling })),
    cpis,
  );
}

export interface MeasuredLoss {
  velocitiesMps: number[];
  sinrLossDb: Partial<Record<ProcessorName, (number | null)[]>>;
}

/** SINR loss on the beam's axis, from a comb of faint probes that each sit in the middle of a gate and a bin. */
export function measureSinrLoss(plan: Plan, cpis = SINR_CPIS): MeasuredLoss {
  const { world, settings } = plan;
  const range =
    settings.nearRange +
    world.gateSpacing * Math.round((world.beamCentreRange - settings.nearRange) / world.gateSpacing);
  const bin = repeatSpeed(world) / dopplerBins(settings.pulsesPerCpi);
  // The comb fits in one span of the slowest stream, with its teeth too far apart to leak into each other.
  const span = Math.min(velocitySpan(world), repeatSpeed(world) / (settings.scheme === "alternating" ? 4 : 2));
  const spacing =
    2 *
    bin *
    clamp(
      Math.round(span / bin / 16),
      3 * Math.round(dopplerBins(settings.pulsesPerCpi) / settings.pulsesPerCpi),
      Infinity,
    );
  const teeth = Math.max(1, Math.floor(span / spacing));
  const drift = onAxis(world, 0).rangeRate;
  const velocitiesMps = sequence(2 * teeth, (i) => (i - teeth + 0.5) * spacing + bin * Math.round(drift / bin) - drift);
  const reference = matchedSnr(world, range);
  const probes = velocitiesMps.map((velocity) => ({
    id: "probe",
    swerling: 0,
    state: onAxis(world, velocity, 1 / (reference || 1), range),
  }));
  const measured = measure(plan, () => probes, cpis);
  return { velocitiesMps, sinrLossDb: Object.fromEntries(settings.processors.map((name, i) => [name, measured[i]])) };
}
