import { from } from "rxjs";
import { degrees } from "../../math/scalar.js";
import { collect } from "../../support/drain.js";
import { Memo, perObject } from "../../support/memo.js";
import { filterPulses } from "../clutter-filter/filter-pulses.js";
import type { PulseFilter } from "../stream/taps.js";
import { dopplerFilter } from "../doppler/doppler-filter.js";
import { everyChannel } from "../stream/wiring.js";
import type { RadarSettings } from "../stream/settings.js";
import type { Calibration, Imbalance, Mounting } from "../stream/dwell.js";
import type { Spectra } from "../stream/maps.js";
import type { Pulse } from "../stream/pulse.js";
import { balanced, fitImbalance } from "./channel-balance.js";
import { hasModePorts, withoutGroundRate } from "./correct.js";
import { expectedGround, type GroundSpectrum, halfWidthOf, type Patterns } from "./clutter-spectrum.js";
import { Flight } from "./flight.js";
import { type Drift, driftIn, fitMotion, type Motion } from "./motion-fit.js";
import { type Band, bandsOf } from "./range-bands.js";
import { crowdedBins, levelsIn, measureGround, noiseOf } from "./measured-spectrum.js";

/** Calibration has its own taper, whatever the processors use, so that strong ground stays in its bins. */
export const CALIBRATION_TAPER = { window: "blackman" } as const;
/** A bin counts toward the balance if it is this many times the noise. */
export const GROUND_OVER_NOISE = 4;
/** The closing speed is shrunk toward zero by this many of its variances, so that noise alone changes little. */
const DOUBT = 6;
/** Shapes of CPI that keep their bands. */
const SHAPES_KEPT = 8;

/** Crab makes the spectrum of a beam over this many radians lopsided, so the fit is repeated for the crab that it finds. */
const WIDE_BEAM = { halfWidth: 0.06, passes: 4 };

const NO_MOTION: Motion = { closingMps: 0, climbMps: 0 };

/** A band, with the ground that the patterns should give it. */
type ExpectedBand = Band & { expected: GroundSpectrum };

const expectations = perObject<Patterns, Memo<ExpectedBand[]>>(() => new Memo(SHAPES_KEPT));

/** One CPI, and what the radar knew of it beforehand. */
interface Look {
  pulses: readonly Pulse[];
  mounting: Mounting;
  settings: RadarSettings;
  patterns: Patterns;
  filter: PulseFilter;
}

function expectedBands({ patterns, filter, pulses, mounting }: Look, { axes }: Spectra): ExpectedBand[] {
  const prf = 1 / pulses[0].axes.interval;
  const key = [filter, axes.window.length, axes.velocityAmbiguity, axes.nearRange, axes.gates, axes.gateSpacing];
  return expectations(patterns).get(key, () =>
    bandsOf(axes, new Flight(mounting), patterns).map((band) => ({
      ...band,
      expected: expectedGround(patterns, filter, { ...axes, prf }, band.range),
    })),
  );
}

/** The crab that would close on the ground this much faster. Null for a still platform, or where none would. */
export function crabOf({ pointing, platform }: Mounting, closingMps: number): number | null {
  const sine = new Flight({ pointing, platform }).closing / platform.speedMps + closingMps / platform.speedMps;
  return Math.abs(sine) <= 1 ? degrees(Math.asin(sine)) - pointing.squintDeg : null;
}

function calibrationOf({ mounting, filter }: Look, motion?: Motion, imbalance?: Imbalance): Calibration {
  const { closingMps, climbMps } = motion ?? NO_MOTION;
  return {
    hasMotion: motion !== undefined,
    hasImbalance: imbalance !== undefined,
    closingMps,
    climbMps,
    crabDeg: motion ? crabOf(mounting, closingMps) : null,
    ...(imbalance ?? balanced(filter.streams.length)),
  };
}

function spectraOf(look: Look, motion: Motion, filter: PulseFilter): Spectra {
  const { pulses, mounting, settings } = look;
  const { kernels } = settings;
  const steadied = withoutGroundRate(pulses, { ...mounting, calibration: calibrationOf(look, motion) });
  // Until the ground's motion is known, the survey must not go by the platform's speed.
  const anonymous = steadied.map((pulse) => ({ ...pulse, dwell: undefined }));
  const stream = from(anonymous).pipe(
    filterPulses(filter, { kernels }),
    dopplerFilter({ ...CALIBRATION_TAPER, kernels }),
  );
  return collect(stream)[0];
}

function imbalanceAfter(look: Look, motion: Motion): Imbalance | undefined {
  if (look.filter.streams.length < 2) return undefined;
  const spectra = spectraOf(look, motion, look.filter);
  const noise = noiseOf(spectra);
  const comparisons = expectedBands(look, spectra).map((band) => {
    const levels = levelsIn(spectra, band);
    const measured = measureGround(spectra, band, levels, GROUND_OVER_NOISE * noise[0], noise);
    return { measured, expected: band.expected, noise };
  });
  return fitImbalance(comparisons, hasModePorts(look.settings));
}

/** The nominal patterns, with the Doppler that each direction has about the beam's once a motion has been found. */
function afterMotion({ patterns, mounting }: Look, calibration: Calibration): Patterns {
  const flight = new Flight({ ...mounting, calibration });
  const ringAt: Patterns["ringAt"] = (range, azimuths, turned) => {
    const level = Math.cos(flight.depression(range));
    const sineOf = (azimuth: number): number => level * (Math.sin(azimuth + flight.yaw) - Math.sin(flight.yaw));
    return patterns.ringAt(range, azimuths, turned).map(({ steering }, i) => ({ steering, sine: sineOf(azimuths[i]) }));
  };
  return { ...patterns, ringAt };
}

/** The motion that fits if the ground has been folded so many times. Undefined if it shows no centre. */
function motionsOf(look: Look): ((folds: number) => Motion) | undefined {
  const filter = { ...look.filter, streams: look.filter.streams.slice(0, 1) };
  const spectra = spectraOf(look, NO_MOTION, filter);
  const { axes } = spectra;
  const [noise] = noiseOf(spectra);
  const flight = new Flight(look.mounting);
  const bands = expectedBands(look, spectra).map((band) => {
    const all = levelsIn(spectra, band);
    const isCrowded = crowdedBins(spectra, band, all);
    return { ...band, levels: all.map((level, bin) => (isCrowded[bin] ? noise : level)) };
  });
  const driftsFrom = (expectedIn: (band: ExpectedBand) => GroundSpectrum): Drift[] =>
    bands.flatMap(
      (band) => driftIn(band, flight, axes, { levels: band.levels, noise }, expectedIn(band).powers[0]) ?? [],
    );
  const drifts = driftsFrom(({ expected }) => expected);
  if (drifts.length === 0) return undefined;
  const dopplerAxes = { ...axes, prf: 1 / look.pulses[0].axes.interval };
  const passes = halfWidthOf(look.patterns) > WIDE_BEAM.halfWidth ? WIDE_BEAM.passes : 0;
  return (folds) => {
    let fit = fitMotion(drifts, axes.velocityAmbiguity, folds);
    for (let pass = 0; pass < passes; pass++) {
      const patterns = afterMotion(look, calibrationOf(look, fit));
      const again = driftsFrom(({ range }) => expectedGround(patterns, filter, dopplerAxes, range));
      if (again.length > 0) fit = fitMotion(again, axes.velocityAmbiguity, folds);
    }
    const believed = Math.max(0, 1 - (DOUBT * fit.variance) / (fit.closingMps ** 2 || 1));
    return { closingMps: believed * fit.closingMps, climbMps: fit.climbMps };
  };
}

/**
 * What one whole CPI of compressed pulses shows of the radar's own faults. First the ground's Doppler is found in bands
 * of range. With that taken out, each bin holds a known direction, so the streams' ratio there is known too.
 */
export function calibrate(
  pulses: readonly Pulse[],
  mounting: Mounting,
  settings: RadarSettings,
  patterns: Patterns,
): Calibration {
  const look = { pulses, mounting, settings, patterns, filter: everyChannel(settings) };
  const motionFor = motionsOf(look);
  if (!motionFor) return calibrationOf(look, undefined, imbalanceAfter(look, NO_MOTION));
  const motion = motionFor(0);
  const imbalance = imbalanceAfter(look, motion);
  // Each alternating state has half the PRF. Ground that is really one fold away shows as an aft state half a turn out.
  const isFolded = settings.scheme === "alternating" && imbalance !== undefined && imbalance.gains[1].re < 0;
  if (!isFolded) return calibrationOf(look, motion, imbalance);
  // The wrong fold changes wrongly with range, which shows as a climb.
  const [unfolded] = [1, -1].map(motionFor).sort((a, b) => Math.abs(a.climbMps) - Math.abs(b.climbMps));
  return calibrationOf(look, unfolded, imbalanceAfter(look, unfolded));
}
