import { selectKernels } from "../../math/kernels/select.js";
import { type Samples, temporarily } from "../../math/samples.js";
import { clamp, degrees, sequence } from "../../math/scalar.js";
import { Memo, perObject } from "../../support/memo.js";
import type { Calibration, Dispersion, Imbalance, Mounting } from "../stream/dwell.js";
import type { Pulse } from "../stream/pulse.js";
import type { RadarSettings } from "../stream/settings.js";
import { filterSpan, outputRows } from "../stream/taps.js";
import { rowsIn } from "../compression/range-spectrum.js";
import { measureBands } from "./band-spectrum.js";
import { balanced } from "./channel-balance.js";
import type { Patterns } from "./clutter-spectrum.js";
import { groundTurn, isBalanced, withoutScan } from "./correct.js";
import { Flight } from "../../geometry/flight.js";
import { flightOf } from "../stream/flight-of.js";
import { GroundModel } from "./ground-model.js";
import { chooseClosing, fitMotion, type Motion, type MotionFit } from "./motion-fit.js";
import { bandsOf, type RangeBands } from "./range-bands.js";
import { shiftDoppler } from "./shift-doppler.js";
import { correlationArea } from "./significance.js";
import type { Workspace } from "../../math/workspace.js";
import { aligned, walkRate } from "./align.js";
import { dispersionOf, measureDispersion } from "./dispersion.js";
import { rowsByChannel } from "../stream/whole-cpis.js";

/** Times that the motion may be taken out and estimated again. */
const MOST_PASSES = 5;
/** Resolution cells in the middle of the footprint: that are searched for a dispersion, and that then measure what is left of it. */
const DISPERSION_CELLS = [128, 512];
/** Shapes of CPI that keep their bands. */
const SHAPES_KEPT = 8;

const NO_MOTION: Motion = { closingMps: 0, climbMps: 0 };

const layouts = perObject<Patterns, Memo<[RangeBands, GroundModel]>>(() => new Memo(SHAPES_KEPT));

/** What a CPI shows once some motion has been taken out: the whole motion, and the imbalance that is left. */
interface Findings {
  motion?: MotionFit;
  imbalance?: Imbalance;
}

/** The crab that would close on the ground this much faster. Null for a still platform, or where none would. */
function crabOf(mounting: Mounting, closingMps: number): number | null {
  const { ground, aim } = flightOf(mounting);
  const { crab } = new Flight(ground, aim, {}, { closingMps, climbMps: 0 });
  return crab && degrees(crab);
}

export function calibrationOf(
  mounting: Mounting,
  streams: number,
  motion?: Motion,
  imbalance?: Imbalance,
): Calibration {
  const { closingMps, climbMps } = motion ?? NO_MOTION;
  return {
    hasMotion: motion !== undefined,
    hasImbalance: imbalance !== undefined,
    closingMps,
    climbMps,
    crabDeg: motion ? crabOf(mounting, closingMps) : null,
    ...(imbalance ?? balanced(streams)),
  };
}

/** Whether a fit is within its standard error of a motion. */
const agrees = (fit: MotionFit, { closingMps, climbMps }: Motion): boolean =>
  (fit.closingMps - closingMps) ** 2 <= fit.variance && (fit.climbMps === 0) === (climbMps === 0);

/** Estimates the radar's own faults from the ground in CPIs of one shape. */
export class Calibrator {
  private readonly bands: RangeBands;
  private readonly model: GroundModel;
  /** A radar that stands still hears every direction at one Doppler, so the patterns tell it nothing. */
  private readonly canWork: boolean;

  constructor(
    { axes, channels }: Pulse,
    private readonly settings: RadarSettings,
    private readonly mounting: Mounting,
    private readonly patterns: Patterns,
  ) {
    const { scheme, lag, receivers, beams } = settings;
    const gates = channels[0].length / 2;
    [this.bands, this.model] = layouts(patterns).get([scheme, lag, receivers, beams, axes, gates], () => {
      const bands = bandsOf(axes, gates, flightOf(mounting), patterns);
      return [bands, new GroundModel(settings, patterns, axes, bands.ranges)];
    });
    const isWhole = channels.length >= receivers && axes.count > filterSpan(this.model.filter);
    this.canWork = isWhole && mounting.platform.speedMps > 0 && this.bands.ranges.length > 0;
  }

  /** The motion and the balance are estimated again whenever what has been found changes the pulses' alignment in range. */
  calibrate(pulses: readonly Pulse[]): Calibration {
    const [{ axes, channels }] = pulses;
    const rateOf = (motion: Motion): number => walkRate(this.flightWith(motion), axes, channels[0].length / 2);
    let current = aligned(pulses, this.flightWith(NO_MOTION), undefined, this.settings);
    let found = this.atCarrier(current);
    let dispersion: Dispersion | undefined;
    const realign = (): void => {
      current = aligned(pulses, this.flightWith(found), dispersion, this.settings);
      found = this.atCarrier(current);
    };
    if (rateOf(found) !== rateOf(NO_MOTION)) realign();
    let coefficients: number[][] = [];
    for (const cells of DISPERSION_CELLS) {
      coefficients = this.dispersionIn(current, found, cells, coefficients);
      const measured = dispersionOf(coefficients, axes.compression?.waveform?.bandwidth ?? 0);
      if (!measured && !dispersion) break;
      dispersion = measured;
      realign();
    }
    return dispersion ? { ...found, dispersion } : found;
  }

  /** From a block of neighbouring gates, whose spectrum along range is the chirp's. */
  private dispersionIn(pulses: readonly Pulse[], motion: Motion, cells: number, removed: number[][]): number[][] {
    const [{ axes, workspace }] = pulses;
    const { waveform, transformLength, resolution = 1 } = axes.compression ?? {};
    if (!this.canWork || !waveform || transformLength || this.model.filter.streams.length < 2) return [];
    const { gates } = this.bands;
    const [start, end] = [gates[0], gates[gates.length - 1] + 1];
    const count = clamp(Math.round(cells * resolution), 1, end - start);
    const block = sequence(count, (i) => Math.floor((start + end - count) / 2) + i);
    const band = { ...this.model.axes, bandwidth: waveform.bandwidth, gateSpacing: axes.gateSpacing };
    const compute = { kernels: this.settings.kernels, workspace };
    return temporarily(workspace, () => measureDispersion(this.mapsOf(pulses, motion, block), band, removed, compute));
  }

  /** Gauss–Newton iteration on the motion. A CPI with no significant motion takes one Doppler transform. */
  private atCarrier(pulses: readonly Pulse[]): Calibration {
    const found = this.refine(pulses, NO_MOTION);
    // Each alternating state has half the PRF. Ground that is really one fold away shows as an aft state half a turn out.
    if (this.settings.scheme !== "alternating" || found.closingMps === 0 || found.gains[1].re >= 0) return found;
    const { ranges } = this.bands;
    const range = ranges[Math.floor(ranges.length / 2)];
    const flight = this.flightWith(found);
    const rate = flight.groundRate(range) - this.flightWith(NO_MOTION).groundRate(range);
    const unfolded = rate - Math.sign(rate) * this.model.axes.velocityAmbiguity;
    return this.refine(pulses, { closingMps: -unfolded / Math.cos(flight.ground.depression(range)), climbMps: 0 });
  }

  /** Whether `calibrate` would change the pulses that made these maps. */
  findsFault(maps: Samples[], workspace?: Workspace): boolean {
    const { motion, imbalance } = this.examine(maps, NO_MOTION, workspace);
    return (!!motion && !agrees(motion, NO_MOTION)) || (!!imbalance && !isBalanced(imbalance));
  }

  /** Each stream's range–Doppler map at some gates, with a motion taken out. It is linear in the pulses. */
  mapsOf(pulses: readonly Pulse[], motion = NO_MOTION, gates = this.bands.gates): Samples[] {
    if (!this.canWork) return [];
    const [{ workspace }] = pulses;
    const { kernels: choice, receivers } = this.settings;
    const kernels = selectKernels(choice);
    const flight = this.flightWith(motion);
    const [first, end] = [gates[0], gates[gates.length - 1] + 1];
    // Neighbouring gates that need no shift are read where they lie.
    const picked = (whole: Samples[]): Samples[] =>
      flight.isBroadside && end - first === gates.length
        ? whole.map((row) => row.subarray(2 * first, 2 * end))
        : rowsIn(kernels.pickColumns(whole, gates, workspace), pulses.length);
    const rows = rowsByChannel(withoutScan(pulses, this.patterns, this.settings))
      .slice(0, receivers)
      .map(picked);
    if (!flight.isBroadside) shiftDoppler(rows, (i) => groundTurn(flight, pulses[0].axes, gates[i]));
    const { filter, axes } = this.model;
    return filter.streams.map((taps) => {
      const outputs = outputRows(rows, filter, taps, { kernels: choice, workspace });
      return kernels.transformColumns(outputs, axes.window, axes.bins, workspace);
    });
  }

  private refine(pulses: readonly Pulse[], removed: Motion, pass = 1): Calibration {
    const [{ workspace }] = pulses;
    const examined = (): Findings => this.examine(this.mapsOf(pulses, removed), removed, workspace);
    const { motion, imbalance } = temporarily(workspace, examined);
    if (motion && !agrees(motion, removed) && pass < MOST_PASSES) return this.refine(pulses, motion, pass + 1);
    return this.report(motion || pass > 1 ? removed : undefined, imbalance);
  }

  private examine(maps: Samples[], removed: Motion, workspace?: Workspace): Findings {
    if (!this.canWork) return {};
    const { bins, velocityAmbiguity } = this.model.axes;
    const bands = this.model.compare(
      measureBands(maps, this.bands, { kernels: this.settings.kernels, workspace }),
      this.flightWith(removed),
    );
    const { imbalance, byCurvature, ifBalanced } = this.model.balance(bands);
    const centred = bands.filter(({ lobe }) => lobe.centroid.variance < Infinity);
    if (centred.length === 0) return { imbalance };

    // A field spans many bins and several bands, so their errors do not average away as speckle's do.
    const residuals = new Float64Array(bins * centred.length);
    centred.forEach(({ lobe }, band) => residuals.set(lobe.residuals, band * bins));
    const area = correlationArea(residuals, [1, bins]);
    const step = -velocityAmbiguity / bins;
    const centroids = centred.map(({ depression, lobe: { centroid } }) => ({
      depression,
      rate: centroid.value * step + removed.climbMps * Math.sin(depression) - removed.closingMps * Math.cos(depression),
      variance: area * centroid.variance * step ** 2,
    }));
    const fit = fitMotion(centroids, velocityAmbiguity);
    // An echo that is faster than the platform could make it is no ground.
    if (crabOf(this.mounting, fit.closingMps) === null) return {};
    if (fit.climbMps !== 0 || removed.climbMps !== 0) return { motion: fit, imbalance };
    const { value, variance } = chooseClosing(
      { value: fit.closingMps, variance: fit.variance },
      {
        byCurvature: { ...byCurvature, value: byCurvature.value + removed.closingMps },
        ifBalanced: { ...ifBalanced, value: ifBalanced.value + removed.closingMps },
      },
    );
    return { motion: { closingMps: value, climbMps: 0, variance }, imbalance };
  }

  private report(motion?: Motion, imbalance?: Imbalance): Calibration {
    return calibrationOf(this.mounting, this.model.filter.streams.length, motion, imbalance);
  }

  private flightWith(motion: Motion): Flight {
    const { pointing, platform } = this.mounting;
    return flightOf({ pointing, platform, calibration: this.report(motion) });
  }
}
