import { clamp, sum } from "../../math/scalar.js";
import type { BandSpectrum } from "../../radar/compensation/band-spectrum.js";
import { calibrationOf } from "../../radar/compensation/calibrate.js";
import { expectedGround } from "../../radar/compensation/clutter-spectrum.js";
import { Flight } from "../../radar/compensation/flight.js";
import { GroundModel } from "../../radar/compensation/ground-model.js";
import type { BalanceBand } from "../../radar/compensation/stream-ratios.js";
import type { Calibration, Dispersion } from "../../radar/stream/dwell.js";
import { Memo, perObject } from "../../support/memo.js";
import { AntennaPatterns, portDrift } from "./antenna/nominal.js";
import type { Sensor } from "./antenna/sensor.js";
import { ClutterCovariance } from "./clutter/covariance.js";
import { footprintCells } from "./main-lobe.js";
import { World } from "./world.js";
import { subBandsOf } from "./band.js";
import { channelDelays } from "./faults.js";

/** What the radar expects of the ground is the same whatever its faults, of which a table of tolerances tries many. */
const models = perObject<Sensor, Memo<GroundModel>>(() => new Memo(1));

/** The mean spectrum of the ground and the noise at a range, once the ground at `lockedYaw` has been brought to rest. */
function meanSpectrum(world: World, { filter, axes }: GroundModel, range: number, lockedYaw: number): BandSpectrum {
  const { powers, crosses } = expectedGround(AntennaPatterns.actual(world, lockedYaw), filter, axes, range);
  const clutter = new ClutterCovariance(world, range, 0).between(0, 0, 0, 0).re;
  const overNoise = (clutter * axes.bins) / sum(powers[0]) || 0;
  return {
    powers: powers.map((row) => row.map((level) => 1 + overNoise * level)),
    crosses: crosses.map((row) => row.map((value) => overNoise * value)),
    samples: new Float64Array(axes.bins).fill(footprintCells(world)),
  };
}

/**
 * What the radar's calibration finds on average. Its balance is the radar's own fit, to the ground that the true patterns
 * give at the beam's centre. The Doppler centroid is taken to be found exactly, wherever the ground has one.
 */
function expectedCalibration(world: World): Calibration {
  const { scenario, sensor, wavelength } = world;
  const { radar, platform } = scenario;
  const range = clamp(world.beamCentreRange, ...radar.rangeWindow);
  const model = models(sensor).get([radar, { ...platform, crab: 0 }, world.squint], () => {
    const axes = { count: radar.pulsesPerCpi, interval: 1 / radar.prf, wavelength };
    return new GroundModel(sensor, AntennaPatterns.nominal(world), axes, [range]);
  });
  const dwell = world.dwellAt(0);
  const streams = model.filter.streams.length;
  const nothing = calibrationOf(dwell, streams);
  if (!scenario.clutter || platform.speed === 0) return nothing;

  const groundAfter = (calibration: Calibration, lockedYaw: number): BalanceBand[] =>
    model.compare([meanSpectrum(world, model, range, lockedYaw)], new Flight({ ...dwell, calibration }));
  const closingMps = world.speed * Math.sin(world.yaw) - platform.speed * Math.sin(world.squint);
  const motion = { closingMps, climbMps: 0 };
  const steadied = groundAfter(calibrationOf(dwell, streams, motion), world.yaw);
  if (steadied.some(({ lobe }) => lobe.centroid.variance < Infinity))
    return calibrationOf(dwell, streams, motion, model.balance(steadied).imbalance);
  const drifting = world.yaw === world.squint ? steadied : groundAfter(nothing, world.squint);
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

/** The world as the processors see it: after the calibration, if its scenario has one. */
export function asProcessed(world: World): World {
  const { scenario, sensor, squint } = world;
  if (!scenario.processing.calibrate) return world;
  const calibration = expectedCalibration(world);
  const dispersion = calibration.hasImbalance ? expectedDispersion(world) : undefined;
  return new World(scenario, sensor, squint, { ...calibration, ...(dispersion && { dispersion }) });
}
