import { clamp, sum } from "../../math/scalar.js";
import type { BandSpectrum } from "../../radar/compensation/band-spectrum.js";
import { calibrationOf } from "../../radar/compensation/calibrate.js";
import { expectedGround } from "../../radar/compensation/clutter-spectrum.js";
import { flightOf } from "../../radar/stream/flight-of.js";
import { GroundModel } from "../../radar/compensation/ground-model.js";
import type { BalanceBand } from "../../radar/compensation/stream-ratios.js";
import type { Calibration, Dispersion } from "../../radar/stream/dwell.js";
import { Memo, perObject } from "../../support/memo.js";
import { AntennaPatterns, portDrift } from "./antenna/nominal.js";
import type { Sensor } from "./antenna/sensor.js";
import { ClutterCovariance } from "./clutter/covariance.js";
import { footprintCells } from "./main-lobe.js";
import type { World } from "./world.js";
import { subBandsOf } from "./band.js";
import { channelDelays } from "./faults.js";
import type { Flight } from "../../geometry/flight.js";
import type { Motion } from "../../radar/compensation/motion-fit.js";

/** What the radar expects of the ground is the same whatever its faults, of which a table of tolerances tries many. */
const models = perObject<Sensor, Memo<GroundModel>>(() => new Memo(1));

/** The mean spectrum of the ground and the noise at a range, once the ground on the axis of `locked` has been brought to rest. */
function meanSpectrum(world: World, { filter, axes }: GroundModel, range: number, locked: Flight): BandSpectrum {
  const { aperture, channels, flight } = world;
  const actual = new AntennaPatterns(world, { aperture, channels, flight, locked });
  const { powers, crosses } = expectedGround(actual, filter, axes, range);
  const clutter = new ClutterCovariance(world, range, 0).between(0, 0, 0, 0).re;
  const overNoise = (clutter * axes.bins) / sum(powers[0]) || 0;
  return {
    powers: powers.map((row) => row.map((level) => 1 + overNoise * level)),
    crosses: crosses.map((row) => row.map((value) => overNoise * value)),
    samples: new Float64Array(axes.bins).fill(footprintCells(world)),
  };
}

/** Radians between two depressions that give the slope of a range rate. */
const DEPRESSION_STEP = 0.01;

/**
 * The closing speed and the climb that account for the ground's range rate about a range, beyond the believed one. That is
 * climb·sin δ − closing·cos δ, and a pitch that the radar does not know of acts as a climb.
 */
function motionError({ flight, believed, ground }: World, range: number): Motion {
  if (flight.aim.cant === 0) return { closingMps: flight.closing - believed.closing, climbMps: 0 };
  const [near, far] = [1, -1].map((side) => ground.depression(range) + side * DEPRESSION_STEP);
  const closingAt = (depression: number): number =>
    (believed.axisRate(depression) - flight.axisRate(depression)) / Math.cos(depression);
  if (flight.aim.cant === believed.aim.cant) return { closingMps: closingAt(ground.depression(range)), climbMps: 0 };
  const climbMps = (closingAt(far) - closingAt(near)) / (Math.tan(near) - Math.tan(far));
  return { closingMps: closingAt(near) + climbMps * Math.tan(near), climbMps };
}

/**
 * What the radar's calibration finds on average. Its balance is the radar's own fit, to the ground that the true patterns
 * give at the beam's centre. The Doppler centroid is taken to be found exactly, wherever the ground has one.
 */
function expectedCalibration(world: World): Calibration {
  const { scenario, sensor, wavelength, aim, flight, believed } = world;
  const { radar } = scenario;
  const range = clamp(world.beamCentreRange, ...radar.rangeWindow);
  const model = models(sensor).get([radar, world.ground, aim], () => {
    const axes = { count: radar.pulsesPerCpi, interval: 1 / radar.prf, wavelength };
    return new GroundModel(sensor, new AntennaPatterns(world), axes, [range]);
  });
  const dwell = world.dwellAt(0);
  const streams = model.filter.streams.length;
  const nothing = calibrationOf(dwell, streams);
  if (!scenario.clutter || aim.speed === 0) return nothing;

  const groundAfter = (calibration: Calibration, locked: Flight): BalanceBand[] =>
    model.compare([meanSpectrum(world, model, range, locked)], flightOf({ ...dwell, calibration }));
  const motion = motionError(world, range);
  const steadied = groundAfter(calibrationOf(dwell, streams, motion), flight);
  if (steadied.some(({ lobe }) => lobe.centroid.variance < Infinity))
    return calibrationOf(dwell, streams, motion, model.balance(steadied).imbalance);
  const drifting = flight.yaw === aim.yaw ? steadied : groundAfter(nothing, believed);
  return calibrationOf(dwell, streams, undefined, model.balance(drifting).imbalance);
}

/** Wherever the ground gives a balance, the channels' delays and the ports' drift are taken to be found exactly. */
function expectedDispersion(world: World): Dispersion | undefined {
  const { sensor } = world;
  const delays = channelDelays(world).slice(0, sensor.receivers).flat();
  const offsetsHz = subBandsOf(world).map((each) => each.world.offsetHz);
  const phases = delays.map((delay, stream) =>
    offsetsHz.map((offsetHz) => (stream === 1 ? portDrift(world, offsetHz) : 0) - 2 * Math.PI * offsetHz * delay),
  );
  return phases.flat().some((value) => value !== 0) ? { offsetsHz, phases } : undefined;
}

/** The world as the processors see it: after motion compensation, and the calibration if its scenario has one. */
export function asProcessed(world: World): World {
  if (!world.scenario.processing.calibrate) return world.aim.yawRate === 0 ? world : world.with({ isProcessed: true });
  const calibration = expectedCalibration(world);
  const dispersion = calibration.hasImbalance ? expectedDispersion(world) : undefined;
  return world.with({ isProcessed: true, calibration: { ...calibration, ...(dispersion && { dispersion }) } });
}
