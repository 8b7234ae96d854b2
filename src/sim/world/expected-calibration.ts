import { sum, clamp, maximum, radians } from "../../math/scalar.js";
import { outputCount } from "../../radar/stream/taps.js";
import { dopplerBins } from "../../radar/doppler/doppler-filter.js";
import { dopplerResponse } from "../../math/windows/response.js";
import { makeWindow } from "../../math/windows/windows.js";
import { balanced, fitImbalance } from "../../radar/compensation/channel-balance.js";
import { CALIBRATION_TAPER, crabOf, GROUND_OVER_NOISE } from "../../radar/compensation/calibrate.js";
import { hasModePorts } from "../../radar/compensation/correct.js";
import { expectedGround, type GroundSpectrum } from "../../radar/compensation/clutter-spectrum.js";
import { hasHump } from "../../radar/compensation/doppler-centroid.js";
import { everyChannel } from "../../radar/stream/wiring.js";
import type { Calibration } from "../../radar/stream/dwell.js";
import { AntennaPatterns } from "./antenna/nominal.js";
import { ClutterCovariance } from "./clutter/covariance.js";
import { footprintCells } from "./main-lobe.js";
import { Memo, perObject } from "../../support/memo.js";
import type { Sensor } from "./antenna/sensor.js";
import { World } from "./world.js";

/** What the radar expects of the ground is the same whatever its faults, of which a table of tolerances tries many. */
const nominalGrounds = perObject<Sensor, Memo<GroundSpectrum>>(() => new Memo(1));

/**
 * What the radar's calibration finds on average. Its balance is the radar's own fit, to the ground that the true patterns
 * give at the beam's centre. The ground's Doppler is taken to be found exactly, wherever it shows as a hump.
 */
function expectedCalibration(world: World): Calibration {
  const { scenario, sensor, wavelength } = world;
  const { radar, platform } = scenario;
  const filter = everyChannel(sensor);
  const count = outputCount(filter, radar.pulsesPerCpi);
  const bins = dopplerBins(count);
  const window = makeWindow(CALIBRATION_TAPER, count);
  const axes = { bins, window, prf: radar.prf, velocityAmbiguity: (wavelength * radar.prf) / (2 * filter.step) };
  const range = clamp(world.beamCentreRange, ...radar.rangeWindow);
  const groundWith = (patterns: AntennaPatterns): GroundSpectrum => expectedGround(patterns, filter, axes, range);
  const expected = nominalGrounds(sensor).get([radar, { ...platform, crab: 0 }, world.squint], () =>
    groundWith(AntennaPatterns.nominal(world)),
  );

  const shape = groundWith(AntennaPatterns.actual(world, world.yaw));
  const clutter = new ClutterCovariance(world, range, 0).between(0, 0, 0, 0).re;
  const overNoise = (clutter * bins) / sum(shape.powers[0]) || 0;
  const levels = Array.from(shape.powers[0], (level) => 1 + overNoise * level);
  const hasMotion = hasHump(levels, 1);

  const actual = hasMotion ? shape : groundWith(AntennaPatterns.actual(world, world.squint));
  const isGround = (bin: number): boolean => overNoise * actual.powers[0][bin] > GROUND_OVER_NOISE;
  const measured = {
    powers: actual.powers.map((row) => row.map((level, bin) => (isGround(bin) ? overNoise * level : 0))),
    crosses: actual.crosses.map((row) => row.map((value) => overNoise * value)),
    samples: maximum([1, footprintCells(world)]) / dopplerResponse(window, bins).binsPerSample,
  };
  const comparison = { measured, expected, noise: actual.powers.map(() => 1) };
  const imbalance = filter.streams.length > 1 ? fitImbalance([comparison], hasModePorts(sensor)) : undefined;
  const believed = platform.speed * Math.sin(radians(platform.squint ?? 0));
  const closingMps = hasMotion ? world.speed * Math.sin(world.yaw) - believed : 0;
  return {
    hasMotion,
    hasImbalance: imbalance !== undefined,
    closingMps,
    climbMps: 0,
    crabDeg: hasMotion ? crabOf(world.dwellAt(0), closingMps) : null,
    ...(imbalance ?? balanced(filter.streams.length)),
  };
}

/** The world as the processors see it: after the calibration, if its scenario has one. */
export function asProcessed(world: World): World {
  const { scenario, sensor, squint } = world;
  return scenario.processing.calibrate ? new World(scenario, sensor, squint, expectedCalibration(world)) : world;
}
