import { from } from "rxjs";
import { withWorkspace } from "../../math/kernels/select.js";
import { temporarily } from "../../math/samples.js";
import { toDb } from "../../math/scalar.js";
import type { Workspace } from "../../math/workspace.js";
import { filterPulses } from "../../radar/clutter-filter/filter-pulses.js";
import { equaliserFor } from "../../radar/clutter-filter/equalise.js";
import { compress } from "../../radar/compression/compress.js";
import { dopplerFilter } from "../../radar/doppler/doppler-filter.js";
import { calibrationIn, locked } from "../../radar/compensation/motion-compensation.js";
import type { Calibration, Dwell } from "../../radar/stream/dwell.js";
import { DIFFERENCE_GAIN, FLIGHT_SAMPLES } from "../theory/attenuation.js";
import { processorOf } from "../../radar/clutter-filter/processors.js";
import { statePair } from "../../radar/stream/wiring.js";
import type { Pulse } from "../../radar/stream/pulse.js";
import type { ProcessorName, RadarSettings } from "../../radar/stream/settings.js";
import { outputRows, type PulseFilter } from "../../radar/stream/taps.js";
import { rowsByChannel } from "../../radar/stream/whole-cpis.js";
import { collect } from "../../support/drain.js";
import { changesAlong, type Plan, sampledDwell } from "../../sim/plan/plan.js";
import { attenuationDb } from "../../sim/world/clutter/attenuation.js";
import { focused } from "../../radar/clutter-filter/focusing.js";

/** Clutter cells enough to know the attenuation to about 0.05 dB, where they are independent. */
const SAMPLES_WANTED = 5e5;
/** Where they are not, as under a slow platform or a short footprint, more are drawn down to this standard error. */
const ERROR_WANTED_DB = 0.15;
/** Equal gates that it takes before their scatter can be trusted to give that error. */
const LEAST_LOOKS = 30;
/** Bounds on the work of reaching it. */
const MOST_SAMPLES = 2e7;
const MOST_CPIS = 2000;

/** The clutter's power before and after one canceller. Each gate of each CPI is an independent look at the two. */
class Meter {
  private single = 0;
  private left = 0;
  private singleSquares = 0;
  private leftSquares = 0;
  private products = 0;

  /** `energiesOf` gives each gate's energy in the fore stream, the aft stream, and the residue at unit noise gain. */
  constructor(private readonly energiesOf: (cpi: readonly Pulse[], settings: RadarSettings) => Float64Array[]) {}

  get attenuationDb(): number | null {
    return attenuationDb(this.single, this.left);
  }

  /** With a and b each look's shares of the two totals, the ratio's relative variance is Σ(a − b)². */
  get isSettled(): boolean {
    const { single, left } = this;
    if (single === 0 || left === 0) return true;
    const singleSpread = this.singleSquares / single ** 2;
    const leftSpread = this.leftSquares / left ** 2;
    const variance = Math.max(0, singleSpread + leftSpread - (2 * this.products) / (single * left));
    const looks = 1 / Math.max(singleSpread, leftSpread);
    return looks >= LEAST_LOOKS && toDb(1 + Math.sqrt(variance)) <= ERROR_WANTED_DB;
  }

  add(cpi: readonly Pulse[], settings: RadarSettings): void {
    const [fore, aft, residue] = this.energiesOf(cpi, settings);
    for (let gate = 0; gate < fore.length; gate++) {
      const single = (fore[gate] + aft[gate]) / 2;
      const left = DIFFERENCE_GAIN * residue[gate];
      this.single += single;
      this.left += left;
      this.singleSquares += single * single;
      this.leftSquares += left * left;
      this.products += single * left;
    }
  }
}

function addPowers(totals: Float64Array, samples: Float32Array): void {
  for (let gate = 0; gate < totals.length; gate++) {
    const re = samples[2 * gate];
    const im = samples[2 * gate + 1];
    totals[gate] += re * re + im * im;
  }
}

function filteredEnergies(cpi: readonly Pulse[], filter: PulseFilter, settings: RadarSettings): Float64Array[] {
  const [{ workspace }] = cpi;
  const rows = rowsByChannel(cpi);
  return filter.streams.map((taps) => {
    const energies = new Float64Array(settings.gates);
    temporarily(workspace, () => {
      for (const row of outputRows(rows, filter, taps, { kernels: settings.kernels, workspace }))
        addPowers(energies, row);
    });
    return energies;
  });
}

function equalisedEnergies(cpi: readonly Pulse[], settings: RadarSettings): Float64Array[] {
  const states = from(cpi).pipe(filterPulses(statePair(settings), settings));
  const [spectra] = collect(states.pipe(dopplerFilter({ ...settings.taper, kernels: settings.kernels })));
  const { axes, channels, dwell } = focused(spectra, settings);
  return [...channels, equaliserFor(settings, axes, dwell).apply({ channels })].map((map) => {
    const energies = new Float64Array(axes.gates);
    for (let bin = 0; bin < axes.bins; bin++) addPowers(energies, map.subarray(2 * bin * axes.gates));
    return energies;
  });
}

function meterFor(name: ProcessorName, settings: RadarSettings): Meter | undefined {
  const { canceller, isEqualised } = processorOf(settings, name);
  if (isEqualised) return new Meter(equalisedEnergies);
  return canceller && new Meter((cpi, own) => filteredEnergies(cpi, canceller(own), own));
}

/** One CPI's clutter alone, locked by what the radar finds in that CPI with its noise and its targets. */
function lockedGround({ simulator, settings }: Plan, key: number, dwell: Dwell, workspace: Workspace): Pulse[] {
  const calibrate = (): Calibration | undefined => {
    const raw = from(simulator.pulses({ key, dwell, workspace }));
    return calibrationIn(collect(raw.pipe(compress(settings.waveform, settings))), settings);
  };
  const calibration = settings.calibrate ? workspace.during(calibrate) : undefined;
  return locked([...simulator.groundPulses(key, dwell, workspace)], settings, calibration);
}

/** Sends some CPIs' clutter alone through each fixed canceller. A run too short to tell is drawn on. */
export function measureAttenuationDb(plan: Plan): Partial<Record<ProcessorName, number | null>> {
  const { scenario, settings } = plan;
  const cancellers = settings.processors.flatMap((name) => {
    const meter = meterFor(name, settings);
    return meter ? [{ name, meter }] : [];
  });
  if (!scenario.clutter || cancellers.length === 0) return {};
  const samplesPerCpi = settings.gates * settings.pulsesPerCpi;
  const least = Math.min(
    scenario.radar.cpis,
    Math.max(changesAlong(plan) ? FLIGHT_SAMPLES : 0, Math.ceil(SAMPLES_WANTED / samplesPerCpi)),
  );
  const most = Math.min(MOST_CPIS, MOST_SAMPLES / samplesPerCpi);
  const isSettled = (): boolean => cancellers.every(({ meter }) => meter.isSettled);
  const spare: Float32Array[] = [];
  for (let cpi = 0; cpi < least || (cpi < most && !isSettled()); cpi++) {
    const { plan: own, dwell } = sampledDwell(plan, cpi);
    withWorkspace((workspace) => {
      const ground = lockedGround(own, cpi, dwell, workspace);
      for (const { meter } of cancellers) meter.add(ground, own.settings);
    }, spare);
  }
  return Object.fromEntries(cancellers.map(({ name, meter }) => [name, meter.attenuationDb]));
}
