import { filter, type MonoTypeOperatorFunction, Observable, pipe } from "rxjs";
import { InputError } from "../../support/input-error.js";
import { checkSettings, type RadarSettings } from "../stream/settings.js";
import type { Calibration, Dwell, Mounting, Nominal } from "../stream/dwell.js";
import type { Pulse } from "../stream/pulse.js";
import { type DropOptions, inSequence, isLast } from "../stream/whole-cpis.js";
import { Calibrator } from "./calibrate.js";
import { withoutGroundRate, withoutImbalance, withoutScan } from "./correct.js";
import type { Patterns } from "./clutter-spectrum.js";
import { flightOf } from "../stream/flight-of.js";
import { aligned } from "./align.js";

/** The patterns that a dwell states, or else the plan's. Undefined if both are copies, which have none. */
export const knownPatterns = (settings: RadarSettings, dwell?: Dwell): Patterns | undefined =>
  [dwell?.antenna?.nominal, settings.nominal].find((known): known is Patterns => !!known?.ringAt);

/** The same, for a stage that cannot do without them. */
export function patternsOf(settings: RadarSettings, dwell?: Dwell): Patterns {
  const patterns = knownPatterns(settings, dwell);
  if (patterns) return patterns;
  throw new InputError("equalising needs the antenna's patterns; use a plan's own settings, and no copy");
}

const mountingOf = (settings: RadarSettings, { dwell }: Pulse): Mounting | undefined => dwell ?? settings.mounting;

const nominalOf = (settings: RadarSettings, { dwell }: Pulse): Nominal | undefined =>
  dwell?.antenna?.nominal ?? settings.nominal;

/** With the lag and the states that a dwell has in place of the plan's. */
const wiringOf = (settings: RadarSettings, { dwell }: Pulse): RadarSettings => ({
  ...settings,
  ...dwell?.antenna?.pairing,
});

/** For CPIs like this compressed pulse's. Undefined unless the settings ask for it, and the flight and patterns are known. */
export function calibratorFor(pulse: Pulse, settings: RadarSettings): Calibrator | undefined {
  const mounting = mountingOf(settings, pulse);
  const patterns = knownPatterns(settings, pulse.dwell);
  return settings.calibrate && mounting && patterns
    ? new Calibrator(pulse, wiringOf(settings, pulse), mounting, patterns)
    : undefined;
}

/** What one whole CPI of compressed pulses shows of the radar's own faults. Undefined if it has no calibrator. */
export const calibrationIn = (pulses: readonly Pulse[], settings: RadarSettings): Calibration | undefined =>
  calibratorFor(pulses[0], settings)?.calibrate(pulses);

/** One whole CPI with the motion that the radar knows of, and what a calibration has found, taken out. */
export function locked(pulses: readonly Pulse[], settings: RadarSettings, calibration?: Calibration): Pulse[] {
  const [first] = pulses;
  const mounting = mountingOf(settings, first);
  if (!mounting) return [...pulses];
  const flight = flightOf({ ...mounting, calibration });
  const steadied = withoutGroundRate(aligned(pulses, flight, calibration?.dispersion, settings), flight);
  const balanced = calibration ? withoutImbalance(steadied, calibration, settings) : steadied;
  const corrected = withoutScan(balanced, nominalOf(settings, first), wiringOf(settings, first));
  const dwell = first.dwell && { ...first.dwell, ...(calibration && { calibration }) };
  return corrected.map(({ cpi, index, axes, channels, workspace, surround }) => ({
    cpi,
    index,
    dwell,
    axes,
    channels,
    workspace,
    surround,
    isLocked: true,
  }));
}

function needsLocking(pulse: Pulse, settings: RadarSettings): boolean {
  const mounting = mountingOf(settings, pulse);
  if (pulse.isLocked || !mounting) return false;
  return !!settings.calibrate || !!nominalOf(settings, pulse)?.scanRate || !flightOf(mounting).isBroadside;
}

/**
 * Motion compensation and channel balancing. It brings the ground on the beam's azimuth to rest in every gate, by the
 * pointing and the velocity that each dwell states. Unless `processing.calibrate` is off, it also estimates the Doppler centroid and the
 * imbalance between the states from each CPI's own echoes, and takes out what is significant. It holds a CPI until it is
 * whole, and drops and reports one that is not. Errors and completion pass straight through. `detect` and
 * `filterClutter` do this themselves, and never do it twice.
 *
 * @param settings - A plan's settings.
 * @param options - Where to report dropped CPIs.
 * @returns An operator on compressed pulses. Each result's `dwell.calibration` says what was found.
 * @throws `InputError` in the stream for pulses that the settings do not fit.
 * @see {@link cancelDpca}, which needs it first if the beam is squinted.
 * @example
 * ```ts
 * import { compress, lockToGround, planScenario, pulses } from "dpca";
 * import { loadScenario } from "dpca/node";
 * import { first } from "rxjs";
 *
 * const plan = planScenario(loadScenario("slow-movers", { "platform.crab": 2 }));
 * pulses(plan)
 *   .pipe(compress(plan.settings.waveform), lockToGround(plan.settings), first())
 *   .subscribe(({ dwell }) => console.log(dwell?.calibration?.crabDeg));
 * ```
 */
export function lockToGround(settings: RadarSettings, options: DropOptions = {}): MonoTypeOperatorFunction<Pulse> {
  checkSettings(settings, options);
  return pipe(inSequence(options), lockWholeCpis(settings));
}

/** `lockToGround`, for pulses that are known to be in sequence. */
export function lockWholeCpis(settings: RadarSettings): MonoTypeOperatorFunction<Pulse> {
  return (source) =>
    new Observable((subscriber) => {
      let held: Pulse[] = [];
      // Held CPIs go straight on, because an inner observable for every pulse costs as much as filtering it.
      const passes = (pulse: Pulse): boolean => {
        if (!needsLocking(pulse, settings)) return true;
        if (pulse.index === 0) held = [];
        held.push(pulse);
        if (isLast(pulse))
          locked(held, settings, calibrationIn(held, settings)).forEach((each) => subscriber.next(each));
        return false;
      };
      return source.pipe(filter(passes)).subscribe(subscriber);
    });
}
