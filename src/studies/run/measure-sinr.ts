import { from } from "rxjs";
import { at, type Complex, power, subtract } from "../../math/complex.js";
import { mean, modulo, sequence, toDb } from "../../math/scalar.js";
import { filterClutter } from "../../radar/filter-clutter.js";
import { CleanMap } from "../../radar/doppler/clean.js";
import type { WeightedMap } from "../../radar/clutter-filter/weighted-maps.js";
import { binOf } from "../../radar/stream/maps.js";
import { calibrationIn, locked } from "../../radar/compensation/motion-compensation.js";
import type { Calibration } from "../../radar/stream/dwell.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import { compress } from "../../radar/compression/compress.js";
import { dopplerBins } from "../../radar/doppler/doppler-filter.js";
import type { ByProcessor } from "../../radar/stream/settings.js";
import { collect, untilAsynchronous } from "../../support/drain.js";
import { type Mover, moversAt } from "../../sim/echoes/simulator.js";
import { beamPlan, changesAlong, dwellOf, type Plan } from "../../sim/plan/plan.js";
import { pointState } from "../../sim/world/points.js";
import { peakGate } from "../../sim/world/vehicle.js";
import type { World } from "../../sim/world/world.js";
import { lazy, perNumber } from "../../support/memo.js";
import { matchedSnr, onAxis, repeatSpeed } from "../theory/sinr-loss.js";
import { beamToward, isInWindow, SINR_CPIS, sinrCpis } from "../../sim/scoring/beam-passage.js";
import { velocitySpan } from "../../sim/world/main-lobe.js";
import { foldSpeed } from "../theory/stagger.js";
import { refolded, searchesAliases } from "../../radar/compensation/keystone.js";
import { withWorkspace } from "../../math/kernels/select.js";
import type { Workspace } from "../../math/workspace.js";
import type { Target } from "../../scenario/scenario.js";
import { isTraffic } from "../../scenario/traffic.js";

/** Independent gates on each side that measure the interference. More would blur its change with elevation. */
const NEIGHBOURS = 12;

/** The comb aims for this many teeth on each side of zero, but keeps them at least so many Doppler cells apart. */
const COMB = { teeth: 8, leastCells: 6 };

/** What one CPI of a measurement holds. */
interface Shot {
  plan: Plan;
  startS: number;
  movers: Mover[];
}

function compressedPulses({ plan, startS, movers }: Shot, cpi: number, workspace?: Workspace): Pulse[] {
  const { simulator, settings, world } = plan;
  // The weights follow the dwell, and these settings may be another beam's than the simulator announces.
  const dwell = { ...world.dwellFrom(startS), antenna: { steering: settings.steering, nominal: settings.nominal } };
  const raw = [...simulator.pulses({ key: cpi, dwell, movers, workspace })].map((pulse) => ({ ...pulse, dwell }));
  return collect(from(raw).pipe(compress(settings.waveform, settings)));
}

/** A processor's map of an echo of some range rate, with the range sidelobes of strong points subtracted. */
type MapFor = (rangeRate: number) => CleanMap;

function mapsOf({ settings }: Plan, compressed: Pulse[]): (MapFor | undefined)[] {
  return settings.processors.map((name) => {
    // A user's operator may skip the CPI, or give it later. Then it goes unmeasured.
    const [map]: WeightedMap[] = collect(from(compressed).pipe(filterClutter(name, settings), untilAsynchronous()));
    if (!map) return undefined;
    const own = lazy(() => map.cleaned?.() ?? new CleanMap(map));
    const aliased = lazy(() => new CleanMap(refolded(map)));
    const isNextFold = (rangeRate: number): boolean =>
      Math.ceil((2 * Math.abs(rangeRate)) / map.axes.velocityAmbiguity) === 2;
    return (rangeRate) => (searchesAliases(map.axes) && isNextFold(rangeRate) ? aliased() : own());
  });
}

/** What a map holds in a mover's cell, and the power of the interference there if the mover is absent. */
interface Reading {
  voltage: Complex;
  interference: number;
}

/** Undefined in shadow, and outside the range window. */
const gateHolding = (world: World, { state }: Mover): number | undefined =>
  state.isInShadow || !isInWindow(world, state) ? undefined : peakGate(world, state);

/** Undefined without a map or a gate. */
function readingOf(mapFor: MapFor | undefined, { state }: Mover, gate?: number): Reading | undefined {
  if (!mapFor || gate === undefined) return undefined;
  const map = mapFor(state.rangeRate);
  const { axes } = map;
  const bin = modulo(Math.round(binOf(axes, state.rangeRate)), axes.bins);
  const reach = NEIGHBOURS * axes.compression.independentStride;
  const around = map.rowOf(map.residual, bin).subarray(Math.max(0, gate - reach), gate + reach + 1);
  // The reciprocal of a mean of n exponentials is too large by n/(n − 1).
  const ground = mean(around) / (1 - axes.compression.independentStride / around.length);
  const scatterers = Math.max(0, map.rowOf(map.restored, bin)[gate] - map.rowOf(map.residual, bin)[gate]);
  return { voltage: at(map.samplesIn(bin), gate), interference: ground + scatterers };
}

/**
 * Mean SINR in decibels, as [processor][mover], through the whole pulse path. Each CPI is simulated with and without
 * the movers. Clutter and noise are the same in both, so the difference is the signal, however weak.
 */
function measure(whole: Plan, shotAt: (cpi: number) => Shot, cpisOfMover: readonly number[][]): (number | null)[][] {
  const samples = whole.settings.processors.map(() => cpisOfMover.map((): number[] => []));
  const spare: Float32Array[] = [];
  // A user's extension may keep the samples that it is shown.
  const inMemory = <T>(work: (workspace?: Workspace) => T): T =>
    whole.settings.extensions ? work() : withWorkspace(work, spare);
  for (const cpi of new Set(cpisOfMover.flat())) {
    const shot = shotAt(cpi);
    const { plan, movers } = shot;
    const gates = movers.map((mover, i) => (cpisOfMover[i].includes(cpi) ? gateHolding(plan.world, mover) : undefined));
    const read = (pulses: Pulse[], calibration?: Calibration): (Reading | undefined)[][] =>
      mapsOf(plan, locked(pulses, plan.settings, calibration)).map((mapFor) =>
        movers.map((mover, i) => readingOf(mapFor, mover, gates[i])),
      );
    const { calibration, occupied } = inMemory((workspace) => {
      const pulses = compressedPulses(shot, cpi, workspace);
      const found = calibrationIn(pulses, plan.settings);
      return { calibration: found, occupied: read(pulses, found) };
    });
    // One calibration serves both, or the ground would differ between them.
    const empty = inMemory((workspace) => read(compressedPulses({ ...shot, movers: [] }, cpi, workspace), calibration));
    samples.forEach((lists, processor) =>
      lists.forEach((list, i) => {
        const [without, present] = [empty[processor][i], occupied[processor][i]];
        if (without && present) list.push(power(subtract(present.voltage, without.voltage)) / without.interference);
      }),
    );
  }
  return samples.map((lists) => lists.map((values) => (values.length > 0 ? toDb(mean(values)) : null)));
}

/**
 * Of the scenario's targets in their nearest cells; with `cpis`, over that many from the start of the run. Those that
 * change between CPIs are held at their mean.
 */
export function measureTargetSinrDb(plan: Plan, cpis?: number): (number | null)[][] {
  const { world, scenario } = plan;
  // The odd Swerling cases, 1 and 3, are those that change between CPIs.
  const steadied = (mover: Mover): Mover => ({ ...mover, swerling: mover.swerling % 2 === 1 ? 0 : mover.swerling });
  const cpisOf = (target: Target): number[] =>
    cpis ? sequence(cpis, (cpi) => cpi) : sinrCpis(plan, target, Math.min(SINR_CPIS, scenario.radar.cpis));
  // Each vehicle that meets the beam at its own time takes several CPIs more, so traffic goes unmeasured.
  const cpisOfTarget = scenario.targets.map((target) => (scenario.traffic && isTraffic(target) ? [] : cpisOf(target)));
  const shotAt = (cpi: number, sine: number): Shot => ({
    plan: beamPlan(plan.planAt(cpi), sine),
    startS: plan.schedule.startOf(cpi),
    movers: moversAt(plan.planAt(cpi).world, dwellOf(plan, cpi)).map(steadied),
  });
  const beamOfTarget = scenario.targets.map((target, i) => {
    const [cpi = 0] = cpisOfTarget[i];
    return beamToward(world, pointState(plan.planAt(cpi).world, target, dwellOf(plan, cpi)));
  });
  const measuredIn = perNumber((sine) => {
    const ownCpis = cpisOfTarget.map((list, i) => (beamOfTarget[i] === sine ? list : []));
    return measure(plan, (cpi) => shotAt(cpi, sine), ownCpis);
  });
  return plan.settings.processors.map((_, processor) => beamOfTarget.map((sine, i) => measuredIn(sine)[processor][i]));
}

export interface MeasuredLoss {
  velocitiesMps: number[];
  sinrLossDb: ByProcessor<(number | null)[]>;
}

/** SINR loss on the beam's axis, from a comb of faint probes that each sit in the middle of a gate and a bin. */
export function measureSinrLoss(plan: Plan, cpis = SINR_CPIS): MeasuredLoss {
  const { world, settings } = plan;
  const gate = Math.round((world.beamCentreRange - settings.nearRange) / world.gateSpacing);
  const range = settings.nearRange + world.gateSpacing * gate;
  const bins = dopplerBins(settings.pulsesPerCpi);
  const binMps = repeatSpeed(world) / bins;
  // The comb fits in one span of the slowest stream, with its teeth too far apart to leak into each other.
  const streamSpan = foldSpeed(plan);
  const span = Math.min(velocitySpan(world), streamSpan / 2);
  // The teeth lie at odd multiples of half the spacing, so that half is a whole number of bins.
  const binsPerCell = Math.round(bins / settings.pulsesPerCpi);
  const wantedHalfSpacing = Math.round(span / binMps / (2 * COMB.teeth));
  const leastHalfSpacing = (COMB.leastCells / 2) * binsPerCell;
  const spacing = 2 * binMps * Math.max(wantedHalfSpacing, leastHalfSpacing);
  const teeth = Math.max(1, Math.floor(span / spacing));
  const drift = onAxis(world, 0).rangeRate;
  const driftOnGrid = binMps * Math.round(drift / binMps);
  const velocitiesMps = sequence(2 * teeth, (i) => (i - teeth + 0.5) * spacing + driftOnGrid - drift);
  const reference = matchedSnr(world, range);
  const probes = velocitiesMps.map((velocity) => ({
    id: "probe",
    swerling: 0,
    state: onAxis(world, velocity, 1 / (reference || 1), range),
  }));
  const cpisOfProbe = probes.map(() => sequence(cpis, (cpi) => cpi));
  // The probes are where the beam is at time zero.
  const startOf = (cpi: number): number => (changesAlong(plan) ? 0 : plan.schedule.startOf(cpi));
  const measured = measure(plan, (cpi) => ({ plan, startS: startOf(cpi), movers: probes }), cpisOfProbe);
  return { velocitiesMps, sinrLossDb: Object.fromEntries(settings.processors.map((name, i) => [name, measured[i]])) };
}
